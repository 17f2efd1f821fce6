package value

import (
	"regexp"
	"strings"
	"time"

	"fairroam/rules"
)

// Order is the order of the parts in a date such as 01/02/26. As a set of bits
// it also says which orders a file has shown.
type Order uint8

// The orders. The zero value is an unknown one.
const (
	DayFirst Order = 1 << iota
	MonthFirst
	YearFirst
)

const maxDateLen = 96

// Date reads a date with an optional time and zone: ISO, 31.08.2026 14:05,
// 8/31/26 2:05 PM, 31-Aug-2026, 20260831140500, an epoch time or a spreadsheet's
// serial number. It returns the order of day and month that the text itself
// proves, if any. With dots, the day is first unless the order says otherwise.
// A two-digit year is last unless the order says otherwise; see [ShortYear].
func Date(text string, order Order) (s Stamp, proves Order, err error) {
	in := scanner{text: text}
	in.skipWeekday()
	if in.done() || len(text) > maxDateLen {
		return s, 0, ErrForm
	}
	first := in.part()
	if first.digits > 4 {
		s, err = compactDate(text, first, &in)
		return s, 0, err
	}
	separator := in.separator()
	second := in.part()
	in.separator()
	third := in.part()

	y, m, d := third, second, first
	switch {
	case first.digits == 4, order == YearFirst && !first.named && third.digits <= 2:
		y, d = first, third
	case first.named:
		m, d = first, second
	case second.named:
	default:
		proves, order = orderOf(first.n, second.n, separator, order&^YearFirst)
		switch order {
		case MonthFirst:
			m, d = first, second
		case 0:
			err = ErrAmbiguous
		default:
		}
	}
	if y.digits == 2 {
		y.n = withCentury(y.n)
	}
	s, exists := stampOf(y.n, m.n, d.n, 0, 0, 0)
	wellFormed := (y.digits == 2 || y.digits == 4) && m.digits <= 2 && d.digits <= 2 && !d.named
	if !exists || !wellFormed || !in.timeAndZone(&s) {
		return Stamp{}, 0, ErrForm
	}
	return s, proves, err
}

// ShortYear reports whether a date ends in two digits that may be its year or
// its day, as 26/09/16 does. With dots or a month's name, custom puts the year last.
func ShortYear(text string) (short, lastByCustom bool) {
	in := scanner{text: text}
	in.skipWeekday()
	first := in.number()
	if first.digits == 0 || first.digits > 2 {
		return false, false
	}
	separator := in.separator()
	second := in.part()
	in.separator()
	return in.number().digits == 2, separator == '.' || second.named
}

// noDate matches zeros and blank masks, such as 00.00.0000 or __/__/____, and
// what systems write for "never" or for their own day zero.
var noDate = regexp.MustCompile(`^(?:[0 .:/_T-]+Z?|9999[.-]?99[.-]?99|99[./]99[./]9999|0?0[./]0?1[./]1900|0?1/0?0/1900|1900-01-00)(?: 00:00(?::00)?)?$`)

// IsNoDate reports whether a text stands in a date's place, and names no day.
func IsNoDate(text string) bool {
	// Every real date of this century contains a 2, so most texts need no regular expression.
	return !strings.Contains(text, "2") && noDate.MatchString(text)
}

// IsDayZero reports whether a day is 1900-01-01, an earlier day or 1970-01-01. Systems count from these days, and so
// write them for an empty date.
func IsDayZero(d rules.Day) bool {
	return d <= rules.Date(1900, time.January, 1) || d == rules.Date(1970, time.January, 1)
}

// orderOf returns the order of day and month that a date's first two numbers prove, if any, and the order in which to
// read them. That is 0 if the date is ambiguous.
func orderOf(first, second int, separator byte, given Order) (proves, use Order) {
	const months = 12
	switch {
	case given != 0:
		return 0, given
	case separator == '.' || first == second:
		return 0, DayFirst
	case first > months:
		return DayFirst, DayFirst
	case second > months:
		return MonthFirst, MonthFirst
	default:
		return 0, 0
	}
}

func withCentury(year int) int {
	const pivot = 70
	if year < pivot {
		return 2000 + year
	}
	return 1900 + year
}

// compactDate reads the forms that begin with a long run of digits.
func compactDate(text string, first part, in *scanner) (Stamp, error) {
	digits := in.text[in.at-first.digits : in.at]
	switch len(digits) {
	case 5:
		if days, _, err := Number(text, 0); err == nil {
			return Serial(days)
		}
	case 9, 10, 13, 16, 19: // seconds, or thousandths of them and finer
		in.fraction()
		if in.done() {
			seconds, _ := Digits(digits[:min(len(digits), 10)])
			return stampOfUnix(seconds), nil
		}
	case 8, 12, 14, 17:
		padded := digits + "000000"
		at := func(from, to int) int { n, _ := Digits(padded[from:to]); return int(n) }
		s, ok := stampOf(at(0, 4), at(4, 6), at(6, 8), at(8, 10), at(10, 12), at(12, 14))
		if len(digits) == 8 {
			ok = ok && in.timeAndZone(&s)
		} else {
			in.fraction()
			s.Timed = true
			ok = ok && in.zone(&s)
		}
		if ok {
			return s, nil
		}
	}
	return Stamp{}, ErrForm
}

// TimeOfDay puts a time such as 14:05, 140500 or 2:05 PM, and its offset, on a date.
func TimeOfDay(text string, date Stamp) (Stamp, error) {
	const compactLen = 6
	if allDigits(text) && len(text) == compactLen-1 {
		text = "0" + text // A spreadsheet drops the leading zero.
	}
	in := scanner{text: text}
	if text == "" || !in.timeAndZone(&date) {
		return Stamp{}, ErrForm
	}
	return date, nil
}

// StoredTimeOfDay puts a time that is stored as a number on a date: a
// spreadsheet's fraction of a day, or hhmmss without its leading zeros.
func StoredTimeOfDay(text string, date Stamp) (Stamp, error) {
	const compactLen = 6
	if allDigits(text) && len(text) <= compactLen {
		return TimeOfDay(strings.Repeat("0", compactLen-len(text))+text, date)
	}
	fraction, err := Stored(text)
	if err != nil || fraction.IntPart() > 0 || secondsOf(fraction) >= day {
		return Stamp{}, ErrForm
	}
	date.Second = int32(secondsOf(fraction))
	date.Timed = true
	return date, nil
}

// Dates reads dates as [Date] does. It remembers the last date that was followed
// by hh:mm:ss, so that a run of records costs little more than their times.
type Dates struct {
	prefix string // up to the time
	date   Stamp
}

// Quick reads a text that begins with the same date as the last one given to Remember. It reports false for any other text.
func (d *Dates) Quick(text string) (Stamp, bool) {
	const clockLen = len("hh:mm:ss")
	n := len(d.prefix)
	if n == 0 || len(text) < n+clockLen || text[:n] != d.prefix {
		return Stamp{}, false
	}
	t := text[n:]
	h, m, sec := twoDigits(t[0], t[1]), twoDigits(t[3], t[4]), twoDigits(t[6], t[7])
	if t[2] != ':' || t[5] != ':' || h > 23 || m > 59 || sec > 59 {
		return Stamp{}, false
	}
	s := d.date
	s.Second = h*hour + m*minute + sec
	switch rest := t[clockLen:]; rest {
	case "":
		return s, true
	case "Z":
		s.Zoned = true
		return s, true
	default:
		in := scanner{text: rest}
		in.fraction()
		ok := in.zone(&s)
		return s, ok
	}
}

// twoDigits returns the number that two bytes spell, or one above 99.
func twoDigits(tens, ones byte) int32 {
	if ones-'0' > 9 {
		return 100
	}
	return int32(tens-'0')*10 + int32(ones-'0')
}

// Remember notes the date of a text that has been read.
func (d *Dates) Remember(text string, s Stamp) {
	const dateLen = len("2026-08-31T")
	if strings.IndexByte(text, ':') == dateLen+2 && (text[dateLen-1] == 'T' || text[dateLen-1] == ' ') {
		d.prefix = text[:dateLen]
		d.date = Stamp{Date: s.Date, stated: stated{Timed: true}}
	}
}
