package settings

import (
	"fmt"
	"testing"
)

func TestAKeyIsTheSameHoweverTOMLWritesIt(t *testing.T) {
	t.Parallel()
	for _, text := range []string{
		"prices.2026-01-01.data_per_gb = 0.5",
		"\ufeff[prices.\"2026-01-01\"]\r\n# ours\r\ndata_per_gb = 0.5\r\n",
		"[prices]\n2026-01-01 = { data_per_gb = 0.5 }",
	} {
		if got := fmt.Sprint(KeysIn(text)); got != "[prices.2026-01-01.data_per_gb]" {
			t.Errorf("%q has the keys %s", text, got)
		}
	}
}

func TestWhatAPersonTypesReachesThePolicyAsItWasMeant(t *testing.T) {
	t.Parallel()
	const name = `Müller & "Söhne" = C:\Netz`
	typed := Settings{}
	for key, value := range map[Key]string{"operator.name": name, "sms.service_line": "0800", "billed_by": "billing", "retention.ended_contract_months": "36", "language": "de"} {
		typed.Set(key, value)
	}
	typed.Set("language", "")
	policy, err := typed.Policy()
	if err != nil {
		t.Fatal(err)
	}
	if policy.Operator.Name != name || policy.SMS.ServiceLine != "0800" || policy.BilledBy != "billing" || policy.Retention.EndedContractMonths != 36 {
		t.Errorf("%v gave another policy", typed)
	}
	own, err := Of(policy)
	if got, want := fmt.Sprint(own.Keys()), "[billed_by operator.name retention.ended_contract_months sms.service_line]"; err != nil || got != want {
		t.Errorf("the policy's own settings are %s (%v), want %s", got, err, want)
	}
}

func TestWhatASettingBearsOn(t *testing.T) {
	t.Parallel()
	for key, want := range map[Key][2]bool{
		"operator.name":                 {false, false},
		"prices.2026-01-01.source":      {false, false},
		"prices.2026-01-01.data_per_gb": {true, false},
		"consumption":                   {true, true},
		"warning.grace_days":            {true, true},
		"a_setting_of_a_later_release":  {true, false},
	} {
		if got := [2]bool{key.BearsOnResults(), key.BearsOnCases()}; got != want {
			t.Errorf("%s bears on results and cases: %v, want %v", key, got, want)
		}
	}
}
