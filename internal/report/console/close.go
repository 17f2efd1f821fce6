package console

import (
	"io"
	"maps"
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/analysis"
	"fairroam/internal/money/holds"
	"fairroam/internal/money/ledger"
	"fairroam/internal/report/overview"
	"fairroam/internal/report/wording"
	"fairroam/internal/words"
	"fairroam/rules"
)

// ClosingTotals shows what a month's billing file has, and what stays out of it.
func ClosingTotals(w io.Writer, language rules.Language, c *analysis.Closing) error {
	t := newPrinter(w, language)
	charged, chargedEUR := ledger.Total(c.Billing.Lines, ledger.Charge)
	refunded, refundedEUR := ledger.Total(c.Billing.Lines, ledger.Refund)
	t.Wrapped("  ", words.T("Charges: %v charged, %v EUR net; warnings due: %v.", "Aufschläge: %v verrechnet, %v EUR netto; fällige Warnhinweise: %v.",
		words.Subscribers(charged), words.Cents(chargedEUR), c.Totals.ByStatus[rules.StatusWarn]))
	if c.Billing.Loaded && charged == 0 {
		t.Wrapped("  ", words.T("Billing has made this month's charges itself, so the file adds none.", "Die Abrechnung hat diesen Monat selbst verrechnet, daher enthält die Datei keine Aufschläge."))
	}
	if refunded > 0 {
		t.Wrapped("  ", words.T("Refunds: %v, %v EUR net.", "Gutschriften: %v, %v EUR netto.", words.Subscribers(refunded), words.Cents(refundedEUR)))
	}
	if held := slices.DeleteFunc(slices.Collect(maps.Values(c.Holds)), func(h holds.Hold) bool { return h.Charges != holds.Held }); len(held) > 0 {
		t.Wrapped("  ! ", words.T("Still held, and so never billed: %v.", "Noch zurückgehalten und daher nie verrechnet: %v.", heldText(held)))
	}
	return t.Done()
}

func heldText(held []holds.Hold) words.Text {
	var sum decimal.Decimal
	var ids []rules.SubscriberID
	for _, h := range held {
		sum = sum.Add(h.NetEUR)
		ids = append(ids, h.Subscriber)
	}
	slices.Sort(ids)
	return words.T("%v net (%v)", "%v netto (%v)", wording.Euros(sum), words.Some(ids))
}

// ClosingNotes returns what the team should know before a month is closed. The draft is the last analysis' charges.csv.
func ClosingNotes(c *analysis.Closing, draft string) []words.Text {
	var notes []words.Text
	if len(c.Less) > 0 {
		notes = append(notes, words.T("The result is lower than the last analysis, by %v. If its draft has been billed already, record that, and the difference is refunded: fairroam import --kind billed %v",
			"Das Ergebnis ist niedriger als die letzte Auswertung, um %v. Wurde deren Entwurf schon verrechnet, erfassen Sie das; die Differenz wird dann gutgeschrieben: fairroam import --kind billed %v", ChangesText(c.Less), draft))
	}
	for _, month := range c.StillOpen {
		notes = append(notes, words.T("%v is not closed. Until it is closed, or loaded as billed, nothing of it is billed or refunded: fairroam close --month %v",
			"%v ist nicht abgeschlossen. Bis zum Abschluss oder zum Laden als verrechnet wird daraus nichts verrechnet oder gutgeschrieben: fairroam close --month %v", month, month.String()))
	}
	for _, month := range c.Quality.Unchecked {
		notes = append(notes, words.T("The billing file has no refunds for %v, because records of its observation period are missing.",
			"Die Abrechnungsdatei enthält keine Gutschriften für %v, weil Datensätze des Beobachtungszeitraums fehlen.", month))
	}
	for _, warning := range overview.Headlines(overview.BillingWarnings(c.Result)) {
		notes = append(notes, warning.Text)
	}
	return notes
}

// ChangesText sums up by how much the charges have changed, and names the first few subscribers.
func ChangesText(changes []analysis.Change) words.Text {
	const shown = 3
	var sum decimal.Decimal
	var texts []words.Text
	for i, c := range changes {
		sum = sum.Add(c.NowEUR.Sub(c.ShownEUR).Abs())
		if i < shown {
			texts = append(texts, words.T("%v: %v in place of %v", "%v: %v statt %v", c.Subscriber, words.Cents(c.NowEUR), words.Cents(c.ShownEUR)))
		}
	}
	if more := len(changes) - shown; more > 0 {
		texts = append(texts, words.T("and %v more", "und %v weitere", more))
	}
	return words.T("%v net (%v)", "%v netto (%v)", wording.Euros(sum), words.Join("; ", texts...))
}
