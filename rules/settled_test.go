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
		{"afterwards a new warning is due", judge(runOn(september), s), "warn permanent"},
	}...)
}
