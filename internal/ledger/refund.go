package ledger

import (
	"maps"

	"github.com/shopspring/decimal"
)

// Difference is a position's part in a refund, or in a higher amount.
// BilledEUR less RefundedEUR less NowEUR is the refund.
type Difference struct {
	Position
	BilledEUR, RefundedEUR, NowEUR decimal.Decimal
}

// PaidEUR returns what the subscriber has been billed, and has not got back.
func (a Account) PaidEUR() decimal.Decimal {
	return a.Billed.Sum().Sub(a.Refunded.Sum()).Sub(a.CreditedEUR)
}

// Refunds returns what is to be paid back. That is judged over all grounds
// together, and then shared out among the positions that have fallen.
func (a Account) Refunds(owed Amounts) []Difference {
	if a.Unknown {
		return nil
	}
	return a.shareOut(a.PaidEUR().Sub(owed.Sum()), owed)
}

// Higher returns by how much more is owed now than a month was closed with. It is never billed.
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
			parts = append(parts, Difference{Position: position, BilledEUR: closed[position], RefundedEUR: a.Refunded[position], NowEUR: stands.Add(part)})
			rise = rise.Sub(part)
		}
	}
	return parts
}

func (a Account) shareOut(due decimal.Decimal, owed Amounts) []Difference {
	billed := a.Billed
	shares := Amounts{}
	// First come the positions that have fallen. Where billing's differ from ours, any that has something left takes the rest.
	for _, floor := range []Amounts{owed, nil} {
		for _, position := range billed.Positions() {
			left := billed[position].Sub(a.Refunded[position]).Sub(shares[position])
			if share := decimal.Min(due, left.Sub(floor.under(position))); share.IsPositive() {
				shares.Add(position, share)
				due = due.Sub(share)
			}
		}
	}
	var parts []Difference
	for _, position := range shares.Positions() {
		stands := billed[position].Sub(a.Refunded[position])
		parts = append(parts, Difference{Position: position, BilledEUR: billed[position], RefundedEUR: a.Refunded[position], NowEUR: stands.Sub(shares[position])})
	}
	return parts
}

// Baseline is what a subscriber owed for a month when a purge erased records that it rests on.
type Baseline struct {
	// Owed is the amounts just before the purge, and Remaining what the records that it left gave just after.
	Owed, Remaining Amounts
}

// OwedNow follows what the remaining records give now, and keeps the part that
// rests on erased ones unless its position no longer stands. It never rises.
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
