package rules_test

import (
	"testing"

	"fairroam/rules"
)

func TestPermanentRoaming(t *testing.T) {
	run := runOn(september)
	abroad := func(days int) *story { return newSIM().in(germany, daysFrom("2026-06-01", days)) }
	// 100 EU days of 1 MB, and one day at home.
	withHomeBytes := func(bytes int64) *story { return abroad(100).uses("2026-09-20", austria, rules.Data, bytes) }
	presenceOnly := newSIM()
	for d := range span("2026-06-01", september).Days() {
		presenceOnly.uses(d.String(), germany, rules.Attach, 0)
	}
	uncovered := func(gap string) rules.Run {
		r := runOn(september)
		r.Covered = rules.Spans{{First: rules.Always, Last: day(gap) - 1}, {First: day(gap) + 1, Last: rules.Never}}
		return r
	}
	inBritain := func(concluded string) *story {
		return newSIM().in(britain, span("2026-06-01", september)).contract(func(c *rules.Contract) { c.Concluded = day(concluded) })
	}
	check(t, standing, []example{
		{"60 EU days", judge(run, abroad(60)), "ok"},
		{"61 EU days", judge(run, abroad(61)), "warn permanent"},
		{"the day before the window does not count", judge(run, newSIM().in(germany, daysFrom("2026-05-31", 61))), "ok"},
		{"61 against 61 domestic days", judge(run, abroad(61).uses("2026-06-01", germany, rules.Data, gB).in(austria, daysFrom("2026-08-01", 61))), "ok"},
		{"61 against 60", judge(run, abroad(61).in(austria, daysFrom("2026-08-01", 60))), "warn permanent"},
		{"exactly half of all use", judge(run, withHomeBytes(100*mB)), "ok"},
		{"one byte over half", judge(run, withHomeBytes(100*mB-1)), "warn permanent"},
		{"no consumption at all", judge(run, presenceOnly), "ok"},
		{"activated on the window's first day", judge(run, roamer().activated("2026-06-01")), "warn permanent"},
		{"activated a day later", judge(run, roamer().activated("2026-06-02")), "ok"},
		{"terminated on the as-of day", judge(run, roamer().terminated(september)), "warn permanent"},
		{"terminated the day before", judge(run, roamer().terminated("2026-09-29")), "ok"},
		{"a gap just before the window", judge(uncovered("2026-05-31"), roamer()), "warn permanent"},
		{"a gap on its first day", judge(uncovered("2026-06-01"), roamer()), "ok"},
		{"Britain, for a contract of 31 January 2020", judge(run, inBritain("2020-01-31")), "warn permanent"},
		{"Britain, for a contract of the next day", judge(run, inBritain("2020-02-01")), "ok"},
		{"29 February is the 61st day", judge(runOn("2028-02-29"), newSIM().in(germany, span("2027-12-31", "2028-02-29"))), "warn permanent"},
		{"the policy's threshold", judge(runOn(september, "[permanent]", "eu_days_over = 61"), abroad(61)), "ok"},
	}...)
}

func TestSIMRotation(t *testing.T) {
	run := runOn(september)
	turn := func(first string, days int) *story { return newSIM().in(germany, daysFrom(first, days)) }
	var shortTurns []*story
	for i := range rules.Day(9) {
		shortTurns = append(shortTurns, turn((day("2026-06-01")+6*i).String(), 6))
	}
	check(t, standing, []example{
		{"7 days and 54 make 61", judge(run, turn("2026-09-01", 7), turn("2026-06-01", 54)), "warn sim_rotation"},
		{"7 and 53 make 60", judge(run, turn("2026-09-01", 7), turn("2026-06-01", 53)), "ok"},
		{"6 days are no turn", judge(run, turn("2026-09-01", 6), turn("2026-06-01", 55)), "ok"},
		{"nor are 6 days of the other SIM", judge(run, turn("2026-06-01", 55), turn("2026-09-01", 6)), "ok"},
		{"7 days are no second turn beside nine SIMs with 6", judge(run, append([]*story{turn("2026-09-01", 7)}, shortTurns...)...), "ok"},
		{"7 shared days", judge(run, turn("2026-06-01", 40), turn("2026-07-04", 40)), "warn sim_rotation"},
		{"8 shared days", judge(run, turn("2026-06-01", 40), turn("2026-07-03", 40)), "ok"},
		{"a shared day is not part of a turn", judge(run, turn("2026-07-25", 7), turn("2026-06-01", 55)), "ok"},
		{"a terminated SIM counts", judge(run, turn("2026-06-01", 31), turn("2026-08-01", 30).terminated("2026-08-30")), "warn sim_rotation"},
		{"the oldest SIM's activation counts", judge(run, turn("2026-08-01", 31).activated("2026-08-01"), turn("2026-06-01", 30)), "warn sim_rotation"},
		{"two new SIMs", judge(run, turn("2026-08-01", 31).activated("2026-08-01"), turn("2026-06-02", 30).activated("2026-06-02")), "ok"},
		{"a third SIM at home makes the pooled days domestic", judge(run, turn("2026-06-01", 40), turn("2026-08-01", 40), newSIM().in(austria, span("2026-06-01", september))), "ok"},
		{"permanent roaming comes first", judge(run, turn("2026-06-01", 61), turn("2026-09-01", 10)), "warn permanent"},
	}...)
}

func TestUseBeforeTheWindowDoesNotCount(t *testing.T) {
	// The window starts on 1 June. A million seconds or messages at home outweigh 61 MB abroad.
	atHome := func(on string, service rules.Service) *rules.Finding {
		return judge(runOn(september), newSIM().in(germany, daysFrom("2026-06-02", 61)).uses(on, austria, service, 1_000_000))
	}
	check(t, standing, []example{
		{"calls on 31 May", atHome("2026-05-31", rules.VoiceOut), "warn permanent"},
		{"messages on 31 May", atHome("2026-05-31", rules.SMSOut), "warn permanent"},
		{"calls on 1 June", atHome("2026-06-01", rules.VoiceOut), "ok"},
		{"messages on 1 June", atHome("2026-06-01", rules.SMSOut), "ok"},
	}...)
}

func TestEachServiceIsReadByItsName(t *testing.T) {
	for _, service := range rules.Services() {
		if got, known := rules.ParseService(service.String()); got != service || !known {
			t.Errorf("%v is read as %v, known: %t", service, got, known)
		}
	}
	if _, known := rules.ParseService("mms"); known {
		t.Error("mms is known")
	}
}

func TestDormantSIM(t *testing.T) {
	run := runOn(september)
	// The last 30 days start on 1 September, and the 60 before them on 3 July.
	lastSeen := func(on string) *story { return newSIM().uses(on, austria, rules.Data, gB) }
	abroad := daysFrom("2026-09-01", 30)
	check(t, standing, []example{
		{"60 silent days, then 30 abroad", judge(run, lastSeen("2026-07-02").in(germany, abroad)), "warn dormant_sim"},
		{"59 silent days", judge(run, lastSeen("2026-07-03").in(germany, abroad)), "ok"},
		{"29 days abroad", judge(run, newSIM().in(germany, daysFrom("2026-09-02", 29))), "ok"},
		{"silence before the window does not count", judge(run, newSIM().in(germany, daysFrom("2026-07-30", 35))), "ok"},
		{"60 silent days from the window's start", judge(run, newSIM().in(germany, daysFrom("2026-07-31", 35))), "warn dormant_sim"},
		{"as many days at home afterwards", judge(run, newSIM().in(austria, daysFrom("2026-08-02", 30)).in(germany, abroad).uses(september, germany, rules.Data, gB)), "ok"},
		{"half of the use at home afterwards", judge(run, newSIM().uses("2026-08-31", austria, rules.Data, 30*mB).in(germany, abroad)), "ok"},
		{"a SIM that is younger than the window", judge(run, newSIM().in(germany, abroad).activated("2026-06-02")), "ok"},
		{"the silence comes last", judge(run, newSIM().in(germany, daysFrom("2026-06-01", 40))), "ok"},
	}...)
}

func TestTheLastLongSilenceCounts(t *testing.T) {
	run := runOn(september, "dormant_sim.min_silent_days = 20")
	// June is silent, and September is spent abroad.
	homeUntil := func(last string) *story {
		return newSIM().in(austria, span("2026-07-01", last)).in(germany, span("2026-09-01", september))
	}
	check(t, standing, []example{
		{"20 silent days, although June had 30", judge(run, homeUntil("2026-08-11")), "warn dormant_sim"},
		{"after 19, the 43 days at home count too", judge(run, homeUntil("2026-08-12")), "ok"},
		{
			"no silent day is no silence, however short the policy's",
			judge(runOn(september, "dormant_sim.min_silent_days = 1"), newSIM().in(austria, span("2026-06-01", september))), "ok",
		},
	}...)
}

func TestADormantSIMIsJudgedFromTheDayAfterItsSilence(t *testing.T) {
	f := judge(runOn(september), newSIM().in(germany, span("2026-09-01", september)))
	if got := f.Held.Tally.Span; got != span("2026-09-01", september) {
		t.Errorf("the days %s are judged, want September's", got)
	}
}
