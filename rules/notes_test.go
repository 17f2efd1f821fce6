package rules_test

import (
	"fmt"
	"testing"

	"fairroam/rules"
)

func TestReviewNotes(t *testing.T) {
	run := runOn(september)
	abroad := func(days int) *story {
		return newSIM().in(germany, rules.Span{First: day(september) - rules.Day(days) + 1, Last: day(september)})
	}
	inBritain := newSIM().in(britain, span("2026-06-01", september)).contract(func(c *rules.Contract) { c.Concluded = day("2019-01-01") })
	unproven := func(bytes int64) *story {
		return newSIM().event(rules.ProofRequested, "2025-12-01").event(rules.ProofFailed, "2026-01-01").uses(september, germany, rules.Data, bytes)
	}
	failed := func() *story { return newSIM().event(rules.ProofFailed, "2026-08-01") }
	cheap := runOn(september, `cost_limit = "off"`, "[prices.2026-01-01]", "data_per_gb = 1")
	check(t, func(f *rules.Finding) string { return fmt.Sprint(f.Notes) }, []example{
		{"a clear case", judge(run, roamer()), "[]"},
		{"an SMS at home fails one service", judge(run, abroad(100).uses("2026-06-01", austria, rules.SMSOut, 1)), "[differs_under_every_service]"},
		{"10 minutes at home outweigh 100 MB only in EUR", judge(run, abroad(100).uses("2026-06-01", austria, rules.VoiceOut, 600)), "[differs_under_units]"},
		{"Britain decides", judge(run, inBritain), "[rests_on_contested_country]"},
		{"61 of 122 days", judge(run, abroad(61)), "[silent_days_decide]"},
		{"62 of 122 days", judge(run, abroad(62)), "[]"},
		{"the last week at home", judge(run, roamer().in(austria, span("2026-09-24", september))), "[already_back_home]"},
		{"61 days each", judge(run, abroad(61).uses(september, germany, rules.Data, gB).in(austria, daysFrom("2026-06-01", 61))), "[cleared_by_home_presence]"},
		{"60 EU days need no clearing", judge(run, abroad(60).uses(september, germany, rules.Data, gB).in(austria, daysFrom("2026-06-01", 62))), "[]"},
		{"two SIMs with 61 of 122 days", judge(run, abroad(31), newSIM().in(germany, daysFrom("2026-06-01", 30))), "[silent_days_decide]"},
		{"two SIMs with 62", judge(run, abroad(31), newSIM().in(germany, daysFrom("2026-06-01", 31))), "[]"},
		{"100.00 EUR of data", judge(cheap, unproven(100*gB)), "[]"},
		{"100.01 EUR", judge(cheap, unproven(100*gB+11*mB)), "[data_over_cut_off]"},
		{"proof failed unasked", judge(run, newSIM().event(rules.ProofFailed, "2026-09-01")), "[proof_not_requested]"},
		{"asked on the day of the failure", judge(run, failed().event(rules.ProofRequested, "2026-08-01")), "[]"},
		{"asked on the day after", judge(run, failed().event(rules.ProofRequested, "2026-08-02")), "[proof_not_requested]"},
		{"unasked, but provided by the 1st", judge(run, failed().event(rules.ProofProvided, "2026-09-01")), "[]"},
		{"an open dispute", judge(run, newSIM().event(rules.DisputeOpened, "2026-09-01")), "[dispute_open]"},
		{"a closed one", judge(run, newSIM().event(rules.DisputeOpened, "2026-09-01").event(rules.DisputeClosed, "2026-09-01")), "[]"},
	}...)
}

func TestWatchList(t *testing.T) {
	run := shop(september)
	// A day at home in July keeps the SIM from being dormant.
	abroadSince := func(first string) *story {
		return newSIM().uses("2026-07-15", austria, rules.Attach, 0).in(germany, span(first, september))
	}
	used := func(bytes int64) *story {
		return newSIM().has("tariff", always).uses(september, germany, rules.Data, bytes)
	}
	check(t, func(f *rules.Finding) string { return fmt.Sprint(f.Watch) }, []example{
		{"44 EU days", judge(run, abroadSince("2026-08-18")), "{false false 9999-12-31}"},
		{"45 EU days need 16 more", judge(run, abroadSince("2026-08-17")), "{true false 2026-10-16}"},
		{"the contract ends first", judge(run, abroadSince("2026-08-17").terminated("2026-10-15")), "{true false 9999-12-31}"},
		{"the contract ends on that day", judge(run, abroadSince("2026-08-17").terminated("2026-10-16")), "{true false 2026-10-16}"},
		{"the next day would be the 61st", judge(run, abroadSince("2026-08-02")), "{true false 2026-10-01}"},
		{"nothing used of an allowance of nothing", judge(run, newSIM().has("familybytes-20", always)), "{false false 9999-12-31}"},
		{"just under 80% of 20 GB", judge(run, used(16*gB-kB)), "{false false 9999-12-31}"},
		{"80%", judge(run, used(16*gB)), "{false true 9999-12-31}"},
	}...)
}
