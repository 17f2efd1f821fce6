package store

import (
	"context"
	"database/sql"

	"fairroam/internal/money/holds"
	"fairroam/rules"
)

// leadDays is how far the detectors look before the first day that counts, to see what is usual.
const leadDays = 62

// Closer reads all that the detectors of holds need for a closer look at the batch's customers with the given indexes.
// It returns a function that gives such a customer's SIMs, and is safe for concurrent use.
func (b *Batch) Closer(ctx context.Context, indexes []int) (func(index int) []holds.SIM, error) {
	sims, closer, err := b.chooseCloser(ctx, indexes)
	if err != nil {
		return nil, err
	}
	detail := usage{networks: b.networks}
	customer := func(index int) []holds.SIM {
		var own []holds.SIM
		for _, id := range b.customers[index].ids {
			own = append(own, *sims[id])
			detail.addDetail(&own[len(own)-1], id)
		}
		return own
	}
	var (
		id     int32
		keys   holds.SortKeys
		failed holds.Undelivered
	)
	e, within := b.edition, rules.Span{First: b.firstDay, Last: b.run.AsOf}
	return customer, inOrder(
		func() error { return detail.readDetail(ctx, e, b.run.Policy, closer, within) },
		func() error {
			return e.queryFile(ctx, "holds/keys", closer).each(func() { sims[id].Keys = keys }, &id, &keys[0], &keys[1], &keys[2])
		},
		func() error {
			return e.queryFile(ctx, "holds/undelivered", closer).each(
				func() { sims[id].Undelivered = append(sims[id].Undelivered, failed) }, &id, &failed.File, &failed.Kind, &failed.Date, &failed.RetriedOn)
		},
		func() error {
			return e.queryFile(ctx, "holds/numberless", closer).each(func() { sims[id].LacksNumber = true }, &id)
		},
		func() error { return b.fetchChangesOfHolder(ctx, closer, sims) },
		func() error { return b.fetchEarlierTerms(ctx, closer, sims) },
	)
}

// chooseCloser returns the SIMs of the customers with the given indexes, without their usage, and their names as holds/closer gives them.
func (b *Batch) chooseCloser(ctx context.Context, indexes []int) (map[int32]*holds.SIM, relation, error) {
	sims := map[int32]*holds.SIM{}
	var parties []int32
	for _, index := range indexes {
		parties = append(parties, b.customers[index].party)
		for _, id := range b.customers[index].ids {
			sims[id] = &holds.SIM{SIM: *b.sims[id]}
		}
	}
	closer, err := b.edition.keep(ctx, "closer", "holds/closer", b.names, numbers("parties", parties),
		sql.Named("first_day", b.firstDay), sql.Named("window_first", b.run.Policy.Window(b.run.AsOf).First))
	return sims, closer, err
}

// readDetail reads the single records abroad of the SIMs in closer, and the day totals of all their other use.
func (u *usage) readDetail(ctx context.Context, e Edition, policy *rules.Policy, closer relation, within rules.Span) error {
	owners, err := readOwners(e.queryFile(ctx, "records/closer", closer))
	if err != nil {
		return err
	}
	abroad := func(id int32) bool { return !policy.IsHome(u.networks[id]) }
	if err := u.readRecords(ctx, e, search{days: within, owners: owners, inNetwork: abroad}); err != nil {
		return err
	}
	return u.readTotals(e.queryFile(ctx, "holds/totals", days(within, closer, homeNetworks(policy, u.networks), sql.Named("lead_days", leadDays))...))
}

// fetchChangesOfHolder tells the SIMs in closer of the lists that moved their number, or their contract, with no date.
func (b *Batch) fetchChangesOfHolder(ctx context.Context, closer relation, sims map[int32]*holds.SIM) error {
	if err := b.fetchMoves(ctx, closer, sims); err != nil {
		return err
	}
	var id int32
	var h holds.Handover
	return b.edition.queryFile(ctx, "holds/handovers", b.names).each(func() {
		if sim := sims[id]; sim != nil {
			sim.Handover = new(h)
		}
	}, &id, &h.File, &h.Since, &h.Changed, &h.Listed)
}

func (b *Batch) fetchMoves(ctx context.Context, closer relation, sims map[int32]*holds.SIM) error {
	var (
		id, network int32
		move        holds.Move
		total       holds.FileTotal
		event       rules.EventKind
	)
	return b.edition.queryFile(ctx, "holds/moves", closer).each(func() {
		sim := sims[id]
		if n := len(sim.Moves); n == 0 || sim.Moves[n-1].File != move.File || sim.Moves[n-1].Number != move.Number {
			sim.Moves = append(sim.Moves, move)
		}
		last := &sim.Moves[len(sim.Moves)-1]
		if event != "" {
			last.Events = append(last.Events, rules.Event{Kind: event, Date: total.Day})
			return
		}
		total.Network = b.networks[network]
		last.Totals = append(last.Totals, total)
	}, &id, &move.File, &move.Number, &move.Days.First, &move.Days.Last,
		&total.File, &total.Day, &network, &total.Use.VoiceSeconds, &total.Use.SMS, &total.Use.DataBytes, &event)
}
