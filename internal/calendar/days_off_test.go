package calendar_test

import (
	"strings"
	"testing"
	"time"

	"fairroam/internal/calendar"
)

func TestTheWeekdaysOffOfAYear(t *testing.T) {
	t.Parallel()
	var got []string
	for d := range (calendar.Span{First: calendar.Date(2026, time.January, 1), Last: calendar.Date(2026, time.December, 31)}).Days() {
		if calendar.IsDayOff(d) && !calendar.IsWeekend(d) {
			got = append(got, d.Time().Format("01-02"))
		}
	}
	// Easter is on 5 April. 15 May, 5 June and 7 December lie between a holiday and a weekend.
	const want = "01-01 01-02 01-05 01-06 04-06 05-01 05-14 05-15 05-25 06-04 06-05 10-26 12-07 12-08 12-24 12-25 12-28 12-29 12-30 12-31"
	if strings.Join(got, " ") != want {
		t.Errorf("got the days off %v, want %v", got, want)
	}
}
