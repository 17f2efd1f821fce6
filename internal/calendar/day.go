// Package calendar has days, months and spans of days, without a time of day.
//
// The rules reckon with these types, and package words writes them in the
// reader's language. They stand below both, so that the rules can use words for
// their messages. All other code uses their aliases in package rules. Their
// fields and methods are therefore part of the public API.
package calendar

import (
	"fmt"
	"time"
)

// Day is a calendar day, counted from 1970-01-01, so that adding an
// integer moves by whole days.
type Day int32

const (
	// Always is before every real day. A span without a start begins on it.
	Always Day = -719162 // 0001-01-01
	// Never is after every real day. A span without an end ends on it, and it
	// is the date of anything that has not happened.
	Never Day = 2932896 // 9999-12-31
)

const secondsPerDay = 24 * 60 * 60

// Date returns the day with that date, normalised as by [time.Date].
func Date(year int, month time.Month, day int) Day {
	return Day(time.Date(year, month, day, 0, 0, 0, 0, time.UTC).Unix() / secondsPerDay)
}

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
