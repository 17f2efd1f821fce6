package rules_test

import (
	"fmt"
	"strings"
	"testing"

	"fairroam/rules"
)

// unproven is charged for all Zone 1 use in September.
func unproven() *story { return newSIM().event(rules.ProofFailed, "2026-08-31") }

func (s *story) data(on string, gigabytes int64) *story {
	return s.uses(on, germany, rules.Data, gigabytes*gB)
}

func (s *story) limited(text string) *story {
	return s.contract(func(c *rules.Contract) { c.CostLimit, _ = rules.ParseCostLimit(text) })
}

func (s *story) lifted(from string, until rules.Day) *story {
	s.Events = append(s.Events, rules.Event{Kind: rules.LimitLifted, Date: day(from), Until: until})
	return s
}

// At 1.10 EUR a GB of 1,048,576 kB, 50 EUR buy 47,662,545.45 kB, and 10 EUR 9,532,509.09 kB.
func TestTheCostLimit(t *testing.T) {
	run := shop(september)
	const stopped = "no_proof data 47662545 49.99"
	check(t, bill, []example{
		{"45 GB are within it", judge(run, unproven().data("2026-09-10", 45)), "no_proof data 47185920 49.50"},
		{"of 46 GB, the whole kB that fit", judge(run, unproven().data("2026-09-10", 46)), stopped},
		{"later records are free", judge(run, unproven().data("2026-09-10", 46).data("2026-09-11", 9)), stopped},
		{"calls are not limited", judge(run, unproven().data("2026-09-10", 46).uses("2026-09-11", germany, rules.VoiceOut, 6000)), stopped + "; no_proof voice_out 6000 1.90"},
		{"all grounds count together", judge(run, newSIM().has("tariff", always).data("2026-09-01", 60).event(rules.ProofFailed, "2026-09-01").data("2026-09-02", 10)),
			"data_cap data 41943040 44.00; no_proof data 5719505 5.99"},
		{"the contract's own limit", judge(run, unproven().limited("10").data("2026-09-10", 46)), "no_proof data 9532509 9.99"},
		{"a limit of nothing", judge(run, unproven().limited("0").data("2026-09-10", 1)), ""},
		{"no limit", judge(run, unproven().limited("none").data("2026-09-10", 100)), "no_proof data 104857600 110.00"},
		{"the network enforces it", judge(runOn(september, `cost_limit = "off"`), unproven().data("2026-09-10", 100)), "no_proof data 104857600 110.00"},
		{"lifted on the record's day", judge(run, unproven().lifted("2026-09-10", rules.Never).data("2026-09-10", 100)), "no_proof data 104857600 110.00"},
		{"lifted on the day after", judge(run, unproven().lifted("2026-09-11", rules.Never).data("2026-09-10", 100)), stopped},
		{"lifted in August, for August", judge(run, unproven().lifted("2026-08-31", rules.Never).data("2026-09-10", 100)), stopped},
		{"lifted records add to the sum", judge(run, unproven().lifted("2026-08-31", day("2026-09-10")).data("2026-09-10", 50).data("2026-09-11", 1)), "no_proof data 52428800 55.00"},
		{"a former holder lifted it", judge(run, newSIM().activated("2026-09-05").has("tariff", always).lifted("2026-09-04", rules.Never).data("2026-09-10", 120)), "data_cap data 47662545 49.99"},
	}...)
	// 100 GB cost 110.00 EUR, of which 49.9999995 are charged.
	limit := judge(run, unproven().data("2026-09-10", 40).data("2026-09-12", 60)).Limit
	if got := fmt.Sprint(limit.ReachedOn, " ", limit.SparedKB, " ", limit.SparedEUR); got != "2026-09-12 57195055 60" {
		t.Errorf("reached and spared: %s", got)
	}
}

func TestAnAllowanceNeverShrinksAfterTheFact(t *testing.T) {
	run := shop(september)
	until12th := span("2024-01-01", "2026-09-12") // 12 of 30 days of 20 GB are 8 GB.
	check(t, bill, []example{
		{"20 GB while the tariff ran", judge(run, newSIM().has("tariff", until12th).data("2026-09-12", 20)), ""},
		{"21 GB", judge(run, newSIM().has("tariff", until12th).data("2026-09-12", 21)), "data_cap data 1048576 1.10"},
		{"afterwards the month's 8 GB apply", judge(run, newSIM().has("tariff", until12th).data("2026-09-12", 9).data("2026-09-13", 2)), "data_cap data 2097152 2.20"},
		{"a later pack counts from the start", judge(run, newSIM().has("tariff", always).has("addon", span("2026-09-20", september)).data("2026-09-01", 40)), ""},
		{"no cap before a free add-on brought one", judge(run, newSIM().has("small", always).has("familybytes-20", span("2026-09-20", september)).data("2026-09-19", 7)), ""},
		{"but it drew on the allowance", judge(run, newSIM().has("small", always).has("familybytes-20", span("2026-09-20", september)).data("2026-09-19", 7).data("2026-09-20", 1)), "data_cap data 1048576 1.10"},
		{"before any product, the month's 10 GB", judge(run, newSIM().has("tariff", span("2026-09-16", september)).data("2026-09-01", 11)), "data_cap data 1048576 1.10"},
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
	}...)
}

func TestAnotherRoamingTariffCountsAsWaived(t *testing.T) {
	run := runOn(september)
	world := rules.Product{ID: "world", Kind: rules.Tariff, Domestic: unlimited, ValidFrom: rules.Always, Unregulated: true}
	run.Catalogue = run.Policy.Catalogue([]rules.Product{world})
	check(t, func(f *rules.Finding) string { return standing(f) + ": " + bill(f) }, []example{
		{"it ran throughout", judge(run, roamer().warned("2026-07-01").has("world", always)), "waived: "},
		{"one day in August ends the case", judge(run, roamer().warned("2026-07-01").has("world", span("2026-08-05", "2026-08-05"))), "warn permanent: "},
		{"it ended before the warning", judge(run, roamer().warned("2026-07-01").has("world", span("2026-01-01", "2026-06-30"))), "surcharge permanent: fair_use data 30720 0.03"},
	}...)
}

func TestWhatAFormerHolderDidCountsForNobody(t *testing.T) {
	run := runOn(september)
	failed := func(on string) *story { return newSIM().activated("2026-08-01").event(rules.ProofFailed, on) }
	check(t, func(f *rules.Finding) string { return fmt.Sprint(standing(f), " ", len(f.FormerEvents)) }, []example{
		{"the day before the contract", judge(run, failed("2026-07-31")), "ok 1"},
		{"its first day", judge(run, failed("2026-08-01")), "surcharge no_proof 0"},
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
	}...)
}

func TestAClosedMonthsPolicyKeepsItsRules(t *testing.T) {
	text, err := policy().Text()
	if err != nil {
		t.Fatal(err)
	}
	first, err := rules.RestorePolicy(replaceLine(t, text, "rules_revision = 2", ""))
	if err != nil {
		t.Fatal(err)
	}
	run := shop(september)
	run.Policy = first
	check(t, bill, []example{
		{"no cost limit", judge(run, unproven().data("2026-09-10", 100)), "no_proof data 104857600 110.00"},
		{"the month's allowance", judge(run, newSIM().has("tariff", span("2024-01-01", "2026-09-12")).data("2026-09-12", 9)), "data_cap data 1048576 1.10"},
		{"a pack counts once", judge(run, newSIM().has("addon", span("2026-09-01", "2026-09-02")).has("addon", span(september, september)).data(september, 21)), "data_cap data 1048576 1.10"},
		{"a former holder's proof", judge(run, unproven().activated("2026-09-01").data(september, 1)), "no_proof data 1048576 1.10"},
	}...)
	if !policy("rules_revision = 1").Revision.HasLimits() {
		t.Error("a policy file has brought back the old rules")
	}
	if _, err := rules.RestorePolicy(replaceLine(t, text, "rules_revision = 2", "rules_revision = 3")); err == nil {
		t.Error("rules of a later release are accepted")
	}
}

func replaceLine(t *testing.T, text, line, with string) string {
	t.Helper()
	before, after, found := strings.Cut(text, "\n"+line+"\n")
	if !found {
		t.Fatalf("there is no line %q", line)
	}
	return before + "\n" + with + "\n" + after
}
