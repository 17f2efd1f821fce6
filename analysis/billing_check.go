package analysis

import (
	"context"
	"maps"
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/internal/money/ledger"
	"fairroam/rules"
)

// addChecks lists the subscribers whom billing has charged more, or less, for the result's month than is allowed.
func (w *workspace) addChecks(ctx context.Context, r *Result, a *accounts) error {
	month := r.AsOf.Month()
	i := slices.IndexFunc(a.owing, func(o owing) bool { return o.month == month })
	if !r.Billing.Loaded || i < 0 {
		return nil
	}
	byRules, allowed := a.owing[i].amounts, a.afterDecisions(a.owing[i]).amounts
	ids := slices.Concat(a.book.Subscribers(month), slices.Collect(maps.Keys(allowed)))
	overbilled := map[rules.SubscriberID]int{}
	for _, id := range slices.Compact(slices.Sorted(slices.Values(ids))) {
		key := ledger.Key{Subscriber: id, Month: month}
		check, differs := a.book.Of(key).Compare(key, allowed[id])
		// A charge that our billing file is about to make is not one that billing has missed.
		if !differs || r.ClosedAt.IsZero() && r.Billing.BilledBy == rules.ByFairroam && !a.book.Of(key).Loaded {
			continue
		}
		if check.Reason == ledger.TooMuch && !byRules[id].Sum().Equal(check.AllowedEUR) {
			check.Reason = ledger.Dropped
		} else if check.Reason == ledger.TooMuch {
			overbilled[id] = len(r.Billing.Checks)
		}
		r.Billing.Checks = append(r.Billing.Checks, check)
	}
	noteUnbilled(r, a.book)
	if len(overbilled) == 0 {
		return nil
	}
	basis := r.Basis
	if !r.ClosedAt.IsZero() {
		var err error
		basis, err = w.basisNow(ctx, month, r.Policy)
		if err != nil && !IsGap(err) {
			return err
		}
	}
	findings, err := basis.judge(ctx, named(slices.Collect(maps.Keys(overbilled))...))
	for i := range findings {
		check := &r.Billing.Checks[overbilled[findings[i].Contract.Subscriber]]
		check.Reason = a.book.Of(check.Key).LikelyReason(basis.Policy, &findings[i])
	}
	return err
}

// noteUnbilled lists the charges of an open month that nobody would make, because billing has not and the billing file will not.
func noteUnbilled(r *Result, book *ledger.Book) {
	if !r.ClosedAt.IsZero() || r.Billing.BilledBy != rules.ByBilling {
		return
	}
	owing := r.billable()
	maps.DeleteFunc(owing, func(_ rules.SubscriberID, netEUR decimal.Decimal) bool { return netEUR.IsZero() })
	for _, check := range r.Billing.Checks {
		if _, owes := owing[check.Subscriber]; owes && book.Of(check.Key).Billed.Sum().IsZero() {
			r.Billing.Unbilled = append(r.Billing.Unbilled, check)
		}
	}
	r.Billing.AllUnbilled = len(owing) > 0 && len(r.Billing.Unbilled) == len(owing)
}
