package tally

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"fairroam/internal/workspace/recordfile"
	"fairroam/rules"
)

// listed returns the totals and the service totals of some results, each sorted and joined by semicolons.
func listed(counted []Counted) (totals, serviceTotals string) {
	var byName, byService []string
	for _, c := range counted {
		for _, t := range c.Totals {
			byName = append(byName, fmt.Sprintf("file %d, network %d, name %d: %d %v", t.File, t.Network, t.Name, t.Records, t.Use))
		}
		for _, t := range c.ServiceTotals {
			byService = append(byService, fmt.Sprintf("file %d, network %d, %s: %d %d", t.File, t.Network, t.Service, t.Records, t.Quantity))
		}
	}
	slices.Sort(byName)
	slices.Sort(byService)
	return strings.Join(byName, "; "), strings.Join(byService, "; ")
}

func TestTotalsAreKeptApartByFileNetworkAndName(t *testing.T) {
	counter, index := packed(t,
		abroad(1, "a", 5), abroad(1, "b", 6), abroad(1, "c", 100).free(),
		abroad(1, "d", 60).as(rules.VoiceOut), abroad(1, "e", 30).as(rules.VoiceIn), abroad(1, "f", 2).as(rules.SMSOut),
		data(1, phone, germany, "g", 7), data(1, 2, germany, "h", 8), atHome(1, "i", 9), abroad(2, "a", 5))
	totals, serviceTotals := listed(count(t, counter, Day{Segments: index}))

	// Consumption is seconds, messages and bytes. The free record and the call received are none, and the duplicate is included.
	want := "file 1, network 0, name 1: 1 {0 0 9}; file 1, network 1, name 1: 6 {60 2 11}; file 1, network 1, name 2: 1 {0 0 8}; " +
		"file 1, network 1, name 900: 1 {0 0 7}; file 2, network 1, name 1: 1 {0 0 5}"
	if totals != want {
		t.Errorf("the totals are\n%s, want\n%s", totals, want)
	}
	want = "file 1, network 0, data: 1 9; file 1, network 1, data: 5 126; file 1, network 1, sms_out: 1 2; " +
		"file 1, network 1, voice_in: 1 30; file 1, network 1, voice_out: 1 60; file 2, network 1, data: 1 5"
	if serviceTotals != want {
		t.Errorf("the service totals are\n%s, want\n%s", serviceTotals, want)
	}
}

func TestEachOwnerIsCountedOnceHoweverADayIsSplit(t *testing.T) {
	const owners = 12
	var rows []row
	for name := range int32(owners) {
		// File 1 has all names in one segment. Each later file has a segment with a single name.
		rows = append(rows, data(1, name, germany, "a", 1<<name), data(rules.FileID(2+name), name, germany, "a", 1<<name))
	}
	counter, index := packed(t, rows...)
	counter.Names = owners
	for counter.RecordsInHand = 1; counter.RecordsInHand <= len(rows)+1; counter.RecordsInHand++ {
		got := outcome(count(t, counter, Day{Segments: index}), len(rows))
		if strings.Count(got, "not") != owners || !strings.HasSuffix(got, "; 4095 count") { // 1 + 2 + 4 + ... + 2048
			t.Errorf("with %d in hand: %s", counter.RecordsInHand, got)
		}
	}
}

func TestALateFileIsComparedWithTheEarlierOnes(t *testing.T) {
	// Owner 1 has a record, and owner 2 a record with its duplicate. File 3 is the late one.
	earlier := []row{abroad(1, "a", 5), data(1, 2, germany, "b", 6), data(2, 2, germany, "b", 6)}
	for _, c := range []struct {
		sentence string
		late     row
		day      Day
		want     string // the outcome counts the late file's bytes, less all duplicates that were found
		repeats  bool
	}{
		{sentence: "a new record", late: abroad(3, "c", 20), want: "not 3; 14 count"},
		{sentence: "a new record, and only its owner", late: abroad(3, "c", 20), day: Day{OnlyNewOwners: true}, want: "20 count"},
		{sentence: "a duplicate", late: abroad(3, "a", 5), day: Day{OnlyNewOwners: true}, want: "not 4; 0 count", repeats: true},
		{
			sentence: "a duplicate under another name", late: data(3, phone, germany, "a", 5), day: Day{OnlyNewOwners: true},
			want: "not 4; 0 count", repeats: true,
		},
		{
			sentence: "a smaller copy displaces the earlier record", late: abroad(3, "a", 4), day: Day{OnlyNewOwners: true},
			want: "conflict 1 for 4; not 1; -1 count", repeats: true,
		},
		{sentence: "its totals are stored already", late: abroad(3, "a", 5), day: Day{Totalled: true}, want: "not 3; not 4; -11 count", repeats: true},
	} {
		counter, index := packed(t, append(slices.Clone(earlier), c.late)...)
		counter.FirstNewFile, c.day.Segments = 3, index
		counted := count(t, counter, c.day)
		if got := outcome(counted, 4); got != c.want || counted[0].NewRepeats != c.repeats {
			t.Errorf("%s: got %q and new repeats %t, want %q and %t", c.sentence, got, counted[0].NewRepeats, c.want, c.repeats)
		}
	}
}

func TestEachDayIsCountedByItselfAndInOrder(t *testing.T) {
	a, b := abroad(1, "a", 5), abroad(2, "a", 5)
	counter, index := packed(t, a, b, a.on(day+1), a.on(day+3), b.on(day+3))
	slices.SortFunc(index, func(a, b recordfile.Segment) int { return int(a.Day - b.Day) })
	var days []Day
	for _, ofDay := range ByDay(index) {
		days = append(days, Day{Segments: ofDay})
	}
	var got []string
	for _, c := range count(t, counter, days...) {
		got = append(got, fmt.Sprintf("%d: %s", c.Day-day, outcome([]Counted{c}, 5)))
	}
	if want := []string{"0: not 2; 5 count", "1: 5 count", "3: not 5; 5 count"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if days := ByDay(nil); len(days) > 0 {
		t.Errorf("no segments make the days %v", days)
	}
}

func TestFewNewRecordsAreUnderASixteenthOfTheDay(t *testing.T) {
	counter := Counter{FirstNewFile: 2}
	for old, want := range map[int32]bool{30: false, 31: true} {
		index := []recordfile.Segment{{Key: recordfile.Key{File: 1}, Records: old}, {Key: recordfile.Key{File: 2}, Records: 2}}
		if got := counter.HasFewNew(index); got != want {
			t.Errorf("2 new records beside %d old ones are few: %t, want %t", old, got, want)
		}
	}
}

func TestHugeQuantitiesNeverWrapAround(t *testing.T) {
	const records, each = 40, 1 << 58 // 32 of them overflow an int64.
	counter, index := packed(t, slices.Repeat([]row{abroad(1, "", each)}, records)...)
	counted := count(t, counter, Day{Segments: index})[0]
	if got := counted.Totals[0].DataBytes; got != maxSum {
		t.Errorf("the name's total is %d, and should stop at %d", got, int64(maxSum))
	}
	sum, n := new(big.Int), int64(0)
	for _, total := range counted.ServiceTotals {
		sum.Add(sum, big.NewInt(total.Quantity))
		n += total.Records
	}
	if want := new(big.Int).Mul(big.NewInt(records), big.NewInt(each)); n != records || sum.Cmp(want) != 0 {
		t.Errorf("the service totals have %d records with %s bytes, want %d with %s", n, sum, records, want)
	}
}

func TestCountingStopsAtAnError(t *testing.T) {
	counter, index := packed(t, abroad(1, "a", 5))
	full := errors.New("the disk is full")
	refuse := func([]Counted) error { return full }
	if err := counter.Count(t.Context(), []Day{{Segments: index}}, refuse); !errors.Is(err, full) {
		t.Errorf("the results could not be stored, and the error is %v", err)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if err := counter.Count(cancelled, []Day{{Segments: index}}, refuse); !errors.Is(err, context.Canceled) {
		t.Errorf("the count was cancelled, and the error is %v", err)
	}
	counter.Folder.Know([]recordfile.File{{Number: index[0].RecordFile, Name: "lost.parquet"}})
	if err := counter.Count(t.Context(), []Day{{Segments: index}}, refuse); err == nil || errors.Is(err, full) {
		t.Errorf("a record file is missing, and the error is %v", err)
	}
}
