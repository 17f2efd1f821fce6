package store

import (
	"slices"
	"testing"

	"fairroam/rules"
)

func TestAClosedMonthKeepsItsFilesAndCanBeReadBesideThePresent(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.list(contract("A", ""))
	record := data("A", in2026(9, 1), germany, "a", 700)
	export := f.use(record, record)
	f.closeMonth(september)
	closed := f.AsClosed(september)

	f.use(data("A", in2026(9, 1), germany, "a", 300))
	f.same("the present, with a smaller copy", f.bytesOf(f.Present(), "A"), "[300]")
	f.same("the closed month", f.bytesOf(closed, "A"), "[700]")

	f.unload(export)
	f.list(contract("B", ""))
	f.same("the closed month after an unload", f.bytesOf(closed, "A"), "[700]")
	for edition, want := range map[Edition]string{closed: "2 1", f.Present(): "3 2"} {
		files, err := edition.Files(t.Context())
		f.check(err)
		contracts, err := edition.CountContracts(t.Context())
		f.check(err)
		f.same("files and contracts", []int{len(files), int(contracts)}, "["+want+"]")
	}
}

func TestALoadNotesForWhomItChangesAClosedMonth(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	first, second := contract("family-1", ""), contract("family-2", "")
	first.Customer, second.Customer = "family", "family"
	f.list(contract("late", ""), contract("waived", ""), contract("untouched", ""), first, second)
	export := f.use(data("untouched", in2026(9, 1), austria, "", 1))
	f.closeMonth(september)
	changed := func() Changed {
		all, err := f.ChangedSinceClosing(t.Context())
		f.check(err)
		slices.Sort(all[september].Subscribers)
		return all[september]
	}

	f.use(data("untouched", in2026(10, 1), austria, "", 1))
	f.event("untouched", rules.Waiver, in2026(10, 1))
	f.same("after October's files", changed(), "{false []}")

	f.use(data("late", in2026(9, 30), germany, "", 1))
	f.event("waived", rules.Waiver, in2026(9, 30))
	f.same("after a late record and a waiver", changed(), "{false [late waived]}")

	first.Terminated = in2026(9, 15)
	f.list(first)
	f.same("after one SIM of a customer has ended", changed(), "{false [family-1 family-2 late waived]}")

	f.unload(export)
	f.same("everyone after an unload", changed().Everyone, "true")
}

func TestHomeRecordsForADayThatHadNoneChangeAClosedMonthForEveryone(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.list(contract("A", ""))
	f.use(data("A", in2026(9, 1), austria, "", 1))
	f.closeMonth(september)
	for _, c := range []struct {
		day      rules.Day
		everyone string
	}{{in2026(9, 1), "false"}, {in2026(9, 2), "true"}} {
		f.use(data("A", c.day, austria, "", 2))
		all, err := f.ChangedSinceClosing(t.Context())
		f.check(err)
		f.same("everyone after a record of "+c.day.String(), all[september].Everyone, c.everyone)
	}
}
