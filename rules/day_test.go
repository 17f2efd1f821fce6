package rules_test

import (
	"testing"
	"time"

	"fairroam/rules"
)

func TestTheWindowStartsFourCalendarMonthsBeforeTheNextDay(t *testing.T) {
	p := policy()
	for last, first := range map[string]string{
		"2026-09-30": "2026-06-01",
		"2026-09-20": "2026-05-21",
		"2026-06-27": "2026-02-28",
		"2026-06-28": "2026-02-28", // 29 February does not exist,
		"2026-06-29": "2026-02-28", // nor does the 30th.
		"2026-06-30": "2026-03-01",
		"2028-06-28": "2028-02-29",
		"2028-06-29": "2028-02-29",
		"2028-02-28": "2027-10-29",
		"2028-02-29": "2027-11-01",
		"2026-10-30": "2026-06-30",
		"2027-01-31": "2026-10-01",
	} {
		if got := p.Window(day(last)); got != span(first, last) {
			t.Errorf("the window of %s is %s, and should start on %s", last, got, first)
		}
	}
}

func TestARecordBelongsToItsDayInVienna(t *testing.T) {
	for instant, want := range map[string]string{
		"2026-01-15T22:59:59Z": "2026-01-15",
		"2026-01-15T23:00:00Z": "2026-01-16",
		"2026-03-28T23:00:00Z": "2026-03-29", // The day of 23 hours
		"2026-03-29T21:59:59Z": "2026-03-29",
		"2026-03-29T22:00:00Z": "2026-03-30",
		"2026-10-24T22:00:00Z": "2026-10-25", // The day of 25 hours
		"2026-10-25T22:59:59Z": "2026-10-25",
		"2026-10-25T23:00:00Z": "2026-10-26",
		"2028-02-28T23:00:00Z": "2028-02-29",
	} {
		at, err := time.Parse(time.RFC3339, instant)
		if got := rules.DayOf(at); err != nil || got != day(want) {
			t.Errorf("%s is on %s (%v), want %s", instant, got, err, want)
		}
	}
}
