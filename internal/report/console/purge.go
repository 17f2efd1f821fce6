package console

import (
	"io"
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/analysis"
	"fairroam/internal/report/wording"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Purge says what a purge will do.
func Purge(w io.Writer, language rules.Language, p *analysis.Purge, today rules.Day) error {
	t := newPrinter(w, language)
	t.printOpenMoney(p)
	switch {
	case p.Before == rules.Always:
	case p.Records == 0:
		t.Wrapped("", words.T("There are no records to erase before %v.", "Vor dem %v gibt es keine Datensätze zu löschen.", p.Before))
	default:
		t.Wrapped("", words.T("This erases for good %v, from %v, with their day totals.", "Endgültig gelöscht werden %v von %v, samt Tagessummen.", words.Records(p.Records), p.Days))
	}
	if len(p.InDispute) > 0 {
		const shown = 20
		var names []words.Text
		for _, id := range p.InDispute[:min(shown, len(p.InDispute))] {
			names = append(names, words.Plain(string(id)))
		}
		t.Wrapped("", words.T("Kept for an open dispute: %v (%v), with the same customers' other SIMs; %v in all.", "Wegen offenen Streitfalls behalten: %v (%v) samt weiteren SIM-Karten derselben Kunden; insgesamt %v.",
			words.Subscribers(len(p.InDispute)), words.Join(", ", names...), words.Count(p.SparedSIMs, words.Plain("SIM"), words.T("SIMs", "SIM-Karten"))))
	}
	if len(p.Unprovable) > 0 {
		var months []words.Text
		for _, month := range p.Unprovable {
			months = append(months, words.Value(month))
		}
		t.Wrapped("", words.T("Afterwards there is no evidence for %v, except for those in dispute.", "Danach gibt es für %v keine Belege mehr, außer für offene Streitfälle.", words.Join(", ", months...)))
		if last := slices.Max(p.Unprovable); today <= last.ObjectionEnds() {
			t.Wrapped("  ! ", words.T("The three months for objecting to the bill for %v may still be running.", "Die dreimonatige Einspruchsfrist gegen die Rechnung für %v läuft womöglich noch.", last))
		}
	}
	if p.Ended != nil {
		t.printEnded(p.Ended)
	}
	return t.Done()
}

func (t printer) printEnded(ended *analysis.EndedContracts) {
	contracts := func(ids []rules.SubscriberID) words.Text {
		return words.T("%v (%v)", "%v (%v)", words.Count(len(ids), words.T("contract", "Vertrag"), words.T("contracts", "Verträge")), words.Some(ids))
	}
	if len(ended.Erased) == 0 {
		t.Wrapped("", words.T("No contract that ended before %v can be erased.", "Kein Vertrag, der vor dem %v endete, kann gelöscht werden.", ended.Before))
	} else {
		t.Wrapped("", words.T("Ended before %v, and erased for good with their numbers, IMSIs, events and findings: %v. The totals stay. A subscriber list that still has them brings the contracts back.",
			"Vor dem %v beendet und samt Rufnummern, IMSIs, Ereignissen und Ergebnissen endgültig gelöscht: %v. Die Summen bleiben. Eine Teilnehmerliste, die sie noch enthält, bringt die Verträge zurück.", ended.Before, contracts(ended.Erased)))
	}
	if len(ended.InDispute) > 0 {
		t.Wrapped("", words.T("Ended, and kept until the dispute is recorded as closed: %v.", "Beendet und behalten, bis das Ende des Streitfalls erfasst ist: %v.", contracts(ended.InDispute)))
	}
	if len(ended.RefundDue) > 0 {
		t.Wrapped("", words.T("Ended, and kept until a billing file has paid the refund that is or may be due: %v.",
			"Beendet und behalten, bis eine Abrechnungsdatei die fällige oder mögliche Gutschrift enthält: %v.", contracts(ended.RefundDue)))
	}
	if len(ended.WithRecords) > 0 {
		t.Wrapped("", words.T("Ended, and kept until a later --before has erased the records that they bear on: %v.",
			"Beendet und behalten, bis ein späteres --before die Datensätze löscht, für die sie zählen: %v.", contracts(ended.WithRecords)))
	}
}

func (t printer) printOpenMoney(p *analysis.Purge) {
	var sum decimal.Decimal
	var ids []rules.SubscriberID
	for _, c := range p.RefundsDue {
		sum = sum.Add(c.RefundEUR())
		ids = append(ids, c.Subscriber)
	}
	if len(ids) > 0 {
		slices.Sort(ids)
		t.Wrapped("", words.T("Refunds of %v net are still owed (%v). They stay due, and go into the next billing file.",
			"Gutschriften von %v netto sind noch offen (%v). Sie bleiben fällig und kommen in die nächste Abrechnungsdatei.", wording.Euros(sum), words.Some(slices.Compact(ids))))
	}
	for _, month := range p.Unclosable {
		t.Wrapped("  ! ", words.T("%v is not closed, and cannot be closed afterwards.", "%v ist nicht abgeschlossen und lässt sich danach nicht mehr abschließen.", month))
	}
	if len(p.StillHeld) > 0 {
		t.Wrapped("", words.T("Held when the last month was closed: %v. Erased days cannot be mended any more, so a case that is in doubt for them stays held.",
			"Beim letzten Abschluss zurückgehalten: %v. Gelöschte Tage lassen sich nicht mehr berichtigen; ein ihretwegen zweifelhafter Fall bleibt daher zurückgehalten.", heldText(p.StillHeld)))
	}
}
