package rules_test

import (
	"flag"
	"os"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"fairroam/rules"
)

// TestMain fixes rapid's seed. Pass -rapid.seed=0 for a random one.
func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

// drawStory returns a life that is mostly abroad, with events, and an as-of day in it.
func drawStory(t *rapid.T) (*story, rules.Run) {
	life := span("2026-01-01", "2026-12-31")
	days := rapid.Custom(func(t *rapid.T) rules.Day {
		return day("2026-05-01") + rules.Day(rapid.IntRange(0, 240).Draw(t, "day"))
	})
	s := newSIM().has("tariff", always)
	for from := life.First; from <= life.Last; {
		stay := rules.Span{First: from, Last: from + rules.Day(rapid.IntRange(0, 90).Draw(t, "days"))}
		if network := rapid.SampledFrom([]rules.Network{germany, germany, germany, austria, swiss, ""}).Draw(t, "network"); network != "" {
			s.in(network, stay).uses(from.String(), network, rules.Data, rapid.Int64Range(0, 30).Draw(t, "GB")*gB)
		}
		from = stay.Last + 1
	}
	for range rapid.IntRange(0, 6).Draw(t, "events") {
		on := days.Draw(t, "on")
		switch kind := rapid.SampledFrom([]rules.EventKind{rules.WarningSent, rules.WarningSent, rules.WarningSent, rules.Waiver, rules.ProofFailed, rules.ProofProvided}).Draw(t, "kind"); kind {
		case rules.Waiver:
			s.waived(rules.Span{First: on, Last: on + 10})
		default:
			s.event(kind, on.String())
		}
	}
	s.Totals = rules.TotalsOf(s.Records)
	return s, shop(days.Draw(t, "as of").String())
}

func TestNoSurchargeWithoutAWarningAnd14FullDays(t *testing.T) {
	surcharged := 0
	rapid.Check(t, func(t *rapid.T) {
		s, run := drawStory(t)
		for _, item := range run.Explain([]rules.SIM{s.SIM}, 0).Items {
			if item.Ground != rules.ChargeFairUse {
				continue
			}
			surcharged++
			if !slices.ContainsFunc(s.Events, func(e rules.Event) bool { return e.Kind == rules.WarningSent && item.Day > e.Date+14 }) {
				t.Fatalf("%s is surcharged, with the events %v", item.Day, s.Events)
			}
		}
	})
	if surcharged == 0 {
		t.Error("no story led to a surcharge")
	}
}

// Each record is charged for at most its own size, under one ground, and the lines are the records' sums.
func TestNoRecordIsChargedTwice(t *testing.T) {
	seen := map[rules.ChargeGround]bool{}
	rapid.Check(t, func(t *rapid.T) {
		s, run := drawStory(t)
		working := run.Explain([]rules.SIM{s.SIM}, 0)
		charged, itemKB := map[int64]bool{}, map[rules.ChargeGround]int64{}
		for _, item := range working.Items {
			if charged[item.StartUnix] || item.Charged*kB > item.Quantity {
				t.Fatalf("%+v is charged twice, or for more than its size", item)
			}
			charged[item.StartUnix] = true
			itemKB[item.Ground] += item.Charged
		}
		for _, line := range working.Charges {
			seen[line.Ground] = true
			itemKB[line.Ground] -= line.Quantity
		}
		for ground, left := range itemKB {
			if left != 0 {
				t.Fatalf("under %q, the lines and the records differ by %d kB", ground, left)
			}
		}
	})
	if len(seen) != 3 {
		t.Errorf("the stories led to charges only under %v", seen)
	}
}

func TestWhatComesAfterTheAsOfDayChangesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, run := drawStory(t)
		whole := judge(run, s)
		s.Records = rapid.Permutation(slices.DeleteFunc(s.Records, func(r rules.Record) bool { return r.Day > run.AsOf })).Draw(t, "records")
		s.Events = rapid.Permutation(slices.DeleteFunc(s.Events, func(e rules.Event) bool { return e.Date > run.AsOf })).Draw(t, "events")
		for _, show := range []func(*rules.Finding) string{standing, tally, cases, bill} {
			if got := show(judge(run, s)); got != show(whole) {
				t.Fatalf("got %q, want %q", got, show(whole))
			}
		}
	})
}
