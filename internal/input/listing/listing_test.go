package listing_test

import (
	"testing"

	"fairroam/internal/input/listing"
	"fairroam/rules"
)

func TestASentTextIsFoundOnlyIfItIsOurs(t *testing.T) {
	september := rules.Date(2026, 9, 30)
	listed := listing.Of([]listing.Message{
		{Subscriber: "R", Number: "+436761000000", AsOf: september, Kind: rules.WarningSent, Text: "Warnhinweis EU-Roaming: Sie waren überwiegend im Ausland."},
		{Subscriber: "R", Number: "+436761000000", AsOf: september, Kind: rules.CapNoticeSent, Text: "Ihr EU-Datenvolumen von 23,00 GB war aufgebraucht."},
	})
	for _, c := range []struct {
		number, text string
		sentOn       rules.Day
		want         rules.EventKind
	}{
		{number: "0676 1000000", text: "Warnhinweis EU-Roaming: Sie waren ueberwiegend im Ausland.", sentOn: september + 5, want: rules.WarningSent},
		{number: "436761000000", text: "Ihr EU-Datenvolumen von 23", sentOn: september + 5, want: rules.CapNoticeSent},
		{number: "0676 1000000", text: "Warnhinweis", sentOn: september + 5},
		{number: "0676 1000000", text: "Ihre Rechnung für September ist da.", sentOn: september + 5},
		{number: "0676 1000001", text: "Ihr EU-Datenvolumen von 23", sentOn: september + 5},
		{number: "0676 1000000", text: "Ihr EU-Datenvolumen von 23", sentOn: september - 1},
	} {
		if got, _ := listed.Find(c.number, c.text, c.sentOn); got.Kind != c.want {
			t.Errorf("%q to %s on %v: got %q, want %q", c.text, c.number, c.sentOn, got.Kind, c.want)
		}
	}
}
