package store

import (
	"context"
	"database/sql"

	"fairroam/internal/money/holds"
	"fairroam/rules"
)

// batchSIMs is about how many SIMs are in memory at once.
const batchSIMs = 20_000

// Reach says which SIMs a [Sieve] takes.
type Reach uint8

// The reaches.
const (
	// Candidates are the SIMs that have events, or reach one of the sieve's thresholds.
	Candidates Reach = iota
	// Everyone is every SIM.
	Everyone
	// Named are the sieve's Subscribers, with their customers' other SIMs.
	Named
)

// Sieve lets the store pass over the SIMs that cannot have a finding.
type Sieve struct {
	Reach       Reach
	Subscribers []rules.SubscriberID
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
	Unregulated                bool
}

// EachBatch hands over the SIMs that pass a sieve, a batch at a time. The function must not start another EachBatch.
func (e Edition) EachBatch(ctx context.Context, run rules.Run, sieve Sieve, judge func(*Batch) error) error {
	candidates, err := e.candidates(ctx, run, sieve)
	if err != nil {
		return err
	}
	batches, err := collect(e.queryFile(ctx, "read/batch_numbers", candidates), single[int64])
	if err != nil {
		return err
	}
	for _, number := range batches {
		b, err := e.readBatch(ctx, run, candidates, number)
		if err != nil {
			return err
		}
		if err := inOrder(
			func() error { return b.fetchTotals(ctx) },
			func() error { return b.fetchRecords(ctx, run.AsOf.Month().First(), false) },
			func() error { return judge(b) },
		); err != nil {
			return err
		}
	}
	return nil
}

func (e Edition) candidates(ctx context.Context, run rules.Run, sieve Sieve) (relation, error) {
	if sieve.Reach == Named {
		return e.customersOf(ctx, sieve.Subscribers, false)
	}
	networks, err := e.networks(ctx)
	if err != nil {
		return relation{}, err
	}
	const columns = "product varchar, allowance_bytes bigint, block_bytes bigint, unregulated boolean"
	limits, err := e.relationOf(ctx, "product_limits", columns, func(add appendRow) {
		for _, p := range sieve.Products {
			add(p.Product, p.AllowanceBytes, p.BlockBytes, p.Unregulated)
		}
	})
	if err != nil {
		return relation{}, err
	}
	month := run.AsOf.Month()
	return e.keep(ctx, "candidates", "read/candidates", zone1Networks(run.Policy, networks), limits,
		sql.Named("as_of", run.AsOf), sql.Named("window_first", run.Policy.Window(run.AsOf).First),
		sql.Named("month_first", month.First()), sql.Named("month_last", month.Last()),
		sql.Named("everyone", sieve.Reach == Everyone), sql.Named("own_days", sieve.OwnDays), sql.Named("turn_days", sieve.TurnDays),
		sql.Named("pooled_days", sieve.PooledDays), sql.Named("watch_percent", sieve.WatchPercent), sql.Named("batch_size", batchSIMs))
}

// customersOf returns as candidates all SIMs of the subscribers' customers.
// Single records will be read for the subscribers alone, unless whole is set.
func (e Edition) customersOf(ctx context.Context, ids []rules.SubscriberID, whole bool) (relation, error) {
	return e.keep(ctx, "candidates", "read/wanted_customers", texts("wanted", ids), sql.Named("whole", whole), sql.Named("batch_size", batchSIMs))
}

// Customer returns all SIMs of a subscriber's customer, with every record that bears on their
// findings, and with their handovers and moved numbers. Their totals are made from those records.
func (e Edition) Customer(ctx context.Context, run rules.Run, subscriber rules.SubscriberID) (sims []holds.SIM, err error) {
	candidates, err := e.customersOf(ctx, []rules.SubscriberID{subscriber}, true)
	if err != nil {
		return nil, err
	}
	b, err := e.readBatch(ctx, run, candidates, 0)
	if err != nil || b.Len() == 0 {
		return nil, err
	}
	if err := b.fetchRecords(ctx, b.firstDay, true); err != nil {
		return nil, err
	}
	byID, closer, err := b.chooseCloser(ctx, []int{0})
	if err != nil {
		return nil, err
	}
	err = b.fetchChangesOfHolder(ctx, closer, byID)
	for _, id := range b.customers[0].ids {
		sim := *byID[id]
		sim.Records = b.recordsOf(id)
		sim.Totals = rules.TotalsOf(sim.Records)
		sims = append(sims, sim)
	}
	return sims, err
}
