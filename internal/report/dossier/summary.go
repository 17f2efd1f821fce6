package dossier

import (
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"fairroam/analysis"
	"fairroam/internal/money/ledger"
	"fairroam/internal/report/render/pdf"
	"fairroam/internal/report/wording"
	"fairroam/internal/words"
	"fairroam/rules"
)

var (
	headingBilled    = words.T("Billed", "In Rechnung gestellt")
	headingRefunded  = words.T("Refunded", "Gutgeschrieben")
	headingRefundDue = words.T("To be refunded", "Gutzuschreiben")
	headingOwed      = words.T("Owed", "Geschuldet")
)

// sums are amounts that are added up over months.
type sums struct{ billed, refunded, refundDue, owed decimal.Decimal }

func sumOf(months []*analysis.Explanation) sums {
	return sumWith(months, func(_ *rules.Policy, netEUR decimal.Decimal) decimal.Decimal { return netEUR })
}

// grossSumOf adds VAT as each month's bill did. A refund is what it takes off that.
func grossSumOf(months []*analysis.Explanation) sums {
	return sumWith(months, (*rules.Policy).GrossEUR)
}

func sumWith(months []*analysis.Explanation, worth func(*rules.Policy, decimal.Decimal) decimal.Decimal) (s sums) {
	for _, e := range months {
		billed, paid, owed := worth(e.Policy, e.BilledEUR().Decimal), worth(e.Policy, e.OwedEUR().Add(e.Account.RefundDueEUR)), worth(e.Policy, e.OwedEUR())
		s = sums{billed: s.billed.Add(billed), refunded: s.refunded.Add(billed.Sub(paid)), refundDue: s.refundDue.Add(paid.Sub(owed)), owed: s.owed.Add(owed)}
	}
	return s
}

// letterhead names the operator, with an address of several lines on one.
func letterhead(p *pdf.Doc, name, address string) {
	lines := strings.FieldsFunc(address, func(r rune) bool { return r == '\n' || r == '\r' })
	p.Paragraph(pdf.Heading, given(name))
	p.Paragraph(pdf.Small, given(strings.Join(lines, ", ")))
}

// summary answers what a conciliator asks first.
func (p report) summary() {
	contract := p.Last().Working.Contract
	letterhead(p.Doc, p.Operator, p.Address)
	p.Part(0, pdf.Title, words.T("Statement on EU roaming surcharges", "Stellungnahme zu Aufschlägen im EU-Roaming"), 0)
	if p.Reference != "" {
		p.labelled(words.T("Reference", "Geschäftszahl"), words.Plain(p.Reference))
	}
	p.labelled(words.T("Concerning", "Betrifft"), words.T("%v, contract of %v", "%v, Vertrag vom %v", wording.SubscriberTitle(contract), contract.Concluded))
	p.labelled(words.T("Billing periods", "Abrechnungszeitraum"), monthsText(p.CaseFile))
	if p.IsRun() {
		p.labelled(words.T("As known on", "Stand"), words.Value(p.StatedOn))
	}

	p.Subsection(words.T("What was billed, and what is owed", "Was in Rechnung gestellt wurde und was geschuldet ist"), 25)
	p.Paragraph(pdf.Bold, p.claimText())
	p.amounts()
	p.list(words.T("On what ground", "Aus welchem Grund"), gathered(p.Months, groundTexts), len(p.Months))
	p.notices()
	p.list(words.T("Decisions and corrections", "Entscheidungen und Berichtigungen"), gathered(p.Months, decisionTexts), len(p.Months))
	p.list(words.T("Further circumstances", "Weitere Umstände"), gathered(p.Months, circumstances), len(p.Months))
}

func (p report) list(heading words.Text, texts []ofMonths, months int) {
	if len(texts) > 0 {
		p.Subsection(heading, 8)
	}
	for _, text := range texts {
		p.Paragraph(pdf.Body, text.among(months))
	}
}

// claimText speaks of today only in a statement that is dated.
func (p report) claimText() words.Text {
	net, gross := sumOf(p.Months), grossSumOf(p.Months)
	owed := words.T("Owed as last billed", "Geschuldet nach letzter Abrechnung")
	if p.IsRun() {
		owed = words.T("Owed today", "Heute geschuldet")
	}
	both := func(net, gross decimal.Decimal) words.Text {
		return words.T("%v net (%v with VAT)", "%v netto (%v mit USt)", wording.Euros(net), wording.Euros(gross))
	}
	if net.billed.IsZero() {
		return words.T("We have billed no surcharge for this time, so none is owed.", "Wir haben für diese Zeit keinen Aufschlag in Rechnung gestellt; es ist daher keiner geschuldet.")
	}
	texts := []words.Text{words.T("We billed surcharges of %v.", "Wir haben Aufschläge von %v in Rechnung gestellt.", both(net.billed, gross.billed))}
	if net.refunded.IsPositive() {
		texts = append(texts, words.T("We have refunded %v.", "Gutgeschrieben haben wir %v.", both(net.refunded, gross.refunded)))
	}
	if net.refundDue.IsPositive() {
		texts = append(texts, words.T("We still have to refund %v.", "Noch gutzuschreiben haben wir %v.", both(net.refundDue, gross.refundDue)))
	}
	if !net.owed.IsPositive() {
		return words.Sentences(append(texts, words.T("Nothing is owed.", "Es ist nichts geschuldet."))...)
	}
	return words.Sentences(append(texts, words.T("%v, as far as it has not been paid: %v.", "%v, soweit nicht bereits bezahlt: %v.", owed, both(net.owed, gross.owed)))...)
}

func (p report) amounts() {
	row := func(style pdf.Style, first, second words.Text, amounts ...words.Text) {
		cells := []pdf.Cell{{Width: 28, Style: style, Text: first}, {Width: 36, Style: style, Text: second}}
		for _, amount := range amounts {
			cells = append(cells, pdf.Cell{Width: 27.5, Style: style, Text: amount, Right: true})
		}
		p.Row(cells...)
	}
	texts := func(s sums) []words.Text {
		return []words.Text{words.Value(words.Cents(s.billed)), words.Value(words.Cents(s.refunded)), words.Value(words.Cents(s.refundDue)), words.Value(words.Cents(s.owed))}
	}
	row(pdf.TableHeading, words.T("Net EUR", "Netto EUR"), words.T("Ground", "Grund"), headingBilled, headingRefunded, headingRefundDue, headingOwed)
	for i, e := range p.Months {
		amounts := texts(sumOf(p.Months[i : i+1]))
		if !e.BilledEUR().Valid {
			amounts[0] = words.T("month not closed", "Monat offen")
		}
		row(pdf.Table, words.Value(e.AsOf.Month()), chargeGrounds(e.Working.Charges), amounts...)
	}
	if len(p.Months) > 1 {
		row(pdf.TableHeading, words.T("Total", "Summe"), words.Text{}, texts(sumOf(p.Months))...)
	}
}

func chargeGrounds(charges []rules.Charge) words.Text {
	var names []words.Text
	for _, c := range charges {
		names = append(names, wording.ChargeGroundName(c.Ground))
	}
	return words.Join(", ", slices.CompactFunc(names, sameText)...)
}

// groundTexts say why a month has charges.
func groundTexts(e *analysis.Explanation) []words.Text {
	p, f := e.Policy, &e.Working.Finding
	var texts []words.Text
	for _, c := range f.Cases {
		if days := p.SurchargeDays(c); days.Intersect(rules.Span{First: e.AsOf.Month().First(), Last: e.AsOf}).Len() > 0 {
			texts = append(texts, caseText(e, c))
		}
	}
	if wording.HasCharge(f, rules.ChargeNoProof) {
		texts = append(texts, words.T("No proof of a link to Austria was provided, and so use in Zone 1 was surcharged (FUP point 1).",
			"Ein Inlandsbezug wurde nicht nachgewiesen; für die Nutzung in Zone 1 galt daher der Aufschlag (FUP Punkt 1)."))
	}
	if wording.HasCharge(f, rules.ChargeDataCap) {
		texts = append(texts, words.T("Data over the EU allowance (%v). %v", "Daten über der EU-Nutzungsgrenze (%v). %v", wording.SourceAllowance, wording.CapReason(p, f)))
	}
	if len(texts) == 0 {
		texts = append(texts, words.T("The rules give no surcharge.", "Die Regeln ergeben keinen Aufschlag."))
	}
	return append(texts, wording.LimitReason(p, f))
}

func caseText(e *analysis.Explanation, c rules.Case) words.Text {
	var figures words.Text
	if test, known := e.Working.Warned[c.WarnedOn]; known {
		figures = wording.GroundReason(e.Policy, test)
	}
	return words.Sentences(words.T("%v (FUP point 2; CIR Art. 4(4)).", "%v (FUP Punkt 2; Art. 4 Abs. 4 DVO).", wording.GroundName(c.Ground)), figures,
		words.T("The %v days after the warning of %v were again mainly abroad, so the surcharge applied from %v.",
			"Auch die %v Tage nach dem Warnhinweis vom %v lagen überwiegend im Ausland; ab %v galt daher der Aufschlag.", e.Policy.Warning.GraceDays, c.WarnedOn, e.Policy.SurchargeFrom(c.WarnedOn)))
}

func decisionTexts(e *analysis.Explanation) []words.Text {
	texts := []words.Text{wording.HoldText(e), wording.DroppedSinceText(e)}
	if len(e.Hold.Causes) > 0 {
		texts[0] = words.Sentences(words.T("Our check of the data raised a doubt: %v.", "Unsere Prüfung der Daten ergab einen Zweifel: %v.", wording.CauseNames(e.Hold.Causes)), texts[0])
	}
	if billed := e.Account.BilledEUR; billed.Valid && !billed.Decimal.Equal(e.Working.NetEUR()) {
		texts = append(texts, words.T("Our billing system charged %v net, where the rules give %v.", "Unser Abrechnungssystem hat %v netto verrechnet; die Regeln ergeben %v.",
			wording.Euros(billed.Decimal), wording.Euros(e.Working.NetEUR())))
	} else if e.Account.DroppedBecause == "" && !e.ClosedAt.IsZero() && e.OwedEUR().LessThan(e.BilledEUR().Decimal) {
		texts = append(texts, words.T("Records, events or credits that came after the closing lower the amount from %v to %v net.",
			"Nach dem Abschluss eingelangte Datensätze, Ereignisse oder Gutschriften senken den Betrag von %v auf %v netto.", wording.Euros(e.BilledEUR().Decimal), wording.Euros(e.OwedEUR())))
	}
	for _, line := range e.Account.Lines {
		if line.Kind == ledger.Refund {
			texts = append(texts, words.T("%v net was refunded with the billing of %v (line %v).", "%v netto wurden mit der Abrechnung für %v gutgeschrieben (Position %v).", wording.Euros(line.NetEUR.Neg()), line.In, line.ID))
		}
	}
	return texts
}

func circumstances(e *analysis.Explanation) []words.Text {
	f := &e.Working.Finding
	texts := []words.Text{wording.GapsText(e)}
	if e.ClosedAt.IsZero() {
		texts = append(texts, words.T("The month is not closed, so its result may still change.", "Der Monat ist nicht abgeschlossen; sein Ergebnis kann sich daher noch ändern."))
	}
	for _, note := range f.Notes {
		texts = append(texts, wording.NoteFact(e.Policy, f, note))
	}
	return texts
}
