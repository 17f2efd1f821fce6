package rules_test

import (
	"strings"
	"testing"

	"fairroam/rules"
)

func TestEachLimitOfAPolicyOnBothSides(t *testing.T) {
	const product = "products.familybytes-50."
	for _, c := range []struct{ key, accepted, refused string }{
		// The law's limits
		{"permanent.window_months", "4 120", "3 121"},
		{"permanent.eu_share_over_percent", "50 99", "49 100"},
		{"warning.grace_days", "14 112", "13 113"},
		{"increments.min_call_seconds", "1 30", "0 31"},
		{"retention.ended_contract_months", "0 4 120", "-1 3 121"},
		{"limits.data_net_eur", "0 50", "-0.01 50.01"},
		{"allowance.factor", "2", "1.99"},
		{"caps.2026-01-01.data_per_gb", "0.01 1.10", "0 1.11"},
		{"prices.2026-01-01.data_per_gb", "0 1.10", "-0.01 1.11"},
		{"prices.2026-01-01.voice_out_per_minute", "0.019", "0.0191"},
		{"prices.2026-01-01.voice_in_per_minute", "0.002", "0.0021"},
		{"prices.2026-01-01.sms_out", "0.003", "0.0031"},
		{"prices.2010-01-01.data_per_gb", "7.70", "7.71"},
		// What the law leaves open
		{"vat_percent", "0 99.9", "-1 100"},
		{"permanent.eu_days_over", "1 366", "0 367"},
		{"sim_rotation.min_own_eu_days", "1", "0"},
		{"sim_rotation.max_shared_eu_days", "0", "-1"},
		{"dormant_sim.min_silent_days", "1", "0"},
		{"dormant_sim.min_eu_days", "1", "0"},
		{"delivery.within_days", "0 14", "-1 15"},
		{"proof.valid_months", "1", "0"},
		{"allowance.gb_decimals", "0 6", "-1 7"},
		{"numbers.short_code_digits", "3 15", "2 16"},
		{product + "monthly_fee", "0", "-0.01"},
		{product + "domestic_gb", `0 "unlimited"`, "-1"},
		{product + "eu_gb", "0", "-1"},
		{product + "block_kb", "0", "-1"},
		{"sms.texts.de.warning", `"{pattern}"`, `"" "{Pattern}"`},
		{"sms.texts.de.data_cap_ended", `"" "{month}"`, `"{monat}"`},
	} {
		for value := range strings.FieldsSeq(c.accepted) {
			if _, err := rules.ParsePolicy([]byte(c.key + " = " + value)); err != nil {
				t.Errorf("%s = %s is refused: %v", c.key, value, err)
			}
		}
		for value := range strings.FieldsSeq(c.refused) {
			if _, err := rules.ParsePolicy([]byte(c.key + " = " + value)); err == nil || !strings.HasPrefix(err.Error(), c.key) {
				t.Errorf("%s = %s is not refused by name: %v", c.key, value, err)
			}
		}
	}
}

func TestADayWithoutFiguresIsRefusedWithTheRemedyForItsSide(t *testing.T) {
	p := policy()
	for on, want := range map[string]string{"2017-06-14": "choose a later date", "2032-07-01": "add that period's caps"} {
		if err := p.CheckDay(day(on)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want an error with %q", on, err, want)
		}
	}
}

func TestALineNumberOrLimitInAMessageHasNoSeparators(t *testing.T) {
	for text, want := range map[string]string{
		strings.Repeat("\n", 1233) + "colour = 1":              "line 1234:",
		"permanent.window_months = 50\nwarning.grace_days = 1": "from 14 to 1400;",
	} {
		if _, err := rules.ParsePolicy([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}
