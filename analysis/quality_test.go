package analysis

import (
	"slices"
	"testing"
	"time"

	"fairroam/internal/calendar"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

func TestOnlyDaysThatLifeDoesNotExplainHaveTooFewRecords(t *testing.T) {
	t.Parallel()
	policy, err := rules.ParsePolicy(nil)
	if err != nil {
		t.Fatal(err)
	}
	corpusChristi, tuesday := rules.Date(2026, time.June, 4), rules.Date(2026, time.July, 14)
	window := rules.Span{First: rules.Date(2026, time.June, 1), Last: rules.Date(2026, time.September, 30)}
	// A working day has 1,000 records at home and 100 abroad. A weekend has 300 and 30.
	for _, c := range []struct {
		name                string
		day                 rules.Day
		home, roaming       int64
		lowHome, lowRoaming bool
	}{
		{name: "a public holiday like a weekend", day: corpusChristi, home: 300, roaming: 30},
		{name: "a working day like a weekend", day: tuesday, home: 300, roaming: 30, lowHome: true, lowRoaming: true},
		{name: "a public holiday far below a weekend", day: corpusChristi, home: 50, roaming: 30, lowHome: true},
		{name: "the missing records are abroad", day: tuesday, home: 300, roaming: 800},
	} {
		var days []store.NetworkDay
		for d := range window.Days() {
			home, roaming := int64(1000), int64(100)
			if d == c.day {
				home, roaming = c.home, c.roaming
			} else if calendar.IsWeekend(d) {
				home, roaming = 300, 30
			}
			days = append(days, store.NetworkDay{Day: d, Network: "23203", Records: home}, store.NetworkDay{Day: d, Network: "26201", Records: roaming})
		}
		var q Quality
		q.addDailyLevels(policy, days, window)
		only := map[bool]rules.Spans{true: {{First: c.day, Last: c.day}}}
		if !slices.Equal(q.LowHome, only[c.lowHome]) || !slices.Equal(q.LowRoaming, only[c.lowRoaming]) {
			t.Errorf("%v: too few at home on %v, and abroad on %v", c.name, q.LowHome, q.LowRoaming)
		}
	}
}
