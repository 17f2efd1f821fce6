package store

import (
	"context"
	"database/sql"

	"fairroam/rules"
)

// Batch holds the facts of some candidates.
type Batch struct {
	// Customers has a slice for the SIMs that must be judged together.
	Customers [][]rules.SIM

	store    *Store
	run      rules.Run
	networks []rules.Network
	parties  []int32 // of the customers
	sims     map[int32]*rules.SIM
	firstDay rules.Day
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
	all, start := make([]rules.SIM, len(rows)), 0
	b.sims = make(map[int32]*rules.SIM, len(rows))
	for i, r := range rows {
		all[i].Contract = r.Contract
		b.sims[r.id] = &all[i]
		if i+1 == len(rows) || rows[i+1].party != r.party {
			b.Customers = append(b.Customers, all[start:i+1])
			b.parties = append(b.parties, r.party)
			start = i + 1
		}
	}
	return all, err
}

func (b *Batch) fetchTotals(ctx context.Context) error {
	var id, network int32
	var t rules.DayTotal
	return b.store.queryFile(ctx, "read/batch_totals",
		sql.Named("first_day", b.firstDay), sql.Named("window_first", b.run.Policy.Window(b.run.AsOf).First), sql.Named("as_of", b.run.AsOf),
	).each(func() {
		sim := b.sims[id]
		t.Network = b.networks[network]
		sim.Totals = append(sim.Totals, t)
	}, &id, &t.Day, &network, &t.Use.VoiceSeconds, &t.Use.SMS, &t.Use.DataBytes)
}

func (b *Batch) fetchRecords(ctx context.Context, from rules.Day, evidence bool) error {
	rows := b.store.queryFile(ctx, "read/batch_records", sql.Named("first_day", from), sql.Named("as_of", b.run.AsOf), sql.Named("evidence", evidence))
	return eachRecord(rows, b.networks, func(id int32, r rules.Record) { b.sims[id].Records = append(b.sims[id].Records, r) })
}

func eachRecord(rows result, networks []rules.Network, take func(owner int32, r rules.Record)) error {
	var id, network int32
	var r rules.Record
	return rows.each(func() {
		r.Network = networks[network]
		take(id, r)
	}, &id, &r.File, &r.Line, &r.Day, &r.StartUnix, &network, &r.Service, &r.Regulated, &r.Quantity, &r.ID)
}
