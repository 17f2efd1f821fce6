package wording

import (
	"fairroam/internal/money/holds"
	"fairroam/internal/money/ledger"
	"fairroam/internal/words"
)

// HoldStanding says where a subscriber's hold stands. If closed is set, the month is closed, and nothing more can be
// decided.
func HoldStanding(h holds.Hold, closed bool) words.Text {
	var texts []words.Text
	switch h.Charges {
	case holds.Held:
		texts = append(texts, words.T("The charge is held", "Der Betrag ist zurückgehalten"))
		if closed {
			texts[0] = words.T("The charge was held at closing, and not billed", "Der Betrag war beim Abschluss zurückgehalten und wurde nicht verrechnet")
		}
	case holds.Released:
		texts = append(texts, words.T("The charge was held, and is billed by decision", "Der Betrag war zurückgehalten und wird laut Entscheidung verrechnet"))
	case holds.Dropped:
		texts = append(texts, words.T("The charge is dropped", "Der Betrag ist gestrichen"))
	case holds.Clear:
	}
	switch h.Warning {
	case holds.Held:
		texts = append(texts, words.T("The warning is held", "Der Warnhinweis ist zurückgehalten"))
	case holds.Released:
		texts = append(texts, words.T("The warning was held, and is sent by decision", "Der Warnhinweis war zurückgehalten und wird laut Entscheidung gesendet"))
	case holds.Dropped:
		texts = append(texts, words.T("The warning is dropped", "Der Warnhinweis ist gestrichen"))
	case holds.Clear:
	}
	if len(texts) == 0 && h.CapNotice == holds.Held {
		texts = append(texts, words.T("The notice that the data is used up is held", "Der Hinweis auf die Nutzungsgrenze ist zurückgehalten"))
	}
	if len(texts) == 0 {
		return words.Text{}
	}
	return words.T("%v%v.", "%v%v.", words.Join(". ", texts...), InBrackets(h.Reason))
}

// CauseNames lists a hold's causes in words.
func CauseNames(causes holds.Causes) words.Text {
	names := make([]words.Text, len(causes))
	for i, cause := range causes {
		names[i] = cause.Name()
	}
	return words.Join(", ", names...)
}

// CheckReason says why billing has most likely charged another amount.
func CheckReason(reason ledger.Reason) words.Text {
	switch reason {
	case ledger.UnknownSubscriber:
		return words.T("The subscriber is not in the subscriber list.", "Der Teilnehmer fehlt in der Teilnehmerliste.")
	case ledger.Dropped:
		return words.T("The charge has been dropped.", "Der Betrag wurde gestrichen.")
	case ledger.Waived:
		return words.T("Waived days were charged.", "Tage mit Verzicht wurden verrechnet.")
	case ledger.Rounding:
		return words.T("The amount was rounded up. A surcharge is rounded down to the cent.", "Der Betrag wurde aufgerundet. Ein Aufschlag wird auf den Cent abgerundet.")
	case ledger.LastYearsPrice:
		return words.T("Last year's price was used.", "Es wurde der Preis des Vorjahres verwendet.")
	case ledger.WithVAT:
		return words.T("The amount seems to include VAT. If so, unload the export, and load one with net amounts.", "Der Betrag enthält offenbar die USt. Entladen Sie dann den Export und laden Sie einen mit Nettobeträgen.")
	case ledger.NoWarning:
		return words.T("No warning is on record.", "Es ist kein Warnhinweis erfasst.")
	case ledger.InGrace:
		return words.T("Days inside the grace period, or before the warning, were charged.", "Tage innerhalb der Frist oder vor dem Warnhinweis wurden verrechnet.")
	case ledger.CaseOver:
		return words.T("Days after the case had ended were charged.", "Tage nach dem Ende des Falls wurden verrechnet.")
	case ledger.OverCostLimit:
		return words.T("Data was charged beyond the cost limit.", "Daten wurden über die Kostengrenze hinaus verrechnet.")
	case ledger.CapBelowLaw:
		return words.T("Billing's data cap is below the legal minimum.", "Die Nutzungsgrenze der Abrechnung liegt unter dem gesetzlichen Minimum.")
	case ledger.TooMuch:
		return words.T("More was charged than the records allow.", "Es wurde mehr verrechnet, als die Datensätze erlauben.")
	case ledger.NotBilled:
		return words.T("Nothing was charged. It is not billed later.", "Es wurde nichts verrechnet. Nachverrechnet wird nicht.")
	case ledger.TooLittle:
		return words.T("Less was charged than is allowed. The rest is not billed later.", "Es wurde weniger verrechnet als erlaubt. Der Rest wird nicht nachverrechnet.")
	}
	return unnamed(reason)
}
