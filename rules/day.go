package rules

import (
	"time"
	_ "time/tzdata" // Windows and bare containers have no zone database.

	"fairroam/internal/calendar"
)

// Day is a calendar day in Vienna, counted from 1970-01-01, so that adding an
// integer moves by whole days. Its methods String, MarshalText and UnmarshalText
// use the ISO date. Time returns its midnight in UTC, and Month its month.
type Day = calendar.Day

// Month is a calendar month, and so a billing period (AEB 8.1). Adding an
// integer moves by whole months. Its methods First, Last and Span return its
// days, and ObjectionEnds the last day on which its bill may be open to
// objection. String writes it as 2026-09.
type Month = calendar.Month

// Span is the days from its field First to its field Last, both included. It is
// empty if Last is before First. It has the methods Contains, Days, Intersect,
// Len and String.
type Span = calendar.Span

// Spans is a set of days, as a slice of [Span]. It has the methods Contains,
// Joined, Len, Missing and With.
type Spans = calendar.Spans

const (
	// Always is before every real day. A span without a start begins on it.
	Always Day = calendar.Always
	// Never is after every real day. A span without an end ends on it, and it
	// is the date of anything that has not happened.
	Never Day = calendar.Never
)

// Date returns the day with that date, normalised as by [time.Date].
func Date(year int, month time.Month, day int) Day { return calendar.Date(year, month, day) }

// ParseDay reads an ISO date.
func ParseDay(text string) (Day, error) { return calendar.ParseDay(text) }

// ParseMonth reads a month such as 2026-09.
func ParseMonth(text string) (Month, error) { return calendar.ParseMonth(text) }

var vienna = mustLoadLocation("Europe/Vienna")

func mustLoadLocation(name string) *time.Location {
	location, err := time.LoadLocation(name)
	if err != nil {
		panic(err)
	}
	return location
}

// Vienna is the time zone in which days begin and end.
func Vienna() *time.Location { return vienna }

// DayOf returns the day in Vienna on which an instant falls.
func DayOf(instant time.Time) Day { return Date(instant.In(vienna).Date()) }

// monthsEndingOn returns the span of so many calendar months that ends on d.
// It starts that many months before the day after d or, where that date does
// not exist, on the last day of that month.
func monthsEndingOn(d Day, months int) Span {
	next := d + 1
	start := next.Month() - Month(months)
	first := start.First() + (next - next.Month().First())
	return Span{First: min(first, start.Last()), Last: d}
}
