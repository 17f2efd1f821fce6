package overview

import (
	"strings"
	"testing"

	"fairroam/analysis"
	"fairroam/rules"
)

func TestAMonthIsOutOfLineOnlyByFarAndByMany(t *testing.T) {
	for want, series := range map[string][][]int{
		"":                              {{10, 10, 31}, {20, 20, 20, 60}, {2, 2, 2, 21}, {30, 30, 10, 30}},
		"April 2026 is far out of line": {{20, 20, 20, 61}, {2, 2, 2, 22}},
		"March 2026 is far out of line": {{30, 30, 9, 30}},
	} {
		for _, charged := range series {
			var months []analysis.MonthTotals
			for i, n := range charged {
				months = append(months, analysis.MonthTotals{Month: rules.Date(2026, 1, 1).Month() + rules.Month(i), Totals: analysis.Totals{Charged: n}})
			}
			if got, _, _ := strings.Cut(OutOfLine(months).In(rules.English), "."); got != want {
				t.Errorf("%v: got %q, want %q", charged, got, want)
			}
		}
	}
}
