package reports

import (
	"io"
	"slices"

	"fairroam/analysis"
	"fairroam/internal/words"
	"fairroam/rules"
)

// The sheets of the monthly workbook. Their names are part of the interface.
var (
	sheetSummary     = words.T("Summary", "Übersicht")
	sheetWarnings    = words.T("Warnings due", "Warnhinweise fällig")
	sheetGrace       = words.T("Grace period", "Frist läuft")
	sheetSurcharges  = words.T("Surcharges", "Aufschläge")
	sheetDataCap     = words.T("Data cap", "Nutzungsgrenze")
	sheetProof       = words.T("Proof due", "Nachweis fällig")
	sheetAwaited     = words.T("Proof awaited", "Nachweis ausständig")
	sheetCorrections = words.T("Corrections", "Korrekturen")
	sheetReview      = words.T("Review", "Prüfhinweise")
	sheetWatch       = words.T("Watch list", "Beobachtungsliste")
	sheetSettled     = words.T("Cured and waived", "Behoben und Verzicht")
	sheetEvents      = words.T("Events", "Ereignisse")
	sheetCountries   = words.T("Countries", "Länder")
	sheetAudit       = words.T("Tariff audit", "Tarifprüfung")
	sheetQuality     = words.T("Data quality", "Datenqualität")
	sheetRules       = words.T("Rules", "Regeln")
)

// monthly is the monthly workbook being written.
type monthly struct {
	*book
	*analysis.Result
	lists  lists
	doubts []doubt
}

// lists are the findings of each sheet. One may be on several.
type lists struct {
	warnings, grace, surcharges, dataCap, proof, awaited, review, watch, settled []*rules.Finding
}

func listsOf(findings []rules.Finding) lists {
	var l lists
	for i := range findings {
		f := &findings[i]
		add := func(list *[]*rules.Finding, belongs bool) {
			if belongs {
				*list = append(*list, f)
			}
		}
		add(&l.warnings, f.Status == rules.StatusWarn)
		add(&l.grace, f.Status == rules.StatusGrace)
		add(&l.surcharges, len(f.Charges) > 0 || f.Status == rules.StatusSurcharge)
		add(&l.dataCap, f.Allowance.UsedUpOn != rules.Never)
		add(&l.proof, f.ProofDue)
		add(&l.awaited, f.ProofAwaitedSince != rules.Never)
		add(&l.review, len(f.Notes) > 0)
		add(&l.watch, f.Watch.NearDays || f.Watch.NearCap)
		add(&l.settled, f.Status == rules.StatusCured || f.Status == rules.StatusWaived || f.Status == rules.StatusOK && caseEndedThisMonth(f))
	}
	return l
}

func caseEndedThisMonth(f *rules.Finding) bool {
	return slices.ContainsFunc(f.Cases, func(c rules.Case) bool { return c.Opened() && c.ClosedOn.Month() == f.Window.Span.Last.Month() })
}

func writeMonthly(w io.Writer, r *analysis.Result, b *book) error {
	m := monthly{b, r, listsOf(r.Findings), resultDoubts(r)}
	countries := countryDays(r.Findings)
	m.addSummary(len(countries))
	m.addActionSheets()
	m.addCorrections()
	m.addLookUpSheets()
	m.addEvents()
	m.addCountries(countries)
	m.addAudit()
	m.addQuality()
	m.addRules()
	return b.write(w, m.title())
}

func (m monthly) title() words.Text { return monthTitle(m.AsOf) }

func monthTitle(asOf rules.Day) words.Text {
	if asOf != asOf.Month().Last() {
		return words.T("EU roaming fair use: %v, up to %v", "Fair Use im EU-Roaming: %v, bis %v", asOf.Month(), asOf)
	}
	return words.T("EU roaming fair use: %v", "Fair Use im EU-Roaming: %v", asOf.Month())
}
