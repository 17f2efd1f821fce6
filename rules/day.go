package rules

import (
	"fmt"
	"time"
	_ "time/tzdata" // Windows and bare containers have no zone database.
)

// Day is a calendar day in Vienna, counted from 1970-01-01, so that adding an
// integer moves by whole days.
type Day int32

const (
	// Always is before every real day. It is the start of what has none.
	Always Day = -719162 // 0001-01-01
	// Never is after every real day. It is the end of what has none, and the
	// date of what has not happened.
	Never Day = 2932896 // 9999-12-31
)

const secondsPerDay = 24 * 60 * 60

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

// Date returns the day with that date, normalised as by [time.Date].
func Date(year int, month time.Month, day int) Day {
	return Day(time.Date(year, month, day, 0, 0, 0, 0, time.UTC).Unix() / secondsPerDay)
}

// DayOf returns the day in Vienna on which an instant falls.
func DayOf(instant time.Time) Day { return Date(instant.In(vienna).Date()) }

// ParseDay reads an ISO date.
func ParseDay(text string) (Day, error) {
	t, err := time.Parse(time.DateOnly, text)
	if err != nil {
		return 0, fmt.Errorf("%q is not a date of the form 2026-09-20", text)
	}
	return Date(t.Date()), nil
}

// Time returns the date at midnight UTC, for formatting and spreadsheet cells.
func (d Day) Time() time.Time { return time.Unix(int64(d)*secondsPerDay, 0).UTC() }

// String returns the ISO date.
func (d Day) String() string { return d.Time().Format(time.DateOnly) }

// MarshalText writes the ISO date.
func (d Day) MarshalText() ([]byte, error) { return []byte(d.String()), nil }

// UnmarshalText reads an ISO date.
func (d *Day) UnmarshalText(text []byte) (err error) {
	*d, err = ParseDay(string(text))
	return err
}

// Month returns the calendar month of the day.
func (d Day) Month() Month {
	year, month, _ := d.Time().Date()
	return Month(year*12 + int(month) - 1)
}

// Month is a calendar month, and so a billing period (AEB 8.1). Adding an
// integer moves by whole months.
type Month int32

// ParseMonth reads a month such as 2026-09.
func ParseMonth(text string) (Month, error) {
	t, err := time.Parse("2006-01", text)
	if err != nil {
		return 0, fmt.Errorf("%q is not a month of the form 2026-09", text)
	}
	return Date(t.Date()).Month(), nil
}

// First returns the month's first day.
func (m Month) First() Day { return Date(int(m/12), time.Month(m%12+1), 1) }

// Last returns the month's last day.
func (m Month) Last() Day { return (m + 1).First() - 1 }

// Span returns all days of the month.
func (m Month) Span() Span { return Span{m.First(), m.Last()} }

// String returns the month as 2026-09.
func (m Month) String() string { return m.First().Time().Format("2006-01") }

// A month's bill goes out in the month after, and three months to object follow (TKG 2021 section 145).
const objectionMonths = 1 + 3

// ObjectionEnds returns the last day on which the month's bill may still be open to objection.
func (m Month) ObjectionEnds() Day { return (m + objectionMonths).Last() }
