package analysis

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"fairroam/internal/money/holds"
	"fairroam/internal/money/ledger"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// settle works out what a purge keeps of the records: each case up to the last
// day whose window reaches into them, the doubts about it, and what is owed.
func (p *Purge) settle(ctx context.Context) (store.Settlement, error) {
	w, request := p.workspace, p.request
	for request.Policy.Window(request.AsOf).First >= p.Before {
		request.AsOf--
	}
	kept, err := w.figuresToKeep(ctx, request.Policy, p.Before)
	if err != nil {
		return store.Settlement{}, err
	}
	settlement := store.Settlement{
		Figures: kept, Under: p.request.AsOf.Month(), HeldRefunds: p.doubtsOnRefunds(),
		Horizon:   store.Horizon{ErasedBefore: max(p.Before, w.horizon.ErasedBefore), SettledThrough: max(request.AsOf, w.horizon.SettledThrough)},
		Baselines: func() (map[rules.Month]store.Baselines, error) { return p.baselines(ctx) },
		Summary:   fmt.Sprintf("before %s: %d records erased, %d SIMs spared for disputes", p.Before, p.Records, p.SparedSIMs),
	}
	if request.AsOf <= w.horizon.SettledThrough || !request.Policy.Validity().Contains(request.AsOf) {
		return settlement, nil
	}
	basis, err := w.newBasis(ctx, w.Present(), request, w.horizon, w.closings)
	if err != nil {
		return settlement, err
	}
	basis = basis.withRuns(func(run *rules.Run) { run.ForRefund = true })
	findings, err := basis.judge(ctx, candidates(basis.Run))
	if err != nil {
		return settlement, err
	}
	settlement.Cases = resultsOf(findings)
	settlement.Carried, err = p.doubtsToCarry(ctx)
	return settlement, err
}

// doubtsOnRefunds returns the doubts about what is owed, so that a refund which waits goes on waiting.
func (p *Purge) doubtsOnRefunds() []store.PurgedDoubt {
	var all []store.PurgedDoubt
	for _, o := range p.accounts.owing {
		for id, d := range o.doubts {
			if !d.atMostEUR.Valid || d.atMostEUR.Decimal.GreaterThan(o.amounts[id].Sum()) {
				all = append(all, store.PurgedDoubt{Key: ledger.Key{Subscriber: id, Month: o.month}, Doubt: d.Doubt, AtMostEUR: d.atMostEUR})
			}
		}
	}
	return all
}

// doubtsToCarry returns the doubts about running cases whose signs lie in the records that will be erased.
// It finds them by examining the last closed month with today's data.
func (p *Purge) doubtsToCarry(ctx context.Context) (map[rules.SubscriberID][]holds.Carried, error) {
	w := p.workspace
	basis, err := w.newBasis(ctx, w.Present(), p.request, w.horizon, w.closings)
	if err != nil {
		return nil, err
	}
	e, err := w.examine(ctx, p.accounts, basis, p.request, candidates(basis.Run))
	carried := map[rules.SubscriberID][]holds.Carried{}
	for i := range e.findings {
		id := e.findings[i].Contract.Subscriber
		if doubts := e.holds[id].ToCarry(&e.findings[i], p.Before); len(doubts) > 0 && !slices.Contains(p.InDispute, id) {
			carried[id] = doubts
		}
	}
	return carried, err
}

// baselines sets what was owed before the purge beside what the remaining records give. It is called once the old records are erased.
func (p *Purge) baselines(ctx context.Context) (map[rules.Month]store.Baselines, error) {
	after, err := openWorkspace(ctx, p.workspace.Store)
	if err != nil {
		return nil, err
	}
	months := map[rules.Month]store.Baselines{}
	for _, o := range p.accounts.owing {
		basis, err := after.basisNow(ctx, o.month, p.request.Policy)
		if err != nil && !IsGap(err) {
			return nil, err
		}
		if reaches(after.horizon, basis.Policy, basis.AsOf) {
			continue
		}
		baselines := store.Baselines{}
		for id, owed := range o.amounts {
			if len(owed) > 0 {
				baselines[id] = ledger.Baseline{Owed: owed}
			}
		}
		remaining, err := basis.judge(ctx, named(slices.Collect(maps.Keys(baselines))...))
		if err != nil {
			return nil, err
		}
		for _, f := range remaining {
			id := f.Contract.Subscriber
			baselines[id] = ledger.Baseline{Owed: baselines[id].Owed, Remaining: ledger.AmountsOf(f.Charges)}
		}
		months[o.month] = baselines
	}
	return months, nil
}
