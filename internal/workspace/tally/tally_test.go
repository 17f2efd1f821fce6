package tally

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"fairroam/internal/workspace/packs"
	"fairroam/rules"
)

const (
	austria, germany, italy = 0, 1, 2
	// The phone is a name of owner 1.
	phone, names = 900, 1000
	day          = rules.Day(20_000)
)

// row is a data record of the same second as all others.
type row struct {
	file          rules.FileID
	name, network int32
	id            string
	quantity      int64
}

// outcome counts some rows, each on the line of its place, and says what is special about them.
func outcome(t *testing.T, rows []row, inHand int) string {
	t.Helper()
	counter := Counter{
		Folder: packs.Folder(t.TempDir()), Names: names, RecordsInHand: inHand,
		Aliases:  NewOwners([]Term{{Name: phone, Days: rules.Span{First: day, Last: day}, Owner: 1}}),
		Networks: []Network{austria: {Code: "232", Home: true}, germany: {Code: "262"}, italy: {Code: "222"}},
	}
	w, err := counter.Folder.NewWriter()
	if err != nil {
		t.Fatal(err)
	}
	defer w.Close()
	var packer packs.Packer
	var all int64
	for i, r := range rows {
		packer.Add(r.file, r.name, r.network, &rules.Record{ID: r.id, Quantity: r.quantity, Line: int64(i + 1), Day: day, StartUnix: int64(day) * 86400, Service: rules.Data, Regulated: true})
		all += r.quantity
	}
	if err := packer.Flush(w); err != nil {
		t.Fatal(err)
	}
	var found []string
	var totalled, counts int64
	if err := counter.Count(t.Context(), []Day{{Packs: w.Index()}}, func(counted []Counted) error {
		for _, c := range counted {
			found = append(found, describe(c.Repeats, len(rows))...)
			for _, total := range c.Totals {
				totalled += total.DataBytes
			}
			for _, total := range c.Repeats.Totals {
				counts -= total.DataBytes
			}
		}
		return nil
	}); err != nil || totalled != all {
		t.Fatalf("the totals have %d of %d bytes: %v", totalled, all, err)
	}
	slices.Sort(found)
	return strings.Join(append(found, fmt.Sprint(all+counts, " count")), "; ")
}

func describe(r Repeats, rows int) (found []string) {
	for _, stored := range r.Lines {
		for line := range int64(rows + 1) {
			if packs.ReadLines(stored).Has(line, rules.Data) {
				found = append(found, fmt.Sprint("not ", line))
			}
		}
	}
	for _, c := range r.Conflicts {
		found = append(found, fmt.Sprint("conflict ", c.Line, " for ", c.Counted))
	}
	for _, f := range r.ServiceTotals {
		if f.Likeness != likenesses[repeat] {
			found = append(found, fmt.Sprint(f.Likeness, " in file ", f.File))
		}
	}
	return found
}

func TestWhichRecordsCount(t *testing.T) {
	for name, c := range map[string]struct {
		rows []row
		want string
	}{
		"an id counts once":              {[]row{{1, 1, germany, "a", 5}, {2, 1, germany, "a", 5}, {2, 1, germany, "b", 5}}, "not 2; 10 count"},
		"under any of an owner's names":  {[]row{{1, 1, germany, "a", 5}, {2, phone, germany, "a", 5}, {2, 2, germany, "a", 5}}, "not 2; 10 count"},
		"abroad the smaller counts":      {[]row{{1, 1, germany, "a", 7}, {2, 1, germany, "a", 5}}, "conflict 1 for 5; not 1; 5 count"},
		"at home each quantity does":     {[]row{{1, 1, austria, "a", 7}, {2, 1, austria, "a", 5}, {3, 1, austria, "a", 7}}, "home_conflict in file 1; not 3; 12 count"},
		"home goes before abroad":        {[]row{{1, 1, germany, "a", 5}, {2, 1, austria, "a", 5}}, "not 1; 5 count"},
		"then the lower code":            {[]row{{1, 1, germany, "a", 5}, {2, 1, italy, "a", 5}}, "not 1; 5 count"},
		"identical rows of a file count": {[]row{{1, 1, germany, "", 5}, {1, 1, germany, "", 5}}, "10 count"},
		"as often as any file has them":  {[]row{{1, 1, germany, "", 5}, {1, 1, germany, "", 5}, {2, 1, germany, "", 5}, {2, 1, germany, "", 5}, {2, 1, germany, "", 5}}, "not 3; not 4; 15 count"},
		"another network is another row": {[]row{{1, 1, germany, "", 5}, {2, 1, italy, "", 5}}, "10 count"},
		"an id or none is reported":      {[]row{{1, 1, germany, "a", 5}, {2, 1, germany, "", 5}, {2, 1, germany, "", 6}}, "lookalike in file 2; 16 count"},
		"but not within one file":        {[]row{{1, 1, germany, "a", 5}, {1, 1, germany, "", 5}}, "10 count"},
	} {
		// With one record in hand, the day is counted in parts.
		for _, inHand := range []int{1, 100} {
			if got := outcome(t, c.rows, inHand); got != c.want {
				t.Errorf("%s, with %d in hand: got %q, want %q", name, inHand, got, c.want)
			}
		}
	}
}
