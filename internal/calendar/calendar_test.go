package calendar_test

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"fairroam/internal/calendar"
)

func TestADayIsWrittenAndReadAsAnISODate(t *testing.T) {
	for text, want := range map[string]calendar.Day{
		"1970-01-01": 0, "1970-02-01": 31, "1969-12-31": -1, "0001-01-01": calendar.Always, "9999-12-31": calendar.Never,
	} {
		var got calendar.Day
		if err := got.UnmarshalText([]byte(text)); err != nil || got != want {
			t.Errorf("%s is day %d (%v), want %d", text, got, err, want)
		}
		if written, err := want.MarshalText(); err != nil || string(written) != text {
			t.Errorf("day %d is written %s (%v), want %s", want, written, err, text)
		}
	}
	for _, text := range []string{"", "2026-02-29", "30.09.2026", "2026-09"} {
		if d, err := calendar.ParseDay(text); err == nil {
			t.Errorf("%q is read as %s", text, d)
		}
	}
}

func TestAMonthHasItsDaysAndCanBeObjectedToForFourMore(t *testing.T) {
	for text, want := range map[string]string{
		"2026-01": "2026-01-01 to 2026-01-31, until 2026-05-31",
		"2026-12": "2026-12-01 to 2026-12-31, until 2027-04-30",
		"2028-02": "2028-02-01 to 2028-02-29, until 2028-06-30",
	} {
		m, err := calendar.ParseMonth(text)
		if got := fmt.Sprintf("%s, until %s", m.Span(), m.ObjectionEnds()); err != nil || got != want {
			t.Errorf("%s: got %s (%v), want %s", text, got, err, want)
		}
		if m.String() != text || m.Last().Month() != m || (m.Last()+1).Month() != m+1 {
			t.Errorf("%s is written %s, and is followed by %s", text, m.Last().Month(), (m.Last() + 1).Month())
		}
	}
	if m, err := calendar.ParseMonth("2026-13"); err == nil {
		t.Errorf("a 13th month is read as %s", m)
	}
}

// may returns a day of May 2026.
func may(day int) calendar.Day { return calendar.Date(2026, time.May, day) }

func span(first, last int) calendar.Span { return calendar.Span{First: may(first), Last: may(last)} }

func TestASpanIncludesBothEnds(t *testing.T) {
	s := span(10, 12)
	for sentence, isSo := range map[string]bool{
		"it has three days":             s.Len() == 3 && slices.Equal(slices.Collect(s.Days()), []calendar.Day{may(10), may(11), may(12)}),
		"it contains its ends":          s.Contains(may(10)) && s.Contains(may(12)),
		"and not the days beside them":  !s.Contains(may(9)) && !s.Contains(may(13)),
		"a shared day is written alone": s.Intersect(span(12, 20)).String() == "2026-05-12",
		"spans that touch share no day": s.Intersect(span(13, 20)).Len() == 0,
		"nor do spans far apart":        s.Intersect(span(1, 2)).Len() == 0,
	} {
		if !isSo {
			t.Error("not so:", sentence)
		}
	}
}

func TestSpansThatOverlapOrTouchAreJoined(t *testing.T) {
	for sentence, c := range map[string]struct{ spans, want calendar.Spans }{
		"they overlap":            {calendar.Spans{span(3, 9), span(1, 5)}, calendar.Spans{span(1, 9)}},
		"one is within the other": {calendar.Spans{span(1, 9), span(3, 4)}, calendar.Spans{span(1, 9)}},
		"they touch":              {calendar.Spans{span(1, 2), span(3, 4)}, calendar.Spans{span(1, 4)}},
		"a day is between them":   {calendar.Spans{span(1, 2), span(4, 4)}, calendar.Spans{span(1, 2), span(4, 4)}},
		"one is empty":            {calendar.Spans{span(1, 2), span(9, 8)}, calendar.Spans{span(1, 2)}},
	} {
		if got := c.spans.Joined(); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", sentence, got, c.want)
		}
	}
}

func TestTheMissingDaysComeInUnbrokenSpans(t *testing.T) {
	got := calendar.Spans{span(3, 4), span(6, 7)}.Missing(span(1, 10))
	if want := (calendar.Spans{span(1, 2), span(5, 5), span(8, 10)}); !slices.Equal(got, want) || got.Len() != 6 {
		t.Errorf("got %v with %d days, want %v with 6", got, got.Len(), want)
	}
}
