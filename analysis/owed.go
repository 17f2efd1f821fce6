package analysis

import (
	"context"
	"maps"
	"slices"
	"sync"

	"fairroam/internal/money/ledger"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// owing is what the rules give for an earlier month today: under that month's
// policy, gaps, product terms and contract terms, with the records and events known now.
type owing struct {
	month rules.Month
	// closed has the results that the month was closed with, and is nil if it is open. now has today's results.
	closed, now store.Results
	amounts     map[rules.SubscriberID]ledger.Amounts
	// purged says that a part of the month's window is erased. A subscriber whose data has changed
	// then has amounts, but no entry in now, unless the purge has spared their records.
	purged bool
	// uncovered says that home records are missing on which the closed month rested.
	uncovered bool
	// doubts are about the subscribers who seem to owe less than they have paid, for want of something.
	doubts map[rules.SubscriberID]doubt
}

func newOwing(month rules.Month) owing {
	return owing{month: month, now: store.Results{}, amounts: map[rules.SubscriberID]ledger.Amounts{}, doubts: map[rules.SubscriberID]doubt{}}
}

// basisNow returns the basis on which an earlier month is judged again, with today's files. A closed month
// keeps its own policy and terms, and an open one gets the given policy. The month's window may be erased in part.
// If the error is a gap, the basis can be used all the same.
func (w *workspace) basisNow(ctx context.Context, month rules.Month, policy *rules.Policy) (Basis, error) {
	request := Request{Policy: policy, AsOf: month.Last()}
	edition := w.Present()
	closing, closed := w.closing(month)
	if closed {
		edition = w.UnderTermsOf(month)
		var err error
		request, err = requestOf(closing)
		if err != nil {
			return Basis{}, err
		}
	}
	if err := request.Policy.CheckDay(request.AsOf); err != nil {
		return Basis{}, Incomplete{words.Value(err)}
	}
	basis, err := w.newBasis(ctx, edition, request, w.horizon, w.closings)
	if err != nil {
		return basis, err
	}
	catalogue := basis.Catalogue
	if closed {
		if catalogue, err = w.catalogueNow(ctx, month, request.Policy); err != nil {
			return basis, err
		}
	}
	basis = basis.withRuns(func(run *rules.Run) {
		run.Catalogue = catalogue
		run.ForRefund = true
	})
	// Without its records everything would seem to be owed back. So an open month needs home records on all its own days.
	remaining := basis.Window().Intersect(rules.Span{First: w.horizon.ErasedBefore, Last: rules.Never})
	if gaps := basis.Covered.Missing(remaining); len(gaps) > 0 || !closed && len(basis.recorded.Missing(month.Span().Intersect(remaining))) > 0 {
		return basis, errGaps(remaining, basis.recorded.Missing(remaining))
	}
	return basis, nil
}

// catalogueNow returns a closed month's products. Only a list that gives a date reaches back into it, or one that
// has a product of which the month knew nothing.
func (w *workspace) catalogueNow(ctx context.Context, month rules.Month, policy *rules.Policy) (rules.Catalogue, error) {
	products, err := w.AsClosed(month).Products(ctx)
	if err != nil {
		return nil, err
	}
	present, err := w.Products(ctx)
	known := policy.Catalogue(products)
	for _, dated := range present {
		if _, priced := known[dated.ID]; !priced || dated.ValidFrom != rules.Always && dated.ValidFrom <= month.Last() {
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
// owe what the month was closed with. Decisions are left to the caller.
func (w *workspace) owedNow(ctx context.Context, month rules.Month, policy *rules.Policy, book *ledger.Book, changed store.Changed) (o owing, err error) {
	o = newOwing(month)
	_, closed := w.closing(month)
	if closed {
		o.closed, err = w.ClosedResults(ctx, month, "")
		if err != nil {
			return o, err
		}
	}
	basis := sync.OnceValues(func() (Basis, error) {
		b, err := w.basisNow(ctx, month, policy)
		if closed && IsGap(err) {
			o.uncovered = true
			return b, nil
		}
		return b, err
	})
	if !changed.Everyone {
		unchanged := maps.Clone(o.closed)
		for _, id := range changed.Subscribers {
			delete(unchanged, id)
		}
		o.take(unchanged)
	}
	if changed.Everyone || len(changed.Subscribers) > 0 {
		b, err := basis()
		if err == nil {
			err = w.judgeChanged(ctx, &o, b, book, changed)
		}
		if err != nil {
			return o, err
		}
	}
	err = w.addDoubts(ctx, &o, book, basis)
	return o, err
}

func (w *workspace) judgeChanged(ctx context.Context, o *owing, basis Basis, book *ledger.Book, changed store.Changed) error {
	if !reaches(w.horizon, basis.Policy, basis.AsOf) {
		return w.owedAfterPurge(ctx, o, basis, book, changed)
	}
	wanted := named(changed.Subscribers...)
	if changed.Everyone {
		wanted = candidates(basis.Run)
	}
	findings, err := basis.judge(ctx, wanted)
	o.take(resultsOf(findings))
	return err
}

// take adds today's results.
func (o *owing) take(results store.Results) {
	for id, r := range results {
		o.now[id], o.amounts[id] = r, ledger.AmountsOf(r.Charges)
	}
}
