package holds

import (
	"math"
	"testing"

	"fairroam/rules"
)

func TestChancesAreThoseOfTheTextbook(t *testing.T) {
	for name, c := range map[string]struct {
		got  chance
		want float64
	}{
		"at least 9 heads in 10 tosses":   {chanceOfShare(9, 10, 0.5), 11.0 / 1024},
		"at least 2 events, of 1 usually": {chanceOfMany(2, 1), 1 - 2/math.E},
		"at most 1 event, of 3 usually":   {chanceOfFew(1, 3), 4 * math.Exp(-3)},
		"two standard deviations":         {chanceOfDeviation(2), 0.0227501},
		"the closest of ten comparisons":  {coincidences{comparisons: 10, close: []chance{0.9, 0.001}}.chance(), 1 - math.Pow(0.999, 10)},
		"three of three comparisons":      {coincidences{comparisons: 3, close: []chance{0.1, 0.1, 0.1}}.chance(), 0.001},
	} {
		if math.Abs(float64(c.got)-c.want) > 1e-7 {
			t.Errorf("%v: got %v, want %v", name, c.got, c.want)
		}
	}
}

func TestASignIsRarerThanOneInAThousandOverAllLooks(t *testing.T) {
	for _, c := range []struct {
		chance chance
		looks  int
		want   bool
	}{{0.9e-6, 1000, true}, {1.1e-6, 1000, false}, {0.9e-4, 1, true}, {1.1e-4, 1, false}} {
		if got := c.chance.isSign(c.looks); got != c.want {
			t.Errorf("a chance of %v in %d looks is a sign: %v", c.chance, c.looks, got)
		}
	}
}

func TestASentenceListsThreeRunsOfDaysAndCountsMore(t *testing.T) {
	runs := rules.Spans{oneDay(day(9, 1)), oneDay(day(9, 3)), oneDay(day(9, 5)), oneDay(day(9, 7))}
	for n, want := range map[int]string{3: "2026-09-01, 2026-09-03, 2026-09-05", 4: "4 days between 2026-09-01 and 2026-09-07"} {
		if got := daysInWords(runs[:n]).In(rules.English); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
