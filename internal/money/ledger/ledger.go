// Package ledger is the arithmetic of what was billed, refunded and owed. A
// refund is a balance, not a flag: whatever has been billed and not paid back,
// beyond what is owed now, is due. So it is paid once, in any order of closings.
package ledger

import (
	"cmp"
	"fmt"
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

// Positions returns the positions in order.
func (a Amounts) Positions() []Position { return slices.SortedFunc(maps.Keys(a), comparePositions) }

// Key names an account: a subscriber and the month that the money is for.
type Key struct {
	Subscriber rules.SubscriberID
	Month      rules.Month
}

// Line is a line of a billing file.
type Line struct {
	ID string
	In rules.Month // the month whose billing file contains the line
	Key
	Kind LineKind
	Position
	Quantity int64           // of a charge
	NetEUR   decimal.Decimal // negative for a refund
	Dispute  bool
	// CreditedEUR is, for a refund, what billing was known to have credited of its own accord when the refund was made.
	CreditedEUR decimal.Decimal
}

// Number puts the lines of a month's billing file in order, and gives each its
// id. A month is closed once, so no id occurs in two files.
func Number(in rules.Month, lines []Line) {
	slices.SortStableFunc(lines, func(a, b Line) int {
		return cmp.Or(cmp.Compare(a.Subscriber, b.Subscriber), cmp.Compare(a.Month, b.Month),
			cmp.Compare(a.Kind, b.Kind), comparePositions(a.Position, b.Position))
	})
	for i := range lines {
		lines[i].In = in
		lines[i].ID = fmt.Sprintf("FR-%s-%07d", in, i+1)
	}
}

// FileOf returns the lines of one month's billing file.
func FileOf(in rules.Month, lines []Line) []Line {
	return slices.DeleteFunc(slices.Clone(lines), func(l Line) bool { return l.In != in })
}

// Total returns how many subscribers have lines of a kind, and their amount, which is never negative.
func Total(lines []Line, kind LineKind) (subscribers int, netEUR decimal.Decimal) {
	seen := map[rules.SubscriberID]bool{}
	for _, line := range lines {
		if line.Kind == kind {
			seen[line.Subscriber] = true
			netEUR = netEUR.Add(line.NetEUR.Abs())
		}
	}
	return len(seen), netEUR
}

// Statement is the money side of one month's analysis.
type Statement struct {
	// Lines are the billing file's lines: as recorded if the month is closed, and otherwise a draft.
	Lines []Line
	// Loaded says that billing's export has charges for the month. Checks then lists
	// the subscribers whom billing has charged more or less than is allowed.
	Loaded bool
	Checks []Check
	// Unknown are the billed amounts, of any month, that name nobody whom the workspace knows.
	Unknown []Check
	// PendingEUR is, for a closed month, the refunds that wait for the next billing file.
	PendingEUR decimal.Decimal
	// OtherDrafts are the other open months that have been analysed. It is set only if
	// this draft has refunds, because their drafts may list the same refunds.
	OtherDrafts []rules.Month
	// Unwritten are closed months whose billing file may never have reached the disk.
	Unwritten []rules.Month
}
