package dossier

import (
	"fmt"
	"io"

	"fairroam/analysis"
	"fairroam/internal/advice/dispute"
	"fairroam/internal/report/render/term"
	"fairroam/internal/report/wording"
	"fairroam/internal/words"
	"fairroam/rules"
)

// WriteAdvice writes the note to the team that lies beside a dossier. It is no part of the layout.
func WriteAdvice(w io.Writer, language rules.Language, file *analysis.CaseFile, assessment dispute.Assessment, dossierName string) error {
	t := term.New(w, language)
	t.Line(words.T("INTERNAL: for the team. Do not send this note with the dossier.", "INTERN: für das Team. Senden Sie diese Notiz nicht mit dem Dossier."))
	t.Blank()
	t.Wrapped("", words.Join(", ", words.Plain(dossierName), wording.SubscriberTitle(file.Last().Working.Contract), monthsText(file), given(file.Reference)))

	if _, leavesOut := file.AsStated(); leavesOut {
		t.Blank()
		t.Wrapped("! ", LeftOutText(file.Last()))
	}

	t.Section(words.T("Defend or refund?", "Verteidigen oder gutschreiben?"))
	t.Wrapped("  ", verdictText(assessment))
	for _, e := range assessment.ToDrop {
		t.Line(words.Plain(fmt.Sprintf(`    fairroam decide %q --month %v --drop --reason "..."`, e.Working.Contract.Subscriber, e.AsOf.Month())))
	}
	serious := weaknessTexts(assessment.Claims, func(c dispute.Claim) []dispute.Weakness { return c.Serious })
	lesser := weaknessTexts(assessment.Claims, func(c dispute.Claim) []dispute.Weakness { return c.Lesser })
	for _, part := range []struct {
		heading words.Text
		texts   []ofMonths
	}{
		{heading: words.T("Serious weak points", "Ernste Schwachstellen"), texts: serious},
		{heading: words.T("What the other side may also raise", "Was die Gegenseite noch vorbringen kann"), texts: lesser},
		{heading: words.T("To do", "Zu tun"), texts: gathered(file.Months, func(e *analysis.Explanation) []words.Text { return tasks(file, e) })},
	} {
		if len(part.texts) > 0 {
			t.Section(part.heading)
		}
		for _, text := range part.texts {
			t.Wrapped("  - ", text.among(len(file.Months)))
		}
	}
	t.Blank()
	t.Wrapped("", words.T("This is not legal advice. The dossier itself states the facts, also those against you.", "Das ist keine Rechtsberatung. Das Dossier selbst nennt die Tatsachen, auch die gegen Sie."))
	return t.Done()
}

// LeftOutText warns that a dossier of one closed month lacks what has been learnt since.
func LeftOutText(e *analysis.Explanation) words.Text {
	lacking := words.T("events that were recorded or withdrawn since", "seither erfasste oder zurückgezogene Ereignisse")
	if due := e.Account.RefundDueEUR; due.IsPositive() {
		lacking = words.T("a refund of %v net that has fallen due since", "eine seither fällige Gutschrift von %v netto", wording.Euros(due))
	}
	return words.T("Do not send this dossier: it shows the month as it was closed, and lacks %v. For today's, write it again with --from %v.",
		"Senden Sie dieses Dossier nicht: Es zeigt den Monat wie beim Abschluss; es fehlt: %v. Den heutigen Stand erhalten Sie mit --from %v.", lacking, e.AsOf.Month().String())
}

func verdictText(a dispute.Assessment) words.Text {
	switch a.Verdict {
	case dispute.NothingOwed:
		return words.T("Nothing is owed today, so there is nothing to defend. Say so, and offer to end the dispute.",
			"Heute ist nichts geschuldet, es gibt also nichts zu verteidigen. Teilen Sie das mit und bieten Sie an, den Streitfall zu beenden.")
	case dispute.Defend:
		return words.T("Defend. The records support the charges, and none of the serious weak points that fairroam knows applies.",
			"Verteidigen. Die Datensätze tragen die Beträge, und keine der ernsten Schwachstellen, die fairroam kennt, trifft zu.")
	case dispute.Refund:
	}
	var months []rules.Month
	for _, e := range a.ToDrop {
		months = append(months, e.AsOf.Month())
	}
	return words.T("Drop the charges of %v instead, unless you can mend the serious weak points below. That refunds %v net with the next billing file. Then write the dossier again. To drop them:",
		"Streichen Sie die Beträge für %v, sofern Sie die ernsten Schwachstellen unten nicht beheben können. Die nächste Abrechnungsdatei schreibt dann %v netto gut. Schreiben Sie das Dossier danach neu. So streichen Sie:",
		words.Months(months), wording.Euros(sumOf(a.ToDrop).owed))
}

// weaknessTexts words the weaknesses that a function picks from each claim. Months that share a text are named together.
func weaknessTexts(claims []dispute.Claim, pick func(dispute.Claim) []dispute.Weakness) []ofMonths {
	var months []*analysis.Explanation
	texts := map[*analysis.Explanation][]words.Text{}
	for _, claim := range claims {
		months = append(months, claim.Explanation)
		for _, weakness := range pick(claim) {
			texts[claim.Explanation] = append(texts[claim.Explanation], weaknessText(claim.Explanation, weakness))
		}
	}
	return gathered(months, func(e *analysis.Explanation) []words.Text { return texts[e] })
}

func weaknessText(e *analysis.Explanation, w dispute.Weakness) words.Text {
	switch w.Point {
	case dispute.WarningUndelivered:
		return words.T("The gateway reports that the warning of %v was not delivered, and without a warning there is no surcharge. Load a later delivery report, if there is one.",
			"Laut Gateway wurde der Warnhinweis vom %v nicht zugestellt, und ohne Warnhinweis gibt es keinen Aufschlag. Laden Sie einen späteren Zustellbericht, falls es einen gibt.", w.WarnedOn)
	case dispute.CapUntold:
		return words.T("No notice that the allowance was used up is on record (Reg. 2022/612 Art. 14(3)). Get the network's log, and load the notice as cap_notice_sent.",
			"Ein Hinweis auf das Erreichen der Nutzungsgrenze ist nicht erfasst (Art. 14 Abs. 3 VO 2022/612). Besorgen Sie das Protokoll des Netzes und laden Sie den Hinweis als cap_notice_sent.")
	case dispute.BilledDespiteDoubt:
		return words.Sentences(words.T("The charge is billed despite a doubt, so the reason must convince an outsider%v.",
			"Der Betrag wird trotz eines Zweifels verrechnet; die Begründung muss daher Außenstehende überzeugen%v.", wording.InBrackets(e.Hold.Reason)), e.Hold.Detail)
	case dispute.NoDeliveryReport:
		return words.T("There is no delivery report for the warning of %v. Load the gateway's log.", "Zum Warnhinweis vom %v gibt es keinen Zustellbericht. Laden Sie das Protokoll des Gateways.", w.WarnedOn)
	case dispute.TextUnknown:
		return words.T("The dossier cannot say which text was sent on %v. Attach it from the gateway's log.", "Das Dossier kann nicht sagen, welcher Text am %v gesendet wurde. Legen Sie ihn aus dem Protokoll des Gateways bei.", w.WarnedOn)
	case dispute.DaysUncovered:
		return words.Sentences(wording.GapsText(e), words.T("The subscriber may claim to have been at home then.", "Der Teilnehmer kann vorbringen, damals im Inland gewesen zu sein."))
	case dispute.ReviewNote:
	}
	return wording.NoteText(e.Policy, &e.Working.Finding, w.Note)
}

func tasks(file *analysis.CaseFile, e *analysis.Explanation) []words.Text {
	var texts []words.Text
	add := func(applies bool, text words.Text) {
		if applies {
			texts = append(texts, text)
		}
	}
	add(file.Operator == "" || file.Address == "", words.T("The statement lacks your name or address. Set operator.name and operator.address with `fairroam policy --set KEY=VALUE`, and write the dossier again.",
		"In der Stellungnahme fehlen Ihr Name oder Ihre Anschrift. Setzen Sie operator.name und operator.address mit `fairroam policy --set SCHLÜSSEL=WERT` und schreiben Sie das Dossier neu."))
	add(file.Reference == "", words.T("The statement has no case reference. Give RTR's, if there is one, with --reference.", "Die Stellungnahme hat keine Geschäftszahl. Geben Sie die der RTR, falls vorhanden, mit --reference an."))
	add(!file.InDispute, words.T("No open dispute is recorded, so a purge would erase the records. Enter it in the workbook's column \"Dispute opened on\".",
		"Es ist kein offener Streitfall erfasst; eine Löschung würde die Datensätze daher entfernen. Tragen Sie ihn in der Arbeitsmappe unter \"Streitfall eröffnet am\" ein."))
	add(e.ClosedAt.IsZero(), words.T("The month is not closed. Close it, and write the dossier again.", "Der Monat ist nicht abgeschlossen. Schließen Sie ihn ab und schreiben Sie das Dossier neu."))
	add(e.Account.RefundDueEUR.IsPositive(), words.T("A refund of %v net is due. It goes out when you next close a month.",
		"Eine Gutschrift von %v netto ist fällig. Sie ergeht mit dem nächsten Monatsabschluss.", wording.Euros(e.Account.RefundDueEUR)))
	add(e.Account.Unchecked, words.T("The month cannot be checked against today's data, so less may be owed than the statement says. `fairroam status` names the home records that are missing.",
		"Der Monat lässt sich nicht mit den heutigen Daten prüfen; es kann daher weniger geschuldet sein als angegeben. `fairroam status` nennt die fehlenden Inlandsdatensätze."))
	add(e == file.Last(), wording.ProofDueText(e))
	return texts
}
