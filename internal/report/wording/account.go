package wording

import (
	"fairroam/analysis"
	"fairroam/internal/money/holds"
	"fairroam/internal/words"
)

// TotalText gives the month's sum, and says whether it was billed and refunded.
func TotalText(e *analysis.Explanation) words.Text {
	texts := []words.Text{billedText(e)}
	if refunded := e.Account.RefundedEUR; refunded.IsPositive() {
		texts = append(texts, words.T("Refunded since: %v net.", "Seither gutgeschrieben: %v netto.", Euros(refunded)))
	}
	if due := e.Account.RefundDueEUR; due.IsPositive() {
		texts = append(texts, words.T("Still to be refunded: %v net.", "Noch gutzuschreiben: %v netto.", Euros(due)))
	}
	return words.Sentences(texts...)
}

func billedText(e *analysis.Explanation) words.Text {
	month, net := e.AsOf.Month(), e.Working.NetEUR()
	switch {
	case e.Account.BilledEUR.Valid:
		return words.T("Billed for %v, as the operator's books show: %v net. The rules give %v net.",
			"Laut Abrechnung des Betreibers für %v verrechnet: %v netto. Die Regeln ergeben %v netto.", month, Euros(e.Account.BilledEUR.Decimal), Euros(net))
	case len(e.Working.Charges) == 0:
		return words.T("Nothing is charged for %v.", "Für %v wird nichts verrechnet.", month)
	case e.Hold.Charges == holds.Held:
		return words.T("Not billed for %v: %v net, held because the input is in doubt.", "Für %v nicht verrechnet: %v netto, zurückgehalten wegen Zweifeln an den Eingaben.", month, Euros(net))
	case e.Hold.Charges == holds.Dropped:
		return words.T("Not billed for %v: %v net, dropped by decision.", "Für %v nicht verrechnet: %v netto, laut Entscheidung gestrichen.", month, Euros(net))
	case e.ClosedAt.IsZero():
		return words.T("Not billed yet for %v: %v net, %v with VAT.", "Für %v noch nicht verrechnet: %v netto, %v mit USt.", month, Euros(net), Euros(e.Policy.GrossEUR(net)))
	default:
		return words.T("Charged for %v: %v net, %v with VAT.", "Verrechnet für %v: %v netto, %v mit USt.", month, Euros(net), Euros(e.Policy.GrossEUR(net)))
	}
}

// DroppedSinceText tells of a decision to drop a closed month's charges. It is empty without one.
func DroppedSinceText(e *analysis.Explanation) words.Text {
	if e.Account.DroppedBecause == "" {
		return words.Text{}
	}
	return words.T("The charge was dropped after the month was closed%v, so nothing is owed for it.",
		"Der Betrag wurde nach dem Abschluss des Monats gestrichen%v; für diesen Monat ist daher nichts zu zahlen.", InBrackets(e.Account.DroppedBecause))
}

// HoldText says where a hold stands. It does not call a charge unbilled that billing has made all the same.
func HoldText(e *analysis.Explanation) words.Text {
	return HoldStanding(e.Hold, !e.ClosedAt.IsZero() && !e.Account.BilledEUR.Valid)
}

// ChargesHeading does not call amounts charges if they were not billed as they stand.
func ChargesHeading(e *analysis.Explanation) words.Text {
	switch {
	case e.Account.BilledEUR.Valid:
		return words.T("Amounts under the rules", "Beträge nach den Regeln")
	case !e.Hold.Charges.Leaves():
		return words.T("Amounts under the rules, not billed", "Beträge nach den Regeln, nicht verrechnet")
	case e.ClosedAt.IsZero():
		return words.T("Amounts under the rules, not billed yet", "Beträge nach den Regeln, noch nicht verrechnet")
	default:
		return HeadingCharges
	}
}
