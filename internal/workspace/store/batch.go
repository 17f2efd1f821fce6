package store

import (
	"context"
	"database/sql"

	"fairroam/rules"
)

// Batch holds the facts of some candidates.
type Batch struct {
	store     *Store
	run       rules.Run
	customers []customer
	sims      map[int32]*rules.SIM // without their usage
	firstDay  rules.Day
	usage
}

type customer struct {
	party int32
	ids   []int32
}

// fetchFacts reads all but usage.
func (b *Batch) fetchFacts(ctx context.Context, number int64) error {
	s := b.store
	if err := s.execFile(ctx, "read/batch", sql.Named("batch", number)); err != nil {
		return err
	}
	all, err := b.fetchContracts(ctx)
	if err != nil {
		return err
	}
	var (
		id    int32
		held  rules.Subscription
		event rules.Event
		c     rules.Case
	)
	month, asOf := b.run.AsOf.Month(), sql.Named("as_of", b.run.AsOf)
	return inOrder(
		func() error {
			return s.queryFile(ctx, "read/batch_events", asOf).each(
				func() { b.sims[id].Events = append(b.sims[id].Events, event) }, &id, &event.Kind, &event.Date, &event.Until, &event.Note, &event.Delivered)
		},
		func() error {
			b.firstDay = b.run.FirstDay(all...)
			return s.queryFile(ctx, "read/batch_subscriptions", sql.Named("first_day", b.firstDay), sql.Named("month_first", month.First()), sql.Named("month_last", month.Last())).each(
				func() { b.sims[id].Subscriptions = append(b.sims[id].Subscriptions, held) }, &id, &held.Product, &held.Held.First, &held.Held.Last)
		},
		func() error {
			return s.queryFile(ctx, "read/batch_ended", asOf).each(
				func() { b.sims[id].Ended = append(b.sims[id].Ended, c) }, &id, &c.WarnedOn, &c.ClosedOn)
		},
		func() error {
			return s.queryFile(ctx, "read/batch_settled", sql.Named("settled_through", b.run.SettledThrough)).each(
				func() { b.sims[id].Settled = append(b.sims[id].Settled, c) }, &id, &c.WarnedOn, &c.Ground, &c.ClosedOn, &c.Outcome)
		},
	)
}

func (b *Batch) fetchContracts(ctx context.Context) ([]rules.SIM, error) {
	type row struct {
		id, party int32
		rules.Contract
	}
	rows, err := collect(b.store.queryFile(ctx, "read/batch_contracts"), func(r *row) []any {
		limit := scanner(func(text string) error {
			r.CostLimit, _ = rules.ParseCostLimit(text) // It was written by its String method.
			return nil
		})
		return []any{&r.id, &r.party, &r.Subscriber, &r.Activated, &r.Terminated, &r.Concluded, &r.MSISDN, &r.Customer, &r.Type, &r.Registered, &r.Language, limit}
	})
	all := make([]rules.SIM, len(rows))
	b.sims = make(map[int32]*rules.SIM, len(rows))
	for i, r := range rows {
		all[i].Contract = r.Contract
		b.sims[r.id] = &all[i]
		if i == 0 || rows[i-1].party != r.party {
			b.customers = append(b.customers, customer{party: r.party})
		}
		last := &b.customers[len(b.customers)-1]
		last.ids = append(last.ids, r.id)
	}
	return all, err
}

func (b *Batch) fetchTotals(ctx context.Context) error {
	args := numbers{"first_day": int64(b.firstDay), "window_first": int64(b.run.Policy.Window(b.run.AsOf).First), "as_of": int64(b.run.AsOf)}
	return b.readTotals(ctx, b.store, "read/batch_totals", args)
}

// fetchRecords reads those of the SIMs that may be charged. For evidence that is every record; for the monthly run, those of Zone 1.
func (b *Batch) fetchRecords(ctx context.Context, from rules.Day, evidence bool) error {
	owners, err := b.store.readOwners(ctx, "records/billable")
	if err != nil {
		return err
	}
	wanted := search{days: rules.Span{First: from, Last: b.run.AsOf}, owners: owners}
	if policy := b.run.Policy; !evidence {
		wanted.inNetwork = func(id int32) bool { return policy.MayBeZone1(policy.Place(b.networks[id])) }
	}
	return b.readRecords(ctx, b.store, wanted, evidence)
}

// Len returns the number of customers. Each is the SIMs that must be judged together.
func (b *Batch) Len() int { return len(b.customers) }

// Customer returns one's SIMs with their usage. It is safe for concurrent use.
func (b *Batch) Customer(index int) []rules.SIM {
	var sims []rules.SIM
	for _, id := range b.customers[index].ids {
		sim := *b.sims[id]
		sim.Totals, sim.Records = b.totalsOf(id), b.recordsOf(id)
		sims = append(sims, sim)
	}
	return sims
}
