package store

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"slices"

	"fairroam/rules"
)

// batchSIMs is about how many SIMs are in memory at once.
const batchSIMs = 20_000

// Sieve lets the store pass over the SIMs that cannot have a finding.
type Sieve struct {
	Everyone bool
	// A SIM is taken with OwnDays days in a network that may be Zone 1. A customer's
	// SIMs are taken if two have TurnDays, and all together PooledDays.
	OwnDays, TurnDays, PooledDays int
	// A SIM is taken if its data may reach WatchPercent of what one of its products allows.
	WatchPercent int
	Products     []ProductLimit
}

// ProductLimit is what a product brings in a whole month.
type ProductLimit struct {
	Product                    rules.ProductID
	AllowanceBytes, BlockBytes int64
}

// EachBatch hands over, a batch at a time, the SIMs that pass a sieve or have
// events. Those that must be judged together are in one slice.
func (s *Store) EachBatch(ctx context.Context, run rules.Run, sieve Sieve, judge func(customers [][]rules.SIM)) error {
	networks, err := s.markZone1(ctx, run.Policy)
	if err != nil {
		return err
	}
	if err := s.exec(ctx, "create or replace temp table product_limits (product varchar, allowance_bytes bigint, block_bytes bigint)"); err != nil {
		return err
	}
	if err := s.appendTo("product_limits", func(add appendRow) {
		for _, p := range sieve.Products {
			add(p.Product, p.AllowanceBytes, p.BlockBytes)
		}
	}); err != nil {
		return err
	}
	month := run.AsOf.Month()
	if err := s.execFile(ctx, "read/candidates",
		sql.Named("as_of", run.AsOf), sql.Named("window_first", run.Policy.Window(run.AsOf).First),
		sql.Named("month_first", month.First()), sql.Named("month_last", month.Last()),
		sql.Named("everyone", sieve.Everyone), sql.Named("own_days", sieve.OwnDays), sql.Named("turn_days", sieve.TurnDays),
		sql.Named("pooled_days", sieve.PooledDays), sql.Named("watch_percent", sieve.WatchPercent), sql.Named("batch_size", batchSIMs),
	); err != nil {
		return err
	}
	batches, err := collect(s.query(ctx, "select distinct batch from candidates order by batch"), func(n *int64) []any { return []any{n} })
	if err != nil {
		return err
	}
	for _, number := range batches {
		b := batch{Store: s, run: run, networks: networks}
		if err := b.fetchFacts(ctx, number); err != nil {
			return err
		}
		if err := b.fetchTotals(ctx); err != nil {
			return err
		}
		if err := b.fetchRecords(ctx, month.First(), false); err != nil {
			return err
		}
		judge(b.customers)
	}
	return nil
}

// Customer returns all SIMs of a subscriber's customer, with every record that
// bears on their findings. Their totals are made from those records.
func (s *Store) Customer(ctx context.Context, run rules.Run, subscriber rules.SubscriberID) ([]rules.SIM, error) {
	networks, err := s.markZone1(ctx, run.Policy)
	if err != nil {
		return nil, err
	}
	if err := s.execFile(ctx, "read/one_customer", sql.Named("subscriber", subscriber)); err != nil {
		return nil, err
	}
	b := batch{Store: s, run: run, networks: networks}
	if err := b.fetchFacts(ctx, 0); err != nil || len(b.customers) == 0 {
		return nil, err
	}
	if err := b.fetchRecords(ctx, b.firstDay, true); err != nil {
		return nil, err
	}
	for _, sim := range b.sims {
		slices.SortFunc(sim.Records, rules.CompareRecords)
		sim.Totals = rules.TotalsOf(sim.Records)
	}
	return b.customers[0], nil
}

// markZone1 tells SQL which networks may be in Zone 1, and returns all networks by id.
func (s *Store) markZone1(ctx context.Context, policy *rules.Policy) ([]rules.Network, error) {
	networks, err := collect(s.query(ctx, "select code from networks order by network_id"), func(n *rules.Network) []any { return []any{n} })
	if err != nil {
		return nil, err
	}
	if err := s.exec(ctx, "create or replace temp table zone1_networks (network_id integer)"); err != nil {
		return nil, err
	}
	return networks, s.appendTo("zone1_networks", func(add appendRow) {
		for id, network := range networks {
			if policy.MayBeZone1(policy.Place(network)) {
				add(id)
			}
		}
	})
}

// batch gathers the facts of some candidates.
type batch struct {
	*Store
	run       rules.Run
	networks  []rules.Network
	customers [][]rules.SIM
	sims      map[int32]*rules.SIM
	firstDay  rules.Day
}

// fetchFacts reads all but usage.
func (b *batch) fetchFacts(ctx context.Context, number int64) error {
	if err := b.Store.execFile(ctx, "read/batch", sql.Named("batch", number)); err != nil {
		return err
	}
	type row struct {
		id, party int32
		rules.Contract
	}
	rows, err := collect(b.queryFile(ctx, "read/batch_contracts"), func(r *row) []any {
		return []any{&r.id, &r.party, &r.Subscriber, &r.Activated, &r.Terminated, &r.Concluded, &r.MSISDN, &r.Customer, &r.Type, &r.Registered, &r.Language}
	})
	if err != nil {
		return err
	}
	all, start := make([]rules.SIM, len(rows)), 0
	b.sims = make(map[int32]*rules.SIM, len(rows))
	for i, r := range rows {
		all[i].Contract, b.sims[r.id] = r.Contract, &all[i]
		if i+1 == len(rows) || rows[i+1].party != r.party {
			b.customers, start = append(b.customers, all[start:i+1]), i+1
		}
	}

	var (
		id      int32
		held    rules.Subscription
		event   rules.Event
		settled rules.Case
	)
	month := b.run.AsOf.Month()
	err = errors.Join(
		b.queryFile(ctx, "read/batch_subscriptions", sql.Named("month_first", month.First()), sql.Named("month_last", month.Last())).each(
			func() { b.sims[id].Subscriptions = append(b.sims[id].Subscriptions, held) }, &id, &held.Product, &held.Held.First, &held.Held.Last),
		b.queryFile(ctx, "read/batch_events", sql.Named("as_of", b.run.AsOf)).each(
			func() { b.sims[id].Events = append(b.sims[id].Events, event) }, &id, &event.Kind, &event.Date, &event.Until, &event.Note),
		b.queryFile(ctx, "read/batch_settled", sql.Named("settled_through", b.run.SettledThrough)).each(
			func() { b.sims[id].Settled = append(b.sims[id].Settled, settled) }, &id, &settled.WarnedOn, &settled.Ground, &settled.ClosedOn, &settled.Outcome),
	)
	b.firstDay = b.run.FirstDay(all...)
	return cmp.Or(ctx.Err(), err)
}

func (b *batch) fetchTotals(ctx context.Context) error {
	var id, network int32
	var t rules.DayTotal
	return b.queryFile(ctx, "read/batch_totals",
		sql.Named("first_day", b.firstDay), sql.Named("window_first", b.run.Policy.Window(b.run.AsOf).First), sql.Named("as_of", b.run.AsOf),
	).each(func() {
		sim := b.sims[id]
		t.Network = b.networks[network]
		sim.Totals = append(sim.Totals, t)
	}, &id, &t.Day, &network, &t.Use.VoiceSeconds, &t.Use.SMS, &t.Use.DataBytes)
}

func (b *batch) fetchRecords(ctx context.Context, from rules.Day, evidence bool) error {
	var id, network int32
	var r rules.Record
	return b.queryFile(ctx, "read/batch_records", sql.Named("first_day", from), sql.Named("as_of", b.run.AsOf), sql.Named("evidence", evidence)).each(func() {
		sim := b.sims[id]
		r.Network = b.networks[network]
		sim.Records = append(sim.Records, r)
	}, &id, &r.File, &r.Line, &r.Day, &r.StartUnix, &network, &r.Service, &r.Regulated, &r.Quantity, &r.ID)
}
