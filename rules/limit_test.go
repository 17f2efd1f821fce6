package rules_test

import (
	"fmt"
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

func TestAContractsCostLimitIsReadInWholeCents(t *testing.T) {
	const refused = "refused"
	for text, want := range map[string]string{
		"": "", "none": "none", "0": "0.00", "50": "50.00", "12.349": "12.34", "123456789012.45": "123456789012.45",
		"1234567890123.45": refused, "-1": refused, "1,50": refused, "1.2.3": refused, "1e3": refused, ".": refused,
	} {
		got := refused
		if limit, ok := rules.ParseCostLimit(text); ok {
			got = limit.String()
		}
		if got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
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
		{"a notice that the allowance is used up", judge(run, newSIM().activated("2026-09-05").event(rules.CapNoticeSent, "2026-09-04")), "ok 1"},
		{"a waiver costs nothing, and counts", judge(run, failed("2026-08-01").waived(span("2026-07-31", september))), "waived 0"},
	}...)
}
