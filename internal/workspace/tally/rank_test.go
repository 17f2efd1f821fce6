package tally

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"fairroam/internal/workspace/recordfile"
	"fairroam/rules"
)

// example is a sentence, the rows of one day, and the outcome that the rule gives.
type example struct {
	sentence string
	rows     []row
	want     string
}

func check(t *testing.T, examples ...example) {
	t.Helper()
	for _, e := range examples {
		counter, index := packed(t, e.rows...)
		// With one record in hand, the day is counted in parts.
		for _, counter.RecordsInHand = range []int{1, 100} {
			if got := outcome(count(t, counter, Day{Segments: index}), len(e.rows)); got != e.want {
				t.Errorf("%s, with %d in hand: got %q, want %q", e.sentence, counter.RecordsInHand, got, e.want)
			}
		}
	}
}

// outcome says which lines do not count, what is reported, and how many regulated bytes count.
func outcome(counted []Counted, lines int) string {
	var found []string
	var bytes int64
	for _, c := range counted {
		found = append(found, describe(c.Repeats, lines)...)
		for _, total := range c.Totals {
			bytes += total.DataBytes
		}
		for _, total := range c.Repeats.Totals {
			bytes -= total.DataBytes
		}
	}
	slices.Sort(found)
	return strings.Join(append(found, fmt.Sprint(bytes, " count")), "; ")
}

func describe(r Repeats, lines int) (found []string) {
	for _, stored := range r.Lines {
		for line := range int64(lines + 1) {
			if slices.ContainsFunc(rules.Services(), func(s rules.Service) bool { return recordfile.ReadLines(stored).Has(line, s) }) {
				found = append(found, fmt.Sprint("not ", line))
			}
		}
	}
	for _, c := range r.Conflicts {
		found = append(found, fmt.Sprint("conflict ", c.Line, " for ", c.Counted))
	}
	for _, total := range r.ServiceTotals {
		if total.Likeness != likenesses[repeat] {
			found = append(found, fmt.Sprint(total.Likeness, " in file ", total.File))
		}
	}
	return found
}

// abroad returns a data record of owner 1 in Germany.
func abroad(file rules.FileID, id string, bytes int64) row { return data(file, 1, germany, id, bytes) }

func atHome(file rules.FileID, id string, bytes int64) row { return data(file, 1, austria, id, bytes) }

func TestRecordsWithTheSameIDOwnerStartAndServiceCountOnce(t *testing.T) {
	a := abroad(1, "a", 5)
	check(t, []example{
		{"in two files", []row{a, abroad(2, "a", 5), abroad(2, "b", 5)}, "not 2; 10 count"},
		{"in one file", []row{a, a, a}, "not 2; not 3; 5 count"},
		{"under any of an owner's names", []row{a, data(2, phone, germany, "a", 5), data(2, 2, germany, "a", 5)}, "not 2; 10 count"},
		{"with other records between them", []row{a, a.later(1), a.later(2), abroad(2, "a", 5).later(1)}, "not 4; 15 count"},
		{"before midnight UTC, when Vienna's day has begun", []row{a.later(-3600), a.later(-3600)}, "not 2; 5 count"},
		{"a second later is another record", []row{a, abroad(2, "a", 5).later(1)}, "10 count"},
		{"so is another service", []row{a, abroad(2, "a", 5).as(rules.VoiceOut)}, "5 count"},
	}...)
}

func TestTheCopyThatIsBestForTheSubscriberCounts(t *testing.T) {
	inItaly := data(2, 1, italy, "a", 5)
	check(t, []example{
		{"abroad the smaller", []row{abroad(1, "a", 6), abroad(2, "a", 5)}, "conflict 1 for 5; not 1; 5 count"},
		{"of each record", []row{abroad(1, "a", 3), abroad(1, "b", 5), abroad(2, "b", 6)}, "conflict 3 for 5; not 3; 8 count"},
		{"at home each quantity", []row{atHome(1, "a", 6), atHome(2, "a", 5), atHome(3, "a", 6)}, "home_conflict in file 1; not 3; 11 count"},
		{"home goes before abroad", []row{abroad(1, "a", 5), atHome(2, "a", 5)}, "not 1; 5 count"},
		{"in either order", []row{atHome(1, "a", 5), inItaly}, "not 2; 5 count"},
		{"a free copy goes before a chargeable one", []row{abroad(1, "a", 5), abroad(2, "a", 5).free()}, "not 1; 0 count"},
		{"in either order", []row{abroad(1, "a", 5).free(), abroad(2, "a", 5)}, "not 2; 0 count"},
		{"whatever their networks' codes", []row{abroad(1, "a", 5).free(), inItaly}, "not 2; 0 count"},
		{"then the lower code counts", []row{abroad(1, "a", 5), inItaly}, "not 1; 5 count"},
		{"and then the earlier file", []row{abroad(2, "a", 5), abroad(1, "a", 5)}, "not 1; 5 count"},
	}...)
}

func TestARowWithoutAnIDCountsAsOftenAsOneFileContainsIt(t *testing.T) {
	first, second := abroad(1, "", 5), abroad(2, "", 5)
	check(t, []example{
		{"once in each file", []row{first, second}, "not 2; 5 count"},
		{"three times in one file", []row{first, first, first}, "15 count"},
		{"twice in one, and three times in the other", []row{first, first, second, second, second}, "not 3; not 4; 15 count"},
		{"three times, and then once", []row{first, first, first, second}, "not 4; 15 count"},
		{"beside another row of the same second", []row{abroad(1, "", 4), first, second}, "not 3; 9 count"},
		{"another network is another row", []row{first, data(2, 1, italy, "", 5)}, "10 count"},
		{"so is another quantity", []row{first, abroad(2, "", 6)}, "11 count"},
		{"and a free row beside a chargeable one", []row{first, second.free()}, "5 count"},
	}...)
}

func TestARecordWithAnIDAndOneWithoutBothCountAndAreReported(t *testing.T) {
	check(t, []example{
		{"the later file has no id", []row{abroad(1, "a", 5), abroad(2, "", 5), abroad(2, "", 6)}, "lookalike in file 2; 16 count"},
		{"the earlier file has none", []row{abroad(1, "", 5), abroad(2, "a", 5)}, "lookalike in file 2; 10 count"},
		{"not within one file", []row{abroad(1, "a", 5), abroad(1, "", 5)}, "10 count"},
		{"not without a quantity", []row{abroad(1, "a", 0), abroad(2, "", 0)}, "0 count"},
		{"not if both have an id", []row{abroad(1, "a", 5), abroad(2, "b", 5), abroad(2, "", 6)}, "16 count"},
		{"not if neither has", []row{abroad(1, "", 5), data(2, 1, italy, "", 5), abroad(2, "a", 6)}, "16 count"},
	}...)
}
