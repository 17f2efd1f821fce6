package analysis

import (
	"context"
	"maps"
	"slices"

	"fairroam/internal/money/ledger"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// owing is what the rules give for an earlier month today: under that month's
// policy, gaps and product terms, with the records and events known now.
type owing struct {
	month rules.Month
	// closed has the results that the month was closed with, and is nil if it is open. now has today's results.
	closed, now store.Results
	amounts     map[rules.SubscriberID]ledger.Amounts
	// purged says that a part of the month's window is erased. A subscriber whose data has changed
	// then has amounts, but no entry in now, unless the purge has spared their records.
	purged bool
}

// basisNow returns the basis on which an earlier month is judged again, with today's files. A closed month
// keeps its own policy, and an open one gets the given policy. The month's window may be erased in part.
func (w *workspace) basisNow(ctx context.Context, month rules.Month, policy *rules.Policy) (Basis, error) {
	request := Request{Policy: policy, AsOf: month.Last()}
	closing, closed := w.closing(month)
	if closed {
		var err error
		request, err = requestOf(closing)
		if err != nil {
			return Basis{}, err
		}
	}
	if err := request.Policy.CheckDay(request.AsOf); err != nil {
		return Basis{}, Incomplete{words.Value(err)}
	}
	basis, err := w.newBasis(ctx, w.Present(), request, w.horizon, w.closings)
	if err != nil {
		return basis, err
	}
	// Without its records everything would seem to be owed back. So an open month needs home records on all its own days.
	remaining := basis.Window().Intersect(rules.Span{First: w.horizon.ErasedBefore, Last: rules.Never})
	if gaps := basis.Covered.Missing(remaining); len(gaps) > 0 || !closed && len(basis.recorded.Missing(month.Span().Intersect(remaining))) > 0 {
		return basis, errGaps(remaining, basis.recorded.Missing(remaining))
	}
	catalogue := basis.Catalogue
	if closed {
		catalogue, err = w.catalogueNow(ctx, month, request.Policy)
	}
	return basis.withRuns(func(run *rules.Run) {
		run.Catalogue = catalogue
		run.ForRefund = true
	}), err
}

// catalogueNow returns a closed month's products. Only a list that gives a date reaches back into it.
func (w *workspace) catalogueNow(ctx context.Context, month rules.Month, policy *rules.Policy) (rules.Catalogue, error) {
	products, err := w.AsClosed(month).Products(ctx)
	if err != nil {
		return nil, err
	}
	present, err := w.Products(ctx)
	for _, dated := range present {
		if dated.ValidFrom != rules.Always && dated.ValidFrom <= month.Last() {
			products = slices.DeleteFunc(products, func(p rules.Product) bool { return p.ID == dated.ID && p.ValidFrom == dated.ValidFrom })
			products = append(products, dated)
		}
	}
	return policy.Catalogue(products), err
}

// changedIn says whose result for a month may not be the one that the month was closed with.
func (w *workspace) changedIn(ctx context.Context, month rules.Month) (_ store.Changed, err error) {
	if w.changed == nil {
		w.changed, err = w.ChangedSinceClosing(ctx)
	}
	// Format 1 did not note whom its loads concerned.
	if closing, closed := w.closing(month); !closed || closing.Outdated && closing.Format == 1 {
		return store.Changed{Everyone: true}, err
	}
	return w.changed[month], err
}

// owedNow judges a month again for the subscribers whose data has changed. All others
// owe what the month was closed with. Decisions to drop a charge are left to the caller.
func (w *workspace) owedNow(ctx context.Context, month rules.Month, policy *rules.Policy, book ledger.Book, changed store.Changed) (o owing, err error) {
	o = owing{month: month, now: store.Results{}, amounts: map[rules.SubscriberID]ledger.Amounts{}}
	_, closed := w.closing(month)
	if closed {
		o.closed, err = w.ClosedResults(ctx, month, "")
		if err != nil {
			return o, err
		}
	}
	if !changed.Everyone {
		unchanged := maps.Clone(o.closed)
		for _, id := range changed.Subscribers {
			delete(unchanged, id)
		}
		o.take(unchanged)
		if len(changed.Subscribers) == 0 {
			return o, nil
		}
	}
	basis, err := w.basisNow(ctx, month, policy)
	if err != nil {
		return o, err
	}
	if reaches(w.horizon, basis.Policy, basis.AsOf) {
		wanted := named(changed.Subscribers...)
		if changed.Everyone {
			wanted = candidates(basis.Run)
		}
		var findings []rules.Finding
		findings, err = basis.judge(ctx, wanted)
		o.take(resultsOf(findings))
	} else {
		err = w.owedAfterPurge(ctx, &o, basis, book, changed)
	}
	if err != nil || !closed {
		return o, err
	}
	// The records of a contract that is no longer listed count for nobody, which is no reason for a refund.
	lost, err := w.LostContracts(ctx, month)
	for _, id := range lost {
		o.now[id] = o.closed[id]
		o.amounts[id] = ledger.AmountsOf(o.closed[id].Charges)
	}
	return o, err
}

// take adds today's results.
func (o *owing) take(results store.Results) {
	for id, r := range results {
		o.now[id], o.amounts[id] = r, ledger.AmountsOf(r.Charges)
	}
}
