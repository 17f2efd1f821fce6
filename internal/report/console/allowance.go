package console

import (
	"io"

	"github.com/shopspring/decimal"

	"fairroam/internal/report/overview"
	"fairroam/internal/report/render/term"
	"fairroam/internal/report/wording"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Audit shows the tariff audit of a day.
func Audit(w io.Writer, language rules.Language, p *rules.Policy, audits []rules.Audit, on rules.Day) error {
	t := newPrinter(w, language)
	caps, _ := p.CapsOn(on)
	t.Line(words.T("Tariff audit on %v; the wholesale cap is %v per GB.\n", "Tarifprüfung zum %v; das Vorleistungsentgelt beträgt %v je GB.\n", on, wording.Euros(caps.Data)))
	columns := overview.AuditColumns(p)
	term.Table(t.Writer, audits, columns[:len(columns)-1])
	t.Blank()
	for _, a := range audits {
		t.Wrapped("", overview.AuditText(p, a))
	}
	return t.Done()
}

// Entitlement shows one product's allowance with its working.
func Entitlement(w io.Writer, language rules.Language, p *rules.Policy, e rules.Entitlement, on rules.Day, vatPercent decimal.Decimal) error {
	t := newPrinter(w, language)
	t.Line(words.T("EU data allowance on %v: %v GB", "EU-Nutzungsgrenze am %v: %v GB", on, words.Cents(e.AllowanceGB)))
	for _, step := range wording.EntitlementWorking(p, e, vatPercent) {
		t.Wrapped("  ", step)
	}
	if !e.OpenBundle {
		t.Wrapped("  ", words.T("This is not an open data bundle, so the whole domestic volume applies.", "Das ist kein offenes Datenpaket, daher gilt das ganze Inlandsvolumen."))
	}
	if e.ShortfallGB().IsPositive() {
		t.Wrapped("  ", words.T("The published volume is %v GB below the legal minimum.", "Das veröffentlichte Volumen liegt %v GB unter dem gesetzlichen Minimum.", words.Cents(e.ShortfallGB())))
	}
	t.Wrapped("  ", words.T("Source: Implementing Regulation (EU) 2016/2286 Art. 4(2)", "Quelle: Art. 4 Abs. 2 Durchführungsverordnung (EU) 2016/2286"))
	return t.Done()
}

// Prepaid shows the allowance for a prepaid credit with its working.
func Prepaid(w io.Writer, language rules.Language, p *rules.Policy, creditEUR decimal.Decimal, on rules.Day, vatPercent decimal.Decimal) error {
	t := newPrinter(w, language)
	caps, _ := p.CapsOn(on)
	gb := words.Cents(p.PrepaidAllowanceGB(creditEUR, on, vatPercent))
	t.Line(words.T("EU data allowance on %v: %v GB", "EU-Nutzungsgrenze am %v: %v GB", on, gb))
	t.Wrapped("  ", words.T("Formula: (%v of credit without %v%% VAT) / %v per GB = %v GB, rounded up", "Formel: (%v Guthaben ohne %v %% USt) / %v je GB = %v GB, aufgerundet",
		wording.Euros(creditEUR), vatPercent, wording.Euros(caps.Data), gb))
	t.Wrapped("  ", words.T("Source: Implementing Regulation (EU) 2016/2286 Art. 4(3)", "Quelle: Art. 4 Abs. 3 Durchführungsverordnung (EU) 2016/2286"))
	return t.Done()
}
