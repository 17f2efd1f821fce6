package ledger

import (
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/rules"
)

// An export of billing may be in cents, or come from the books, where revenue has a minus. Such an export cannot be
// right, and moves no money until the team has answered.

const (
	// absurdFactor is how many times the allowed amount a charge must be to be asked about. Cents make it 100, and half of
	// that still finds an export in cents of which the amounts are too low.
	absurdFactor = 50
	// absurdEUR is from where a charge is asked about if nothing at all is allowed. It is ten times the legal cost limit.
	absurdEUR = 500
)

// checkSigns doubts the credits of a month that seem to be charges: those that exceed what was billed when they were
// made, and those that take back every charge of a billing file which has several.
func (b *Book) checkSigns(month rules.Month) {
	charged, takenBack := 0, 0
	for _, a := range b.accounts[month] {
		if a.ours.Sum().IsPositive() {
			charged++
			if !a.Loaded && a.CreditedEUR.Equal(a.ours.Sum()) {
				takenBack++
			}
		}
	}
	allTakenBack := charged > 1 && takenBack == charged
	for id, a := range b.accounts[month] {
		if len(a.credits) == 0 || a.Unknown || a.Erased {
			continue
		}
		last := a.credits[len(a.credits)-1]
		unbilled := a.CreditedEUR.GreaterThan(a.Most().Billed.Sum()) || !a.Loaded && last.Entry < a.chargedAt
		if b.answers.right[last.Export] || !unbilled && !allTakenBack {
			continue
		}
		other := *a
		other.CreditedEUR = decimal.Zero
		if !a.Loaded {
			other.Billed = Amounts{}
			for _, credit := range a.credits {
				other.Billed.Add(credit.Position, credit.NetEUR.Neg())
			}
		}
		b.ask(last.Export, ExportImplausible, Key{Subscriber: id, Month: month})
		a.putInDoubt(ExportImplausible, last.Export, other)
	}
}

// CheckAmounts doubts the charges of a month that are absurdly far above what is allowed. If that goes for half of the
// subscribers in an export, it doubts all of the export's charges for the month.
func (b *Book) CheckAmounts(month rules.Month, allowed map[rules.SubscriberID]Amounts) {
	isAbsurd := func(id rules.SubscriberID, a *Account) (absurd, compared bool) {
		usual := decimal.Max(allowed[id].Sum(), a.ours.Sum())
		if usual.IsZero() {
			return a.Billed.Sum().GreaterThanOrEqual(decimal.NewFromInt(absurdEUR)), false
		}
		return a.Billed.Sum().GreaterThanOrEqual(usual.Mul(decimal.NewFromInt(absurdFactor))), true
	}
	type tally struct{ absurd, compared int }
	tallies := map[rules.FileID]tally{}
	checked := map[rules.SubscriberID]rules.FileID{}
	for id, a := range b.accounts[month] {
		if len(a.charges) == 0 || a.Unknown {
			continue
		}
		export := slices.MaxFunc(a.charges, func(x, y Posting) int { return x.NetEUR.Cmp(y.NetEUR) }).Export
		if b.answers.right[export] {
			continue
		}
		checked[id] = export
		if absurd, compared := isAbsurd(id, a); compared {
			t := tallies[export]
			t.compared++
			if absurd {
				t.absurd++
			}
			tallies[export] = t
		}
	}
	for id, export := range checked {
		a, t := b.accounts[month][id], tallies[export]
		if absurd, _ := isAbsurd(id, a); absurd || t.absurd > 0 && 2*t.absurd >= t.compared {
			other := *a
			other.Billed = a.ours
			b.ask(export, ExportImplausible, Key{Subscriber: id, Month: month})
			a.putInDoubt(ExportImplausible, export, other)
		}
	}
}
