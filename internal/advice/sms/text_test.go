package sms

import (
	"strings"
	"testing"

	"fairroam/analysis"
	"fairroam/rules"
)

func TestTheDefaultMessagesAreCompleteAndFitGSM7(t *testing.T) {
	p, err := rules.ParsePolicy(nil)
	if err != nil {
		t.Fatal(err)
	}
	// The two weeks after December end in 2027, when a GB costs 1.00 EUR plus VAT.
	f := &rules.Finding{Held: &rules.Test{}, Allowance: rules.Allowance{UsedUpBytes: 3 << 30}}
	f.Window.Span = p.Window(rules.Date(2026, 12, 31))
	for language, want := range map[rules.Language]map[Purpose][]string{
		"en": {Warning: {"14 days", "To avoid", "1.20 EUR/GB", "0.0228 EUR/min", "0.0024", "0.0036", "0676 2000"}, CapNotice: {"3.00 GB", "1.32 EUR/GB"}},
		"de": {Warning: {"14 Tagen", "keinen Aufschlag", "1,20 EUR/GB", "0676 2000"}, CapNotice: {"3,00 GB", "1,32 EUR/GB"}},
		"tr": {Warning: {"Warnhinweis"}},
	} {
		f.Contract.Language = language
		for kind, parts := range want {
			for _, f.Ground = range []rules.Ground{rules.Permanent, rules.SIMRotation, rules.DormantSIM} {
				_, text, err := textOf(resultOn(p, rules.Date(2026, 12, 31)), f, kind)
				if err != nil {
					t.Fatal(err)
				}
				for _, part := range parts {
					if _, used := Segments(text); used != GSM7 || strings.Contains(text, "{") || !strings.Contains(text, part) {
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
	if _, text, err := textOf(resultOn(p, rules.Date(2026, 9, 30)), f, Warning); err == nil {
		t.Errorf("got %q, want an error", text)
	}
}

// resultOn returns a result that is looked at on its own last day.
func resultOn(p *rules.Policy, today rules.Day) *analysis.Result {
	r := &analysis.Result{Today: today}
	r.Policy, r.AsOf = p, today
	return r
}
