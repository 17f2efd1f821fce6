package ledger

import (
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/rules"
)

// Reason is why billing has most likely charged another amount than is allowed.
type Reason string

// The reasons.
const (
	UnknownSubscriber Reason = "unknown_subscriber"
	Dropped           Reason = "dropped"
	Waived            Reason = "waived"
	Rounding          Reason = "rounding"
	LastYearsPrice    Reason = "last_years_price"
	WithVAT           Reason = "with_vat"
	NoWarning         Reason = "no_warning"
	InGrace           Reason = "grace_period"
	CaseOver          Reason = "case_over"
	OverCostLimit     Reason = "cost_limit"
	CapBelowLaw       Reason = "cap_below_law"
	TooMuch           Reason = "more_than_allowed"
	NotBilled         Reason = "not_billed"
	TooLittle         Reason = "less_than_allowed"
)

// Check is a subscriber whom billing has charged more, or less, than is allowed.
type Check struct {
	Key
	// BilledEUR is what billing's postings have charged, less its own credits. Our refunds are not deducted.
	BilledEUR, AllowedEUR, RefundedEUR decimal.Decimal
	Reason                             Reason
}

// Compare returns the check of an account, and whether the amounts differ.
func (a Account) Compare(k Key, allowed Amounts) (c Check, differs bool) {
	posted := a.Billed.Sum().Sub(a.unposted.Sum())
	c = Check{Key: k, BilledEUR: posted.Sub(a.CreditedEUR), AllowedEUR: allowed.Sum(), RefundedEUR: a.Refunded.Sum()}
	switch {
	case a.Unknown:
		c.Reason = UnknownSubscriber
	case c.BilledEUR.GreaterThan(c.AllowedEUR):
		c.Reason = TooMuch
	case c.BilledEUR.IsZero(), a.unposted.Sum().IsPositive():
		c.Reason = NotBilled
	default:
		c.Reason = TooLittle
	}
	return c, !c.BilledEUR.Equal(c.AllowedEUR)
}

// LikelyReason guesses from a subscriber's finding why billing has charged too much.
// It first tries the reasons that explain the amount, such as VAT. Then it goes by
// the subscriber's waivers, cases and products.
func (a Account) LikelyReason(p *rules.Policy, f *rules.Finding) Reason {
	month := f.Window.Span.Last.Month()
	billed, allowed := a.Billed.Sum(), f.NetEUR()
	waived := slices.ContainsFunc(f.Events, func(e rules.Event) bool {
		return e.Kind == rules.Waiver && month.Span().Intersect(rules.Span{First: e.Date, Last: e.Until}).Len() > 0
	})
	switch {
	case nearlyEqual(billed, allowed):
		return Rounding
	case nearlyEqual(billed, atPricesOf(p, f, (month-12).Last())):
		return LastYearsPrice
	case nearlyEqual(billed, p.WithVAT(allowed)):
		return WithVAT
	case waived || f.OtherTariff != "":
		return Waived
	case f.Limit.SparedKB > 0:
		return OverCostLimit
	}
	// Billing may say that it was the data cap. Unless it does, a fair-use surcharge is the first suspect.
	saysCap := billed.Equal(a.Billed.sumUnder(Position{Ground: rules.ChargeDataCap}))
	saysFairUse := a.Billed.sumUnder(Position{Ground: rules.ChargeFairUse}).IsPositive()
	if reason := caseReason(p, f); reason != "" && !saysCap {
		return reason
	}
	unwarned := len(f.Cases) == 0 && !saysCap
	publishedTooLittle := slices.ContainsFunc(f.Allowance.Holdings, func(h rules.Holding) bool { return h.ShortfallGB().IsPositive() })
	switch {
	case unwarned && (saysFairUse || f.Status == rules.StatusWarn):
		return NoWarning
	case saysCap && f.Allowance.Capped, publishedTooLittle:
		return CapBelowLaw
	case unwarned && len(f.Charges) == 0 && !f.Allowance.Capped:
		return NoWarning
	default:
		return TooMuch
	}
}

// caseReason returns InGrace or CaseOver if the latest case leaves days of the
// month free of a surcharge, and otherwise an empty reason.
func caseReason(p *rules.Policy, f *rules.Finding) Reason {
	month := f.Window.Span.Last.Month()
	for _, c := range slices.Backward(f.Cases) {
		graceEnds := p.Grace(c.WarnedOn).Last
		switch {
		case !c.Opened():
		case graceEnds >= month.First() && c.ClosedOn >= min(graceEnds, month.Last()):
			return InGrace
		case c.ClosedOn <= month.Last():
			return CaseOver
		default:
			return ""
		}
	}
	return ""
}

// nearlyEqual reports whether another way of rounding could turn b into a: they differ
// by at most 2 cents plus 0.1%. An amount of up to ten times that is too small to tell.
func nearlyEqual(a, b decimal.Decimal) bool {
	margin := decimal.New(2, -2).Add(b.Shift(-3))
	return b.GreaterThan(margin.Shift(1)) && a.Sub(b).Abs().LessThanOrEqual(margin)
}

// atPricesOf returns a finding's charges at the prices of another day.
func atPricesOf(p *rules.Policy, f *rules.Finding, on rules.Day) (sum decimal.Decimal) {
	prices, _ := p.PricesOn(on)
	for _, c := range f.Charges {
		sum = sum.Add(prices.Of(c.Service).Mul(decimal.NewFromInt(c.Quantity)).Div(decimal.NewFromInt(p.UnitsPerPrice(c.Service))))
	}
	return sum
}
