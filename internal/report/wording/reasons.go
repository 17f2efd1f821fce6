package wording

import (
	"slices"
	"strings"
	"unicode"

	"fairroam/internal/words"
	"fairroam/rules"
)

// Reason says in plain sentences, with the numbers, why a finding has its status.
func Reason(p *rules.Policy, f *rules.Finding) words.Text {
	open, _ := f.OpenCase()
	switch f.Status {
	case rules.StatusWaived:
		return waiverReason(f)
	case rules.StatusSurcharge:
		if f.Ground == rules.NoProof {
			return words.T("Proof of a link to Austria failed on %v and none has been provided since, so use in Zone 1 is surcharged from %v.",
				"Der Nachweis des Inlandsbezugs ist am %v gescheitert und wurde seither nicht erbracht; für die Nutzung in Zone 1 gilt daher ab %v der Aufschlag.",
				f.NoProofSince-1, f.NoProofSince)
		}
		return words.Sentences(GroundReason(p, *f.Held), words.T("The warning of %v changed nothing within %v days, so the surcharge applies from %v.",
			"Der Warnhinweis vom %v blieb %v Tage ohne Wirkung, daher gilt ab %v der Aufschlag.", open.WarnedOn, p.Warning.GraceDays, p.SurchargeFrom(open.WarnedOn)))
	case rules.StatusGrace:
		return words.Sentences(GroundReason(p, *f.Held), words.T("Warned on %v; the grace period runs to %v, and so far has %v.",
			"Warnhinweis am %v; die Frist läuft bis %v, bisher mit %v.", open.WarnedOn, p.Grace(open.WarnedOn).Last, DaysBySide(f.Recent.Tally)))
	case rules.StatusCured:
		return words.T("The four-month test is still met, but after the warning of %v the last %v days were not mainly abroad: %v, EU share of use %v.",
			"Die Viermonatsprüfung ist noch erfüllt, aber nach dem Warnhinweis vom %v lagen die letzten %v Tage nicht überwiegend im Ausland: mit %v, EU-Anteil der Nutzung %v.",
			f.Cases[len(f.Cases)-1].WarnedOn, p.Warning.GraceDays, DaysBySide(f.Recent.Tally), percent(f.Recent.Tally.Share))
	case rules.StatusWarn:
		return GroundReason(p, *f.Held)
	case rules.StatusOK:
		if !f.Contract.Term().Contains(f.Window.Span.Last) {
			return words.T("The contract is not active on %v.", "Der Vertrag ist am %v nicht aufrecht.", f.Window.Span.Last)
		}
		return words.Sentences(words.T("No ground for a warning holds on %v: the observation period has %v, EU share of use %v.",
			"Am %v besteht kein Grund für einen Warnhinweis: Beobachtungszeitraum mit %v, EU-Anteil der Nutzung %v.",
			f.Window.Span.Last, DaysBySide(f.Window), percent(f.Window.Share)), tooNew(f))
	}
	return unnamed(f.Status)
}

func tooNew(f *rules.Finding) words.Text {
	if f.Contract.Activated <= f.Window.Span.First {
		return words.Text{}
	}
	return words.T("The SIM was activated only on %v.", "Die SIM wurde erst am %v aktiviert.", f.Contract.Activated)
}

// DaysBySide is in the dative in German, as it follows "mit".
func DaysBySide(t rules.Tally) words.Text {
	return words.T("%v and %v", "%v und %v",
		words.Count(t.EUDays, words.T("EU day", "EU-Tag"), words.T("EU days", "EU-Tagen")),
		words.Count(t.DomesticDays, words.T("domestic day", "Inlandstag"), words.T("domestic days", "Inlandstagen")))
}

// GroundReason gives the figures of a test that is met.
func GroundReason(p *rules.Policy, test rules.Test) words.Text {
	t, limits := test.Tally, p.Permanent
	figure := func(condition rules.Condition) int {
		return test.Checks[slices.IndexFunc(test.Checks, func(c rules.Check) bool { return c.Condition == condition })].Value
	}
	domestic := words.Count(t.DomesticDays, words.T("domestic day", "Inlandstag"), words.T("domestic days", "Inlandstagen"))
	figures := func(limit words.Text) words.Text {
		return words.T("%v EU days (%v) against %v, and %v of use was in the EU (more than %v%%).",
			"%v EU-Tage (%v) gegenüber %v, und %v der Nutzung fielen im EU-Ausland an (mehr als %v %%).",
			t.EUDays, limit, domestic, percent(t.Share), limits.EUShareOverPercent)
	}
	over := words.T("more than %v", "mehr als %v", limits.EUDaysOver)
	switch test.Ground {
	case rules.SIMRotation:
		return words.T("From %v the customer's SIMs took turns abroad, this one on %v days. Together they had %v",
			"Von %v waren die SIM-Karten des Kunden nacheinander im EU-Ausland, diese an %v Tagen. Zusammen hatten sie %v", t.Span, figure(rules.OwnTurn), figures(over))
	case rules.DormantSIM:
		return words.T("The SIM was silent for %v days. Then, from %v, it had %v", "Die SIM war %v Tage inaktiv. Danach hatte sie von %v %v",
			figure(rules.LongSilence), t.Span, figures(words.T("at least %v", "mindestens %v", p.DormantSIM.MinEUDays)))
	case rules.Permanent:
		return words.T("From %v the SIM had %v", "Von %v hatte die SIM %v", t.Span, figures(over))
	case rules.NoGround, rules.NoProof: // These have no test.
	}
	return unnamed(test.Ground)
}

func waiverReason(f *rules.Finding) words.Text {
	var texts []words.Text
	if f.OtherTariff != "" {
		texts = append(texts, words.T("The subscriber has chosen another roaming tariff, %v, to which no fair use policy applies.",
			"Der Teilnehmer hat einen anderen Roamingtarif gewählt, %v; für ihn gilt keine Fair Use Policy.", f.OtherTariff))
	}
	for _, e := range f.Events {
		if e.Kind == rules.Waiver && e.Until >= f.Window.Span.Last {
			texts = append(texts, words.T("Waived from %v %v%v.", "Verzicht ab %v %v%v.", e.Date, UntilText(e.Until), InBrackets(e.Note)))
		}
	}
	return words.Sentences(append(texts, words.T("The observation period has %v.", "Beobachtungszeitraum mit %v.", DaysBySide(f.Window)))...)
}

// UntilText says when a waiver ends.
func UntilText(until rules.Day) words.Text {
	if until == rules.Never {
		return words.T("without an end", "unbefristet")
	}
	return words.T("until %v", "bis %v", until)
}

// InBrackets returns a user's note on one line, to follow a sentence's last word.
func InBrackets(note string) string {
	if note == "" {
		return ""
	}
	return " (" + strings.Join(strings.FieldsFunc(note, unicode.IsControl), " ") + ")"
}

// SubscriberTitle names a subscriber, with the phone number unless that is the id.
func SubscriberTitle(c rules.Contract) words.Text {
	phone := InBrackets(c.MSISDN)
	if c.MSISDN == string(c.Subscriber) {
		phone = ""
	}
	return words.T("Subscriber %v%v", "Teilnehmer %v%v", c.Subscriber, phone)
}

// ProofReason says why proof is due.
func ProofReason(p *rules.Policy, f *rules.Finding) words.Text {
	why := words.T("This prepaid SIM is not registered", "Diese Wertkarte ist nicht registriert")
	if open, isOpen := f.OpenCase(); isOpen {
		why = words.T("A case has been open since the warning of %v (%v EU days)", "Seit dem Warnhinweis vom %v ist ein Fall offen (%v EU-Tage)", open.WarnedOn, f.Window.EUDays)
	}
	return words.T("%v, and no proof was requested or provided in the last %v months.",
		"%v, und in den letzten %v Monaten wurde kein Nachweis angefordert oder erbracht.", why, p.Proof.ValidMonths)
}
