package console

import (
	"io"
	"maps"
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/analysis"
	"fairroam/internal/money/changes"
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
		words.Subscribers(charged), words.Cents(chargedEUR), overview.PendingOf(c.Result).Warnings))
	if c.Billing.BilledBy == rules.ByBilling {
		t.Wrapped("  ", words.T("Billing makes this month's charges itself, so the file adds none.", "Die Abrechnung verrechnet diesen Monat selbst, daher enthält die Datei keine Aufschläge."))
	}
	if refunded > 0 {
		t.Wrapped("  ", words.T("Refunds: %v, %v EUR net.", "Gutschriften: %v, %v EUR netto.", words.Subscribers(refunded), words.Cents(refundedEUR)))
	}
	switch held := slices.DeleteFunc(slices.Collect(maps.Values(c.Holds)), func(h holds.Hold) bool { return h.Charges != holds.Held }); {
	case len(held) == 0:
	case c.Billing.BilledBy == rules.ByBilling || c.Billing.TakenIn:
		t.Wrapped("  ! ", words.T("Still held, but billing may have charged it all the same: %v. Mend the data, or drop the charge, and it is refunded.",
			"Noch zurückgehalten, von der Abrechnung aber womöglich trotzdem verrechnet: %v. Berichtigen Sie die Daten oder streichen Sie den Betrag; er wird dann gutgeschrieben.", heldText(held)))
	default:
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
	lower := slices.DeleteFunc(slices.Clone(c.Since.Changes), func(change changes.Change) bool { return change.Kind != changes.Charge || change.IsWorse() })
	if len(lower) > 0 && c.Billing.BilledBy == rules.ByFairroam {
		notes = append(notes, words.T("The result is lower than the last analysis, by %v. If its draft has been billed already, record that, and the difference is refunded: fairroam import --kind billed %v",
			"Das Ergebnis ist niedriger als die letzte Auswertung, um %v. Wurde deren Entwurf schon verrechnet, erfassen Sie das; die Differenz wird dann gutgeschrieben: fairroam import --kind billed %v", ChangesText(lower), draft))
	}
	for _, month := range c.StillOpen {
		notes = append(notes, words.T("%v is not closed. Until it is closed, or loaded as billed, nothing of it is billed or refunded: fairroam close --month %v",
			"%v ist nicht abgeschlossen. Bis zum Abschluss oder zum Laden als verrechnet wird daraus nichts verrechnet oder gutgeschrieben: fairroam close --month %v", month, month.String()))
	}
	for _, month := range overview.UncheckedMonths(c.Result) {
		notes = append(notes, words.T("The billing file has no refunds for %v, because records of its observation period are missing.",
			"Die Abrechnungsdatei enthält keine Gutschriften für %v, weil Datensätze des Beobachtungszeitraums fehlen.", month))
	}
	if until := c.Quality.LateUntil; until != rules.Never {
		notes = append(notes, words.T("Late roaming records are still likely until %v. What they add is never billed.", "Bis %v sind noch verspätete Roaming-Datensätze zu erwarten. Was sie hinzufügen, wird nie verrechnet.", until))
	}
	for _, fault := range c.Quality.Faults {
		if fault.Cause == holds.Replaced {
			notes = append(notes, fault.Text)
		}
	}
	for _, warning := range overview.Headlines(slices.Concat(overview.LeftWarnings(c.Quality.Left), overview.BillingWarnings(c.Result))) {
		notes = append(notes, warning.Text)
	}
	return notes
}

// ChangesText sums up by how much charges or refunds have changed, and names the first few subscribers.
func ChangesText(all []changes.Change) words.Text {
	const shown = 3
	var sum decimal.Decimal
	var texts []words.Text
	for i, c := range all {
		sum = sum.Add(c.NowEUR.Sub(c.BeforeEUR).Abs())
		if i < shown {
			texts = append(texts, words.T("%v: %v in place of %v", "%v: %v statt %v", c.Subscriber, words.Cents(c.NowEUR), words.Cents(c.BeforeEUR)))
		}
	}
	if more := len(all) - shown; more > 0 {
		texts = append(texts, words.T("and %v more", "und %v weitere", more))
	}
	return words.T("%v net (%v)", "%v netto (%v)", wording.Euros(sum), words.Join("; ", texts...))
}
