package store

import (
	"context"
	"database/sql"

	"fairroam/internal/money/holds"
	"fairroam/rules"
)

// leadDays is how far the detectors look before the first day that counts, to see what is usual.
const leadDays = 62

// Closer reads all that the detectors of holds need for some of the batch's customers, by index.
// It returns a function that gives one of those customers' SIMs, and is safe for concurrent use.
func (b *Batch) Closer(ctx context.Context, indexes []int) (func(index int) []holds.SIM, error) {
	s := b.store
	sims := b.forDetectors(indexes)
	detail := usage{networks: b.networks}
	customer := func(index int) []holds.SIM {
		var own []holds.SIM
		for _, id := range b.customers[index].ids {
			own = append(own, *sims[id])
			detail.addDetail(&own[len(own)-1], id)
		}
		return own
	}
	span := rules.Span{First: b.firstDay, Last: b.run.AsOf}
	var (
		id     int32
		keys   holds.SortKeys
		failed holds.Undelivered
	)
	return customer, inOrder(
		func() error { return b.chooseCloser(ctx, indexes) },
		func() error { return detail.readDetail(ctx, s, b.run.Policy, span) },
		func() error {
			return s.queryFile(ctx, "holds/keys").each(func() { sims[id].Keys = keys }, &id, &keys[0], &keys[1], &keys[2])
		},
		func() error {
			return s.queryFile(ctx, "holds/undelivered").each(
				func() { sims[id].Undelivered = append(sims[id].Undelivered, failed) }, &id, &failed.File, &failed.Kind, &failed.Date)
		},
		func() error { return b.fetchMoves(ctx, sims) },
		func() error {
			return b.eachHandover(ctx, func(id int32, h holds.Handover) {
				if sim := sims[id]; sim != nil {
					sim.Handover = &h
				}
			})
		},
	)
}

// forDetectors returns the SIMs of some customers, without their usage.
func (b *Batch) forDetectors(indexes []int) map[int32]*holds.SIM {
	sims := map[int32]*holds.SIM{}
	for _, index := range indexes {
		for _, id := range b.customers[index].ids {
			sims[id] = &holds.SIM{SIM: *b.sims[id]}
		}
	}
	return sims
}

// chooseCloser tells SQL which of the batch's customers get a closer look.
func (b *Batch) chooseCloser(ctx context.Context, indexes []int) error {
	var parties []int32
	for _, index := range indexes {
		parties = append(parties, b.customers[index].party)
	}
	if err := b.store.tempTable(ctx, "due", "party integer", each(parties)); err != nil {
		return err
	}
	return b.store.execFile(ctx, "holds/closer", sql.Named("first_day", b.firstDay), sql.Named("window_first", b.run.Policy.Window(b.run.AsOf).First))
}

// readDetail reads the records abroad of the SIMs in the table closer, and the totals of all else.
func (u *usage) readDetail(ctx context.Context, s *Store, policy *rules.Policy, within rules.Span) error {
	owners, err := s.readOwners(ctx, "records/closer")
	if err != nil {
		return err
	}
	abroad := func(id int32) bool { return !policy.IsHome(u.networks[id]) }
	if err := u.readRecords(ctx, s, search{days: within, owners: owners, inNetwork: abroad}, true); err != nil {
		return err
	}
	args := dayNumbers(within)
	args["lead_days"] = leadDays
	return u.readTotals(ctx, s, "holds/totals", args)
}

func (b *Batch) fetchMoves(ctx context.Context, sims map[int32]*holds.SIM) error {
	var (
		id, network int32
		move        holds.Move
		total       holds.FileTotal
		event       rules.EventKind
	)
	return b.store.queryFile(ctx, "holds/moves").each(func() {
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

func (b *Batch) eachHandover(ctx context.Context, take func(id int32, h holds.Handover)) error {
	var id int32
	var h holds.Handover
	return b.store.queryFile(ctx, "holds/handovers").each(func() { take(id, h) }, &id, &h.File, &h.Since)
}
