package ledger

import (
	"maps"

	"github.com/shopspring/decimal"
)

// Difference is how one position changes, in a refund or when more is owed than was billed.
// BilledEUR less RefundedEUR less NowEUR is the refund.
type Difference struct {
	Position
	BilledEUR, RefundedEUR, NowEUR decimal.Decimal
}

// PaidEUR returns what the subscriber has been billed, and has not got back.
func (a Account) PaidEUR() decimal.Decimal {
	return a.Billed.Sum().Sub(a.PaidBackEUR())
}

// PaidBackEUR returns our refunds and billing's own credits.
func (a Account) PaidBackEUR() decimal.Decimal { return a.Refunded.Sum().Add(a.CreditedEUR) }

// DueEUR returns what is to be paid back. That is judged over all grounds together.
func (a Account) DueEUR(owed Amounts) decimal.Decimal {
	return decimal.Max(decimal.Zero, a.PaidEUR().Sub(owed.Sum()))
}

// Refunds splits what is to be paid back among the positions for which less is owed than was billed.
func (a Account) Refunds(owed Amounts) []Difference {
	due := a.DueEUR(owed)
	if a.Unknown || !due.IsPositive() {
		return nil
	}
	back := a.paidBack(owed)
	shares := a.shareOut(due, back, owed)
	var parts []Difference
	for _, position := range shares.Positions() {
		stands := a.Billed[position].Sub(back[position])
		parts = append(parts, Difference{
			Position: position, BilledEUR: a.Billed[position], RefundedEUR: back[position], NowEUR: stands.Sub(shares[position]),
		})
	}
	return parts
}

// Higher returns the positions for which more is owed now than before. The earlier
// amount is what the month was closed with, or what was billed if that is more, less
// our refunds. The rise is only shown, and never billed.
func (a Account) Higher(closed, owed Amounts) []Difference {
	if a.Billed.Sum().GreaterThan(closed.Sum()) {
		closed = a.Billed
	}
	rise := owed.Sum().Sub(closed.Sum().Sub(a.Refunded.Sum()))
	if !rise.IsPositive() {
		return nil
	}
	var parts []Difference
	for _, position := range owed.Positions() {
		stands := closed[position].Sub(a.Refunded[position])
		if part := decimal.Min(rise, owed[position].Sub(stands)); part.IsPositive() {
			parts = append(parts, Difference{
				Position: position, BilledEUR: closed[position], RefundedEUR: a.Refunded[position], NowEUR: stands.Add(part),
			})
			rise = rise.Sub(part)
		}
	}
	return parts
}

// paidBack returns the refunds and billing's own credits so far, by the positions that were billed.
func (a Account) paidBack(owed Amounts) Amounts {
	back := Amounts{}
	for position, billed := range a.Billed {
		back[position] = decimal.Min(billed, a.Refunded[position])
	}
	rest := a.PaidBackEUR().Sub(back.Sum())
	for position, share := range a.shareOut(rest, back, owed) {
		back.Add(position, share)
	}
	return back
}

// shareOut spreads an amount over the positions that are billed and not paid back. First
// each position takes what it has beyond what is owed. Billing's positions may differ from
// ours, so then any position that has something left takes the rest.
func (a Account) shareOut(netEUR decimal.Decimal, back, owed Amounts) Amounts {
	shares := Amounts{}
	for _, floor := range []Amounts{owed, nil} {
		for _, position := range a.Billed.Positions() {
			left := a.Billed[position].Sub(back[position]).Sub(shares[position])
			if share := decimal.Min(netEUR, left.Sub(floor.sumUnder(position))); share.IsPositive() {
				shares.Add(position, share)
				netEUR = netEUR.Sub(share)
			}
		}
	}
	return shares
}

// Baseline is what a subscriber owed for a month when a purge erased records that it rests on.
type Baseline struct {
	// Owed is what was owed just before the purge. Remaining is what the rules gave
	// just after it, from the records that were left.
	Owed, Remaining Amounts
}

// OwedNow returns what the remaining records give now, plus the part that rested on
// erased records. That part is left out for a position for which stands is false.
// The total is never more than was owed before the purge.
func (b Baseline) OwedNow(remaining Amounts, stands func(Position) bool) Amounts {
	owed := maps.Clone(remaining)
	for position, netEUR := range b.Owed {
		if stands(position) {
			owed.Add(position, netEUR.Sub(b.Remaining[position]))
		}
	}
	maps.DeleteFunc(owed, func(_ Position, netEUR decimal.Decimal) bool { return !netEUR.IsPositive() })
	if owed.Sum().GreaterThan(b.Owed.Sum()) {
		return b.Owed
	}
	return owed
}
