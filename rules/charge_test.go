package rules_test

import (
	"testing"

	"fairroam/rules"
)

func TestIncrementsPricesAndRounding(t *testing.T) {
	const d = "2026-09-10"
	run := runOn(september)
	charged := func(service rules.Service, quantities ...int64) *story {
		s := newSIM().event(rules.ProofFailed, "2024-01-01")
		for _, quantity := range quantities {
			s.uses(d, germany, service, quantity)
		}
		return s
	}
	unregulated := charged(rules.VoiceOut, 600)
	unregulated.Records[0].Regulated = false
	const halvedMidMonth = "[prices.2026-09-11]\ndata_per_gb = 0.55"
	check(t, bill, []example{
		{"a call of 0 s", judge(run, charged(rules.VoiceOut, 0)), ""},
		{"1, 30 and 31 s count 30, 30 and 31; 91 s cost 0.0288", judge(run, charged(rules.VoiceOut, 1, 30, 31)), "no_proof voice_out 91 0.02"},
		{"100 minutes at 0.019", judge(run, charged(rules.VoiceOut, 6000)), "no_proof voice_out 6000 1.90"},
		{"a second less rounds down", judge(run, charged(rules.VoiceOut, 5999)), "no_proof voice_out 5999 1.89"},
		{"calls received go by the second, at 0.002", judge(run, charged(rules.VoiceIn, 1, 599)), "no_proof voice_in 600 0.02"},
		{"the line is rounded, and not each SMS", judge(run, charged(rules.SMSOut, 1, 1, 1, 1)), "no_proof sms_out 4 0.01"},
		{"an SMS received is free", judge(run, charged(rules.SMSIn, 100)), ""},
		{"each data record is rounded up to a kB", judge(run, charged(rules.Data, 0, 1, 1024, 1025)), "no_proof data 4 0.00"},
		{"a GB", judge(run, charged(rules.Data, gB)), "no_proof data 1048576 1.10"},
		{"a GB of 1,000 MB", judge(runOn(september, "kilo = 1000"), charged(rules.Data, 1e9)), "no_proof data 1000000 1.10"},
		{"an unregulated call", judge(run, unregulated), ""},
		{"home and third countries", judge(run, charged(rules.Data).in(austria, span(d, d)).in(swiss, span(d, d))), ""},
		{"Zone 1 on a domestic day", judge(run, charged(rules.Data, gB).in(austria, span(d, d))), "no_proof data 1048576 1.10"},
		{"the price of each record's day", judge(runOn(september, halvedMidMonth), charged(rules.Data, gB).uses("2026-09-11", germany, rules.Data, gB)), "no_proof data 2097152 1.65"},
		{"the cap of 2027", judge(runOn("2027-01-31"), charged(rules.Data).uses("2027-01-01", germany, rules.Data, gB)), "no_proof data 1048576 1.00"},
	}...)
}

func TestGrossIsRoundedHalfUp(t *testing.T) {
	for _, c := range [][3]string{{"20", "0.02", "0.02"}, {"20", "0.03", "0.04"}, {"20", "10.00", "12.00"}, {"10", "0.05", "0.06"}, {"10", "0.04", "0.04"}} {
		if got := policy("vat_percent = " + c[0]).GrossEUR(number(c[1])); !got.Equal(number(c[2])) {
			t.Errorf("%s with %s%% VAT is %s, want %s", c[1], c[0], got, c[2])
		}
	}
}
