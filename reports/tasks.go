package reports

import (
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/analysis"
	"fairroam/internal/words"
	"fairroam/rules"
)

// task is something for the team to do, and the sheet that lists whom it concerns.
type task struct {
	what, when, sheet words.Text
	count             int
}

func countOf[T any](all []T, counts func(T) bool) int {
	return len(slices.DeleteFunc(slices.Clone(all), func(t T) bool { return !counts(t) }))
}

// tasks returns what there is to do, in the order of doing it.
func tasks(r *analysis.Result, l lists) []task {
	p := r.Policy
	graceEnds := rules.Never
	for _, f := range l.grace {
		open, _ := f.OpenCase()
		graceEnds = min(graceEnds, p.Grace(open.WarnedOn).Last)
	}
	var refunds decimal.Decimal
	for _, c := range r.Corrections {
		refunds = refunds.Add(c.RefundEUR())
	}
	now := words.T("now", "sofort")
	all := []task{
		{words.T("Read the review notes", "Prüfhinweise lesen"), words.T("before you send or bill", "vor Versand und Verrechnung"), sheetReview, len(l.review)},
		{words.T("Send warning SMS, and enter the date", "Warnhinweise senden und Datum eintragen"),
			words.T("now, for a grace period ending on %v", "sofort, für ein Fristende am %v", p.Grace(r.AsOf+1).Last), sheetWarnings, len(l.warnings)},
		{words.T("Send notices that the EU data is used up", "Über erreichte Nutzungsgrenze informieren"), words.T("now, unless already sent", "sofort, falls noch nicht geschehen"),
			sheetDataCap, countOf(l.dataCap, finding.CapNoticeDue)},
		{words.T("Request proof of a link to Austria", "Nachweis des Inlandsbezugs anfordern"), now, sheetProof, len(l.proof)},
		{words.T("Decide on requested proof", "Über angeforderte Nachweise entscheiden"), words.T("when the answer is in", "sobald die Antwort vorliegt"), sheetAwaited, len(l.awaited)},
		{words.T("Bill surcharges", "Aufschläge verrechnen"), words.T("with the bill for %v", "mit der Rechnung für %v", r.AsOf.Month()), sheetSurcharges, r.Totals.Charged},
		{words.T("Act on corrections (refunds: %v net)", "Korrekturen erledigen (Gutschriften: %v netto)", euros(refunds)), words.T("with the next bill", "mit der nächsten Rechnung"), sheetCorrections, len(r.Corrections)},
		{words.T("Let grace periods run", "Fristen ablaufen lassen"), words.T("the first ends on %v", "die erste endet am %v", graceEnds), sheetGrace, len(l.grace)},
		{words.T("Look at tariffs below the legal minimum", "Tarife unter dem gesetzlichen Minimum prüfen"), words.T("with the next price list", "mit den nächsten Entgeltbestimmungen"), sheetAudit,
			countOf(r.Audit, func(a rules.Audit) bool {
				return a.ShortSince != rules.Never && r.Quality.Holders[a.Now.Product.ID] > 0
			})},
	}
	return slices.DeleteFunc(all, func(t task) bool { return t.count == 0 })
}

// figure is one of the month's figures, beside that of the month before.
type figure struct {
	name, sheet words.Text
	kind        cellKind
	now         decimal.Decimal
	before      decimal.NullDecimal
}

// statusFigures is how many of the figures are counts by status.
const statusFigures = 5

func figures(r *analysis.Result) []figure {
	var all []figure
	add := func(name, sheet words.Text, kind cellKind, of func(analysis.Totals) decimal.Decimal) {
		f := figure{name: name, sheet: sheet, kind: kind, now: of(r.Totals)}
		if r.Previous != nil {
			f.before = decimal.NewNullDecimal(of(*r.Previous))
		}
		all = append(all, f)
	}
	addCount := func(name, sheet words.Text, of func(analysis.Totals) int) {
		add(name, sheet, countCell, func(t analysis.Totals) decimal.Decimal { return decimal.NewFromInt(int64(of(t))) })
	}
	for i, status := range [statusFigures]rules.Status{rules.StatusWarn, rules.StatusGrace, rules.StatusSurcharge, rules.StatusCured, rules.StatusWaived} {
		sheet := [statusFigures]words.Text{sheetWarnings, sheetGrace, sheetSurcharges, sheetSettled, sheetSettled}[i]
		addCount(statusName(status), sheet, func(t analysis.Totals) int { return t.ByStatus[status] })
	}
	addCount(words.T("Charged for data over the cap", "Über der Nutzungsgrenze verrechnet"), sheetDataCap, func(t analysis.Totals) int { return t.OverCap })
	add(words.T("Charges, net EUR", "Aufschläge netto EUR"), sheetSurcharges, decimalCell, func(t analysis.Totals) decimal.Decimal { return t.NetEUR })
	add(words.T("Charges, gross EUR", "Aufschläge brutto EUR"), sheetSurcharges, decimalCell, func(t analysis.Totals) decimal.Decimal { return t.GrossEUR })
	return all
}

// scope says what a result covers.
func scope(r *analysis.Result) words.Text {
	return sentences(words.T("Observation period %v; %v.", "Beobachtungszeitraum %v; %v.", r.Window(), words.Subscribers(r.Subscribers)), closedText(r.Basis))
}

func closedText(b analysis.Basis) words.Text {
	if b.ClosedAt.IsZero() {
		return words.Text{}
	}
	return words.T("As closed on %v, with the policy and records of that day.", "Stand des Abschlusses vom %v, mit der damaligen Richtlinie und den damaligen Datensätzen.", rules.DayOf(b.ClosedAt))
}
