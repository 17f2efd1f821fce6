package reports

import (
	"slices"
	"strings"
	"unicode"

	"fairroam/internal/words"
	"fairroam/rules"
)

func sentences(texts ...words.Text) words.Text { return words.Join(" ", texts...) }

// reason says in plain sentences, with the numbers, why a finding has its status.
func reason(p *rules.Policy, f *rules.Finding) words.Text {
	open, _ := f.OpenCase()
	switch {
	case f.Status == rules.StatusWaived:
		return waiverReason(f)
	case f.Ground == rules.NoProof:
		return words.T("Proof of a link to Austria failed on %v and none has been provided since, so use in Zone 1 is surcharged from %v.",
			"Der Nachweis des Inlandsbezugs ist am %v gescheitert und wurde seither nicht erbracht; für die Nutzung in Zone 1 gilt daher ab %v der Aufschlag.",
			f.NoProofSince-1, f.NoProofSince)
	case f.Status == rules.StatusSurcharge:
		return sentences(groundReason(p, *f.Held), words.T("The warning of %v changed nothing within %v days, so the surcharge applies from %v.",
			"Der Warnhinweis vom %v blieb %v Tage ohne Wirkung, daher gilt ab %v der Aufschlag.", open.WarnedOn, p.Warning.GraceDays, p.SurchargeFrom(open.WarnedOn)))
	case f.Status == rules.StatusGrace:
		return sentences(groundReason(p, *f.Held), words.T("Warned on %v; the grace period runs to %v, and so far has %v.",
			"Warnhinweis am %v; die Frist läuft bis %v, bisher mit %v.", open.WarnedOn, p.Grace(open.WarnedOn).Last, daysBySide(f.Recent.Tally)))
	case f.Status == rules.StatusCured:
		return words.T("The four-month test is still met, but after the warning of %v the last %v days were not mainly abroad: %v, EU share of use %v.",
			"Die Viermonatsprüfung ist noch erfüllt, aber nach dem Warnhinweis vom %v lagen die letzten %v Tage nicht überwiegend im Ausland: mit %v, EU-Anteil der Nutzung %v.",
			f.Cases[len(f.Cases)-1].WarnedOn, p.Warning.GraceDays, daysBySide(f.Recent.Tally), percent(f.Recent.Tally.Share))
	case f.Status == rules.StatusWarn:
		return groundReason(p, *f.Held)
	case !f.Contract.Term().Contains(f.Window.Span.Last):
		return words.T("The contract is not active on %v.", "Der Vertrag ist am %v nicht aufrecht.", f.Window.Span.Last)
	default:
		return sentences(words.T("No ground for a warning holds on %v: the observation period has %v, EU share of use %v.",
			"Am %v besteht kein Grund für einen Warnhinweis: Beobachtungszeitraum mit %v, EU-Anteil der Nutzung %v.",
			f.Window.Span.Last, daysBySide(f.Window), percent(f.Window.Share)), tooNew(f))
	}
}

func tooNew(f *rules.Finding) words.Text {
	if f.Contract.Activated <= f.Window.Span.First {
		return words.Text{}
	}
	return words.T("The SIM was activated only on %v.", "Die SIM wurde erst am %v aktiviert.", f.Contract.Activated)
}

// daysBySide is in the dative in German, as it follows "mit".
func daysBySide(t rules.Tally) words.Text {
	return words.T("%v and %v", "%v und %v",
		words.Count(t.EUDays, words.T("EU day", "EU-Tag"), words.T("EU days", "EU-Tagen")),
		words.Count(t.DomesticDays, words.T("domestic day", "Inlandstag"), words.T("domestic days", "Inlandstagen")))
}

func groundReason(p *rules.Policy, test rules.Test) words.Text {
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
	default:
		return words.T("From %v the SIM had %v", "Von %v hatte die SIM %v", t.Span, figures(over))
	}
}

func waiverReason(f *rules.Finding) words.Text {
	var texts []words.Text
	for _, e := range f.Events {
		if e.Kind == rules.Waiver && e.Until >= f.Window.Span.Last {
			texts = append(texts, words.T("Waived from %v %v%v.", "Verzicht ab %v %v%v.", e.Date, untilText(e.Until), inBrackets(e.Note)))
		}
	}
	return sentences(append(texts, words.T("The observation period has %v.", "Beobachtungszeitraum mit %v.", daysBySide(f.Window)))...)
}

func untilText(until rules.Day) words.Text {
	if until == rules.Never {
		return words.T("without an end", "unbefristet")
	}
	return words.T("until %v", "bis %v", until)
}

func inBrackets(note string) string {
	if note == "" {
		return ""
	}
	return " (" + strings.Join(strings.FieldsFunc(note, unicode.IsControl), " ") + ")"
}

// subscriberTitle names a subscriber, with the phone number unless that is the id.
func subscriberTitle(c rules.Contract) words.Text {
	phone := inBrackets(c.MSISDN)
	if c.MSISDN == string(c.Subscriber) {
		phone = ""
	}
	return words.T("Subscriber %v%v", "Teilnehmer %v%v", c.Subscriber, phone)
}

// chargeReason says why each of the month's charges arose.
func chargeReason(p *rules.Policy, f *rules.Finding) words.Text {
	var texts []words.Text
	if f.Status == rules.StatusSurcharge {
		texts = append(texts, reason(p, f))
	}
	month := f.Window.Span.Last.Month().Span()
	for _, c := range f.Cases {
		if days := p.SurchargeDays(c); c.Outcome != rules.CaseOpen && days.Intersect(month).Len() > 0 {
			texts = append(texts, words.T("After the warning of %v the surcharge applied from %v; the case ended on %v.",
				"Nach dem Warnhinweis vom %v galt der Aufschlag von %v; der Fall endete am %v.", c.WarnedOn, days, c.ClosedOn))
		}
	}
	if f.Ground != rules.NoProof && hasCharge(f, rules.ChargeNoProof) {
		texts = append(texts, words.T("On some days of the month, proof of a link to Austria had failed.", "An einigen Tagen des Monats war der Nachweis des Inlandsbezugs gescheitert."))
	}
	if hasCharge(f, rules.ChargeDataCap) {
		texts = append(texts, capReason(p, f))
	}
	if len(f.Charges) == 0 {
		texts = append(texts, words.T("There was nothing to charge this month.", "In diesem Monat war nichts zu verrechnen."))
	}
	return sentences(texts...)
}

func hasCharge(f *rules.Finding, ground rules.ChargeGround) bool {
	return slices.ContainsFunc(f.Charges, func(c rules.Charge) bool { return c.Ground == ground })
}

func capReason(p *rules.Policy, f *rules.Finding) words.Text {
	a := f.Allowance
	used := words.T("%v GB of data were used in Zone 1, against an allowance of %v GB.", "In Zone 1 wurden %v GB Daten genutzt, bei einer Nutzungsgrenze von %v GB.",
		words.Cents(gigabytes(p, a.DrawnBytes)), words.Cents(gigabytes(p, a.Bytes)))
	if a.UsedUpOn == rules.Never {
		return used
	}
	return sentences(used, words.T("It was used up on %v.", "Sie wurde am %v erreicht.", a.UsedUpOn))
}

// chargeWorking shows a line's arithmetic.
func chargeWorking(c rules.Charge) words.Text {
	charged, priced := chargedUnits(c.Service)
	price := euros(c.HighestPriceEUR)
	if !c.LowestPriceEUR.Equal(c.HighestPriceEUR) {
		price = words.T("%v to %v", "%v bis %v", words.Cents(c.LowestPriceEUR), price)
	}
	return words.T("%v %v at %v per %v", "%v %v zu %v je %v", c.Quantity, charged, price, priced)
}

func proofReason(p *rules.Policy, f *rules.Finding) words.Text {
	why := words.T("This prepaid SIM is not registered", "Diese Wertkarte ist nicht registriert")
	if open, isOpen := f.OpenCase(); isOpen {
		why = words.T("A case has been open since the warning of %v (%v EU days)", "Seit dem Warnhinweis vom %v ist ein Fall offen (%v EU-Tage)", open.WarnedOn, f.Window.EUDays)
	}
	return words.T("%v, and no proof was requested or provided in the last %v months.",
		"%v, und in den letzten %v Monaten wurde kein Nachweis angefordert oder erbracht.", why, p.Proof.ValidMonths)
}

func watchReason(p *rules.Policy, f *rules.Finding) words.Text {
	var days, data words.Text
	if f.Watch.NearDays {
		days = words.T("The observation period has %v; the test needs more than %v EU days.", "Beobachtungszeitraum mit %v; die Prüfung verlangt mehr als %v EU-Tage.",
			daysBySide(f.Window), p.Permanent.EUDaysOver)
	}
	if f.Watch.Earliest != rules.Never {
		days = sentences(days, words.T("Abroad from now on, the SIM could meet it on %v.", "Bleibt die SIM ab jetzt im EU-Ausland, kann sie am %v erfüllt sein.", f.Watch.Earliest))
	}
	if f.Watch.NearCap {
		data = capReason(p, f)
	}
	return sentences(days, data)
}

func notesText(p *rules.Policy, f *rules.Finding) words.Text {
	texts := make([]words.Text, len(f.Notes))
	for i, note := range f.Notes {
		texts[i] = noteText(p, f, note)
	}
	return sentences(texts...)
}

func noteText(p *rules.Policy, f *rules.Finding, note rules.Note) words.Text {
	differs := func(consumption rules.Consumption) words.Text {
		return words.T("The result differs if %v (consumption = %v).", "Das Ergebnis ist ein anderes bei dieser Lesart: %v (consumption = %v).", consumptionName(consumption), consumption)
	}
	switch note {
	case rules.NoteWholesale:
		return differs(rules.Wholesale)
	case rules.NoteUnits:
		return differs(rules.Units)
	case rules.NoteEveryService:
		return differs(rules.EveryService)
	case rules.NoteContested:
		return words.T("The result rests on days in the United Kingdom, Ukraine, Moldova or an overseas region, where the contract's country list and the law's differ.",
			"Das Ergebnis beruht auf Tagen im Vereinigten Königreich, in der Ukraine, in Moldau oder in einem Überseegebiet; dort weichen die Länderlisten von Vertrag und Gesetz ab.")
	case rules.NoteSilentDays:
		return words.T("The EU days are no more than half of the %v days: silent days decide the result.",
			"Die EU-Tage machen höchstens die Hälfte der %v Tage aus: Inaktive Tage entscheiden das Ergebnis.", f.Window.Span.Len())
	case rules.NoteBackHome:
		return words.T("Already back home: the last %v days, with %v, were not mainly abroad.",
			"Bereits zurück im Inland: Die letzten %v Tage, mit %v, lagen nicht überwiegend im Ausland.", p.Warning.GraceDays, daysBySide(f.Recent.Tally))
	case rules.NoteHomePresence:
		return words.T("The contract's %v days and %v%% are exceeded, but prevailing home presence clears the SIM, with %v.",
			"Die %v Tage und %v %% des Vertrags sind überschritten, aber der überwiegende Inlandsaufenthalt entlastet, mit %v.",
			p.Permanent.EUDaysOver, p.Permanent.EUShareOverPercent, daysBySide(f.Window))
	case rules.NoteOverCutOff:
		return words.T("The data surcharge exceeds %v EUR net, the default cut-off of Regulation 2022/612 Art. 14(4). Check that the subscriber lifted it.",
			"Der Datenaufschlag übersteigt %v EUR netto, die Standard-Kostengrenze nach Art. 14 Abs. 4 VO 2022/612. Prüfen Sie, ob der Teilnehmer sie aufgehoben hat.", p.Review.DataCutOffEUR)
	case rules.NoteDispute:
	}
	return words.T("A dispute is open: payment is deferred (TKG 2021 section 145).", "Ein Streitfall ist offen: Die Fälligkeit ist aufgeschoben (§ 145 TKG 2021).")
}

// outcomeText says what became of a warning.
func outcomeText(p *rules.Policy, c rules.Case) words.Text {
	switch c.Outcome {
	case rules.CaseCured:
		return words.T("The case closed on %v as cured: the %v days were not mainly abroad.", "Der Fall endete am %v als behoben: Die %v Tage lagen nicht überwiegend im Ausland.", c.ClosedOn, p.Warning.GraceDays)
	case rules.CaseEnded:
		return words.T("The case closed on %v, the first day without a ground.", "Der Fall endete am %v, dem ersten Tag ohne Grund.", c.ClosedOn)
	case rules.CaseUncovered:
		return words.T("The case closed on %v, because home records are missing in that day's observation period. Load them, and it runs on.",
			"Der Fall endete am %v, weil im Beobachtungszeitraum dieses Tages Inlandsdatensätze fehlen. Sobald sie geladen sind, läuft er weiter.", c.ClosedOn)
	case rules.WarningUnfounded:
		return words.T("The warning opened no case: no ground held on that day.", "Der Warnhinweis eröffnete keinen Fall: An diesem Tag bestand kein Grund.")
	case rules.WarningUnchecked:
		return words.T("The warning opened no case: home records are missing or erased in its observation period, %v.",
			"Der Warnhinweis eröffnete keinen Fall: In seinem Beobachtungszeitraum, %v, fehlen Inlandsdatensätze oder sind gelöscht.", p.Window(c.WarnedOn))
	case rules.WarningRepeated:
		return words.T("The warning changed nothing: a case was already open.", "Der Warnhinweis änderte nichts: Ein Fall war bereits offen.")
	case rules.CaseOpen:
	}
	return words.T("The case is open.", "Der Fall ist offen.")
}
