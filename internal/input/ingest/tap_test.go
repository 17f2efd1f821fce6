package ingest_test

import (
	"strings"
	"testing"

	"fairroam/rules"
)

func TestTAPRecordsGoByTheirDestination(t *testing.T) {
	for name, want := range map[string]string{
		"control-311-to-austria": "DEUD1 voice_out 600 true",
		"control-311-to-usa":     "DEUD1 voice_out 600 false",
		"control-311-forwarded":  "FORWARDED voice_out 600 false",
		"release-310-to-usa":     "DEUD1 voice_out 600 false",
		"release-310-forwarded":  "FORWARDED voice_out 600 false",
		"volte-to-usa":           "DEUD1 voice_out 600 false",
		"premium-43930":          "DEUD1 voice_out 600 false",
		"short-code-3311":        "DEUD1 voice_out 600 false",
		"sms-to-usa":             "DEUD1 sms_out 1 false",
		"sms-over-ip-to-usa":     "DEUD1 sms_out 1 false",
		"sms-teleservice-20":     "DEUD1 sms_out 1 false",
	} {
		got := transcribe(t, rules.English, "", "../../../testdata/destinations/"+name+".tap").String()
		// Only that SMS names nothing but its SMS centre.
		if !strings.Contains(got, want) || strings.Contains(got, "cannot be told") != (name == "sms-teleservice-20") {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}
