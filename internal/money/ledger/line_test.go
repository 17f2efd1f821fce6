package ledger

import (
	"slices"
	"testing"

	"fairroam/rules"
)

func idIn(b *Book, in rules.Month, line Line) string { return b.Draft(in, []Line{line})[0].ID }

// The id was worked out with: printf '2026-09\ncharge\nfair_use\ndata\n1\nR' | openssl dgst -sha256 -binary | base32
func TestALinesIDNeverChanges(t *testing.T) {
	if got, want := idIn(bookOf(), september, charge(september, data, "33")), "FR-2026-09-TFM4N2MWL2F4N"; got != want || !isOurID(got) {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestTheSameLineHasTheSameIDInEveryCopy(t *testing.T) {
	billed, first := charge(september, data, "33"), charge(september, data, "1")
	first.Subscriber = "A"
	if lines := bookOf().Draft(september, []Line{charge(september, data, "22"), first}); lines[1].ID != billed.ID || lines[0].Subscriber != "A" {
		t.Errorf("with another amount, and behind another subscriber: %v", lines)
	}
	eleven := refund(october, september, data, "11")
	if inOctober, inNovember := idIn(bookOf(billed), october, eleven), idIn(bookOf(billed), november, eleven); inOctober != inNovember {
		t.Errorf("one refund has the ids %s and %s", inOctober, inNovember)
	}
}

func TestNoOtherLineHasTheSameID(t *testing.T) {
	billed, eleven := charge(september, data, "33"), refund(october, september, data, "11")
	other := billed
	other.Subscriber = "S"
	ids := []string{billed.ID, eleven.ID, idIn(bookOf(billed, eleven), november, eleven)}
	for _, line := range []Line{other, charge(october, data, "33"), charge(september, calls, "33"), charge(september, overCap, "33")} {
		ids = append(ids, idIn(bookOf(), line.Month, line))
	}
	if len(slices.Compact(slices.Sorted(slices.Values(ids)))) != len(ids) {
		t.Errorf("an id occurs twice in %v", ids)
	}
}

func TestWhatACopyHasBilledIsNotBilledAgain(t *testing.T) {
	billed, eleven := charge(september, data, "33"), refund(october, september, data, "11")
	book := bookOf(in(1, "33").withID(billed.ID), in(1, "-11").withID(eleven.ID))
	lines := book.Draft(september, []Line{billed, eleven})
	if paid(book) != "22" || len(lines) != 1 || lines[0].Kind != Refund || lines[0].ID == eleven.ID {
		t.Errorf("%s is paid, and the draft is %v; want 22, and a further refund with a new id", paid(book), lines)
	}
	again := eleven
	again.In = november
	if got := paid(bookOf(billed, eleven, again)); got != "22" {
		t.Errorf("with one refund in two billing files %s is paid, want 22", got)
	}
}

func TestARowNumberOfAnEarlierReleaseMayNameAnotherSubscriber(t *testing.T) {
	ours, theirs := charge(september, data, "33"), in(1, "20").withID("FR-2026-09-0000001")
	ours.ID, theirs.Subscriber = theirs.LineID, "S"
	if book := bookOf(ours, theirs); paid(book) != "33" || !book.Of(theirs.Key).PaidEUR().Equal(eur("20")) {
		t.Errorf("R has paid %s, and S %s", paid(book), book.Of(theirs.Key).PaidEUR())
	}
}

func TestABillingFileIsKnownByItsLines(t *testing.T) {
	found := charge(september, data, "33")
	erased, cheaper, others := found, charge(september, data, "32.99"), found
	erased.Subscriber, erased.ID, others.Subscriber = "", "erased-7", "S"
	for name, c := range map[string]struct {
		recorded []Line
		same     bool
	}{
		"the same": {[]Line{found}, true}, "since erased": {[]Line{erased}, true},
		"another amount": {[]Line{cheaper}, false}, "another subscriber": {[]Line{others}, false}, "no line": {nil, false},
	} {
		if SameFile(c.recorded, []Line{found}) != c.same {
			t.Errorf("%s: want %t", name, c.same)
		}
	}
}
