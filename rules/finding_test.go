package rules_test

import (
	"fmt"
	"testing"

	"fairroam/rules"
)

func TestWhoIsListed(t *testing.T) {
	run := shop(september)
	unregistered := newSIM().contract(func(c *rules.Contract) { c.Type, c.Registered = rules.Prepaid, false })
	check(t, func(f *rules.Finding) string { return fmt.Sprint(f.Listed()) }, []example{
		{"within the allowance", judge(run, newSIM().has("tariff", always).data(september, 20)), "false"},
		{"charged for data over it", judge(run, newSIM().has("tariff", always).data(september, 21)), "true"},
		{"due a warning", judge(run, roamer()), "true"},
		{"due a request for proof", judge(run, unregistered), "true"},
	}...)
}

func TestTheRecentDaysAreTheGracePeriodSoFarOrElseTheLast14(t *testing.T) {
	run := runOn(september)
	check(t, func(f *rules.Finding) string { return f.Recent.Tally.Span.String() }, []example{
		{"no case", judge(run, roamer()), "2026-09-17 to 2026-09-30"},
		{"the 13th day after a warning", judge(run, roamer().warned("2026-09-17")), "2026-09-18 to 2026-09-30"},
		{"the 15th", judge(run, roamer().warned("2026-09-15")), "2026-09-17 to 2026-09-30"},
	}...)
}

func TestACaseKeepsTheGroundOfItsWarning(t *testing.T) {
	// After two silent months, 1 September is the 30th EU day, and 2 October the 61st.
	s := newSIM().in(germany, span("2026-08-03", "2026-10-31")).warned("2026-09-01")
	check(t, func(f *rules.Finding) string { return fmt.Sprintf("%s, then %s", f.Cases[0].Ground, standing(f)) }, []example{
		{"in September", judge(runOn(september), s), "dormant_sim, then surcharge dormant_sim"},
		{"in October", judge(runOn("2026-10-31"), s), "dormant_sim, then surcharge permanent"},
	}...)
}

func TestAnEUDayCountsOnceForEachOfItsCountries(t *testing.T) {
	const italy rules.Network = "22201"
	s := roamer().in(germany, daysFrom("2026-07-01", 9)).in(italy, daysFrom("2026-05-30", 5)).in(austria, daysFrom("2026-08-01", 2)).
		uses(september, rules.Forwarded, rules.VoiceOut, 60)
	check(t, func(f *rules.Finding) string { return fmt.Sprint(f.EUDaysIn) },
		example{"122 days less 2 at home, and 3 of them in Italy too", judge(runOn(september), s), "map[DE:120 IT:3]"})
}
