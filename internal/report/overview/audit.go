package overview

import (
	"github.com/shopspring/decimal"

	"fairroam/internal/report/render"
	"fairroam/internal/report/wording"
	"fairroam/internal/words"
	"fairroam/rules"
)

// AuditColumns serve the sheet and the terminal.
func AuditColumns(p *rules.Policy) []render.Column[rules.Audit] {
	type row = rules.Audit
	next := func(figure func(rules.Entitlement) decimal.Decimal) func(row) render.Cell {
		return func(a row) render.Cell {
			return render.Maybe(decimal.NullDecimal{Decimal: figure(a.Next), Valid: a.NextFall != rules.Never})
		}
	}
	return []render.Column[row]{
		render.IDColumn(words.T("Product", "Produkt"), func(a row) rules.ProductID { return a.Now.Product.ID }),
		render.AmountColumn(words.T("Fee EUR", "Entgelt EUR"), func(a row) decimal.Decimal { return a.Now.Product.FeeGrossEUR }),
		render.LabelColumn(words.T("Domestic", "Inland"), func(a row) words.Text { return wording.VolumeText(a.Now.Product.Domestic) }),
		render.LabelColumn(words.T("Open bundle", "Offenes Paket"), func(a row) words.Text { return words.YesNo(a.Now.OpenBundle) }),
		render.AmountColumn(words.T("Legal minimum GB", "Minimum GB"), func(a row) decimal.Decimal { return a.Now.LegalGB }),
		render.NewColumn(words.T("Published GB", "Veröffentlicht GB"), render.AsDecimal, func(a row) render.Cell { return render.Maybe(a.Now.Product.PublishedGB) }),
		render.AmountColumn(words.T("Shortfall GB", "Fehlmenge GB"), func(a row) decimal.Decimal { return a.Now.ShortfallGB() }),
		render.DateColumn(words.T("Next fall", "Nächste Senkung"), func(a row) rules.Day { return a.NextFall }),
		render.NewColumn(words.T("Minimum then GB", "Minimum dann GB"), render.AsDecimal, next(func(e rules.Entitlement) decimal.Decimal { return e.LegalGB })),
		render.NewColumn(words.T("Shortfall then GB", "Fehlmenge dann GB"), render.AsDecimal, next(rules.Entitlement.ShortfallGB)),
		render.ProseColumn(words.T("Finding", "Feststellung"), func(a row) words.Text { return AuditText(p, a) }),
	}
}

// AuditText says whether a product's published volume is lawful.
func AuditText(p *rules.Policy, a rules.Audit) words.Text {
	product, name := a.Now.Product, wording.ProductName(p, a.Now.Product.ID)
	switch {
	case a.ShortSince != rules.Never:
		return words.T("%v: the published %v GB has been below the legal minimum since %v. fairroam applies the minimum of %v GB; correct the price list.",
			"%v: Die veröffentlichten %v GB liegen seit %v unter dem gesetzlichen Minimum. fairroam wendet das Minimum von %v GB an; berichtigen Sie die Entgeltbestimmungen.",
			name, product.PublishedGB.Decimal, a.ShortSince, a.Now.LegalGB)
	case a.Now.HomeOnly():
		return words.T("%v: a question for counsel. It has domestic volume (%v) and none in the EU, because the formula gives 0 GB for a free product.",
			"%v: eine Frage an die Rechtsabteilung. Das Produkt hat Inlandsvolumen (%v), aber keines in der EU, weil die Formel bei einem Gratisprodukt 0 GB ergibt.", name, wording.VolumeText(product.Domestic))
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
