package csvfiles

import (
	"strings"
	"testing"

	"fairroam/rules"
)

func TestSegments(t *testing.T) {
	for _, c := range []struct {
		text     string
		want     int
		alphabet alphabet
	}{
		{strings.Repeat("ä", 160), 1, gsm7},
		{strings.Repeat("ä", 161), 2, gsm7},
		{strings.Repeat("a", 306), 2, gsm7},
		{strings.Repeat("a", 307), 3, gsm7},
		{strings.Repeat("€", 80), 1, gsm7},
		{strings.Repeat("€", 153), 3, gsm7}, // Each takes two places, so 76 fit a part.
		{strings.Repeat("č", 70), 1, ucs2},
		{strings.Repeat("č", 71), 2, ucs2},
	} {
		if got, alphabet := segments(c.text); got != c.want || alphabet != c.alphabet {
			t.Errorf("%d times %.1s: %d segments in %s, want %d in %s", len([]rune(c.text)), c.text, got, alphabet, c.want, c.alphabet)
		}
	}
}

func TestTheDefaultMessagesAreCompleteAndFitGSM7(t *testing.T) {
	p, err := rules.ParsePolicy(nil)
	if err != nil {
		t.Fatal(err)
	}
	// The two weeks after December end in 2027, when a GB costs 1.00 EUR plus VAT.
	f := &rules.Finding{Held: &rules.Test{}, Allowance: rules.Allowance{UsedUpBytes: 3 << 30}}
	f.Window.Span = p.Window(rules.Date(2026, 12, 31))
	for language, want := range map[rules.Language]map[smsKind][]string{
		"en": {smsWarning: {"14 days", "To avoid", "1.20 EUR/GB", "0.0228 EUR/min", "0.0024", "0.0036", "0676 2000"}, smsDataCap: {"3.00 GB", "1.32 EUR/GB"}},
		"de": {smsWarning: {"14 Tagen", "keinen Aufschlag", "1,20 EUR/GB", "0676 2000"}, smsDataCap: {"3,00 GB", "1,32 EUR/GB"}},
		"tr": {smsWarning: {"Warnhinweis"}},
	} {
		f.Contract.Language = language
		for kind, parts := range want {
			for _, f.Ground = range []rules.Ground{rules.Permanent, rules.SIMRotation, rules.DormantSIM} {
				_, text, err := smsText(p, f, kind)
				if err != nil {
					t.Fatal(err)
				}
				for _, part := range parts {
					if _, used := segments(text); used != gsm7 || strings.Contains(text, "{") || !strings.Contains(text, part) {
						t.Errorf("%q: in %s, and should have %q", text, used, part)
					}
				}
			}
		}
	}
}

func TestAWarningNeverGetsAnotherGroundsText(t *testing.T) {
	p, err := rules.ParsePolicy(nil)
	if err != nil {
		t.Fatal(err)
	}
	f := &rules.Finding{Ground: "new_ground", Held: &rules.Test{}}
	f.Window.Span = p.Window(rules.Date(2026, 9, 30))
	if _, text, err := smsText(p, f, smsWarning); err == nil {
		t.Errorf("got %q, want an error", text)
	}
}
