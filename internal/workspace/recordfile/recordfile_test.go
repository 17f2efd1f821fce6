package recordfile

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"fairroam/rules"
)

type labelled struct {
	rules.Record
	Labels
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// randomRecords are of two exports, three days and two networks, with ids of all shapes and extreme quantities.
func randomRecords(seed uint64, count int) []labelled {
	random := rand.New(rand.NewPCG(seed, 20))
	all := make([]labelled, count)
	for i := range all {
		day, name, network := rules.Day(20_000+random.IntN(3)), random.Int32N(3000), random.Int32N(10)/9
		file := rules.FileID(1 + random.IntN(2))
		all[i] = labelled{
			Record: rules.Record{
				ID:      []string{"", fmt.Sprint("R", i), fmt.Sprintf("%x-ä", random.Uint64()), strings.Repeat("0", random.IntN(256))}[random.IntN(4)],
				Network: []rules.Network{"23203", "26201"}[network], StartUnix: day.Time().Unix() + random.Int64N(86_400),
				Quantity: []int64{0, 1, random.Int64N(1 << 40), math.MaxInt64}[random.IntN(4)], Line: int64(i + 2), File: file, Day: day,
				Service: rules.Services()[random.IntN(len(rules.Services()))], Regulated: random.IntN(3) > 0,
			},
			Labels: Labels{Name: fmt.Sprint("S", name), Export: fmt.Sprint(file, ".csv"), NameID: name, NetworkID: network},
		}
	}
	return all
}

// written stores records in a new folder, as a committed import does.
func written(t *testing.T, flushAt int, all []labelled) (*Folder, []Segment) {
	t.Helper()
	folder := &Folder{Dir: t.TempDir()}
	t.Cleanup(folder.Close)
	w := folder.NewWriter()
	sorter := w.NewSorter()
	for i := range all {
		must(t, sorter.Add(&all[i].Record, all[i].Labels, flushAt))
	}
	must(t, sorter.Flush())
	files, segments, err := w.Close()
	must(t, err)
	for i := range files {
		files[i].Exports = []string{"1.csv", "2.csv"}
	}
	folder.Know(files)
	must(t, folder.SettleDrafts())
	return folder, segments
}

// read returns the records of the wanted names, by line.
func read(folder *Folder, segments []Segment, wanted func(int32) bool) (all []labelled, err error) {
	reader := Reader{Folder: folder}
	defer reader.Close()
	for _, s := range segments {
		err := reader.Each(s, wanted, func(e *Entry) {
			r := labelled{e.Record(s.Key), Labels{Name: fmt.Sprint("S", e.Name), Export: fmt.Sprint(s.File, ".csv"), NameID: e.Name, NetworkID: s.Network}}
			r.Network = []rules.Network{"23203", "26201"}[s.Network]
			all = append(all, r)
		})
		if err != nil {
			return nil, err
		}
	}
	slices.SortFunc(all, func(a, b labelled) int { return cmp.Compare(a.Line, b.Line) })
	return all, nil
}

func everyone(int32) bool { return true }

func TestRecordsComeBackAsTheyWentInWhateverIsSkipped(t *testing.T) {
	t.Parallel()
	all := randomRecords(1, 90_000)
	folder, segments := written(t, 60_000, all)
	shuffled := slices.Clone(segments)
	rand.New(rand.NewPCG(1, 2)).Shuffle(len(shuffled), func(i, j int) { shuffled[i], shuffled[j] = shuffled[j], shuffled[i] })
	for _, order := range [][]Segment{segments, shuffled} {
		for _, every := range []int32{1, 7, 1499} {
			wanted := func(name int32) bool { return name%every == 0 }
			got, err := read(folder, order, wanted)
			must(t, err)
			if want := slices.DeleteFunc(slices.Clone(all), func(r labelled) bool { return !wanted(r.NameID) }); !slices.Equal(got, want) {
				t.Errorf("for each %dth name, %d records come back, which are not the %d that went in", every, len(got), len(want))
			}
		}
	}
}

func TestAFileWithManyRowGroupsIsFollowedByAnother(t *testing.T) {
	t.Parallel()
	all := randomRecords(2, fullRowGroups+5)
	folder, segments := written(t, 1, all)
	files := folder.Files()
	if len(files) != 2 || files[0].Name == files[1].Name || files[0].Records != fullRowGroups || files[1].Records != 5 {
		t.Fatalf("there are %d files, and the first has %d records", len(files), files[0].Records)
	}
	if got, err := read(folder, segments, everyone); err != nil || !slices.Equal(got, all) {
		t.Errorf("%d records come back (%v)", len(got), err)
	}
}

func TestTheFingerprintIgnoresTheOrderAndNothingElse(t *testing.T) {
	t.Parallel()
	fingerprint := func(flushAt int, all []labelled) (sum uint64) {
		_, segments := written(t, flushAt, all)
		for _, s := range segments {
			sum += s.Fingerprint
		}
		return sum
	}
	all := randomRecords(3, 50)
	want := fingerprint(50, all)
	slices.Reverse(all)
	if fingerprint(7, all) != want {
		t.Error("another order gives another fingerprint")
	}
	for what, change := range map[string]func(*labelled){
		"id": func(r *labelled) { r.ID += "x" }, "start": func(r *labelled) { r.StartUnix++ }, "quantity": func(r *labelled) { r.Quantity ^= 1 },
		"line": func(r *labelled) { r.Line++ }, "service": func(r *labelled) { r.Service ^= 1 }, "regulated": func(r *labelled) { r.Regulated = !r.Regulated },
		"name": func(r *labelled) { r.NameID++ }, "network": func(r *labelled) { r.NetworkID ^= 1 },
	} {
		changed := slices.Clone(all)
		if change(&changed[9]); fingerprint(50, changed) == want {
			t.Errorf("another %s gives the same fingerprint", what)
		}
	}
}

// Fingerprints are stored, so the hash must never change. The expected value was worked out with Python's integers.
func TestTheHashIsPartOfTheFormat(t *testing.T) {
	t.Parallel()
	r := rules.Record{StartUnix: 1_790_000_000, Quantity: 1024, Line: 2, Service: rules.Data, Regulated: true}
	if got := hashOf(&r, Labels{NameID: 7, NetworkID: 3}, []byte("123456789")); got != 0x4b7418765842a868 {
		t.Errorf("the hash is %#x", got)
	}
}

func TestAFlippedBitIsNeverReadAndSpoilsLittleElse(t *testing.T) {
	t.Parallel()
	all := randomRecords(4, 20_000)
	folder, segments := written(t, 5000, all)
	file := folder.Files()[0]
	sound, err := os.ReadFile(folder.Path(file))
	must(t, err)
	random, local := rand.New(rand.NewPCG(4, 4)), 0
	for _, at := range append(random.Perm(len(sound))[:30], 0, len(sound)-5, len(sound)-1) {
		flipped := slices.Clone(sound)
		flipped[at] ^= 1 << random.IntN(8)
		folder.Close()
		must(t, os.WriteFile(folder.Path(file), flipped, 0o600))
		if damage, err := folder.Verify(t.Context(), file); err != nil || len(damage) != 1 || len(folder.Glance()) != 1 {
			t.Errorf("byte %d: Verify finds %v (%v), and Glance %v", at, damage, err, folder.Glance())
		}
		got, err := read(folder, segments, everyone)
		if !errors.As(err, new(Damage)) && !slices.Equal(got, all) {
			t.Fatalf("byte %d: other records come back (%v)", at, err)
		}
		if _, inLast := read(folder, segments[len(segments)-1:], everyone); err != nil && inLast == nil {
			local++
		}
	}
	if local == 0 {
		t.Error("each flip has spoilt the whole file")
	}
}

func TestAGlanceFindsAMissingOrCutFileAndNamesItsExports(t *testing.T) {
	t.Parallel()
	folder, segments := written(t, 100, randomRecords(5, 100))
	file := folder.Files()[0]
	for fault, spoil := range []func(string) error{func(path string) error { return os.Truncate(path, file.Size-1) }, os.Remove} {
		must(t, spoil(folder.Path(file)))
		want := file.Name + []string{" is damaged", " is missing"}[fault]
		_, err := read(folder, segments, everyone)
		for _, message := range []string{folder.Glance().Error(), err.Error()} {
			if !strings.Contains(message, want) || !strings.Contains(message, "1.csv, 2.csv") {
				t.Errorf("got %q, want %q and the exports", message, want)
			}
		}
	}
}
