package overview

import (
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/analysis"
	"fairroam/internal/advice/sms"
	"fairroam/internal/money/ledger"
	"fairroam/internal/report/render"
	"fairroam/internal/report/wording"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Task is something for the team to do, and the sheet that lists whom it concerns.
type Task struct {
	What, When, Sheet words.Text
	Count             int
}

func countOf[T any](all []T, counts func(T) bool) int {
	return len(slices.DeleteFunc(slices.Clone(all), func(t T) bool { return !counts(t) }))
}

// Tasks returns what there is to do, in the order of doing it.
func Tasks(r *analysis.Result, l Lists) []Task {
	p := r.Policy
	graceEnds := rules.Never
	running, graceSheet := 0, SheetWarnings
	for _, f := range slices.Concat(l.Warnings, l.Grace) {
		warnedOn := r.Unsent[f.Contract.Subscriber].WarnedOn
		if open, isOpen := f.OpenCase(); isOpen {
			warnedOn, graceSheet = open.WarnedOn, SheetGrace
		}
		if last := p.Grace(warnedOn).Last; last >= r.Today {
			running, graceEnds = running+1, min(graceEnds, last)
		}
	}
	var refunds decimal.Decimal
	for _, c := range r.Corrections {
		refunds = refunds.Add(c.RefundEUR())
	}
	held := countOf(l.Held, func(f *rules.Finding) bool { return r.ClosedAt.IsZero() && r.Holds[f.Contract.Subscriber].Undecided() })
	toBill, _ := ledger.Total(r.Billing.Lines, ledger.Charge)
	bill := words.T("Close the month, to bill surcharges", "Monat abschließen, um Aufschläge zu verrechnen")
	if !r.ClosedAt.IsZero() {
		bill = words.T("Bill surcharges from %v", "Aufschläge aus %v verrechnen", ledger.FileName(r.AsOf.Month()))
	}
	all := []Task{
		{
			What:  words.T("Mend the data, or decide on what is held", "Daten berichtigen oder Zurückgehaltenes entscheiden"),
			When:  words.T("before you close the month", "vor dem Monatsabschluss"),
			Sheet: SheetHeld,
			Count: held,
		},
		{
			What:  words.T("Clear up held refunds", "Wartende Gutschriften klären"),
			When:  words.T("they wait until you do", "sie warten bis dahin"),
			Sheet: SheetCorrections,
			Count: countOf(r.Corrections, func(c analysis.Correction) bool { return c.Kind == analysis.HeldRefund && r.ClosedAt.IsZero() }),
		},
		{
			What:  words.T("Look into what billing has charged wrongly", "Abweichungen der Abrechnung klären"),
			When:  words.T("before the next bill", "vor der nächsten Rechnung"),
			Sheet: SheetBillingCheck,
			Count: len(r.Billing.Checks),
		},
		{
			What:  words.T("Read the review notes", "Prüfhinweise lesen"),
			When:  words.T("before you send or bill", "vor Versand und Verrechnung"),
			Sheet: SheetReview,
			Count: len(l.Review),
		},
		{
			What:  words.T("Send warning SMS", "Warnhinweise senden"),
			When:  words.T("if sent on %v, grace ends on %v", "Versand am %v: Fristende am %v", r.Today, p.Grace(r.Today).Last),
			Sheet: SheetWarnings,
			Count: countOf(l.Warnings, func(f *rules.Finding) bool { return sms.WarningToSend(r, f) }),
		},
		{
			What:  words.T("Send notices that the EU data is used up", "Über erreichte Nutzungsgrenze informieren"),
			When:  words.T("now, unless already sent", "sofort, falls noch nicht geschehen"),
			Sheet: SheetDataCap,
			Count: countOf(l.DataCap, func(f *rules.Finding) bool { return sms.CapNoticeToSend(r, f) }),
		},
		{What: words.T("Request proof of a link to Austria", "Nachweis des Inlandsbezugs anfordern"), When: words.T("now; the menu writes the letters", "sofort; das Menü schreibt die Briefe"), Sheet: SheetProof, Count: len(l.Proof.Due)},
		{
			What:  words.T("Decide on requested proof", "Über angeforderte Nachweise entscheiden"),
			When:  words.T("when the answer is in", "sobald die Antwort vorliegt"),
			Sheet: SheetAwaited,
			Count: len(l.Proof.Awaited),
		},
		{
			What:  bill,
			When:  words.T("with the bill for %v", "mit der Rechnung für %v", r.AsOf.Month()),
			Sheet: SheetSurcharges,
			Count: toBill,
		},
		{
			What:  words.T("Read the corrections (refunds: %v net)", "Korrekturen lesen (Gutschriften: %v netto)", wording.Euros(refunds)),
			When:  words.T("refunds go into the billing file", "Gutschriften stehen in der Abrechnungsdatei"),
			Sheet: SheetCorrections,
			Count: countOf(r.Corrections, func(c analysis.Correction) bool { return c.Kind != analysis.HeldRefund }),
		},
		{
			What:  words.T("Let grace periods run", "Fristen ablaufen lassen"),
			When:  words.T("the first ends on %v", "die erste endet am %v", graceEnds),
			Sheet: graceSheet,
			Count: running,
		},
		{
			What:  words.T("Look at tariffs below the legal minimum", "Tarife unter dem gesetzlichen Minimum prüfen"),
			When:  words.T("with the next price list", "mit den nächsten Entgeltbestimmungen"),
			Sheet: SheetAudit,
			Count: countOf(r.Audit, func(a rules.Audit) bool {
				return a.ShortSince != rules.Never && r.Quality.Holders[a.Now.Product.ID] > 0
			}),
		},
	}
	return slices.DeleteFunc(all, func(t Task) bool { return t.Count == 0 })
}

// NothingToDo stands in place of an empty list of tasks.
var NothingToDo = words.T("Nothing to do this month.", "In diesem Monat ist nichts zu tun.")

// Figure is one of the month's figures, beside that of the month before.
type Figure struct {
	Name, Sheet words.Text
	Format      render.Format
	Now         decimal.Decimal
	Before      decimal.NullDecimal
}

// StatusFigures is how many of the figures are counts by status.
const StatusFigures = 5

// Figures returns the counts by status, and then the charges.
func Figures(r *analysis.Result) []Figure {
	var all []Figure
	add := func(name, sheet words.Text, format render.Format, of func(analysis.Totals) decimal.Decimal) {
		f := Figure{Name: name, Sheet: sheet, Format: format, Now: of(r.Totals)}
		if r.Previous != nil {
			f.Before = decimal.NewNullDecimal(of(*r.Previous))
		}
		all = append(all, f)
	}
	addCount := func(name, sheet words.Text, of func(analysis.Totals) int) {
		add(name, sheet, render.AsCount, func(t analysis.Totals) decimal.Decimal { return decimal.NewFromInt(int64(of(t))) })
	}
	for _, status := range [StatusFigures]rules.Status{rules.StatusWarn, rules.StatusGrace, rules.StatusSurcharge, rules.StatusCured, rules.StatusWaived} {
		addCount(wording.StatusName(status), sheetOf(status), func(t analysis.Totals) int { return t.ByStatus[status] })
	}
	addCount(words.T("Charged for data over the cap", "Über der Nutzungsgrenze verrechnet"), SheetDataCap, func(t analysis.Totals) int { return t.OverCap })
	add(words.T("Charges, net EUR", "Aufschläge netto EUR"), SheetSurcharges, render.AsDecimal, func(t analysis.Totals) decimal.Decimal { return t.NetEUR })
	add(words.T("Charges, gross EUR", "Aufschläge brutto EUR"), SheetSurcharges, render.AsDecimal, func(t analysis.Totals) decimal.Decimal { return t.GrossEUR })
	return all
}

// Scope says what a result covers.
func Scope(r *analysis.Result) words.Text {
	return words.Sentences(words.T("Observation period %v; %v.", "Beobachtungszeitraum %v; %v.", r.Window(), words.Subscribers(r.Subscribers)), wording.ClosedText(r.Basis))
}

// Cell returns a value of the figure: this month's, last month's or their difference.
func (f Figure) Cell(value decimal.Decimal) render.Cell {
	if f.Format == render.AsCount {
		return render.Count(value.IntPart())
	}
	return render.Amount(value)
}
