package value

import (
	"regexp"
	"strconv"

	"fairroam/rules"
)

var (
	// yearFirst matches 2026-10-01, 2026_10, 20261001 and 202610, and dayFirst matches 1.10.2026 and 10-2026.
	yearFirst = regexp.MustCompile(`(?:^|\D)(20\d\d)[-_./ ]?(0[1-9]|1[0-2])(?:[-_./ ]?(0[1-9]|[12]\d|3[01]))?(?:$|\D|\d{4}(?:\d\d)?(?:$|\D))`)
	dayFirst  = regexp.MustCompile(`(?:^|\D)(?:(\d\d?)[-_./])?(0?[1-9]|1[0-2])[-_./](20\d\d)(?:$|\D)`)
	// byName matches a word, with a day before it and a year after it if they are there.
	byName = regexp.MustCompile(`(?:\b(\d\d?)\.? )?(\pL{3,})(?:[-_. ]*(20\d\d))?`)
)

// DateWithin finds a date in a file's name or title, such as "Stand 01.10.2026" or "Produkte Oktober". A month stands for its
// last day. A month without a year is taken to be no later than the one after the given day's.
func DateWithin(text string, around rules.Day) (_ rules.Day, found bool) {
	if m := yearFirst.FindStringSubmatch(text); m != nil {
		return dayIn(m[1]+"-"+m[2], m[3])
	}
	if m := dayFirst.FindStringSubmatch(text); m != nil {
		return dayIn(m[3]+"-"+m[2], m[1])
	}
	for _, m := range byName.FindAllStringSubmatch(text, -1) {
		if m[3] != "" {
			if day, isMonth := dayIn(m[2]+" "+m[3], m[1]); isMonth {
				return day, true
			}
			continue
		}
		latest := around.Month() + 1
		for year := latest.First().Time().Year(); ; year-- {
			day, isMonth := dayIn(m[2]+" "+strconv.Itoa(year), m[1])
			if !isMonth {
				break
			}
			if day.Month() <= latest {
				return day, true
			}
		}
	}
	return 0, false
}

// dayIn returns a day of a month, or its last day if it has no such day.
func dayIn(monthText, dayText string) (_ rules.Day, isMonth bool) {
	month, err := Month(monthText)
	if day, _ := strconv.Atoi(dayText); day >= 1 && day <= month.Span().Len() {
		return month.First() + rules.Day(day-1), err == nil
	}
	return month.Last(), err == nil
}
