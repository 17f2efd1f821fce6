package analysis_test

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"fairroam/analysis"
	"fairroam/internal/money/holds"
	"fairroam/internal/money/ledger"
	"fairroam/rules"
)

func oneOf[T any](h *history, choices ...T) T { return choices[h.IntN(len(choices))] }

// someone picks half the time one who has had a refund, so that changes pile up.
func (h *history) someone() *rules.SIM {
	if refunds := slices.DeleteFunc(slices.Clone(h.lines), func(l ledger.Line) bool { return l.Kind != ledger.Refund }); len(refunds) > 0 && h.IntN(2) == 0 {
		id := oneOf(h, refunds...).Subscriber
		return h.sims[slices.IndexFunc(h.sims, func(sim *rules.SIM) bool { return sim.Contract.Subscriber == id })]
	}
	return oneOf(h, h.sims[1:]...)
}

// someDay returns one of the days from a first one that the records have reached.
func (h *history) someDay(first rules.Day) rules.Day {
	return first + rules.Day(h.IntN(int(h.month.Last()-first)+1))
}

// firstExactDay is the first day whose whole window a purge has left of a subscriber. Earlier
// facts count only as far as the remaining days show, which is less than the oracle knows.
func (h *history) firstExactDay(sim *rules.SIM) rules.Day {
	first := h.year.First
	for sim != h.spared && h.policy.Window(first).First < h.erasedBefore {
		first++
	}
	return first
}

// capUnknown reports whether a purge has erased what a subscriber would owe over the cap, had there been no case.
func (h *history) capUnknown(sim *rules.SIM) bool {
	return len(sim.Subscriptions) > 0 && h.erasedBefore > h.year.First
}

func (h *history) record(sim *rules.SIM, d rules.Day, hour int, network rules.Network, service rules.Service, quantity int64) {
	start := d.Time().Add(time.Duration(hour) * time.Hour)
	r := rules.Record{Day: d, StartUnix: start.Unix(), Network: network, Service: service, Quantity: quantity, Regulated: true}
	if !slices.ContainsFunc(sim.Records, func(other rules.Record) bool { return other.StartUnix == r.StartUnix }) {
		sim.Records = append(sim.Records, r)
		h.newUsage = append(h.newUsage, fmt.Sprintf("%s,%s,%s,%s,%d", sim.Contract.Subscriber, start.Format(time.RFC3339), network, service, quantity))
	}
}

func (h *history) event(sim *rules.SIM, e rules.Event) {
	h.t.Logf("%s: %s from %s until %s", sim.Contract.Subscriber, e.Kind, e.Date, e.Until)
	sim.Events = append(sim.Events, e)
	h.newEvents = append(h.newEvents, fmt.Sprintf("%s,%s,%s,%s", sim.Contract.Subscriber, e.Date, e.Kind, e.Until))
}

// deliver imports the records and events that have come up.
func (h *history) deliver() {
	var paths []string
	if len(h.newUsage) > 0 {
		paths = append(paths, h.write(usageHeader, h.newUsage...))
	}
	if len(h.newEvents) > 0 {
		paths = append(paths, h.write(eventsHeader, h.newEvents...))
	}
	if len(paths) > 0 {
		h.load(paths...)
	}
	h.newUsage, h.newEvents = nil, nil
}

// live gives everyone their records of some days. The first stays at home. A day abroad costs at most 1.43 EUR.
func (h *history) live(days rules.Span) {
	for d := range days.Days() {
		h.record(h.sims[0], d, 8, homeNetwork, rules.Data, gigabyte/10)
		for _, sim := range h.sims[1:] {
			h.record(sim, d, 8, abroadNetwork, rules.Data, gigabyte/2+h.Int64N(gigabyte/2))
			if h.IntN(3) == 0 {
				h.record(sim, d, 9, abroadNetwork, rules.VoiceOut, 1+h.Int64N(400))
			}
		}
	}
}

// warn warns some who have no running case.
func (h *history) warn() {
	for _, sim := range h.sims[1:] {
		warnings := slices.DeleteFunc(slices.Clone(sim.Events), func(e rules.Event) bool { return e.Kind != rules.WarningSent })
		if len(warnings) > 0 || h.IntN(2) == 0 {
			continue
		}
		e := rules.Event{Kind: rules.WarningSent, Date: h.someDay(h.month.First()), Until: rules.Never}
		h.event(sim, e)
		if sim == h.sims[3] || sim == h.sims[4] {
			// A message that has failed holds their charges.
			h.load(h.write("subscriber,date,event,delivered", fmt.Sprintf("%s,%s,warning_sent,no", sim.Contract.Subscriber, e.Date)))
		}
	}
}

func (h *history) lateHomeRecords(sim *rules.SIM) {
	first := h.someDay(h.firstExactDay(sim))
	days := rules.Span{First: first, Last: min(h.month.Last(), first+oneOf[rules.Day](h, 10, 70))}
	h.t.Logf("%s: at home from %s", sim.Contract.Subscriber, days)
	for d := range days.Days() {
		h.record(sim, d, 10, homeNetwork, rules.Data, gigabyte/10)
	}
}

func (h *history) lateRoaming(sim *rules.SIM) {
	d := h.someDay(h.firstExactDay(sim))
	h.t.Logf("%s: a late record of %s", sim.Contract.Subscriber, d)
	h.record(sim, d, 11, abroadNetwork, oneOf(h, rules.Data, rules.VoiceIn), 3000)
	h.record(sim, d, 12, abroadNetwork, rules.Data, gigabyte/4)
}

func (h *history) waive(sim *rules.SIM) {
	first := h.someDay(max(h.year.First, h.erasedBefore))
	if h.capUnknown(sim) {
		first = h.someDay(h.firstExactDay(sim))
	}
	e := rules.Event{Kind: rules.Waiver, Date: first, Until: first + rules.Day(h.IntN(10))}
	if !slices.ContainsFunc(slices.Concat(sim.Events, h.withdrawn), func(other rules.Event) bool { return other.Date == first }) {
		h.event(sim, e)
	}
}

// withdrawEvent takes back a waiver or, more rarely, a warning.
func (h *history) withdrawEvent(sim *rules.SIM) {
	kind := oneOf(h, rules.Waiver, rules.Waiver, rules.Waiver, rules.WarningSent)
	i := slices.IndexFunc(sim.Events, func(e rules.Event) bool {
		return e.Kind == kind && (e.Date >= h.firstExactDay(sim) || kind == rules.WarningSent && !h.capUnknown(sim))
	})
	if i < 0 {
		return
	}
	e := sim.Events[i]
	h.t.Logf("%s: %s of %s is withdrawn", sim.Contract.Subscriber, e.Kind, e.Date)
	h.withdraw(sim.Contract.Subscriber, e.Kind, e.Date)
	h.withdrawn = append(h.withdrawn, e)
	sim.Events = slices.Delete(sim.Events, i, i+1)
	h.seen["withdrawal"]++
}

// dropCharge drops a month's charge, if there is one. In an open month that may be taken back later.
func (h *history) dropCharge(sim *rules.SIM, month rules.Month) {
	key := keyOf(sim, month)
	decidable := h.owed(sim, month).IsPositive() && (!h.closed[month] || h.paid(key).IsPositive())
	if !decidable || !h.closed[month] && month.Last() < h.firstExactDay(h.sims[0]) {
		return
	}
	h.t.Logf("%s: %s is dropped", key.Subscriber, month)
	h.decide(key.Subscriber, month, holds.Drop)
	h.dropped[key] = true
	h.seen["drop"]++
	if !h.closed[month] && h.chance(2, "undo") {
		h.undoLater = append(h.undoLater, key)
	}
}

func (h *history) releaseHeld(month rules.Month) {
	decisions, err := analysis.Decide(h.t.Context(), h.store, h.request(month), nil, holds.Notice, holds.Bill, "it was delivered")
	if _, nobody := errors.AsType[analysis.Undecidable](err); nobody {
		return
	}
	h.check(err)
	_, err = h.store.Decide(h.t.Context(), decisions)
	h.check(err)
	h.seen["release"]++
}

// undoDecisions comes just before a month is closed, so that other closings may have refunded what was dropped.
func (h *history) undoDecisions(month rules.Month) {
	for _, key := range h.undoLater {
		if key.Month == month {
			h.t.Logf("%s: dropping %s is undone", key.Subscriber, month)
			h.decide(key.Subscriber, month, holds.Undo)
			delete(h.dropped, key)
			h.seen["undo"]++
		}
	}
}

// loadExport has billing charge some subscribers for a month, rightly or not, and carry out the last billing file's refunds.
func (h *history) loadExport() {
	month := h.someDay(h.year.First).Month()
	var rows []string
	for _, sim := range h.sims[1:] {
		if h.IntN(3) == 0 {
			continue
		}
		key := keyOf(sim, month)
		h.exported[key] = decimal.Max(decimal.Zero, h.finding(sim, month).NetEUR().Add(decimal.New(oneOf(h, 0, h.Int64N(2000)-700), -2)))
		rows = append(rows, fmt.Sprintf("%s,%s,%s", key.Subscriber, month, h.exported[key].StringFixed(2)))
		h.loaded[month] = true
	}
	for _, line := range h.lastFile {
		if line.Kind == ledger.Refund && !h.carriedOut[line.ID] {
			rows = append(rows, fmt.Sprintf("%s,%s,%s", line.Subscriber, oneOf(h, line.Month, line.In), line.NetEUR.StringFixed(2)))
			h.carriedOut[line.ID] = true
			h.seen["credit"]++
		}
	}
	h.t.Logf("billing's export: %q", rows)
	h.load(h.write(billedHeader, rows...))
	if h.IntN(3) == 0 {
		slices.Reverse(rows)
		h.load(h.write(billedHeader, rows...))
	}
	h.seen["export"]++
}
