package value

import (
	"time"

	"github.com/shopspring/decimal"

	"fairroam/rules"
)

const (
	minute = 60
	hour   = 60 * minute
	day    = 24 * hour
)

// Stamp is a date and a time of day as they were written. Parts of a second
// are dropped, so that two exports of different precision agree.
type Stamp struct {
	Date   rules.Day
	Second int32 // of the day
	Offset int32 // seconds east of UTC, if Zoned
	stated
}

// stated says which parts a stamp has. The two flags are one field so that Stamp has four, the most that the compiler
// keeps in registers.
type stated struct {
	Zoned bool
	Timed bool // false for a bare date
}

// In returns the stamp as a time in a zone, unless it has an offset already.
func (s Stamp) In(zone *time.Location) Stamp {
	if !s.Zoned {
		clock := NewClock(zone)
		s.Offset = int32(s.wallSeconds() - clock.Unix(s))
		s.Zoned = true
	}
	return s
}

func (s Stamp) wallSeconds() int64 { return int64(s.Date)*day + int64(s.Second) }

func stampOf(year, month, dayOfMonth, h, m, s int) (Stamp, bool) {
	if year < 1 || month < 1 || month > 12 || dayOfMonth < 1 || dayOfMonth > daysIn(year, month) || h > 23 || m > 59 || s > 60 {
		return Stamp{}, false
	}
	return Stamp{Date: rules.Date(year, time.Month(month), dayOfMonth), Second: int32(h*hour + m*minute + min(s, 59))}, true
}

func daysIn(year, month int) int {
	if month == 2 && year%4 == 0 && (year%100 != 0 || year%400 == 0) {
		return 29
	}
	return [...]int{31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31}[month-1]
}

func stampOfUnix(seconds int64) Stamp {
	return Stamp{Date: rules.Day(seconds / day), Second: int32(seconds % day), stated: stated{Zoned: true, Timed: true}}
}

// Serial reads a spreadsheet's date: days since 1899-12-30, and the time as a fraction.
func Serial(days decimal.Decimal) (Stamp, error) {
	const unixEpoch, first, last = 25569, 10000, 2958466 // 1927 to the end of 9999
	if days.LessThan(decimal.NewFromInt(first)) || days.GreaterThanOrEqual(decimal.NewFromInt(last)) {
		return Stamp{}, ErrForm
	}
	seconds := secondsOf(days)
	return Stamp{Date: rules.Day(seconds/day - unixEpoch), Second: int32(seconds % day), stated: stated{Timed: seconds%day != 0}}, nil
}

// secondsOf converts days to whole seconds. It rounds to a hundredth first, because a binary fraction may fall just short
// of the second that it stands for.
func secondsOf(days decimal.Decimal) int64 {
	return days.Mul(decimal.NewFromInt(day)).Round(2).IntPart()
}

// Clock turns stamps into instants and Vienna days. It remembers the last day
// that it saw, so it is quick on a run of records, and not for concurrent use.
type Clock struct {
	zone *time.Location

	date     rules.Day // the last date that had no change of clocks; midnight is its start
	midnight int64

	viennaDay  rules.Day
	begin, end int64
}

// NewClock returns a clock for a file whose times without an offset are in a zone.
func NewClock(zone *time.Location) Clock { return Clock{zone: zone, date: rules.Never} }

// Unix returns the stamp's instant. A time that occurs twice when the clocks
// go back is the first; one that is skipped when they go forward is an hour later.
func (c *Clock) Unix(s Stamp) int64 {
	wall := s.wallSeconds()
	if s.Zoned {
		return wall - int64(s.Offset)
	}
	if s.Date == c.date {
		return c.midnight + int64(s.Second)
	}
	offsetAt := func(unix int64) int64 {
		_, offset := time.Unix(unix, 0).In(c.zone).Zone()
		return int64(offset)
	}
	midnight := int64(s.Date) * day
	before, after := offsetAt(midnight-day), offsetAt(midnight+2*day)
	if before == after {
		c.date = s.Date
		c.midnight = midnight - before
	}
	if offsetAt(wall-before) != before && offsetAt(wall-after) == after {
		return wall - after
	}
	return wall - before
}

// Day returns the day in Vienna of an instant.
func (c *Clock) Day(unix int64) rules.Day {
	if unix < c.begin || unix >= c.end {
		year, month, date := time.Unix(unix, 0).In(rules.Vienna()).Date()
		c.viennaDay = rules.Date(year, month, date)
		c.begin = time.Date(year, month, date, 0, 0, 0, 0, rules.Vienna()).Unix()
		c.end = time.Date(year, month, date+1, 0, 0, 0, 0, rules.Vienna()).Unix()
	}
	return c.viennaDay
}

// DayText writes a day for a CSV file: ISO, or nothing for an open start or end.
func DayText(d rules.Day) string {
	if d == rules.Never || d == rules.Always {
		return ""
	}
	return d.String()
}
