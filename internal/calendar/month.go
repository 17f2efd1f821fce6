package calendar

import (
	"fmt"
	"time"
)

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
func (m Month) Span() Span { return Span{First: m.First(), Last: m.Last()} }

// String returns the month as 2026-09.
func (m Month) String() string { return m.First().Time().Format("2006-01") }

// ObjectionMonths is for how many months after its end a month may be disputed.
// Its bill goes out in the month after, and three months to object follow (TKG 2021 section 145).
const ObjectionMonths = 1 + 3

// ObjectionEnds returns the last day on which the month's bill may still be open to objection.
func (m Month) ObjectionEnds() Day { return (m + ObjectionMonths).Last() }
