package reports

import (
	"io"

	"github.com/shopspring/decimal"

	"fairroam/internal/words"
	"fairroam/rules"
)

// auditColumns serve the sheet and the terminal.
func auditColumns(p *rules.Policy) []column[rules.Audit] {
	type row = rules.Audit
	next := func(figure func(rules.Entitlement) decimal.Decimal) func(row) cell {
		return func(a row) cell {
			return maybe(decimal.NullDecimal{Decimal: figure(a.Next), Valid: a.NextFall != rules.Never})
		}
	}
	return []column[row]{
		{words.T("Product", "Produkt"), idCell, func(a row) cell { return plain(a.Now.Product.ID) }},
		{words.T("Fee EUR", "Entgelt EUR"), decimalCell, func(a row) cell { return amount(a.Now.Product.FeeGrossEUR) }},
		{words.T("Domestic", "Inland"), labelCell, func(a row) cell { return say(volumeText(a.Now.Product.Domestic)) }},
		{words.T("Open bundle", "Offenes Paket"), labelCell, func(a row) cell { return say(words.YesNo(a.Now.OpenBundle)) }},
		{words.T("Legal minimum GB", "Minimum GB"), decimalCell, func(a row) cell { return amount(a.Now.LegalGB) }},
		{words.T("Published GB", "Veröffentlicht GB"), decimalCell, func(a row) cell { return maybe(a.Now.Product.PublishedGB) }},
		{words.T("Shortfall GB", "Fehlmenge GB"), decimalCell, func(a row) cell { return amount(a.Now.ShortfallGB()) }},
		{words.T("Next fall", "Nächste Senkung"), dateCell, func(a row) cell { return date(a.NextFall) }},
		{words.T("Minimum then GB", "Minimum dann GB"), decimalCell, next(func(e rules.Entitlement) decimal.Decimal { return e.LegalGB })},
		{words.T("Shortfall then GB", "Fehlmenge dann GB"), decimalCell, next(rules.Entitlement.ShortfallGB)},
		{words.T("Finding", "Feststellung"), proseCell, func(a row) cell { return say(auditText(p, a)) }},
	}
}

func auditText(p *rules.Policy, a rules.Audit) words.Text {
	product, name := a.Now.Product, productName(p, a.Now.Product.ID)
	switch {
	case a.ShortSince != rules.Never:
		return words.T("%v: the published %v GB has been below the legal minimum since %v. fairroam applies the minimum of %v GB; correct the price list.",
			"%v: Die veröffentlichten %v GB liegen seit %v unter dem gesetzlichen Minimum. fairroam wendet das Minimum von %v GB an; berichtigen Sie die Entgeltbestimmungen.",
			name, product.PublishedGB.Decimal, a.ShortSince, a.Now.LegalGB)
	case a.Now.HomeOnly():
		return words.T("%v: a question for counsel. It has domestic volume (%v) and none in the EU, because the formula gives 0 GB for a free product.",
			"%v: eine Frage an die Rechtsabteilung. Das Produkt hat Inlandsvolumen (%v), aber keines in der EU, weil die Formel bei einem Gratisprodukt 0 GB ergibt.", name, volumeText(product.Domestic))
	case a.NextFall != rules.Never && a.Next.ShortfallGB().IsPositive():
		return words.T("%v: lawful now, but from %v the published %v GB is below the minimum of %v GB.",
			"%v: derzeit rechtskonform, ab %v liegen die veröffentlichten %v GB aber unter dem Minimum von %v GB.", name, a.NextFall, a.Next.Product.PublishedGB.Decimal, a.Next.LegalGB)
	case !a.Now.OpenBundle:
		return words.T("%v: not an open bundle, so its whole domestic volume applies in the EU.", "%v: kein offenes Datenpaket, daher gilt das ganze Inlandsvolumen auch in der EU.", name)
	case !product.PublishedGB.Valid:
		return words.T("%v: no EU volume is published; %v GB applies.", "%v: Es ist kein EU-Volumen veröffentlicht; es gelten %v GB.", name, a.Now.AllowanceGB)
	default:
		return words.T("%v: the published volume meets the legal minimum.", "%v: Das veröffentlichte Volumen erfüllt das gesetzliche Minimum.", name)
	}
}

func (m monthly) addAudit() {
	addList(m.book, sheetAudit, m.Audit, auditColumns(m.Policy), []column[rules.Audit]{
		{words.T("Subscribers", "Anzahl Teilnehmer"), countCell, func(a rules.Audit) cell { return count(m.Quality.Holders[a.Now.Product.ID]) }},
	})
}

// PrintAudit shows the tariff audit of a day.
func PrintAudit(w io.Writer, language rules.Language, p *rules.Policy, audits []rules.Audit, on rules.Day) error {
	t := newTerminal(w, language)
	caps, _ := p.CapsOn(on)
	t.line(words.T("Tariff audit on %v; the wholesale cap is %v per GB.\n", "Tarifprüfung zum %v; das Vorleistungsentgelt beträgt %v je GB.\n", on, euros(caps.Data)))
	columns := auditColumns(p)
	printTable(t, audits, columns[:len(columns)-1])
	t.blank()
	for _, a := range audits {
		t.wrapped("", auditText(p, a))
	}
	return t.done()
}

// entitlementWorking shows how a product's allowance comes about.
func entitlementWorking(p *rules.Policy, e rules.Entitlement, vatPercent decimal.Decimal) []words.Text {
	published := words.T("none", "keines")
	if e.Product.PublishedGB.Valid {
		published = volumeText(rules.Volume{GB: e.Product.PublishedGB.Decimal})
	}
	return []words.Text{
		words.T("Formula: %v x (%v without %v%% VAT) / %v per GB = %v GB, rounded up", "Formel: %v x (%v ohne %v %% USt) / %v je GB = %v GB, aufgerundet",
			p.Allowance.Factor, euros(e.Product.FeeGrossEUR), vatPercent, euros(e.CapEUR), words.Cents(e.FormulaGB)),
		words.T("Domestic volume: %v; published EU volume: %v; legal minimum: %v GB", "Inlandsvolumen: %v; veröffentlichtes EU-Volumen: %v; gesetzliches Minimum: %v GB",
			volumeText(e.Product.Domestic), published, words.Cents(e.LegalGB)),
	}
}

// PrintEntitlement shows one product's allowance with its working.
func PrintEntitlement(w io.Writer, language rules.Language, p *rules.Policy, e rules.Entitlement, on rules.Day, vatPercent decimal.Decimal) error {
	t := newTerminal(w, language)
	t.line(words.T("EU data allowance on %v: %v GB", "EU-Nutzungsgrenze am %v: %v GB", on, words.Cents(e.AllowanceGB)))
	for _, step := range entitlementWorking(p, e, vatPercent) {
		t.wrapped("  ", step)
	}
	if !e.OpenBundle {
		t.wrapped("  ", words.T("This is not an open data bundle, so the whole domestic volume applies.", "Das ist kein offenes Datenpaket, daher gilt das ganze Inlandsvolumen."))
	}
	if e.ShortfallGB().IsPositive() {
		t.wrapped("  ", words.T("The published volume is %v GB below the legal minimum.", "Das veröffentlichte Volumen liegt %v GB unter dem gesetzlichen Minimum.", words.Cents(e.ShortfallGB())))
	}
	t.wrapped("  ", words.T("Source: Implementing Regulation (EU) 2016/2286 Art. 4(2)", "Quelle: Art. 4 Abs. 2 Durchführungsverordnung (EU) 2016/2286"))
	return t.done()
}

// PrintPrepaid shows the allowance for a prepaid credit with its working.
func PrintPrepaid(w io.Writer, language rules.Language, p *rules.Policy, creditEUR decimal.Decimal, on rules.Day, vatPercent decimal.Decimal) error {
	t := newTerminal(w, language)
	caps, _ := p.CapsOn(on)
	gb := words.Cents(p.PrepaidAllowanceGB(creditEUR, on, vatPercent))
	t.line(words.T("EU data allowance on %v: %v GB", "EU-Nutzungsgrenze am %v: %v GB", on, gb))
	t.wrapped("  ", words.T("Formula: (%v of credit without %v%% VAT) / %v per GB = %v GB, rounded up", "Formel: (%v Guthaben ohne %v %% USt) / %v je GB = %v GB, aufgerundet",
		euros(creditEUR), vatPercent, euros(caps.Data), gb))
	t.wrapped("  ", words.T("Source: Implementing Regulation (EU) 2016/2286 Art. 4(3)", "Quelle: Art. 4 Abs. 3 Durchführungsverordnung (EU) 2016/2286"))
	return t.done()
}
