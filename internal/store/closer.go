package store

import (
	"context"
	"database/sql"

	"fairroam/internal/holds"
	"fairroam/rules"
)

// leadDays is how far the detectors look before the first day that counts, to see what is usual.
const leadDays = 62

// Closer returns some of the batch's customers, by index, with all that the detectors of holds need.
func (b *Batch) Closer(ctx context.Context, indexes []int) ([][]holds.SIM, error) {
	s := b.store
	ids := make(map[*rules.SIM]int32, len(b.sims))
	for id, sim := range b.sims {
		ids[sim] = id
	}
	customers := make([][]holds.SIM, len(indexes))
	sims := map[int32]*holds.SIM{}
	var parties []int32
	for i, index := range indexes {
		parties = append(parties, b.parties[index])
		customers[i] = make([]holds.SIM, len(b.Customers[index]))
		for j := range customers[i] {
			sim := &customers[i][j]
			sim.SIM = b.Customers[index][j]
			sim.Records, sim.Totals = nil, nil
			sims[ids[&b.Customers[index][j]]] = sim
		}
	}
	span := rules.Span{First: b.firstDay, Last: b.run.AsOf}
	var (
		id     int32
		keys   holds.SortKeys
		failed holds.Undelivered
	)
	return customers, inOrder(
		func() error { return b.chooseCloser(ctx, parties) },
		func() error {
			return s.fetchDetail(ctx, span, b.networks, func(id int32) *holds.SIM { return sims[id] })
		},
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

// chooseCloser tells SQL which of the batch's customers get a closer look.
func (b *Batch) chooseCloser(ctx context.Context, parties []int32) error {
	if err := b.store.tempTable(ctx, "due", "party integer", each(parties)); err != nil {
		return err
	}
	return b.store.execFile(ctx, "holds/closer", sql.Named("first_day", b.firstDay), sql.Named("window_first", b.run.Policy.Window(b.run.AsOf).First))
}

// fetchDetail gives the SIMs in the table closer their records and file totals.
func (s *Store) fetchDetail(ctx context.Context, within rules.Span, networks []rules.Network, simOf func(id int32) *holds.SIM) error {
	if err := eachRecord(s.queryFile(ctx, "holds/records", days(within)...), networks, func(id int32, r rules.Record) {
		sim := simOf(id)
		sim.Records = append(sim.Records, r)
	}); err != nil {
		return err
	}
	var id, network int32
	var total holds.FileTotal
	return s.queryFile(ctx, "holds/totals", days(within, sql.Named("lead_days", leadDays))...).each(func() {
		sim := simOf(id)
		total.Network = networks[network]
		sim.FileTotals = append(sim.FileTotals, total)
	}, &id, &total.File, &total.Day, &network, &total.Use.VoiceSeconds, &total.Use.SMS, &total.Use.DataBytes)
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
