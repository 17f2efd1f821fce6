// Package overview says what a month or a workspace comes to: lists, tasks, figures
// and warnings about the data. The monthly workbook and the terminal share it.
package overview

import (
	"slices"

	"fairroam/analysis"
	"fairroam/internal/money/holds"
	"fairroam/internal/words"
	"fairroam/rules"
)

// The sheets of the monthly workbook. Their names are part of the interface.
var (
	SheetSummary       = words.T("Summary", "Übersicht")
	SheetHeld          = words.T("Held", "Zurückgehalten")
	SheetBillingCheck  = words.T("Billing check", "Abrechnungsprüfung")
	SheetWarnings      = words.T("Warnings due", "Warnhinweise fällig")
	SheetGrace         = words.T("Grace period", "Frist läuft")
	SheetSurcharges    = words.T("Surcharges", "Aufschläge")
	SheetDataCap       = words.T("Data cap", "Nutzungsgrenze")
	SheetProof         = words.T("Proof due", "Nachweis fällig")
	SheetAwaited       = words.T("Proof awaited", "Nachweis ausständig")
	SheetCorrections   = words.T("Corrections", "Korrekturen")
	SheetReview        = words.T("Review", "Prüfhinweise")
	SheetWatch         = words.T("Watch list", "Beobachtungsliste")
	SheetCuredOrWaived = words.T("Cured and waived", "Behoben und Verzicht")
	SheetEvents        = words.T("Events", "Ereignisse")
	SheetCountries     = words.T("Countries", "Länder")
	SheetAudit         = words.T("Tariff audit", "Tarifprüfung")
	SheetQuality       = words.T("Data quality", "Datenqualität")
	SheetRules         = words.T("Rules", "Regeln")
)

// Lists are the findings of each sheet. One may be on several.
type Lists struct {
	Warnings, Grace, Surcharges, DataCap, Review, Watch, CuredOrWaived []*rules.Finding
	Proof                                                              analysis.Proof
	// Held are the findings whose charges or warning are held, or have been decided on.
	Held []*rules.Finding
	// Common are the review notes that nearly everyone has. They stand once, on the Summary.
	Common []CommonNote
}

// ListsOf sorts findings onto the sheets.
func ListsOf(r *analysis.Result) Lists {
	l := Lists{Common: commonNotes(r.Findings), Proof: r.Proof()}
	for i := range r.Findings {
		f := &r.Findings[i]
		hold := r.Holds[f.Contract.Subscriber]
		add := func(list *[]*rules.Finding, belongs bool) {
			if belongs {
				*list = append(*list, f)
			}
		}
		switch f.Status {
		case rules.StatusWarn:
			add(&l.Warnings, hold.Warning.Leaves())
		case rules.StatusGrace:
			l.Grace = append(l.Grace, f)
		case rules.StatusCured, rules.StatusWaived:
			l.CuredOrWaived = append(l.CuredOrWaived, f)
		case rules.StatusOK:
			add(&l.CuredOrWaived, caseEndedThisMonth(f))
		case rules.StatusSurcharge: // Its sheet also has those with a charge and another status.
		}
		add(&l.Surcharges, len(f.Charges) > 0 || f.Status == rules.StatusSurcharge)
		add(&l.DataCap, f.Allowance.UsedUpOn != rules.Never)
		add(&l.Held, hold.Charges != holds.Clear || hold.Warning != holds.Clear)
		add(&l.Review, len(l.OwnNotes(f)) > 0)
		add(&l.Watch, f.Watch.NearDays || f.Watch.NearCap)
	}
	return l
}

func caseEndedThisMonth(f *rules.Finding) bool {
	return slices.ContainsFunc(f.Cases, func(c rules.Case) bool { return c.Opened() && c.ClosedOn.Month() == f.Window.Span.Last.Month() })
}

func sheetOf(status rules.Status) words.Text {
	switch status {
	case rules.StatusWarn:
		return SheetWarnings
	case rules.StatusGrace:
		return SheetGrace
	case rules.StatusSurcharge:
		return SheetSurcharges
	case rules.StatusCured, rules.StatusWaived:
		return SheetCuredOrWaived
	case rules.StatusOK:
	}
	return SheetSummary
}
