package wording

import (
	"github.com/shopspring/decimal"

	"fairroam/analysis"
	"fairroam/internal/words"
	"fairroam/rules"
)

// TitledTest is a test with a title, ready to be shown.
type TitledTest struct {
	Title words.Text
	rules.Test
}

// Tests returns the tests of the as-of day, and then the tests of the warnings whose cases reach into the month. Without
// everyGround, a test that is not met is left out. If no test is met, the main test is shown all the same.
func Tests(e *analysis.Explanation, everyGround bool) []TitledTest {
	w := &e.Working
	all := []TitledTest{{Title: words.T("General conditions, on %v", "Allgemeine Voraussetzungen, am %v", e.AsOf), Test: rules.Test{Checks: w.Preconditions}}}
	shown := rules.Permanent
	if w.Held != nil {
		shown = w.Held.Ground
	}
	for _, test := range w.Tests {
		if test.Ground == shown || everyGround && (!Pooled(test.Ground) || len(e.SIMs) > 1) {
			all = append(all, TitledTest{Title: words.T("%v, on %v", "%v, am %v", GroundName(test.Ground), e.AsOf), Test: test})
		}
	}
	for _, c := range w.Cases {
		if c.ClosedOn < e.AsOf.Month().First() {
			continue
		}
		if test, ok := w.Warned[c.WarnedOn]; ok {
			all = append(all, TitledTest{
				Title: words.T("%v, on the day of the warning, %v", "%v, am Tag des Warnhinweises, %v", GroundName(test.Ground), c.WarnedOn),
				Test:  test,
			})
		}
		if test, ok := w.Graces[c.WarnedOn]; ok {
			all = append(all, TitledTest{Title: words.T("Mainly abroad in the grace period, %v", "Überwiegend im Ausland während der Frist, %v", test.Tally.Span), Test: test})
		}
	}
	return all
}

// Pooled reports whether a ground is tested on all of a customer's SIMs together.
func Pooled(ground rules.Ground) bool {
	switch ground {
	case rules.SIMRotation:
		return true
	case rules.NoGround, rules.Permanent, rules.DormantSIM, rules.NoProof:
	}
	return false
}

// CheckText is what a condition demands, what was found, and where the demand comes from.
type CheckText struct{ Demand, Found, Source words.Text }

// Condition puts a check into words.
func Condition(test rules.Test, c rules.Check) CheckText {
	days := words.Days(c.Value)
	var together words.Text
	if Pooled(test.Ground) {
		together = words.T("(all SIMs together)", "(alle SIM-Karten zusammen)")
	}
	switch c.Condition {
	case rules.ContractActive:
		return CheckText{Demand: words.T("The contract is active", "Der Vertrag ist aufrecht"), Found: words.YesNo(c.Met), Source: words.T("Contract", "Vertrag")}
	case rules.NotWaived:
		return CheckText{Demand: words.T("No waiver applies", "Es gilt kein Verzicht"), Found: words.YesNo(c.Met), Source: sourceSafeguard}
	case rules.WindowCovered:
		return CheckText{
			Demand: words.T("Home records are loaded for every day", "Für jeden Tag sind Inlandsdaten geladen"),
			Found:  words.T("%v of %v days", "%v von %v Tagen", c.Value, c.Limit),
			Source: sourceSafeguard,
		}
	case rules.OldEnough:
		return CheckText{
			Demand: words.Sentences(words.T("Activated by %v", "Aktiviert bis %v", rules.Day(c.Limit)), together),
			Found:  words.Value(rules.Day(c.Value)),
			Source: sourceWindow,
		}
	case rules.ManyEUDays:
		return CheckText{
			Demand: words.Sentences(words.T("More than %v EU days", "Mehr als %v EU-Tage", c.Limit), together),
			Found:  words.T("%v of %v days", "%v von %v Tagen", c.Value, test.Tally.Span.Len()),
			Source: sourceContract,
		}
	case rules.MostDaysAbroad:
		return CheckText{
			Demand: words.Sentences(words.T("More EU days than domestic days", "Mehr EU-Tage als Inlandstage"), together),
			Found:  words.T("%v against %v", "%v gegenüber %v", c.Value, c.Limit),
			Source: sourcePrevail,
		}
	case rules.MostUseAbroad:
		return CheckText{
			Demand: words.Sentences(words.T("EU share of use above %v%%", "EU-Anteil der Nutzung über %v %%", c.Limit), together),
			Found:  percent(test.Tally.Share),
			Source: sourceWindow,
		}
	case rules.OwnTurn:
		return CheckText{Demand: words.T("At least %v EU days of this SIM alone", "Mindestens %v EU-Tage nur dieser SIM", c.Limit), Found: days, Source: sourceWindow}
	case rules.AnotherTurn:
		return CheckText{
			Demand: words.T("Another SIM of the customer had a turn too", "Eine weitere SIM des Kunden ebenso"),
			Found:  words.Count(c.Value, words.Plain("SIM"), words.T("SIMs", "SIM-Karten")),
			Source: sourceWindow,
		}
	case rules.FewSharedDays:
		return CheckText{Demand: words.T("At most %v EU days shared by several SIMs", "Höchstens %v gemeinsame EU-Tage", c.Limit), Found: days, Source: sourceWindow}
	case rules.LongSilence:
		return CheckText{Demand: words.T("At least %v silent days in a row", "Mindestens %v inaktive Tage in Folge", c.Limit), Found: days, Source: sourceWindow}
	case rules.EUDaysAfterwards:
		return CheckText{Demand: words.T("At least %v EU days after them", "Danach mindestens %v EU-Tage", c.Limit), Found: days, Source: sourceWindow}
	}
	return CheckText{Demand: unnamed(c.Condition)}
}

// Verdict returns "met" or "not met".
func Verdict(met bool) words.Text {
	if met {
		return words.T("met", "erfüllt")
	}
	return words.T("not met", "nicht erfüllt")
}

// UseText gives the consumption behind a share.
func UseText(p *rules.Policy, t rules.Tally) words.Text {
	if t.Span == (rules.Span{}) {
		return words.Text{}
	}
	side := func(u rules.Use) words.Text {
		megabytes := decimal.NewFromInt(u.DataBytes).DivRound(decimal.NewFromInt(p.Kilo*p.Kilo), 0)
		return words.T("%v min, %v SMS, %v MB", "%v Min., %v SMS, %v MB", decimal.New(u.VoiceSeconds, 0).DivRound(decimal.New(p.UnitsPerPrice(rules.VoiceOut), 0), 0), u.SMS, megabytes)
	}
	return words.T("Use from %v: in the EU %v; domestic %v.", "Nutzung von %v: im EU-Ausland %v; im Inland %v.", t.Span, side(t.EUUse), side(t.DomesticUse))
}
