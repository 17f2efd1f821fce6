package store

import (
	"context"
	"database/sql"
	"slices"

	"fairroam/rules"
)

// listedSubscription is a subscription, with what a closed month that is judged again did not know of it.
type listedSubscription struct {
	rules.Subscription
	listedLater, pricedLater bool
}

func (b *Batch) fetchSubscriptions(ctx context.Context) error {
	var id int32
	var s listedSubscription
	month, listed := b.run.AsOf.Month(), map[int32][]listedSubscription{}
	err := b.edition.queryFile(ctx, "read/batch_subscriptions", b.names,
		sql.Named("first_day", b.firstDay), sql.Named("month_first", month.First()), sql.Named("month_last", month.Last()),
	).each(func() { listed[id] = append(listed[id], s) }, &id, &s.Product, &s.Held.First, &s.Held.Last, &s.listedLater, &s.pricedLater)
	for id, own := range listed {
		for _, s := range own {
			if !slices.ContainsFunc(own, func(earlier listedSubscription) bool { return b.renames(s, earlier) }) {
				b.sims[id].Subscriptions = append(b.sims[id].Subscriptions, s.Subscription)
			}
		}
	}
	return err
}

// renames reports whether a later list only gives another name to a subscription that a closed month had: it begins on
// the same day, and is of the same kind. Two add-ons may be bought on one day, so an add-on's name must be new as well.
func (b *Batch) renames(later, earlier listedSubscription) bool {
	if !later.listedLater || earlier.listedLater || later.Held.First != earlier.Held.First {
		return false
	}
	last := b.run.AsOf.Month().Last()
	now, priced := b.run.Catalogue.On(later.Product, last)
	before, _ := b.run.Catalogue.On(earlier.Product, last)
	_, inPolicy := b.run.Policy.Products[later.Product]
	return !priced || now.Kind == before.Kind && (now.Kind == rules.Tariff || later.pricedLater && !inPolicy)
}
