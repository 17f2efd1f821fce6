package main

import (
	"errors"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// heldDesk has the roamers "clear", "one" and "two", who each owe 33.00 EUR. The last two were warned
// again on 10 September, which promised them the days up to the 24th, and so they are held.
func heldDesk(t *testing.T) desk {
	t.Helper()
	d := newDesk(t)
	d.results("2026-09", d.writeRoamers("in", `clear,2026-07-02,warning_sent,,
one,2026-07-02,warning_sent,,
one,2026-09-10,warning_sent,,
two,2026-07-02,warning_sent,,
two,2026-09-10,warning_sent,,
`, "clear", "one", "two"))
	return d
}

func (d desk) chargedAndHeld(what, charged, held string) {
	d.t.Helper()
	d.results("2026-09")
	d.same("charged "+what, d.columns("out/charges.csv", "subscriber", "net_eur"), charged)
	d.same("held "+what, d.columns("out/held.csv", "subscriber", "net_eur"), held)
}

func TestDecisionsAreLoggedAndCanBeTakenBackUntilClosing(t *testing.T) {
	t.Parallel()
	d := heldDesk(t)
	decide := func(args ...string) []string { return append([]string{"decide", "--month", "2026-09"}, args...) }
	d.contains(d.run("explain", "one", "--month", "2026-09"), "second warning (2026-09-10)")

	d.fails(exitWrongCall, decide("one", "--bill"), "--reason", "one")
	d.fails(exitRefused, decide("one", "home", "--drop", "--reason", "Goodwill"), "home: there is nothing to decide")
	d.chargedAndHeld("after two refusals", "clear 33.00", "one 33.00\ntwo 33.00")

	d.run(decide("--cause", "notice", "--bill", "--reason", "The second was never sent")...)
	d.run(decide("clear", "--drop", "--reason", "Goodwill")...)
	d.run(decide("two", "--undo", "--reason", "It was sent")...)
	d.chargedAndHeld("after deciding", "one 33.00", "two 33.00")
	d.contains(d.read(d.path("out/findings.csv")), "clear,surcharge,")
	d.contains(d.run("log"), "The second was never sent", "Goodwill", "It was sent")

	d.run("close", "--month", "2026-09")
	d.same("billed", d.columns("out/billing-2026-09.csv", "subscriber", "kind", "net_eur"), "one charge 33.00")
	d.fails(exitRefused, decide("clear", "--undo", "--reason", "Too late"), "is closed")
}

func TestTheYellowCellsDecide(t *testing.T) {
	t.Parallel()
	d := heldDesk(t)
	path := d.path("out/fair-use-2026-09.xlsx")
	edit := func(entries func(*excelize.File)) {
		book, err := excelize.OpenFile(path)
		d.check(err)
		entries(book)
		d.check(errors.Join(book.Save(), book.Close()))
	}
	edit(func(book *excelize.File) {
		enter(d, book, "Held", "one", "Decision", "bill")
		enter(d, book, "Surcharges", "clear", "Drop the charge because", "Goodwill")
	})
	d.fails(exitRefused, []string{"import", path}, `sheet "Held"`, "reason")
	d.fails(exitRefused, []string{"close", "--month", "2026-09"}, "NOT loaded")

	edit(func(book *excelize.File) {
		enter(d, book, "Held", "one", "Reason for the decision", "The second was never sent")
	})
	d.run("import", path)
	d.chargedAndHeld("after the review", "one 33.00", "two 33.00")

	edit(func(book *excelize.File) { enter(d, book, "Held", "one", "Decision", "drop") })
	d.run("import", path)
	d.chargedAndHeld("after a change of mind", "", "two 33.00")

	// 2 GB more are not covered by a decision on 33.00 EUR.
	d.run("decide", "two", "--month", "2026-09", "--bill", "--reason", "Checked")
	d.run("import", d.write("late.csv", usageHeader+"two,2026-09-29 18:00:00,26201,data,2147483648\n"))
	d.chargedAndHeld("after a late record", "", "two 35.20")
}

func TestAWaiverSaysWhatItDoes(t *testing.T) {
	t.Parallel()
	d := heldDesk(t)
	o := d.try("import", d.write("waiver.csv", eventsHeader+"clear,2026-10-05,waived,,Goodwill\n"))
	d.contains(o.stderr, "waiver of clear changes no charge", "ends a running case")
}

func TestACorrectedCellReplacesItsDate(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.results("2026-09", d.writeRoamers("in", "", "R"))
	path := d.path("out/fair-use-2026-09.xlsx")
	for _, sent := range []string{"2026-10-01", "2026-10-07"} {
		book, err := excelize.OpenFile(path)
		d.check(err)
		enter(d, book, "Warnings due", "R", "SMS sent on", sent)
		d.check(errors.Join(book.Save(), book.Close()))
		d.run("import", path)
	}
	d.write("october.csv", usageHeader+daily("home", "2026-10-01", "2026-10-31", inAustria, 50<<20)+daily("R", "2026-10-01", "2026-10-31", inGermany, gigabyte))
	// From 7 + 15 = 22 October there are ten days.
	d.contains(d.results("2026-10", d.path("october.csv")), "2026-10-07,2026-10-22", ",11.00")
}

func TestARefundInTwoDraftsIsPointedOut(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.run("import", d.writeRoamers("in", "R,2026-07-02,warning_sent,,\n", "R"))
	d.run("close", "--month", "2026-07")
	d.run("decide", "R", "--month", "2026-07", "--drop", "--reason", "Goodwill")
	const twice = "may list the same refunds"
	if august := oneLine(d.run("analyse", "--month", "2026-08", "--out", d.path("august"))); strings.Contains(august, twice) {
		t.Errorf("the only draft warns of another: %s", august)
	}
	d.contains(oneLine(d.run("analyse", "--month", "2026-09", "--out", d.path("september"))), "August 2026 is not closed either", twice)
}
