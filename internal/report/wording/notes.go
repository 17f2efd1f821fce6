package wording

import (
	"fairroam/internal/words"
	"fairroam/rules"
)

// NotesText puts the given review notes of a finding into words.
func NotesText(p *rules.Policy, f *rules.Finding, notes []rules.Note) words.Text {
	texts := make([]words.Text, len(notes))
	for i, note := range notes {
		texts[i] = NoteText(p, f, note)
	}
	return words.Sentences(texts...)
}

// NoteText tells the team where a finding would be weak in a dispute, and what to check.
func NoteText(p *rules.Policy, f *rules.Finding, note rules.Note) words.Text {
	var check words.Text
	if note == rules.NoteOverCutOff && p.Revision.HasLimits() {
		check = words.T("Check that the subscriber had it.", "Prüfen Sie, ob der Teilnehmer ihn erhalten hat.")
	} else if note == rules.NoteOverCutOff {
		check = words.T("Check that the subscriber lifted it.", "Prüfen Sie, ob der Teilnehmer sie aufgehoben hat.")
	}
	return words.Sentences(NoteFact(p, f, note), check)
}

// NoteFact is a review note without any advice, as the other side may read it.
func NoteFact(p *rules.Policy, f *rules.Finding, note rules.Note) words.Text {
	differs := func(consumption rules.Consumption) words.Text {
		return words.T("The result differs if %v (consumption = %v).", "Das Ergebnis ist ein anderes bei dieser Lesart: %v (consumption = %v).", ConsumptionName(consumption), consumption)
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
			"Bereits zurück im Inland: Die letzten %v Tage, mit %v, lagen nicht überwiegend im Ausland.", p.Warning.GraceDays, DaysBySide(f.Recent.Tally))
	case rules.NoteHomePresence:
		return words.T("The contract's %v days and %v%% are exceeded, but prevailing home presence clears the SIM, with %v.",
			"Die %v Tage und %v %% des Vertrags sind überschritten, aber der überwiegende Inlandsaufenthalt entlastet, mit %v.",
			p.Permanent.EUDaysOver, p.Permanent.EUShareOverPercent, DaysBySide(f.Window))
	case rules.NoteUnrequested:
		return words.T("Proof has failed, but no request for it is on record.", "Der Nachweis ist gescheitert, eine Anforderung ist aber nicht erfasst.")
	case rules.NoteOverCutOff:
		if p.Revision.HasLimits() {
			return words.T("The data surcharge exceeds %v EUR net, where Regulation 2022/612 Art. 14(4) asks for a second notice.",
				"Der Datenaufschlag übersteigt %v EUR netto; ab da verlangt Art. 14 Abs. 4 VO 2022/612 einen zweiten Hinweis.", p.Review.DataCutOffEUR)
		}
		return words.T("The data surcharge exceeds %v EUR net, the default cut-off of Regulation 2022/612 Art. 14(4).",
			"Der Datenaufschlag übersteigt %v EUR netto, die Standard-Kostengrenze nach Art. 14 Abs. 4 VO 2022/612.", p.Review.DataCutOffEUR)
	case rules.NoteDispute:
		return words.T("A dispute is open: payment is deferred (TKG 2021 section 145).", "Ein Streitfall ist offen: Die Fälligkeit ist aufgeschoben (§ 145 TKG 2021).")
	}
	return unnamed(note)
}

// OutcomeText tells the team what became of a warning, and what to do about it.
func OutcomeText(p *rules.Policy, c rules.Case) words.Text {
	if c.Outcome == rules.CaseUncovered {
		return words.Sentences(outcomeFact(p, c), words.T("Load them, and it runs on.", "Sobald sie geladen sind, läuft er weiter."))
	}
	return outcomeFact(p, c)
}

func outcomeFact(p *rules.Policy, c rules.Case) words.Text {
	switch c.Outcome {
	case rules.CaseCured:
		return words.T("The case closed on %v as cured: the %v days were not mainly abroad.", "Der Fall endete am %v als behoben: Die %v Tage lagen nicht überwiegend im Ausland.", c.ClosedOn, p.Warning.GraceDays)
	case rules.CaseEnded:
		return words.T("The case closed on %v, the first day without a ground.", "Der Fall endete am %v, dem ersten Tag ohne Grund.", c.ClosedOn)
	case rules.CaseUncovered:
		return words.T("The case closed on %v, because home records are missing in that day's observation period.",
			"Der Fall endete am %v, weil im Beobachtungszeitraum dieses Tages Inlandsdatensätze fehlen.", c.ClosedOn)
	case rules.WarningUnfounded:
		return words.T("The warning opened no case: no ground held on that day.", "Der Warnhinweis eröffnete keinen Fall: An diesem Tag bestand kein Grund.")
	case rules.WarningUnchecked:
		return words.T("The warning opened no case: home records are missing or erased in its observation period, %v.",
			"Der Warnhinweis eröffnete keinen Fall: In seinem Beobachtungszeitraum, %v, fehlen Inlandsdatensätze oder sind gelöscht.", p.Window(c.WarnedOn))
	case rules.WarningRepeated:
		return words.T("The warning changed nothing: a case was already open.", "Der Warnhinweis änderte nichts: Ein Fall war bereits offen.")
	case rules.CaseOpen:
		return words.T("The case is open.", "Der Fall ist offen.")
	}
	return unnamed(c.Outcome)
}
