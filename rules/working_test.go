package rules_test

import (
	"slices"
	"testing"

	"fairroam/rules"
)

func explain(run rules.Run, stories ...*story) rules.Working {
	return run.Explain(simsOf(stories...), 0)
}

func TestRecordsAreNeededFromTheWindowOfTheFirstWarning(t *testing.T) {
	settled := runOn(september)
	settled.SettledThrough = day("2026-07-30")
	for _, c := range []struct {
		sentence string
		run      rules.Run
		sim      *story
		want     string
	}{
		{"no warning", runOn(september), roamer().event(rules.ProofFailed, "2026-01-01"), "2026-06-01"},
		{"two warnings", runOn(september), roamer().warned("2026-08-31").warned("2026-06-30"), "2026-03-01"},
		{"the first day that a purge has not settled is 31 July", settled, roamer().warned("2026-06-30"), "2026-04-01"},
	} {
		if got := c.run.FirstDay(c.sim.SIM); got != day(c.want) {
			t.Errorf("%s: from %s, want %s", c.sentence, got, c.want)
		}
	}
}

func TestTheWorkingShowsTheWarningAndItsGracePeriodWhereTheirDaysAreKnown(t *testing.T) {
	warnedOn := day("2026-09-01")
	warned := func() *story {
		s := roamer().warned(warnedOn.String())
		s.Settled = []rules.Case{{WarnedOn: warnedOn, Ground: rules.Permanent, ClosedOn: rules.Never, Outcome: rules.CaseOpen}}
		return s
	}
	settledThrough := func(last string) rules.Run {
		run := runOn(september)
		run.SettledThrough = day(last)
		return run
	}
	for _, c := range []struct {
		sentence       string
		working        rules.Working
		warning, grace bool
	}{
		{"the 13th day", explain(runOn("2026-09-14"), warned()), true, false},
		{"the 14th day", explain(runOn("2026-09-15"), warned()), true, true},
		{"a waiver ended the case on the 13th day", explain(runOn(september), warned().waived(daysFrom("2026-09-14", 1))), true, false},
		{"the warning opened no case", explain(runOn(september), newSIM().warned("2026-09-01")), false, false},
		{"settled up to the day before the warning", explain(settledThrough("2026-08-31"), warned()), true, true},
		{"settled up to the warning", explain(settledThrough("2026-09-01"), warned()), false, true},
		{"settled up to the 14th day", explain(settledThrough("2026-09-15"), warned()), false, false},
	} {
		_, warning := c.working.Warned[warnedOn]
		_, grace := c.working.Graces[warnedOn]
		if warning != c.warning || grace != c.grace {
			t.Errorf("%s: the warning is shown: %t, and the grace period: %t", c.sentence, warning, grace)
		}
	}
}

func TestTheWorkingGivesEachDayItsGround(t *testing.T) {
	w := explain(runOn(september), roamer().warned("2026-08-31").event(rules.ProofFailed, "2026-09-20").terminated("2026-09-25"))
	days := map[rules.ChargeGround]rules.Spans{}
	for i, ground := range w.DayGrounds {
		days[ground] = days[ground].With(w.Calendar[i].Day)
	}
	for ground, want := range map[rules.ChargeGround]rules.Span{
		rules.ChargeDataCap: span("2026-05-01", "2026-09-14"),
		rules.ChargeFairUse: span("2026-09-15", "2026-09-20"),
		rules.ChargeNoProof: span("2026-09-21", "2026-09-25"),
		rules.NotCharged:    span("2026-09-26", september),
	} {
		if !slices.Equal(days[ground], rules.Spans{want}) {
			t.Errorf("%q applies on %v, want %s", ground, days[ground], want)
		}
	}
}

func TestTheWorkingCountsTheSIMsAbroadOnEachOfItsDays(t *testing.T) {
	// The other SIM's warning makes the customer's calendar begin a month before this SIM's.
	other := newSIM().in(germany, span("2026-06-02", "2026-06-03")).warned("2026-08-31")
	w := explain(runOn(september), newSIM().in(germany, span("2026-06-01", "2026-06-02")), other)
	if len(w.Calendar) != 122 || len(w.Pooled) != 122 || !slices.Equal(w.SIMsAbroad[:4], []int{1, 2, 1, 0}) {
		t.Errorf("%d days, %d pooled days, and these SIMs abroad: %v", len(w.Calendar), len(w.Pooled), w.SIMsAbroad)
	}
}

func TestTheWorkingListsEachRunOfAnotherRoamingTariff(t *testing.T) {
	run := runOn(september)
	run.Catalogue = run.Policy.Catalogue([]rules.Product{
		{ID: "world", ValidFrom: rules.Always, Unregulated: true}, {ID: "alps", ValidFrom: rules.Always, Unregulated: true},
	})
	want := []rules.Subscription{
		{Product: "world", Held: span("2026-07-01", "2026-07-03")},
		{Product: "world", Held: span("2026-07-05", "2026-07-06")},
		{Product: "alps", Held: span("2026-07-07", "2026-07-08")},
	}
	s := newSIM()
	s.Subscriptions = want
	if got := explain(run, s).OtherTariffs; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
