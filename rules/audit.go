package rules

import (
	"maps"
	"slices"

	"github.com/shopspring/decimal"
)

// Audit compares a product's published EU volume with the legal minimum.
type Audit struct {
	Now Entitlement
	// ShortSince is the day since which the published volume has been below
	// the minimum without a break, or Never.
	ShortSince Day
	// NextFall is the day on which the cap next falls, or Never. Next is the
	// entitlement then.
	NextFall Day
	Next     Entitlement
}

// ShortfallGB returns how far the published volume is below the legal minimum.
func (e Entitlement) ShortfallGB() decimal.Decimal {
	if !e.Product.PublishedGB.Valid {
		return decimal.Zero
	}
	return decimal.Max(decimal.Zero, e.LegalGB.Sub(e.Product.PublishedGB.Decimal))
}

// HomeOnly reports whether the product has domestic volume and none in the EU.
// The formula gives that for a free add-on; whether it is lawful is a question
// for counsel.
func (e Entitlement) HomeOnly() bool {
	return e.AllowanceGB.IsZero() && (e.Product.Domestic.Unlimited || e.Product.Domestic.GB.IsPositive())
}

// Audit checks each product that has terms on a day, in order of name. The policy must have figures for that day.
func (p *Policy) Audit(catalogue Catalogue, on Day) []Audit {
	var audits []Audit
	for _, id := range slices.Sorted(maps.Keys(catalogue)) {
		entitlementOn := func(d Day) (Entitlement, bool) {
			product, known := catalogue.On(id, d)
			return p.Entitlement(product, d, p.VATPercent), known
		}
		now, known := entitlementOn(on)
		if !known {
			continue
		}
		audit := Audit{Now: now, ShortSince: Never, NextFall: p.nextFall(on)}
		if audit.NextFall != Never {
			audit.Next, _ = entitlementOn(audit.NextFall)
		}
		for _, change := range slices.Backward(p.changeDays(catalogue[id], on)) {
			if then, known := entitlementOn(change); !known || then.ShortfallGB().IsZero() {
				break
			}
			audit.ShortSince = change
		}
		audits = append(audits, audit)
	}
	return audits
}

// nextFall returns the first later day on which the data cap is lower than on the given one, or Never.
func (p *Policy) nextFall(after Day) Day {
	now, _ := p.CapsOn(after)
	for _, entry := range p.caps {
		if entry.from > after && entry.Data.LessThan(now.Data) {
			return entry.from
		}
	}
	return Never
}

// changeDays returns the days up to last on which the caps or a product's terms
// changed, in order. Days before the policy's first cap are left out.
func (p *Policy) changeDays(terms []Product, last Day) []Day {
	var days []Day
	for _, entry := range p.caps {
		days = append(days, entry.from)
	}
	for _, product := range terms {
		days = append(days, product.ValidFrom)
	}
	slices.Sort(days)
	return slices.DeleteFunc(days, func(d Day) bool { return d < p.Validity().First || d > last })
}
