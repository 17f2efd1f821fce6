package rules_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"fairroam/rules"
)

// purged erases a story's records before a day, and settles its cases as a purge does.
func purged(run rules.Run, s *story, before rules.Day) (rules.Run, *story) {
	settling := run
	for settling.AsOf = before + 130; run.Policy.Window(settling.AsOf).First >= before; {
		settling.AsOf--
	}
	after := &story{s.SIM}
	after.Settled = judge(settling, s).Cases
	after.Records = slices.DeleteFunc(slices.Clone(s.Records), func(r rules.Record) bool { return r.Day < before })
	run.SettledThrough = settling.AsOf
	run.Covered = rules.Spans{{First: before, Last: rules.Never}}
	return run, after
}

func TestLateRecordsCloseASettledCase(t *testing.T) {
	late := func(warnedOn string, network rules.Network, days rules.Span) *rules.Finding {
		run, s := purged(runOn("2026-10-31"), roamer().warned(warnedOn), day("2026-06-02"))
		return judge(run, s.in(network, days))
	}
	check(t, func(f *rules.Finding) string { return string(f.Cases[0].Outcome) + " " + f.Cases[0].ClosedOn.String() }, []example{
		{"7 of the 14 days cure", late("2026-09-02", swiss, daysFrom("2026-09-03", 7)), "cured 2026-09-16"},
		{"4 do not, with 8 MB against 10", late("2026-09-02", swiss, daysFrom("2026-09-03", 4)), "open 9999-12-31"},
		// The window of 1 August has 122 days, of which 2 June to 1 August are 61.
		{"61 days at home outweigh the erased ones", late("2026-05-01", austria, daysFrom("2026-06-02", 61)), "ended 2026-08-01"},
	}...)
}

func TestAPurgeAloneChangesNoResult(t *testing.T) {
	settled := 0
	rapid.Check(t, func(t *rapid.T) {
		s, run := drawStory(t)
		before := run.Policy.Window(run.AsOf.Month().First()).First - rules.Day(rapid.IntRange(0, 60).Draw(t, "margin"))
		whole := judge(run, s)
		after := judge(purged(run, s, before))
		if slices.ContainsFunc(whole.Cases, func(c rules.Case) bool { return c.Opened() && run.Policy.Window(c.WarnedOn).First < before }) {
			settled++
		}
		for _, show := range []func(*rules.Finding) string{standing, cases, bill} {
			if show(after) != show(whole) {
				t.Fatalf("got %q, want %q", show(after), show(whole))
			}
		}
	})
	if settled == 0 {
		t.Error("no story had a settled case")
	}
}

func TestACaseThatAClosedMonthEndedStaysEnded(t *testing.T) {
	s := roamer().warned("2026-07-01")
	s.Ended = []rules.Case{{WarnedOn: day("2026-07-01"), ClosedOn: day("2026-08-20")}}
	check(t, standing, []example{
		{"the day before", judge(runOn("2026-08-19"), s), "surcharge permanent"},
		{"the day on which it ended", judge(runOn("2026-08-20"), s), "warn permanent"},
		{"afterwards a new warning is due", judge(runOn(september), s), "warn permanent"},
	}...)
}

// The grace period runs from 29 May to 11 June. Its first 4 days are erased, and may have been EU days with any consumption.
func TestATieCuresACaseWhoseGracePeriodIsPartlyErased(t *testing.T) {
	lateDaysAtHome := func(days int) *rules.Finding {
		run, s := purged(runOn("2026-10-31"), roamer().warned("2026-05-28"), day("2026-06-02"))
		return judge(run, s.in(austria, daysFrom("2026-06-02", days)))
	}
	check(t, cases, []example{
		{"7 days at home against at most 7 abroad", lateDaysAtHome(7), "cured 2026-06-11"},
		{"6 against at most 8", lateDaysAtHome(6), "open"},
	}...)
}

// erasedBefore returns a run on 30 September, after a purge of the days before a date.
func erasedBefore(first string, overrides ...string) rules.Run {
	run := runOn(september, overrides...)
	run.SettledThrough = day(first)
	for run.Policy.Window(run.SettledThrough+1).First < day(first) {
		run.SettledThrough++
	}
	return run
}

// settledOpen returns a SIM that was warned on 30 September, and whose case a purge has noted as open.
func settledOpen() *story {
	s := newSIM().warned(september)
	s.Settled = []rules.Case{{WarnedOn: day(september), Ground: rules.Permanent, ClosedOn: rules.Never, Outcome: rules.CaseOpen}}
	return s
}

const unfounded = "unfounded " + september

func TestASettledCaseStandsOnlyIfTheErasedDaysCouldMakeAPermanentRoamer(t *testing.T) {
	run := erasedBefore("2026-06-11") // 10 days of the window are erased.
	abroad := func(days int) *story { return settledOpen().in(germany, daysFrom("2026-06-11", days)) }
	otherSIM := func(days int) *story { return newSIM().in(germany, daysFrom("2026-07-06", days)) }
	uncovered := run
	uncovered.Covered = rules.Spans{span("2026-06-12", september)}
	lastDayOnly := erasedBefore(september, "permanent.eu_days_over = 121", "dormant_sim.min_silent_days = 122")
	lastDayUncovered := lastDayOnly
	lastDayUncovered.Covered = nil
	check(t, cases, []example{
		{"51 EU days and 10 erased make 61", judge(run, abroad(51)), "open"},
		{"50 and 10 make 60", judge(run, abroad(50)), unfounded},
		{"61 against 60 days at home", judge(run, abroad(51).in(austria, daysFrom("2026-08-01", 60))), "open"},
		{"61 against 61", judge(run, abroad(51).in(austria, daysFrom("2026-08-01", 61))), unfounded},
		{"two SIMs with 25 and 26 days", judge(run, abroad(25), otherSIM(26)), "open"},
		{"two SIMs with 25 each", judge(run, abroad(25), otherSIM(25)), unfounded},
		{"an uncovered day after the erased ones is as unknown", judge(uncovered, settledOpen().in(germany, daysFrom("2026-06-12", 50))), "open"},
		{"the whole window is erased", judge(erasedBefore("2026-10-01"), settledOpen()), "open"},
		{"122 days are needed, and the only one left is silent", judge(lastDayOnly, settledOpen()), unfounded},
		{"122 days are needed, and the only one left is uncovered", judge(lastDayUncovered, settledOpen()), "open"},
	}...)
}

func TestASettledCaseStandsIfTheErasedDaysCouldBeginALongSilence(t *testing.T) {
	run := erasedBefore("2026-06-11")
	abroad := func(first string, days int) *story { return settledOpen().in(germany, daysFrom(first, days)) }
	check(t, cases, []example{
		{"10 erased and 50 silent days, then 30 abroad", judge(run, abroad("2026-07-31", 30)), "open"},
		{"10 and 49", judge(run, abroad("2026-07-30", 30)), unfounded},
		{"29 days abroad", judge(run, abroad("2026-07-31", 29)), unfounded},
		{"30 abroad against 29 at home", judge(run, abroad("2026-07-31", 30).in(austria, daysFrom("2026-09-01", 29))), "open"},
		{"30 against 30", judge(run, abroad("2026-07-31", 30).in(austria, daysFrom("2026-09-01", 30))), unfounded},
		{"a day at home, and 60 silent days after it", judge(run, abroad("2026-08-11", 30).in(austria, daysFrom("2026-06-11", 1))), "open"},
		{"a day at home, and 59", judge(run, abroad("2026-08-10", 30).in(austria, daysFrom("2026-06-11", 1))), unfounded},
		{"the policy needs one EU day", judge(erasedBefore("2026-06-11", "dormant_sim.min_eu_days = 1"), abroad(september, 1)), "open"},
	}...)
}

func TestASettledCaseStandsIfTheErasedDaysCouldContainALongSilence(t *testing.T) {
	const neverPermanent = "permanent.eu_days_over = 122"
	run := erasedBefore("2026-08-10", neverPermanent) // Of 70 erased days, 60 may have been silent and 10 abroad.
	abroad := func(days int) *story { return settledOpen().in(germany, daysFrom("2026-08-10", days)) }
	justSilent := settledOpen().in(austria, daysFrom("2026-07-31", 1)).in(germany, daysFrom("2026-08-01", 30))
	allErased := func(silence string) rules.Run {
		return erasedBefore("2026-10-01", neverPermanent, "dormant_sim.min_silent_days = "+silence)
	}
	check(t, cases, []example{
		{"20 more EU days make 30", judge(run, abroad(20)), "open"},
		{"19 more make 29", judge(run, abroad(19)), unfounded},
		{"30 against 29 at home", judge(run, abroad(20).in(austria, daysFrom("2026-09-01", 29))), "open"},
		{"30 against 30", judge(run, abroad(20).in(austria, daysFrom("2026-09-01", 30))), unfounded},
		{"exactly 60 erased days, then a day at home and 30 abroad", judge(erasedBefore("2026-07-31", neverPermanent), justSilent), "open"},
		{"122 erased days have room for 92 and 30", judge(allErased("92"), settledOpen()), "open"},
		{"but not for 93 and 30", judge(allErased("93"), settledOpen()), unfounded},
	}...)
}

func TestUnderTheFirstRulesOnlyARefundClosesASettledCase(t *testing.T) {
	run := erasedBefore("2026-06-11")
	run.Policy = firstRevision(t)
	forRefund := run
	forRefund.ForRefund = true
	check(t, cases, []example{
		{"the month as it was closed", judge(run, settledOpen()), "open"},
		{"what is owed now", judge(forRefund, settledOpen()), unfounded},
	}...)
}
