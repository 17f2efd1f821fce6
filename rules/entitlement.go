package rules

import (
	"cmp"
	"slices"

	"github.com/shopspring/decimal"
)

// Entitlement is one product's EU data allowance for a whole month, with its working.
type Entitlement struct {
	Product     Product
	CapEUR      decimal.Decimal // the wholesale cap per GB
	OpenBundle  bool            // CIR Art. 2(2): unlimited, or cheaper per GB than the cap
	FormulaGB   decimal.Decimal
	LegalGB     decimal.Decimal // the least that the law allows
	AllowanceGB decimal.Decimal
}

// Entitlement applies FUP point 3 and CIR Art. 4(2) with the cap in force on a
// day: twice the net fee, divided by the cap. The published volume applies if
// it is more, and the domestic volume if it is less, so a plan that is no open
// bundle gets its whole domestic volume.
//
// Before the policy's first cap there is no formula, and CapEUR is zero, as
// are all volumes. [Policy.CheckDay] refuses such a day.
func (p *Policy) Entitlement(product Product, on Day, vatPercent decimal.Decimal) Entitlement {
	caps, _ := p.CapsOn(on)
	grossCap := caps.Data.Mul(vatFactor(vatPercent))
	if !grossCap.IsPositive() {
		return Entitlement{Product: product}
	}
	e := Entitlement{Product: product, CapEUR: caps.Data}
	e.OpenBundle = product.Domestic.Unlimited || product.FeeGrossEUR.LessThan(grossCap.Mul(product.Domestic.GB))
	e.FormulaGB = divideUp(p.Allowance.Factor.Mul(product.FeeGrossEUR), grossCap, int32(p.Allowance.GBDecimals))
	e.LegalGB = product.Domestic.limit(e.FormulaGB)
	e.AllowanceGB = product.Domestic.limit(decimal.Max(e.LegalGB, product.PublishedGB.Decimal))
	return e
}

// PrepaidAllowanceGB applies CIR Art. 4(3): the net credit, divided by the cap.
// It is zero before the policy's first cap. The monthly run does not use it,
// because the contract asks prepaid users for proof instead.
func (p *Policy) PrepaidAllowanceGB(creditGrossEUR decimal.Decimal, on Day, vatPercent decimal.Decimal) decimal.Decimal {
	caps, _ := p.CapsOn(on)
	grossCap := caps.Data.Mul(vatFactor(vatPercent))
	if !grossCap.IsPositive() {
		return decimal.Zero
	}
	return divideUp(creditGrossEUR, grossCap, int32(p.Allowance.GBDecimals))
}

// Catalogue lists each product's terms, in order of date.
type Catalogue map[ProductID][]Product

// Catalogue makes a catalogue from the rows of the products files. It adds each
// product that the policy defines, unless a row has the same name.
func (p *Policy) Catalogue(rows []Product) Catalogue {
	c := Catalogue{}
	for _, row := range rows {
		c[row.ID] = append(c[row.ID], row)
	}
	for _, terms := range c {
		slices.SortFunc(terms, func(a, b Product) int { return cmp.Compare(a.ValidFrom, b.ValidFrom) })
	}
	for id, entry := range p.Products {
		if c[id] != nil {
			continue
		}
		product := Product{
			ID: id, Kind: entry.Kind, FeeGrossEUR: *entry.FeeGrossEUR, Domestic: *entry.Domestic,
			BlockKB: max(1, entry.BlockKB), ValidFrom: Always,
		}
		if entry.PublishedGB != nil {
			product.PublishedGB = decimal.NewNullDecimal(*entry.PublishedGB)
		}
		c[id] = []Product{product}
	}
	return c
}

// On returns a product's terms in force on d.
func (c Catalogue) On(id ProductID, d Day) (Product, bool) {
	for _, terms := range slices.Backward(c[id]) {
		if terms.ValidFrom <= d {
			return terms, true
		}
	}
	return Product{}, false
}
