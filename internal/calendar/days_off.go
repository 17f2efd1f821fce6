package calendar

import (
	"slices"
	"time"

	"github.com/rickar/cal/v2"
	"github.com/rickar/cal/v2/at"
)

// IsWeekend reports whether a day is a Saturday or a Sunday.
func IsWeekend(d Day) bool {
	weekday := d.Time().Weekday()
	return weekday == time.Saturday || weekday == time.Sunday
}

// IsHoliday reports whether a day is a public holiday in Austria, a single working day between such
// a day and a weekend, or in the fortnight from Christmas Eve to Epiphany. No rule depends on it.
func IsHoliday(d Day) bool {
	year := d.Time().Year()
	atChristmas := d >= Date(year, time.December, 24) || d <= Date(year, time.January, 6)
	isFree := func(d Day) bool { return IsWeekend(d) || isPublicHoliday(d) }
	return atChristmas || isPublicHoliday(d) || !IsWeekend(d) && isFree(d-1) && isFree(d+1)
}

// IsDayOff reports whether many people do not work on a day.
func IsDayOff(d Day) bool { return IsWeekend(d) || IsHoliday(d) }

func isPublicHoliday(d Day) bool {
	return slices.ContainsFunc(at.Holidays, func(h *cal.Holiday) bool {
		date, _ := h.Calc(d.Time().Year())
		return Date(date.Date()) == d
	})
}
