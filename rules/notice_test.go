package rules_test

import (
	"fmt"
	"testing"

	"fairroam/rules"
)

func TestWhenTheAllowanceIsUsedUp(t *testing.T) {
	run := shop(september)
	used := func(product rules.ProductID, bytes int64) *story {
		return newSIM().has(product, always).uses("2026-09-10", germany, rules.Data, bytes)
	}
	check(t, func(f *rules.Finding) string { return fmt.Sprint(f.Allowance.UsedUpOn, " ", f.CapNoticeDue()) }, []example{
		{"a kB is left", judge(run, used("tariff", 20*gB-kB)), "9999-12-31 false"},
		{"nothing is left", judge(run, used("tariff", 20*gB)), "2026-09-10 true"},
		{"the first such day counts", judge(run, used("tariff", 20*gB).data("2026-09-11", 1)), "2026-09-10 true"},
		{"an allowance of nothing, and no byte used", judge(run, used("familybytes-20", 0)), "9999-12-31 false"},
		{"an allowance of nothing, and one byte", judge(run, used("familybytes-20", 1)), "2026-09-10 true"},
		{"no notice under a waiver", judge(run, used("tariff", 20*gB).waived(span(september, september))), "2026-09-10 false"},
		{"nor after the contract", judge(run, used("tariff", 20*gB).terminated("2026-09-29")), "2026-09-10 false"},
	}...)
}

func TestTheCapNotice(t *testing.T) {
	assumed, required := shop(september), shop(september)
	required.Policy = policy(`cap_notice = "required"`)
	over := func() *story {
		return newSIM().has("tariff", always).data("2026-09-10", 21).data("2026-09-11", 2)
	}
	told := func(on string) *story { return over().event(rules.CapNoticeSent, on) }
	check(t, func(f *rules.Finding) string { return fmt.Sprint(bill(f), " ", f.CapNoticeDue()) }, []example{
		{"assumed, and still to be sent", judge(assumed, over()), "data_cap data 3145728 3.30 true"},
		{"assumed, and sent", judge(assumed, told("2026-09-10")), "data_cap data 3145728 3.30 false"},
		{"required, and not sent", judge(required, over()), " true"},
		{"from the day after", judge(required, told("2026-09-10")), "data_cap data 2097152 2.20 false"},
		{"sent on the last record's day", judge(required, told("2026-09-11")), " false"},
		{"August's notice", judge(required, told("2026-08-31")), " true"},
		{"a notice that came early", judge(required, told("2026-09-02")), "data_cap data 3145728 3.30 false"},
		{"August's notice, sent in September", judge(required, told("2026-09-02").data("2026-08-20", 20)), " true"},
		{
			"August was a byte short of the allowance",
			judge(required, told("2026-09-02").uses("2026-08-20", germany, rules.Data, 20*gB-1)), "data_cap data 3145728 3.30 false",
		},
		{"sent on the day it was used up, like August's", judge(required, told("2026-09-10").data("2026-08-20", 20)), "data_cap data 2097152 2.20 false"},
	}...)
}

func TestTheDayOfDeliveryCounts(t *testing.T) {
	run := runOn(september)
	delivered := func(on string) *story {
		s := roamer().warned("2026-09-10")
		s.Events = append(s.Events, rules.Event{Kind: rules.WarningSent, Date: day(on), Until: rules.Never, Delivered: true})
		return s
	}
	check(t, func(f *rules.Finding) string {
		open, _ := f.OpenCase()
		return fmt.Sprint(open.WarnedOn, " ", len(f.Cases))
	}, []example{
		{"a week later", judge(run, delivered("2026-09-17")), "2026-09-17 1"},
		{"eight days later is a second warning", judge(run, delivered("2026-09-18")), "2026-09-10 2"},
		{"the team typed it a day late", judge(run, delivered("2026-09-09")), "2026-09-09 1"},
		{"three days late", judge(run, delivered("2026-09-07")), "2026-09-07 1"},
		{"four days later is a second warning", judge(run, delivered("2026-09-06")), "2026-09-06 2"},
	}...)
}
