package packs

import (
	"errors"
	"hash/crc32"
	"os"
	"slices"
	"strings"
	"testing"

	"fairroam/internal/workspace/recordfile"
	"fairroam/rules"
)

// frozen returns the one pack of testdata/000001.packs, which release 1.1.0 wrote from the records of the test below.
func frozen(t *testing.T) Pack {
	t.Helper()
	bytes, err := os.ReadFile("testdata/000001.packs")
	if err != nil {
		t.Fatal(err)
	}
	return Pack{
		Segment: recordfile.Segment{Key: recordfile.Key{File: 1, Day: 20_000}, RecordFile: 1},
		Size:    int32(len(bytes)), Checksum: crc32.Checksum(bytes, crc32.MakeTable(crc32.Castagnoli)),
	}
}

func TestIDsOfEveryFormAreReadAsTheyWerePacked(t *testing.T) {
	t.Parallel()
	type named struct {
		name int32
		rules.Record
	}
	long := strings.Repeat("7", 200)
	var got, want []named
	for i, id := range []string{
		"MSC-2-0000001", "", "MSC-2-0000123", "MSC-3-9", "R17", "9f86d081884c7d65", "0", "000", "R", "Ü5", long + "/" + long[:50], "18446744073709551615",
	} {
		want = append(want, named{int32(i/2) << (2 * (i / 2)), rules.Record{
			ID: id, StartUnix: 20_000*86_400 - 7200 + int64(i)*8000, Quantity: 1<<(4*i) - 1, Line: int64(1000 + i*i*(i%3-1)),
			File: 1, Day: 20_000, Service: rules.Service(i % 6), Regulated: i%5 > 0,
		}})
	}
	err := frozen(t).Each("testdata", func(name int32, r *rules.Record) { got = append(got, named{name, *r}) })
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v (%v)\nwant %v", got, err, want)
	}
}

func TestADamagedPackGivesNoRecord(t *testing.T) {
	t.Parallel()
	for what, spoil := range map[string]func(*Pack){
		"another checksum": func(p *Pack) { p.Checksum++ }, "a short file": func(p *Pack) { p.Size++ }, "no file": func(p *Pack) { p.RecordFile++ },
	} {
		p := frozen(t)
		spoil(&p)
		if err := p.Each("testdata", func(int32, *rules.Record) { t.Errorf("%s gives a record", what) }); !errors.Is(err, ErrDamaged) {
			t.Errorf("%s gives %v", what, err)
		}
	}
}
