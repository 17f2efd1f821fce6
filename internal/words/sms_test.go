package words_test

import (
	"slices"
	"testing"

	"fairroam/internal/words"
)

func TestEachPlaceholderOfAnSMSGetsItsValue(t *testing.T) {
	values := words.SMSValues{
		Pattern: "{eu_days} days in {months} months", EUDays: "61", Month: "09/2026", Months: "4", GraceDays: "14", VolumeGB: "20",
		ServiceLine: "0676", PriceData: "1.32", PriceVoiceOut: "0.0228", PriceVoiceIn: "0.0024", PriceSMS: "0.0036",
	}
	for template, want := range map[string]string{
		"{month} {grace_days} {volume_gb} {service_line}":             "09/2026 14 20 0676",
		"{price_data} {price_voice_out} {price_voice_in} {price_sms}": "1.32 0.0228 0.0024 0.0036",
		"Warning: {pattern}.": "Warning: 61 days in 4 months.",
	} {
		if got := values.Fill(template); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAPlaceholderThatWouldStayInAnSMSIsUnknown(t *testing.T) {
	got := words.UnknownPlaceholders("{pattern} {preis} {price_sms} {} {Month} {")
	if want := []string{"{preis}", "{}", "{Month}"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
