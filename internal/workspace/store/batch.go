package store

import (
	"context"
	"database/sql"

	"fairroam/rules"
)

// Batch has the facts of as many SIMs as are in memory at once. It is valid until the next batch is read.
type Batch struct {
	edition Edition
	run     rules.Run
	// names has a row for each name of the SIMs, as read/batch gives it.
	names     relation
	customers []customer
	sims      map[int32]*rules.SIM // without their usage
	// firstDay is the first day that bears on any of the SIMs' findings.
	firstDay rules.Day
	usage
}

// customer is the SIMs that must be judged together. The party is the number that SQL knows them by.
type customer struct {
	party int32
	ids   []int32
}

// readBatch reads one batch of some candidates, with all their facts but usage.
func (e Edition) readBatch(ctx context.Context, run rules.Run, candidates relation, number int64) (b *Batch, err error) {
	b = &Batch{edition: e, run: run}
	if b.networks, err = e.networks(ctx); err != nil {
		return nil, err
	}
	if b.names, err = e.keep(ctx, "batch", "read/batch", candidates, sql.Named("number", number)); err != nil {
		return nil, err
	}
	return b, b.fetchFacts(ctx)
}

func (b *Batch) fetchFacts(ctx context.Context) error {
	all, err := b.fetchContracts(ctx)
	if err != nil {
		return err
	}
	var (
		id    int32
		event rules.Event
		c     rules.Case
	)
	e, asOf := b.edition, sql.Named("as_of", b.run.AsOf)
	return inOrder(
		func() error {
			return e.queryFile(ctx, "read/batch_events", b.names, asOf).each(
				func() { b.sims[id].Events = append(b.sims[id].Events, event) },
				&id, &event.Kind, &event.Date, &event.Until, &event.Note, &event.Delivered)
		},
		func() error {
			b.firstDay = b.run.FirstDay(all...)
			return b.fetchSubscriptions(ctx)
		},
		func() error {
			return e.queryFile(ctx, "read/batch_ended", b.names, asOf).each(
				func() { b.sims[id].Ended = append(b.sims[id].Ended, c) }, &id, &c.WarnedOn, &c.ClosedOn)
		},
		func() error {
			return e.queryFile(ctx, "read/batch_settled", b.names, sql.Named("settled_through", b.run.SettledThrough)).each(
				func() { b.sims[id].Settled = append(b.sims[id].Settled, c) }, &id, &c.WarnedOn, &c.Ground, &c.ClosedOn, &c.Outcome)
		},
	)
}

func (b *Batch) fetchContracts(ctx context.Context) ([]rules.SIM, error) {
	type row struct {
		id, party int32
		rules.Contract
	}
	rows, err := collect(b.edition.queryFile(ctx, "read/batch_contracts", b.names), func(r *row) []any {
		return []any{&r.id, &r.party, &r.Subscriber, &r.Activated, &r.Terminated, &r.Concluded, &r.MSISDN, &r.Customer, &r.Type, &r.Registered, &r.Language, costLimitInto(&r.CostLimit)}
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
	return b.readTotals(b.edition.queryFile(ctx, "read/batch_totals", b.names,
		sql.Named("first_day", b.firstDay), sql.Named("window_first", b.run.Policy.Window(b.run.AsOf).First), sql.Named("as_of", b.run.AsOf)))
}

// fetchRecords reads the records of the SIMs that may be charged, from a day on.
// Evidence needs every record with its id. The monthly run needs only the records of Zone 1.
func (b *Batch) fetchRecords(ctx context.Context, from rules.Day, evidence bool) error {
	owners, err := readOwners(b.edition.queryFile(ctx, "records/billable", b.names))
	if err != nil {
		return err
	}
	wanted := search{days: rules.Span{First: from, Last: b.run.AsOf}, owners: owners}
	if policy := b.run.Policy; !evidence {
		wanted.inNetwork = func(id int32) bool { return policy.MayBeZone1(policy.Place(b.networks[id])) }
	}
	wanted.withoutIDs = !evidence
	return b.readRecords(ctx, b.edition, wanted)
}

// Len returns the number of customers.
func (b *Batch) Len() int { return len(b.customers) }

// Customer returns the SIMs of one customer, which must be judged together, with their usage. It is safe for concurrent use.
func (b *Batch) Customer(index int) []rules.SIM {
	var sims []rules.SIM
	for _, id := range b.customers[index].ids {
		sim := *b.sims[id]
		sim.Totals, sim.Records = b.totalsOf(id), b.recordsOf(id)
		sims = append(sims, sim)
	}
	return sims
}
