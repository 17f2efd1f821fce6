package store

import (
	"context"
	"database/sql"
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/rules"
)

// listedSubscription is a subscription, with what a closed month that is judged again did not know of it.
type listedSubscription struct {
	rules.Subscription
	file                     rules.FileID
	listedLater, pricedLater bool
}

func (b *Batch) fetchSubscriptions(ctx context.Context) error {
	var id int32
	var s listedSubscription
	month, listed := b.run.AsOf.Month(), map[int32][]listedSubscription{}
	err := b.edition.queryFile(ctx, "read/batch_subscriptions", b.names,
		sql.Named("first_day", b.firstDay), sql.Named("month_first", month.First()), sql.Named("month_last", month.Last()),
	).each(func() { listed[id] = append(listed[id], s) }, &id, &s.Product, &s.Held.First, &s.Held.Last, &s.file, &s.listedLater, &s.pricedLater)
	for id, own := range listed {
		for _, s := range own {
			if !slices.ContainsFunc(own, func(earlier listedSubscription) bool { return b.renames(s, earlier) }) {
				b.sims[id].Subscriptions = append(b.sims[id].Subscriptions, s.Subscription)
			}
		}
	}
	if err != nil {
		return err
	}
	return b.fetchListedTariffs(ctx, listed)
}

// fetchListedTariffs gives each SIM the tariff that the subscriber lists name, for all days of its contract. Of several it takes the most
// generous. A list of subscriptions has dates, so its tariff goes first, unless a later subscriber list names a more generous one.
func (b *Batch) fetchListedTariffs(ctx context.Context, subscribed map[int32][]listedSubscription) error {
	var id int32
	var tariff listedSubscription
	best := map[int32]listedSubscription{}
	err := b.edition.queryFile(ctx, "read/batch_tariffs", b.names, sql.Named("month", b.run.AsOf.Month())).each(func() {
		if known, listed := best[id]; !listed || b.isMoreGenerous(tariff.Product, known.Product) {
			best[id] = tariff
		}
	}, &id, &tariff.Product, &tariff.file)
	for id, tariff := range best {
		sim := b.sims[id]
		if slices.ContainsFunc(subscribed[id], func(s listedSubscription) bool {
			return b.isTariffOfMonth(s.Subscription) && (s.file > tariff.file || s.Held.Last < rules.Never || !b.isMoreGenerous(tariff.Product, s.Product) || !b.isPriced(tariff.Product))
		}) {
			continue
		}
		sim.Subscriptions = append(slices.DeleteFunc(sim.Subscriptions, b.isTariffOfMonth), rules.Subscription{Product: tariff.Product, Held: sim.Contract.Term()})
	}
	return err
}

func (b *Batch) isPriced(id rules.ProductID) bool {
	_, priced := b.run.Catalogue.On(id, b.run.AsOf.Month().Last())
	return priced
}

// isTariffOfMonth reports whether a subscription touches the month, and is not known to be an add-on.
func (b *Batch) isTariffOfMonth(s rules.Subscription) bool {
	month := b.run.AsOf.Month()
	product, priced := b.run.Catalogue.On(s.Product, month.Last())
	return s.Held.Intersect(month.Span()).Len() > 0 && (!priced || product.Kind == rules.Tariff)
}

// isMoreGenerous reports whether a tariff lets its holder use more data in the EU without a surcharge than another does.
// There is no limit to that under a tariff that is unknown or unregulated, or whose whole volume applies in the EU.
func (b *Batch) isMoreGenerous(tariff, other rules.ProductID) bool {
	p, last := b.run.Policy, b.run.AsOf.Month().Last()
	capOf := func(id rules.ProductID) (gb decimal.Decimal, capped bool) {
		product, priced := b.run.Catalogue.On(id, last)
		if !priced || product.Unregulated {
			return gb, false
		}
		e := p.Entitlement(product, last, p.VATPercent)
		return e.AllowanceGB, product.Domestic.Unlimited || e.AllowanceGB.LessThan(product.Domestic.GB)
	}
	gb, capped := capOf(tariff)
	otherGB, otherCapped := capOf(other)
	return otherCapped && (!capped || gb.GreaterThan(otherGB))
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
