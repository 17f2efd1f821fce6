package rules

import (
	"maps"
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/internal/calendar"
)

// Holding is what one product adds to a subscriber's allowance. An add-on has a Holding for each purchase.
type Holding struct {
	Entitlement
	CountedDays int // for a tariff, the days on which the subscriber had it (AEB 8.1); for an add-on, the whole month
}

// Allowance is a subscriber's EU data volume for one month. Nothing carries over (AEB 6).
type Allowance struct {
	Holdings []Holding
	// Unknown lists the subscriber's products that have no terms. They might bring more
	// volume, so there is no cap while there are any.
	Unknown    []ProductID
	Capped     bool // the allowance is less than the domestic volume
	Bytes      int64
	BlockBytes int64
	// Higher lists the days on which the allowance, as it stood then, was more than the month's.
	Higher     []AsItStood
	DrawnBytes int64 // the month's Zone 1 data, in whole blocks
	UsedUpOn   Day   // the day on which the allowance was used up, or Never
	// UsedUpBytes is the allowance that applied on UsedUpOn.
	UsedUpBytes int64
	NoticeOn    Day // the day of the month's first notice that the allowance is used up, or Never
}

// AsItStood is the month's allowance as the subscriber could know it on the
// given Days, before later changes to their products.
type AsItStood struct {
	Days     Span
	Holdings []Holding
	Capped   bool
	Bytes    int64
}

// allowance applies FUP point 3 to the products that the subscriber had in the month.
func (s *subject) allowance() Allowance {
	a := s.allowanceFrom(s.Subscriptions)
	if a.Capped && s.policy.Revision.HasLimits() {
		a.Higher = s.higherAllowances(a.Bytes)
	}
	return a
}

// allowanceFrom adds up the allowance that the given subscriptions bring in the month.
func (s *subject) allowanceFrom(subscriptions []Subscription) Allowance {
	month := s.run.AsOf.Month().Span()
	subscribed := map[ProductID]Spans{}
	for _, subscription := range subscriptions {
		if days := subscription.Held.Intersect(month); days.Len() > 0 {
			subscribed[subscription.Product] = append(subscribed[subscription.Product], days)
		}
	}

	a := Allowance{UsedUpOn: Never, NoticeOn: Never}
	for _, id := range slices.Sorted(maps.Keys(subscribed)) {
		product, known := s.run.Catalogue.On(id, month.Last)
		if !known || month.Last < s.policy.Validity().First {
			a.Unknown = append(a.Unknown, id)
			continue
		}
		a.Holdings = append(a.Holdings, s.holdings(product, subscribed[id])...)
	}

	var gbDays, domesticGBDays decimal.Decimal
	unlimited := false
	for _, h := range a.Holdings {
		days := decimal.NewFromInt(int64(h.CountedDays))
		gbDays = gbDays.Add(h.AllowanceGB.Mul(days))
		domesticGBDays = domesticGBDays.Add(h.Product.Domestic.GB.Mul(days))
		unlimited = unlimited || h.Product.Domestic.Unlimited
		if block := max(1, h.Product.BlockKB) * s.policy.Kilo; a.BlockBytes == 0 || block < a.BlockBytes {
			a.BlockBytes = block
		}
	}
	gb := decimal.NewFromInt(s.policy.BytesPerGB())
	monthDays := decimal.NewFromInt(int64(month.Len()))
	bytes := divideUp(gbDays.Mul(gb), monthDays, 0)
	a.Bytes = bytes.IntPart()
	a.Capped = len(a.Unknown) == 0 && (unlimited || bytes.Mul(monthDays).LessThan(domesticGBDays.Mul(gb)))
	return a
}

// holdings returns what a product adds to the allowance. A tariff counts by its
// days, and an add-on in full each time it was bought.
func (s *subject) holdings(product Product, subscribed Spans) []Holding {
	month := s.run.AsOf.Month().Span()
	h := Holding{Entitlement: s.policy.Entitlement(product, month.Last, s.policy.VATPercent), CountedDays: month.Len()}
	if product.Kind == Tariff {
		h.CountedDays = calendar.DaysWhere(month, subscribed.Contains).Len()
	} else if s.policy.Revision.HasLimits() {
		return slices.Repeat([]Holding{h}, len(subscribed))
	}
	return []Holding{h}
}

// higherAllowances finds the days for which a later change of product, or the
// end of the contract, would shrink the allowance after the fact. Data that was
// within the allowance when it was used stays free.
func (s *subject) higherAllowances(monthBytes int64) []AsItStood {
	month := s.run.AsOf.Month().Span()
	changes := []Day{month.First, month.Last + 1}
	for _, subscription := range s.Subscriptions {
		changes = append(changes, subscription.Held.First, subscription.Held.Last+1)
	}
	changes = slices.DeleteFunc(changes, func(d Day) bool { return d < month.First || d > month.Last+1 })
	changes = slices.Compact(slices.Sorted(slices.Values(changes)))

	var higher []AsItStood
	// After the last change, the allowance stands as the month has it.
	for i := range len(changes) - 2 {
		known, hasProduct := subscriptionsOn(changes[i], s.Subscriptions)
		stood := s.allowanceFrom(known)
		uncapped := hasProduct && !stood.Capped
		if uncapped || stood.Bytes > monthBytes {
			higher = append(higher, AsItStood{Days: Span{First: changes[i], Last: changes[i+1] - 1}, Holdings: stood.Holdings, Capped: !uncapped, Bytes: stood.Bytes})
		}
	}
	return higher
}

// subscriptionsOn returns the subscriptions as they were known on d: later ones
// are left out, and running ones have no end. It also reports whether any runs on d.
func subscriptionsOn(d Day, all []Subscription) (known []Subscription, hasProduct bool) {
	for _, subscription := range all {
		if subscription.Held.Contains(d) {
			subscription.Held.Last = Never
			hasProduct = true
		}
		if subscription.Held.First <= d {
			known = append(known, subscription)
		}
	}
	return known, hasProduct
}

// on returns the allowance for the records of a day.
func (a *Allowance) on(d Day) (bytes int64, capped bool) {
	for _, stood := range a.Higher {
		if stood.Days.Contains(d) {
			return stood.Bytes, stood.Capped
		}
	}
	return a.Bytes, a.Capped
}

// draw takes a Zone 1 data record from a capped allowance, in whole blocks, and
// notes its excess. The excess counts the record's own bytes, not its blocks.
func (a *Allowance) draw(item *Item) {
	item.DrawnBefore = a.DrawnBytes
	a.DrawnBytes += wholeUnits(item.Quantity, a.BlockBytes) * a.BlockBytes
	bytes, capped := a.on(item.Day)
	if !capped {
		return
	}
	item.excessBytes = max(0, item.Quantity-max(0, bytes-item.DrawnBefore))
	if a.UsedUpOn == Never && a.DrawnBytes > 0 && a.DrawnBytes >= bytes {
		a.UsedUpOn = item.Day
		a.UsedUpBytes = bytes
	}
}

// wholeUnits returns a quantity divided by the size of a unit, rounded up.
func wholeUnits(quantity, unit int64) int64 { return (quantity + unit - 1) / unit }
