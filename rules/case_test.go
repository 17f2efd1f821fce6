package rules_test

import (
	"fmt"
	"strings"
	"testing"

	"fairroam/rules"
)

func TestStatusAfterAWarning(t *testing.T) {
	warned := func() *story { return roamer().warned("2026-09-01") }
	homeInGrace := func(days int) *story { return warned().in(austria, daysFrom("2026-09-02", days)) }
	// Warned, cured by a fortnight at home, and at home since.
	stayedHome := func(warning string) *story {
		return roamer().warned(warning).in(austria, rules.Span{First: day(warning) + 1, Last: day(warning) + 14}).in(austria, span("2026-09-17", september))
	}
	check(t, standing, []example{
		{"being due a warning is not enough", judge(runOn("2026-12-31"), roamer()), "warn permanent"},
		{"a warning after the as-of day is ignored", judge(runOn("2026-08-31"), warned()), "warn permanent"},
		{"the day of the warning", judge(runOn("2026-09-01"), warned()), "grace permanent"},
		{"the 14th day after it", judge(runOn("2026-09-15"), warned()), "grace permanent"},
		{"the 15th", judge(runOn("2026-09-16"), warned()), "surcharge permanent"},
		{"a longer grace period", judge(runOn("2026-09-16", "[warning]", "grace_days = 15"), warned()), "grace permanent"},
		{"a second warning does not restart the clock", judge(runOn("2026-09-16"), warned().warned("2026-09-10")), "surcharge permanent"},
		{"6 of 14 days at home, with 12 MB against 8", judge(runOn("2026-09-15"), homeInGrace(6)), "cured permanent"},
		{"6 of 14 days at home, and most use abroad", judge(runOn("2026-09-16"), homeInGrace(6).uses("2026-09-15", germany, rules.Data, gB)), "surcharge permanent"},
		{"7 of 14 days at home", judge(runOn("2026-09-15"), homeInGrace(7).uses("2026-09-15", germany, rules.Data, gB)), "cured permanent"},
		{"a cure is decided only on the 14th day", judge(runOn("2026-09-14"), homeInGrace(13)), "grace permanent"},
		{"leaving again needs a new warning", judge(runOn(september), homeInGrace(7)), "warn permanent"},
		{"which opens a new case", judge(runOn(september), homeInGrace(7).warned("2026-09-15")), "surcharge permanent"},
		{"a warning on the window's first day", judge(runOn(september), stayedHome("2026-06-01")), "cured permanent"},
		{"a warning before the window", judge(runOn(september), stayedHome("2026-05-31")), "warn permanent"},
		{"a waiver's last day", judge(runOn(september), warned().waived(span("2026-09-20", september))), "waived"},
		{"a waiver closes the case for good", judge(runOn(september), warned().waived(span("2026-09-20", "2026-09-29"))), "warn permanent"},
		{"an ended contract is ok", judge(runOn(september), warned().terminated("2026-09-29").waived(span(september, september))), "ok"},
	}...)
}

func cases(f *rules.Finding) string {
	var all []string
	for _, c := range f.Cases {
		all = append(all, strings.TrimSuffix(fmt.Sprintf("%s %s", c.Outcome, c.ClosedOn), " 9999-12-31"))
	}
	return strings.Join(all, "; ")
}

// homecomer has 122 EU days on 31 July, and is at home from then on. On 29
// September the window, from 30 May, has 63 EU days against 60; a day later 61 against 61.
func homecomer() *story {
	return newSIM().in(germany, span("2026-01-01", "2026-07-31")).in(austria, span("2026-08-01", "2026-12-31")).warned("2026-07-01")
}

func TestHowCasesEnd(t *testing.T) {
	run := runOn(september)
	gap := runOn(september)
	gap.Covered = rules.Spans{span("2026-01-01", "2026-08-19"), span("2026-08-21", september)}
	check(t, cases, []example{
		{"still open", judge(runOn("2026-09-29"), homecomer()), "open"},
		{"on the first day without a ground", judge(run, homecomer()), "ended 2026-09-30"},
		{"a silent grace period is a cure", judge(run, newSIM().in(germany, span("2026-01-01", "2026-09-01")).warned("2026-09-01")), "cured 2026-09-15"},
		{"a warning without a ground", judge(run, newSIM().warned("2026-09-01")), "unfounded 2026-09-01"},
		{"a warning during a case", judge(run, roamer().warned("2026-08-01").warned("2026-09-01")), "open; repeated 2026-09-01"},
		{"a day without home records", judge(gap, roamer().warned("2026-08-01").warned("2026-09-01")), "uncovered 2026-08-20; unchecked 2026-09-01"},
		{"the end of the contract", judge(run, roamer().warned("2026-08-01").terminated("2026-09-10")), "ended 2026-09-11"},
	}...)
}

func TestWhichDaysAreSurcharged(t *testing.T) {
	const periodEnd = `surcharge_ends = "period_end"`
	// From 10 September a waiver has closed the case. Each day has 1,024 kB.
	interrupted := func(warning string) *story { return roamer().warned(warning).waived(span("2026-09-10", "2026-09-19")) }
	check(t, bill, []example{
		{"none in the grace period", judge(runOn(september), roamer().warned("2026-09-16")), ""},
		{"the 15th day", judge(runOn(september), roamer().warned("2026-09-15")), "fair_use data 1024 0.00"},
		{"only this month's, up to the as-of day", judge(runOn("2026-09-20"), roamer().warned("2026-08-01")), "fair_use data 20480 0.02"},
		{"up to the day before the case closes", judge(runOn(september), interrupted("2026-08-01")), "fair_use data 9216 0.00"},
		{"or to the month's end, waived days aside", judge(runOn(september, periodEnd), interrupted("2026-08-01")), "fair_use data 20480 0.02"},
		{"but not into the next month", judge(runOn("2026-10-31", periodEnd), interrupted("2026-08-01")), ""},
		{"nor if the case never had a surcharge day", judge(runOn(september, periodEnd), interrupted("2026-08-26")), ""},
		{"nor if it closes on the 1st", judge(runOn(september, periodEnd), roamer().warned("2026-08-01").waived(span("2026-09-01", "2026-09-01"))), ""},
		{"an ended contract's charges stand", judge(runOn(september), roamer().warned("2026-08-01").terminated("2026-09-10")), "fair_use data 10240 0.01"},
	}...)
}

func TestASettledCaseRunsOnWithoutItsRecords(t *testing.T) {
	run := runOn(september)
	run.SettledThrough = day("2026-08-31")
	settled := func(c rules.Case) *story {
		s := newSIM().in(germany, span("2026-05-02", september)).warned("2026-02-01")
		c.WarnedOn = day("2026-02-01")
		s.Settled = []rules.Case{c}
		return s
	}
	check(t, standing, []example{
		{"open", judge(run, settled(rules.Case{Ground: rules.Permanent, ClosedOn: rules.Never, Outcome: rules.CaseOpen})), "surcharge permanent"},
		{"cured", judge(run, settled(rules.Case{Ground: rules.Permanent, ClosedOn: day("2026-02-15"), Outcome: rules.CaseCured})), "warn permanent"},
		{"a warning that was recorded after the purge", judge(run, roamer().warned("2026-02-01")), "warn permanent"},
	}...)
}
