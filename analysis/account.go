package analysis

import (
	"context"
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/internal/money/holds"
	"fairroam/internal/money/ledger"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// Account is what the ledger knows of a subscriber's month beyond its result. Amounts are net.
type Account struct {
	// BilledEUR is set if billing's export has an open month, or gives another amount than a month was closed with.
	BilledEUR decimal.NullDecimal
	// RefundedEUR is what billing files have refunded, and billing has credited of its own accord.
	RefundedEUR decimal.Decimal
	// RefundDueEUR is what the next billing file will refund.
	RefundDueEUR decimal.Decimal
	// DroppedBecause is the reason of a decision to drop the charges after their month was closed.
	DroppedBecause string
	// Lines are those of the billing files that concern the month.
	Lines []ledger.Line
	// Unchecked says that the month cannot be judged again, so a refund may be due that is not known.
	Unchecked bool
}

// BilledEUR returns the net amount that was billed. It is not valid while the month has not been billed.
func (e *Explanation) BilledEUR() decimal.NullDecimal {
	if e.Account.BilledEUR.Valid || e.ClosedAt.IsZero() {
		return e.Account.BilledEUR
	}
	billable := e.Billable()
	return decimal.NewNullDecimal(billable.NetEUR())
}

// OwedEUR returns the net amount that was billed, less the refunds that were made or are due.
func (e *Explanation) OwedEUR() decimal.Decimal {
	return e.BilledEUR().Decimal.Sub(e.Account.RefundedEUR).Sub(e.Account.RefundDueEUR)
}

func (e *Explanation) addAccount(ctx context.Context, w *workspace) error {
	key := ledger.Key{Subscriber: e.Working.Contract.Subscriber, Month: e.AsOf.Month()}
	if e.AsOf != key.Month.Last() {
		return nil
	}
	a, err := w.readAccounts(ctx)
	if err != nil {
		return err
	}
	closed, account := !e.ClosedAt.IsZero(), a.book.Of(key)
	if billed := account.Billed.Sum(); closed && !billed.Equal(e.BilledEUR().Decimal) || !closed && a.book.Loaded(key.Month) {
		e.Account.BilledEUR = decimal.NewNullDecimal(billed)
	}
	e.Account.RefundedEUR = account.Refunded.Sum().Add(account.CreditedEUR)
	if decision := a.decisions.Standing(key.Month)[key.Subscriber].Charges; closed && decision.Verdict == holds.Drop && e.Hold.Charges != holds.Dropped {
		e.Account.DroppedBecause = decision.Reason
	}
	for _, line := range a.lines {
		if line.Key == key {
			e.Account.Lines = append(e.Account.Lines, line)
		}
	}
	if !account.PaidEUR().IsPositive() {
		return nil
	}
	changed, err := w.changedIn(ctx, key.Month)
	if err != nil {
		return err
	}
	var own store.Changed
	if changed.Everyone || slices.Contains(changed.Subscribers, key.Subscriber) {
		own.Subscribers = []rules.SubscriberID{key.Subscriber}
	}
	o, err := w.owedNow(ctx, key.Month, e.Policy, a.book, own)
	if isIncomplete(err) {
		e.Account.Unchecked = true
		return nil
	}
	e.Account.RefundDueEUR = account.DueEUR(a.afterDecisions(o).amounts[key.Subscriber])
	return err
}
