package store

import (
	"fmt"
	"testing"

	"fairroam/internal/input/parsed"
)

// crowd returns a day's records of 1 byte each, from subscribers whom no test asks about.
func crowd(records int) []parsed.UsageRow {
	rows := make([]parsed.UsageRow, records)
	for i := range rows {
		rows[i] = data(parsed.Name(fmt.Sprint("other-", i/100)), in2026(9, 1), germany, fmt.Sprint("c", i), 1)
	}
	return rows
}

// A file that is small beside its day is counted by itself, unless it repeats a record.
func TestADuplicateInASmallLateFileCountsOnce(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.list(contract("A", ""))
	first, second := data("A", in2026(9, 1), germany, "a", 700), data("A", in2026(9, 1), germany, "b", 20)
	f.use(append(crowd(200), first, crowd(1)[0])...)

	f.use(second)
	f.same("after a late record", f.bytesOf(f.Present(), "A"), "[20 700]")
	f.same("all, with the first file's own duplicate still left out", f.counted(), "202 records, 920 bytes")

	again := f.use(first, data("A", in2026(9, 1), germany, "c", 3))
	f.same("after a late duplicate", f.bytesOf(f.Present(), "A"), "[3 20 700]")
	f.same("all", f.counted(), "203 records, 923 bytes")
	f.same("the late file's duplicates", again.Duplicate, "1")
}

func TestARepeatedExportCountsOnceAndTakesOverWhenTheFirstIsUnloaded(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.list(contract("A", ""))
	// Two sessions without an id may be alike. A row counts as often as in the file that has it most often.
	alike, withID := data("A", in2026(9, 1), germany, "", 5), data("A", in2026(9, 2), germany, "x", 90)
	first := f.use(alike, alike, withID)
	second := f.use(alike, withID)
	f.same("with both", f.bytesOf(f.Present(), "A"), "[5 5 90]")
	f.same("stored of the second", second.Stored(), "0")

	f.unload(first)
	f.same("without the first", f.bytesOf(f.Present(), "A"), "[5 90]")
	f.same("stored of the second then", f.file(second.ID).Stored(), "2")
}

func TestOfRecordsWithOneIDTheSmallerCountsAbroadAndEachAtHome(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.list(contract("A", number))
	f.use(
		data("A", in2026(9, 1), germany, "a", 700), data(number, in2026(9, 1), germany, "a", 300),
		data("A", in2026(9, 2), austria, "b", 70), data("A", in2026(9, 2), austria, "b", 30), data("A", in2026(9, 2), austria, "b", 30),
	)
	f.same("records", f.bytesOf(f.Present(), "A"), "[300 30 70]")
	conflicts, err := f.Conflicts(t.Context(), september.Span())
	f.check(err)
	if len(conflicts) != 1 || conflicts[0].Quantity != 700 || conflicts[0].Counted != 300 {
		t.Errorf("the conflicts are %+v, want the 700 bytes that 300 have displaced", conflicts)
	}
}

func TestAListThatComesLaterShowsThatTwoNamesHadTheSameRecord(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.use(data("A", in2026(9, 1), germany, "a", 700), data(number, in2026(9, 1), germany, "a", 700))
	f.same("while nothing ties the names together", f.counted(), "2 records, 1400 bytes")
	list := f.list(contract("A", number))
	f.same("with the list", f.counted(), "1 records, 700 bytes")
	f.unload(list)
	f.same("without it again", f.counted(), "2 records, 1400 bytes")
}

// With so little memory, the day is counted in several parts.
func TestDuplicatesAreFoundInEachPartOfALargeDay(t *testing.T) {
	t.Parallel()
	f := openFixture(t, t.TempDir(), 100e6)
	records := 3 * f.options.recordsInHand()
	rows := crowd(records)
	f.use(append(rows, rows[0], rows[records/2], rows[records-1])...)
	f.same("all", f.counted(), fmt.Sprintf("%d records, %[1]d bytes", records))
}
