// Package ledger works out from the [Journal] what was billed, refunded and owed. A
// refund is a balance, not a flag: whatever has been billed and not paid back,
// beyond what is owed now, is due. So it is paid once, in any order of closings.
//
// Where billing's exports can be read in two ways, the [Book] has both readings, and a question for the team.
// Only what is due under both is paid until the question is answered.
package ledger

import (
	"cmp"
	"maps"
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/rules"
)

// LineKind says which way a line's money goes.
type LineKind string

// The kinds of line.
const (
	Charge LineKind = "charge"
	Refund LineKind = "refund"
)

// Position is what an amount is for. Billing's own export may leave the ground or the service empty.
type Position struct {
	Ground  rules.ChargeGround
	Service string // as [rules.Service.String] gives it
}

// PositionOf returns a charge's position.
func PositionOf(c rules.Charge) Position {
	return Position{Ground: c.Ground, Service: c.Service.String()}
}

// covers reports whether the other position falls under p. An empty ground or service in p stands for all.
func (p Position) covers(other Position) bool {
	return (p.Ground == rules.NotCharged || p.Ground == other.Ground) && (p.Service == "" || p.Service == other.Service)
}

// overlaps reports whether two positions may be about the same charge.
func (p Position) overlaps(other Position) bool {
	sameGround := p.Ground == other.Ground || p.Ground == rules.NotCharged || other.Ground == rules.NotCharged
	return sameGround && (p.Service == other.Service || p.Service == "" || other.Service == "")
}

func comparePositions(a, b Position) int {
	return cmp.Or(cmp.Compare(a.Ground, b.Ground), cmp.Compare(a.Service, b.Service))
}

// Amounts are net EUR by position.
type Amounts map[Position]decimal.Decimal

// AmountsOf returns the net amounts of charges by position.
func AmountsOf(charges []rules.Charge) Amounts {
	amounts := Amounts{}
	for _, c := range charges {
		amounts.Add(PositionOf(c), c.NetEUR)
	}
	return amounts
}

// Add adds to one position.
func (a Amounts) Add(p Position, netEUR decimal.Decimal) { a[p] = a[p].Add(netEUR) }

// Sum returns the total.
func (a Amounts) Sum() decimal.Decimal { return a.sumUnder(Position{}) }

// sumUnder returns the total of the positions that p covers.
func (a Amounts) sumUnder(p Position) (sum decimal.Decimal) {
	for position, netEUR := range a {
		if p.covers(position) {
			sum = sum.Add(netEUR)
		}
	}
	return sum
}

// MayBeFor reports whether any of the amounts has a ground, or does not say its ground.
func (a Amounts) MayBeFor(ground rules.ChargeGround) bool {
	return slices.ContainsFunc(a.Positions(), Position{Ground: ground}.overlaps)
}

// Positions returns the positions in order.
func (a Amounts) Positions() []Position { return slices.SortedFunc(maps.Keys(a), comparePositions) }

// Key names an account: a subscriber and the month that the money is for.
type Key struct {
	Subscriber rules.SubscriberID
	Month      rules.Month
}
