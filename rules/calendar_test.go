package rules_test

import (
	"fmt"
	"testing"

	"fairroam/rules"
)

func tally(f *rules.Finding) string {
	share := "none"
	if percent := f.Window.Share.Percent(); percent.Valid {
		share = percent.Decimal.StringFixed(2)
	}
	return fmt.Sprintf("%d EU, %d domestic, %d silent, share %s", f.Window.EUDays, f.Window.DomesticDays, f.Window.SilentDays, share)
}

func TestDayClasses(t *testing.T) {
	const d = "2026-09-10"
	run, one := runOn(september), span(d, d)
	unregulated := newSIM().in(germany, one)
	unregulated.Records[0].Regulated = false
	check(t, tally, []example{
		{"no records", judge(run, newSIM()), "0 EU, 0 domestic, 122 silent, share none"},
		{"Zone 1 only", judge(run, newSIM().in(germany, one)), "1 EU, 0 domestic, 121 silent, share 100.00"},
		{"one log-on at home makes the whole day domestic", judge(run, newSIM().in(germany, one).uses(d, austria, rules.Attach, 0)), "0 EU, 1 domestic, 121 silent, share 0.00"},
		{"a third country counts like home", judge(run, newSIM().in(germany, one).in(swiss, one)), "0 EU, 1 domestic, 121 silent, share 0.00"},
		{
			"by network, a mixed day's Zone 1 use is EU use",
			judge(runOn(september, `mixed_day_usage = "by_network"`), newSIM().in(germany, one).in(austria, one)), "0 EU, 1 domestic, 121 silent, share 50.00",
		},
		{"a call received shows presence and no consumption", judge(run, newSIM().uses(d, germany, rules.VoiceIn, 600)), "1 EU, 0 domestic, 121 silent, share none"},
		{"so does an unregulated record", judge(run, unregulated), "1 EU, 0 domestic, 121 silent, share none"},
		{"a forwarded call shows nothing", judge(run, newSIM().uses(d, rules.Forwarded, rules.VoiceOut, 60)), "0 EU, 0 domestic, 122 silent, share none"},
		{"records count from activation to termination", judge(run, roamer().activated("2026-09-01").terminated("2026-09-10")), "10 EU, 0 domestic, 112 silent, share 100.00"},
	}...)
}

func TestWaysOfWeighingConsumption(t *testing.T) {
	// Abroad 1 GB and 10 SMS; at home 100 minutes and 30 SMS.
	sim := func(year string) *story {
		abroad, home := year+"-09-01", year+"-09-02"
		return newSIM().uses(abroad, germany, rules.Data, gB).uses(abroad, germany, rules.SMSOut, 10).
			uses(home, austria, rules.VoiceOut, 6000).uses(home, austria, rules.SMSOut, 30)
	}
	const days = "1 EU, 1 domestic, 120 silent, share "
	check(t, tally, []example{
		{"wholesale: 1.13 of 1.13 + 1.90 + 0.09", judge(runOn(september), sim("2026")), days + "36.22"},
		{"wholesale in 2027: 1.03 of 1.03 + 1.90 + 0.09", judge(runOn("2027-09-30"), sim("2027")), days + "34.11"},
		{"units: 1034 of 1034 + 130", judge(runOn(september, `consumption = "units"`), sim("2026")), days + "88.83"},
		{"every service: no minutes abroad", judge(runOn(september, `consumption = "every_service"`), sim("2026")), days + "0.00"},
		{
			"every service: one that was not used is left out",
			judge(runOn(september, `consumption = "every_service"`), newSIM().uses("2026-09-01", germany, rules.SMSOut, 3).uses("2026-09-02", austria, rules.SMSOut, 1)), days + "75.00",
		},
		{"1 of 32 is 3.125, which rounds up", judge(runOn(september), newSIM().uses("2026-09-01", germany, rules.Data, 1).uses("2026-09-02", austria, rules.Data, 31)), days + "3.13"},
	}...)
}
