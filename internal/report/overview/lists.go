// Package overview says what a month or a workspace comes to: lists, tasks, figures
// and warnings about the data. The monthly workbook and the terminal share it.
package overview

import (
	"slices"

	"fairroam/internal/value"
	"fairroam/internal/words"
	"fairroam/rules"
)

// The sheets of the monthly workbook. Their names are part of the interface.
var (
	SheetSummary       = words.T("Summary", "Übersicht")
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
	Warnings, Grace, Surcharges, DataCap, Proof, Awaited, Review, Watch, CuredOrWaived []*rules.Finding
}

// ListsOf sorts findings onto the sheets.
func ListsOf(findings []rules.Finding) Lists {
	var l Lists
	for i := range findings {
		f := &findings[i]
		add := func(list *[]*rules.Finding, belongs bool) {
			if belongs {
				*list = append(*list, f)
			}
		}
		switch f.Status {
		case rules.StatusWarn:
			l.Warnings = append(l.Warnings, f)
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
		add(&l.Proof, f.ProofDue)
		add(&l.Awaited, f.ProofAwaitedSince != rules.Never)
		add(&l.Review, len(f.Notes) > 0)
		add(&l.Watch, f.Watch.NearDays || f.Watch.NearCap)
	}
	return l
}

func caseEndedThisMonth(f *rules.Finding) bool {
	return slices.ContainsFunc(f.Cases, func(c rules.Case) bool { return c.Opened() && c.ClosedOn.Month() == f.Window.Span.Last.Month() })
}

// PhoneNumber returns the phone number in international form.
func PhoneNumber(c rules.Contract) string {
	if digits := value.PhoneOf(c.MSISDN, string(c.Subscriber)); digits != "" {
		return "+" + digits
	}
	return c.MSISDN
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
