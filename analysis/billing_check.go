package analysis

import (
	"context"
	"maps"
	"slices"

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
	ids := slices.Concat(slices.Collect(maps.Keys(a.book[month])), slices.Collect(maps.Keys(allowed)))
	overbilled := map[rules.SubscriberID]int{}
	for _, id := range slices.Compact(slices.Sorted(slices.Values(ids))) {
		key := ledger.Key{Subscriber: id, Month: month}
		check, differs := a.book.Of(key).Compare(key, allowed[id])
		if !differs {
			continue
		}
		if check.Reason == ledger.TooMuch && !byRules[id].Sum().Equal(check.AllowedEUR) {
			check.Reason = ledger.Dropped
		} else if check.Reason == ledger.TooMuch {
			overbilled[id] = len(r.Billing.Checks)
		}
		r.Billing.Checks = append(r.Billing.Checks, check)
	}
	if len(overbilled) == 0 {
		return nil
	}
	basis := r.Basis
	if !r.ClosedAt.IsZero() {
		var err error
		basis, err = w.basisNow(ctx, month, r.Policy)
		if err != nil {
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
