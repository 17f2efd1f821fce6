package words

import "fairroam/internal/calendar"

// Months lists months, which must be in order. Consecutive months are written as "May 2026 to July 2026".
func Months(months []calendar.Month) Text {
	var runs []Text
	for len(months) > 0 {
		n := 1
		for n < len(months) && months[n] == months[n-1]+1 {
			n++
		}
		runs = append(runs, MonthRun(months[0], months[n-1]))
		months = months[n:]
	}
	return Join(", ", runs...)
}

// MonthRun names the months from one to another.
func MonthRun(first, last calendar.Month) Text {
	if first == last {
		return Value(first)
	}
	return T("%v to %v", "%v bis %v", first, last)
}
