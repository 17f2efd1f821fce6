package value

import (
	"strings"
)

// Order is the order of day and month in a date such as 01/02/2026. As a set
// of bits it also says which orders a file has shown.
type Order uint8

// The orders. The zero value is an unknown one.
const (
	DayFirst Order = 1 << iota
	MonthFirst
)

// Date reads a date with an optional time and offset: ISO, 31.08.2026 14:05,
// 8/31/26 2:05 PM, 31-Aug-2026, 20260831140500, an epoch time or a spreadsheet's
// serial number. It returns the order that the text itself proves, if any.
// With dots, the day is first unless the order says otherwise.
func Date(text string, order Order) (s Stamp, proves Order, err error) {
	const maxLen = 64
	if len(text) > maxLen {
		return s, 0, ErrForm
	}
	in := scanner{text: text}
	if in.skipWeekday(); in.done() {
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
	case first.digits == 4:
		y, d = first, third
	case first.named:
		m, d = first, second
	case second.named:
	default:
		if proves, order = orderOf(first.n, second.n, separator, order); order == MonthFirst {
			m, d = first, second
		}
		if order == 0 {
			err = ErrAmbiguous
		}
	}
	if y.digits == 2 {
		y.n = withCentury(y.n)
	}
	s, ok := stampOf(y.n, m.n, d.n, 0, 0, 0)
	if !ok || (y.digits != 2 && y.digits != 4) || m.digits > 2 || d.digits > 2 || d.named || !in.timeAndZone(&s) {
		return Stamp{}, 0, ErrForm
	}
	return s, proves, err
}

// orderOf returns the order that two numbers prove, and the one to read them in.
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
		if in.fraction(); in.done() {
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
	return date, nil
}

// Dates reads dates as [Date] does. It remembers the last date that was followed
// by hh:mm:ss, so that a run of records costs little more than their times.
type Dates struct {
	prefix string // up to the time
	date   Stamp
}

// Quick reads a text that has the date of the last one given to Remember.
func (d *Dates) Quick(text string) (Stamp, bool) {
	const clockLen = len("hh:mm:ss")
	n := len(d.prefix)
	if n == 0 || len(text) < n+clockLen || text[:n] != d.prefix {
		return Stamp{}, false
	}
	t := text[n:]
	h0, h1, m0, m1, s0, s1 := t[0]-'0', t[1]-'0', t[3]-'0', t[4]-'0', t[6]-'0', t[7]-'0'
	if t[2] != ':' || t[5] != ':' || h0 > 2 || h1 > 9 || h0*10+h1 > 23 || m0 > 5 || m1 > 9 || s0 > 5 || s1 > 9 {
		return Stamp{}, false
	}
	s := d.date
	s.Second = int32(h0*10+h1)*hour + int32(m0*10+m1)*minute + int32(s0*10+s1)
	switch rest := t[clockLen:]; rest {
	case "":
		return s, true
	case "Z":
		s.Zoned = true
		return s, true
	default:
		in := scanner{text: rest}
		in.fraction()
		return s, in.zone(&s)
	}
}

// Remember notes the date of a text that has been read.
func (d *Dates) Remember(text string, s Stamp) {
	const dateLen = len("2026-08-31T")
	if strings.IndexByte(text, ':') == dateLen+2 && (text[dateLen-1] == 'T' || text[dateLen-1] == ' ') {
		d.prefix, d.date = text[:dateLen], Stamp{Date: s.Date}
	}
}
