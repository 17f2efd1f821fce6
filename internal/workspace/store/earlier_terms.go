package store

import (
	"context"
	"database/sql"

	"fairroam/internal/money/holds"
	"fairroam/rules"
)

// fetchEarlierTerms tells the SIMs of a batch of the terms that a later list has replaced, and that may still have held in the month.
func (b *Batch) fetchEarlierTerms(ctx context.Context, closer relation, sims map[int32]*holds.SIM) error {
	return b.edition.eachEarlierTerms(ctx, b.run.AsOf.Month(), closer, func(id int32, _ rules.SubscriberID, terms holds.EarlierTerms) {
		sims[id].EarlierTerms = append(sims[id].EarlierTerms, terms)
	})
}

// EarlierTerms returns, for each of some subscribers, the terms that a later list has replaced, and that may still have held in a month.
func (e Edition) EarlierTerms(ctx context.Context, month rules.Month, ids []rules.SubscriberID) (map[rules.SubscriberID][]holds.EarlierTerms, error) {
	wanted, err := e.keep(ctx, "wanted", "holds/wanted_owners", texts("wanted", ids))
	if err != nil {
		return nil, err
	}
	all := map[rules.SubscriberID][]holds.EarlierTerms{}
	return all, e.eachEarlierTerms(ctx, month, wanted, func(_ int32, id rules.SubscriberID, terms holds.EarlierTerms) { all[id] = append(all[id], terms) })
}

func (e Edition) eachEarlierTerms(ctx context.Context, month rules.Month, owners relation, take func(int32, rules.SubscriberID, holds.EarlierTerms)) error {
	var (
		id         int32
		subscriber rules.SubscriberID
		terms      holds.EarlierTerms
	)
	return e.queryFile(ctx, "holds/earlier_terms", sql.Named("wanted", owners.Value), sql.Named("month", month)).each(
		func() { take(id, subscriber, terms) }, &id, &subscriber, &terms.Activated, &terms.Concluded, costLimitInto(&terms.CostLimit), &terms.By)
}

func costLimitInto(limit *rules.CostLimit) scanner {
	return func(text string) error {
		*limit, _ = rules.ParseCostLimit(text) // It was written by its String method.
		return nil
	}
}
