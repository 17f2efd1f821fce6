package store

import (
	"context"
	"database/sql"

	"fairroam/internal/money/holds"
	"fairroam/rules"
)

// batchSIMs is about how many SIMs are in memory at once.
const batchSIMs = 20_000

// Sieve lets the store pass over the SIMs that cannot have a finding.
type Sieve struct {
	Everyone bool
	// Only, unless it is nil, takes these subscribers and no others, with their customers' SIMs.
	Only []rules.SubscriberID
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

// EachBatch hands over, a batch at a time, the SIMs that pass a sieve or have events.
func (s *Store) EachBatch(ctx context.Context, run rules.Run, sieve Sieve, judge func(*Batch) error) error {
	networks, err := s.markNetworks(ctx, run.Policy)
	if err != nil {
		return err
	}
	if sieve.Only != nil {
		err = s.chooseWanted(ctx, sieve.Only, false)
	} else {
		err = s.chooseCandidates(ctx, run, sieve)
	}
	if err != nil {
		return err
	}
	numbers, err := collect(s.query(ctx, "select distinct batch from candidates order by batch"), single[int64])
	if err != nil {
		return err
	}
	for _, number := range numbers {
		b := &Batch{store: s, run: run, usage: usage{networks: networks}}
		if err := inOrder(
			func() error { return b.fetchFacts(ctx, number) },
			func() error { return b.fetchTotals(ctx) },
			func() error { return b.fetchRecords(ctx, run.AsOf.Month().First(), false) },
			func() error { return judge(b) },
		); err != nil {
			return err
		}
	}
	return nil
}

func (s *Store) chooseCandidates(ctx context.Context, run rules.Run, sieve Sieve) error {
	if err := s.tempTable(ctx, "product_limits", "product varchar, allowance_bytes bigint, block_bytes bigint, unregulated boolean", func(add appendRow) {
		for _, p := range sieve.Products {
			add(p.Product, p.AllowanceBytes, p.BlockBytes, p.Unregulated)
		}
	}); err != nil {
		return err
	}
	month := run.AsOf.Month()
	return s.execFile(ctx, "read/candidates",
		sql.Named("as_of", run.AsOf), sql.Named("window_first", run.Policy.Window(run.AsOf).First),
		sql.Named("month_first", month.First()), sql.Named("month_last", month.Last()),
		sql.Named("everyone", sieve.Everyone), sql.Named("own_days", sieve.OwnDays), sql.Named("turn_days", sieve.TurnDays),
		sql.Named("pooled_days", sieve.PooledDays), sql.Named("watch_percent", sieve.WatchPercent), sql.Named("batch_size", batchSIMs))
}

// chooseWanted takes some subscribers' customers. Unless whole is set, only their own records are read.
func (s *Store) chooseWanted(ctx context.Context, ids []rules.SubscriberID, whole bool) error {
	if err := s.markWanted(ctx, ids); err != nil {
		return err
	}
	return s.execFile(ctx, "read/wanted_customers", sql.Named("whole", whole), sql.Named("batch_size", batchSIMs))
}

func (s *Store) markWanted(ctx context.Context, ids []rules.SubscriberID) error {
	return s.tempTable(ctx, "wanted", "subscriber varchar", func(add appendRow) {
		for _, id := range ids {
			add(validText(string(id)))
		}
	})
}

// Customer returns all SIMs of a subscriber's customer, with every record that bears on their
// findings, and with their handovers and moved numbers. Their totals are made from those records.
func (s *Store) Customer(ctx context.Context, run rules.Run, subscriber rules.SubscriberID) (sims []holds.SIM, err error) {
	b := &Batch{store: s, run: run}
	if b.networks, err = s.markNetworks(ctx, run.Policy); err != nil {
		return nil, err
	}
	if err := s.chooseWanted(ctx, []rules.SubscriberID{subscriber}, true); err != nil {
		return nil, err
	}
	if err := b.fetchFacts(ctx, 0); err != nil || b.Len() == 0 {
		return nil, err
	}
	if err := b.fetchRecords(ctx, b.firstDay, true); err != nil {
		return nil, err
	}
	byID := b.forDetectors([]int{0})
	err = inOrder(
		func() error { return b.chooseCloser(ctx, []int{0}) },
		func() error { return b.fetchMoves(ctx, byID) },
		func() error { return b.eachHandover(ctx, func(id int32, h holds.Handover) { byID[id].Handover = &h }) },
	)
	for _, id := range b.customers[0].ids {
		sim := *byID[id]
		sim.Records = b.recordsOf(id)
		sim.Totals = rules.TotalsOf(sim.Records)
		sims = append(sims, sim)
	}
	return sims, err
}

// networks returns all by id.
func (s *Store) networks(ctx context.Context) ([]rules.Network, error) {
	return recall(&s.memo, &s.memo.networks, func() ([]rules.Network, error) {
		return collect(s.query(ctx, "select code from networks order by network_id"), single[rules.Network])
	})
}

// markNetworks tells SQL which networks are at home, and which may be in Zone 1. It returns all networks by id.
func (s *Store) markNetworks(ctx context.Context, policy *rules.Policy) ([]rules.Network, error) {
	networks, err := s.networks(ctx)
	if err != nil || s.memo.markedFor == policy && !s.memo.inTransaction {
		return networks, err
	}
	s.memo.markedFor = policy
	var home, zone1 []int
	for id, network := range networks {
		if policy.IsHome(network) {
			home = append(home, id)
		} else if policy.MayBeZone1(policy.Place(network)) {
			zone1 = append(zone1, id)
		}
	}
	return networks, inOrder(
		func() error { return s.tempTable(ctx, "home_networks", "network_id integer", each(home)) },
		func() error { return s.tempTable(ctx, "zone1_networks", "network_id integer", each(zone1)) },
	)
}
