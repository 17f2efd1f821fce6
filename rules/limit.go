package rules

import (
	"slices"

	"github.com/shopspring/decimal"
)

// Limit is the month's cost limit for data, and what it spared.
type Limit struct {
	Applies   bool
	NetEUR    decimal.Decimal
	ReachedOn Day // the day of the first record that was not charged in full, or Never
	SparedKB  int64
	SparedEUR decimal.Decimal // net, rounded down
}

// limitOf returns a contract's cost limit, with nothing spared yet.
func (p *Policy) limitOf(c Contract) Limit {
	limit := Limit{ReachedOn: Never}
	if !p.Revision.HasLimits() || p.CostLimit == Off || c.CostLimit.kind == noLimit {
		return limit
	}
	limit.Applies = true
	limit.NetEUR = p.Limits.DataNetEUR
	if c.CostLimit.kind == ownLimit {
		limit.NetEUR = decimal.New(c.CostLimit.netCents, -2)
	}
	return limit
}

// limitData stops the month's data charges, on all grounds together, at the
// cost limit (Reg. 2022/612 Art. 14(4)). The record that would pass it is
// charged for the whole kB that fit. While the subscriber has lifted the limit,
// records are charged in full, and add to the sum.
func (s *subject) limitData(items []Item) Limit {
	limit := s.policy.limitOf(s.Contract)
	if !limit.Applies {
		return limit
	}
	// Sums are in kB times EUR a GB, so that nothing is divided.
	kBPerGB := decimal.NewFromInt(s.policy.UnitsPerPrice(Data))
	left := limit.NetEUR.Mul(kBPerGB)
	var spared decimal.Decimal
	for i := range items {
		item := &items[i]
		item.Lifted = s.limitLifted(item.Day)
		if item.Service != Data || !item.PriceEUR.IsPositive() {
			continue
		}
		if !item.Lifted && item.worth().GreaterThan(left) {
			fits := divideDown(decimal.Max(left, decimal.Zero), item.PriceEUR, 0).IntPart()
			item.Spared = item.Charged - fits
			item.Charged = fits
			limit.ReachedOn = min(limit.ReachedOn, item.Day)
			limit.SparedKB += item.Spared
			spared = spared.Add(item.PriceEUR.Mul(decimal.NewFromInt(item.Spared)))
		}
		left = left.Sub(item.worth())
	}
	limit.SparedEUR = divideDown(spared, kBPerGB, 2)
	return limit
}

// limitLifted reports whether the subscriber has chosen to go on past the limit.
func (s *subject) limitLifted(d Day) bool {
	return slices.ContainsFunc(s.Events, func(e Event) bool { return e.Kind == LimitLifted && e.LiftedDays().Contains(d) })
}

// LiftedDays returns the days of a [LimitLifted] event. If it names no end, they run to the end of its month.
func (e Event) LiftedDays() Span {
	if e.Until == Never {
		return Span{First: e.Date, Last: e.Date.Month().Last()}
	}
	return Span{First: e.Date, Last: e.Until}
}
