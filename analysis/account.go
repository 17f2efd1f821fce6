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
	// Unchecked says that a refund may be due that is not known: the month cannot be judged again, or its refund is held.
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

func (e *Explanation) addAccount(ctx context.Context, w *workspace, a *accounts) error {
	key := ledger.Key{Subscriber: e.Working.Contract.Subscriber, Month: e.AsOf.Month()}
	if e.AsOf != key.Month.Last() {
		return nil
	}
	closing, closed := a.ClosingOf(key.Month)
	account, loaded := a.book.Of(key), a.book.Loaded(key.Month)
	switch billed := account.Billed.Sum(); {
	case closed && closing.BilledBy == rules.ByBilling && !loaded:
		e.Account.Unchecked = true // Nothing shows what billing has charged.
	case closed && !billed.Equal(e.BilledEUR().Decimal), !closed && loaded && (account.Loaded || a.wasBillings(key.Month)):
		e.Account.BilledEUR = decimal.NewNullDecimal(billed)
	}
	e.Account.RefundedEUR = account.PaidBackEUR()
	standing := a.Decisions.Standing(key.Month)[key.Subscriber]
	if closed && standing.Charges.Verdict == holds.Drop && e.Hold.Charges != holds.Dropped {
		e.Account.DroppedBecause = standing.Charges.Reason
	}
	for _, line := range a.Lines {
		if line.Key == key {
			e.Account.Lines = append(e.Account.Lines, line)
		}
	}
	if !account.Most().PaidEUR().IsPositive() {
		return nil
	}
	return e.addRefund(ctx, w, a, standing.Refund)
}

// addRefund works out what the next billing file will refund for the month.
func (e *Explanation) addRefund(ctx context.Context, w *workspace, a *accounts, decision holds.Decision) error {
	id, month := e.Working.Contract.Subscriber, e.AsOf.Month()
	changed, err := w.changedIn(ctx, month)
	if err != nil {
		return err
	}
	var own store.Changed
	switch {
	case a.book.Loaded(month):
		own = changed // Whether an export can be right depends on all whom it names.
	case changed.Everyone || slices.Contains(changed.Subscribers, id):
		own.Subscribers = []rules.SubscriberID{id}
	}
	o, err := w.owedNow(ctx, month, e.Policy, a.book, own)
	if isIncomplete(err) {
		e.Account.Unchecked = true
		return nil
	}
	r := a.refundOf(a.afterDecisions(o), id, decision)
	e.Account.Unchecked = o.uncovered || r.waits()
	for _, d := range r.due {
		e.Account.RefundDueEUR = e.Account.RefundDueEUR.Add(d.BilledEUR.Sub(d.RefundedEUR).Sub(d.NowEUR))
	}
	return err
}
