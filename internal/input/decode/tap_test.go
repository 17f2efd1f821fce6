package decode_test

import (
	"bytes"
	"fmt"
	"os"
	"strings"
	"testing"

	"fairroam/internal/input/decode"
	"fairroam/internal/input/tap3"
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
		content, err := os.ReadFile("../../../testdata/destinations/" + name + ".tap")
		if err != nil {
			t.Fatal(err)
		}
		events, err := tap3.NewReader(bytes.NewReader(content))
		if err != nil {
			t.Fatal(err)
		}
		records, receipt, err := usageOf(decode.NewTAPReader(events, options(t)))
		// Only the SMS with teleservice 20 names nothing but its SMS centre.
		noted := strings.Contains(fmt.Sprint(receipt.Notes), "cannot be told")
		if err != nil || !strings.Contains(fmt.Sprint(records), want) || noted != (name == "sms-teleservice-20") {
			t.Errorf("%s: got %q and the notes %q (%v), want %s", name, records, receipt.Notes, err, want)
		}
	}
}
