package packs

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"fairroam/rules"
)

type named struct {
	name, network int32
	rules.Record
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// invent returns records with ids of every form, and the extremes of each number.
func invent(n int) []named {
	random := rand.New(rand.NewPCG(1, 2))
	long := strings.Repeat("7", 200)
	var all []named
	for i := range n {
		ids := []string{"", "R" + fmt.Sprint(i), fmt.Sprintf("MSC-2-%07d", i), fmt.Sprintf("%016x", random.Uint64()), "0", "000", "R", "Ü" + fmt.Sprint(i), long + "/" + long, fmt.Sprint(random.Uint64())}
		day := rules.Day(20_000 + random.IntN(3))
		all = append(all, named{name: random.Int32N(1 << (1 + i%27)), network: random.Int32N(2), Record: rules.Record{
			ID: ids[random.IntN(len(ids))], StartUnix: int64(day)*86400 - 7200 + random.Int64N(90_000), Quantity: random.Int64N(1 << (1 + i%44)),
			Line: int64(i+1) << (i % 2 * 20), File: rules.FileID(1 + i%2), Day: day, Service: rules.Service(i % 6), Regulated: i%5 > 0,
		}})
	}
	return all
}

func write(t *testing.T, folder Folder, records []named) []Pack {
	t.Helper()
	w, err := folder.NewWriter()
	check(t, err)
	var packer Packer
	for _, r := range records {
		packer.Add(r.File, r.name, r.network, &r.Record)
		if packer.Has(len(records) * 2 / 3) {
			check(t, packer.Flush(w))
		}
	}
	check(t, packer.Flush(w))
	check(t, w.Close())
	return w.Index()
}

func TestRecordsComeBackAsTheyWere(t *testing.T) {
	folder, want := Folder(t.TempDir()), invent(60_000)
	index := write(t, folder, want)
	reader := Reader{Folder: folder}
	defer reader.Close()
	for _, wanted := range []func(int32) bool{func(int32) bool { return true }, func(name int32) bool { return name%3 == 1 }} {
		var got []named
		for _, p := range index {
			content, err := reader.Read(p)
			check(t, err)
			content.Each(wanted, func(e *Entry) {
				if e.Name < p.FirstName || e.Name > p.LastName {
					t.Fatalf("name %d is in a pack of %d to %d", e.Name, p.FirstName, p.LastName)
				}
				got = append(got, named{name: e.Name, network: p.Network, Record: rules.Record{
					ID: string(e.ID.AppendTo(nil, content.BaseID)), StartUnix: e.StartUnix, Quantity: e.Quantity, Line: e.Line, File: p.File, Day: p.Day, Service: e.Service, Regulated: e.Regulated,
				}})
			})
		}
		want = slices.DeleteFunc(want, func(r named) bool { return !wanted(r.name) })
		for _, records := range [][]named{got, want} {
			slices.SortFunc(records, func(a, b named) int { return cmp.Compare(a.Line, b.Line) })
		}
		if !slices.Equal(got, want) {
			t.Errorf("%d records came back, and they are not the %d that were packed", len(got), len(want))
		}
	}
}

func TestDamageIsNamedAndNeverRead(t *testing.T) {
	folder := Folder(t.TempDir())
	pack := write(t, folder, invent(10))[0]
	bytes, err := os.ReadFile(folder.path(pack.RecordFile))
	check(t, err)
	bytes[pack.Offset+int64(pack.Size)-1]++
	check(t, os.WriteFile(folder.path(pack.RecordFile), bytes, 0o600))
	reader := Reader{Folder: folder}
	defer reader.Close()
	if _, err := reader.Read(pack); err == nil || !strings.Contains(err.Error(), "000001.packs is missing or damaged") {
		t.Errorf("got %v", err)
	}
}

func TestOnlyVolumesThatTheIndexLacksAreRemoved(t *testing.T) {
	folder := Folder(t.TempDir())
	write(t, folder, invent(10))
	write(t, folder, invent(10))
	check(t, os.WriteFile(string(folder)+"/000001.packs.bak", nil, 0o600))
	if err := folder.KeepOnly([]RecordFile{2, 3}); err == nil {
		t.Error("a missing record file has gone unnoticed")
	}
	if sizes, _ := folder.Sizes(); len(sizes) != 2 {
		t.Error("a workspace that is damaged has lost more")
	}
	check(t, folder.KeepOnly([]RecordFile{2}))
	entries, err := os.ReadDir(string(folder))
	check(t, err)
	if got := fmt.Sprint(entries); got != "[- 000001.packs.bak - 000002.packs]" {
		t.Errorf("the folder has %s", got)
	}
}

func TestLinesAreASet(t *testing.T) {
	var odd, late Lines
	for line := int64(2001); line > 0; line -= 2 {
		odd, late = odd.With(line, rules.Data), late.With(line<<30, rules.SMSOut)
	}
	both := ReadLines(late.Stored(), odd.Stored())
	for line := range int64(2002) {
		if want := line%2 == 1; both.Has(line, rules.Data) != want || both.Has(line<<30, rules.SMSOut) != want || both.Has(line, rules.VoiceOut) {
			t.Fatalf("line %d is wrong", line)
		}
	}
}
