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
	// closed is what the month was closed with, if it was.
	closed, now store.Results
	amounts     map[rules.SubscriberID]ledger.Amounts
	// purged says that now lacks those whose records have changed since, unless a purge has spared them.
	purged bool
}

// basisNow returns the basis on which an earlier month is judged again. The
// request's policy serves for a month that is not closed. Its window may be erased in part.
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
	basis, err := w.newBasis(ctx, request, w.horizon, w.closings)
	if err != nil {
		return basis, err
	}
	// Without its records everything would seem to be owed back. That holds too for a month that nobody has ever closed.
	remaining := basis.Window().Intersect(rules.Span{First: w.horizon.ErasedBefore, Last: rules.Never})
	if gaps := basis.Covered.Missing(remaining); len(gaps) > 0 || !closed && len(basis.recorded.Missing(month.Span().Intersect(remaining))) > 0 {
		return basis, errGaps(remaining, basis.recorded.Missing(remaining))
	}
	catalogue := basis.Catalogue
	if closed {
		catalogue, err = w.catalogueNow(ctx, month, request.Policy)
	}
	return basis.changed(func(run *rules.Run) {
		run.Catalogue = catalogue
		run.ForRefund = true
	}), err
}

// catalogueNow returns a closed month's products. Only a list that gives a date reaches back into it.
func (w *workspace) catalogueNow(ctx context.Context, month rules.Month, policy *rules.Policy) (rules.Catalogue, error) {
	var products []rules.Product
	if err := w.AsClosed(ctx, month, func() (err error) {
		products, err = w.Products(ctx)
		return err
	}); err != nil {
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

// toJudgeAgain returns those whose result for a month may not be the one that it was closed with. Nil stands for everyone.
func (w *workspace) toJudgeAgain(ctx context.Context, month rules.Month) (among []rules.SubscriberID, err error) {
	if w.changed == nil {
		w.changed, err = w.ChangedSinceClosing(ctx)
	}
	closing, closed := w.closing(month)
	// Format 1 did not note whom its loads concerned.
	if !closed || w.changed[month].Everyone || closing.Outdated && closing.Format == 1 {
		return nil, err
	}
	return append([]rules.SubscriberID{}, w.changed[month].Subscribers...), err
}

// owedNow judges a month again, for some subscribers or, with nil, for all. The
// others owe what it was closed with. Decisions are left to the caller.
func (w *workspace) owedNow(ctx context.Context, month rules.Month, policy *rules.Policy, book ledger.Book, among []rules.SubscriberID) (o owing, err error) {
	o = owing{month: month, now: store.Results{}, amounts: map[rules.SubscriberID]ledger.Amounts{}}
	_, closed := w.closing(month)
	if closed {
		o.closed, err = w.ClosedResults(ctx, month, "")
		if err != nil {
			return o, err
		}
	}
	if among != nil {
		unchanged := maps.Clone(o.closed)
		for _, id := range among {
			delete(unchanged, id)
		}
		o.take(unchanged)
		if len(among) == 0 {
			return o, nil
		}
	}
	basis, err := w.basisNow(ctx, month, policy)
	if err != nil {
		return o, err
	}
	if reaches(w.horizon, basis.Policy, basis.AsOf) {
		wanted := sieve(basis.Run, false)
		wanted.Only = among
		var findings []rules.Finding
		findings, err = w.judge(ctx, basis, wanted, nil)
		o.take(resultsOf(findings))
	} else {
		err = w.owedAfterPurge(ctx, &o, basis, book, among)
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

func (o *owing) take(results store.Results) {
	for id, r := range results {
		o.now[id], o.amounts[id] = r, ledger.AmountsOf(r.Charges)
	}
}

// owedAfterPurge judges a month whose window is erased in part: in full for those whom the
// purge spared, and for the others who were billed as far as the remaining days can show.
func (w *workspace) owedAfterPurge(ctx context.Context, o *owing, basis Basis, book ledger.Book, among []rules.SubscriberID) error {
	baselines, err := w.Baselines(ctx, o.month)
	if err != nil {
		return err
	}
	if _, closed := w.closing(o.month); baselines == nil && !closed {
		return Incomplete{words.T("the records of %v have been purged", "die Datensätze von %v wurden gelöscht", o.month)}
	}
	ids := slices.Concat(slices.Collect(maps.Keys(book[o.month])), slices.Collect(maps.Keys(baselines)), slices.Collect(maps.Keys(o.closed)))
	ids = slices.DeleteFunc(ids, func(id rules.SubscriberID) bool {
		return book[o.month][id] == nil && len(baselines[id].Owed) == 0 && len(o.closed[id].Charges) == 0
	})
	for _, spared := range basis.spared {
		ids = append(ids, spared.subscribers...)
	}
	if among != nil {
		asked := setOf(among)
		ids = slices.DeleteFunc(ids, func(id rules.SubscriberID) bool { return !asked[id] })
	}
	o.purged = true
	return w.eachWorking(ctx, basis, ids, func(working *rules.Working) {
		id := working.Contract.Subscriber
		remaining := ledger.AmountsOf(working.Charges)
		horizon := w.horizonOf(id)
		if reaches(horizon, basis.Policy, basis.AsOf) {
			o.now[id], o.amounts[id] = resultOf(&working.Finding), remaining
			return
		}
		// Where the cases are no longer known, nothing shows that a charge was wrong.
		unknown := slices.ContainsFunc(working.Cases, func(c rules.Case) bool {
			return c.Outcome == rules.CaseUncovered || c.Outcome == rules.WarningUnchecked
		})
		erased := o.month.Span().Intersect(rules.Span{First: rules.Always, Last: horizon.ErasedBefore - 1})
		baseline := baselines[id]
		if baselines == nil {
			// A release that noted no baselines has purged the month.
			baseline = ledger.Baseline{Owed: ledger.AmountsOf(o.closed[id].Charges), Remaining: remaining}
			if erased.Len() == 0 && !unknown {
				baseline.Remaining = baseline.Owed
			}
		}
		o.amounts[id] = baseline.OwedNow(remaining, func(p ledger.Position) bool {
			return erased.Len() == 0 || unknown && p.Ground == rules.ChargeFairUse && !waivedThroughout(working, erased) || stillCharged(working, p.Ground, erased)
		})
	})
}

// stillCharged reports whether a charge on some ground could still be made on any of some days.
func stillCharged(working *rules.Working, ground rules.ChargeGround, days rules.Span) bool {
	for i, day := range working.Calendar {
		now := working.DayGrounds[i]
		if days.Contains(day.Day) && now != rules.NotCharged && (now != rules.ChargeDataCap || ground == rules.ChargeDataCap) {
			return true
		}
	}
	return false
}

func waivedThroughout(working *rules.Working, days rules.Span) bool {
	return !stillCharged(working, rules.ChargeDataCap, days)
}

// eachWorking works out the findings of some subscribers with their working.
func (w *workspace) eachWorking(ctx context.Context, basis Basis, ids []rules.SubscriberID, take func(*rules.Working)) error {
	return w.eachBatch(ctx, basis, only(ids...), func(run rules.Run, b *store.Batch, wanted func(rules.SubscriberID) bool) error {
		for customer := range b.Len() {
			sims := b.Customer(customer)
			for i := range sims {
				if wanted(sims[i].Contract.Subscriber) {
					take(new(run.Explain(sims, i)))
				}
			}
		}
		return nil
	})
}
