package analysis_test

import (
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/shopspring/decimal"

	"fairroam/analysis"
	"fairroam/internal/money/holds"
	"fairroam/internal/money/ledger"
	"fairroam/internal/tools/suite"
	"fairroam/rules"
)

var histories = flag.Uint64("histories", uint64(suite.Size(1, 3)), "the number of random histories")

// billedDays span a change of prices, and follow four months of records. The work grows with the
// square of the closings, so the first history, which every run has, bills nine months and not twelve.
func billedDays(seed uint64) rules.Span {
	days := rules.Span{First: rules.Date(2025, 7, 1), Last: rules.Date(2026, 6, 30)}
	if seed == 0 {
		days.First = rules.Date(2025, 10, 1)
	}
	return days
}

// history is a year of the team's work, with all that can happen in a random order.
type history struct {
	*office
	oracle
	*rand.Rand
	policy *rules.Policy

	year                rules.Span  // the days that are billed
	month               rules.Month // the last whose records have come
	newUsage, newEvents []string
	withdrawn           []rules.Event
	undoLater           []ledger.Key
	spared              *rules.SIM
	erasedBefore        rules.Day
	closed, loaded      map[rules.Month]bool
	exported            map[ledger.Key]decimal.Decimal // by billing's latest export
	carriedOut          map[string]bool

	lines, lastFile []ledger.Line
	// excess is the most by which the billed amount has exceeded the owed one at any closing.
	excess map[ledger.Key]decimal.Decimal
	seen   map[string]int
}

// After every closing, each subscriber's lines for each month add up to the lesser of
// what was billed and what is owed. Only where that has risen after a refund do they stay
// lower, since nothing is billed later. For more histories, add -histories 50.
func TestRandomHistories(t *testing.T) {
	t.Parallel()
	seen := map[string]int{}
	for seed := range *histories {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) { newHistory(t, seed, seen).run() })
	}
	t.Log(seen)
	for _, step := range []string{"charge", "refund", "refund after a purge", "held", "release", "withdrawal", "drop", "undo", "export", "credit", "closing out of order", "purge"} {
		if seen[step] == 0 {
			t.Errorf("no history had any %s", step)
		}
	}
}

func newHistory(t *testing.T, seed uint64, seen map[string]int) *history {
	t.Helper()
	o := newOffice(t)
	h := &history{
		office: o, oracle: oracle{policy: o.policy, dropped: map[ledger.Key]bool{}}, Rand: rand.New(rand.NewPCG(seed, 12)), policy: o.policy,
		year: billedDays(seed), erasedBefore: rules.Always, closed: map[rules.Month]bool{}, loaded: map[rules.Month]bool{}, exported: map[ledger.Key]decimal.Decimal{},
		carriedOut: map[string]bool{}, excess: map[ledger.Key]decimal.Decimal{}, seen: seen,
	}
	var contracts, subscriptions []string
	since := rules.Date(2024, 1, 1)
	for i := range 20 {
		id := rules.SubscriberID(fmt.Sprintf("s%02d", i))
		sim := &rules.SIM{Contract: rules.Contract{Subscriber: id, Activated: since, Concluded: since, Terminated: rules.Never}}
		contracts = append(contracts, fmt.Sprint(id, ",", since))
		if i%4 == 1 {
			// Without a case, these pay for data over the cap.
			sim.Subscriptions = []rules.Subscription{{Product: "familybytes-50", Held: sim.Contract.Term()}}
			subscriptions = append(subscriptions, fmt.Sprint(id, ",familybytes-50,", since))
		}
		h.sims = append(h.sims, sim)
	}
	h.load(h.write("subscriber,activated", contracts...), h.write("subscriber,product,from", subscriptions...))
	if seed%2 == 1 {
		h.spared = h.sims[2]
		h.event(h.spared, rules.Event{Kind: rules.DisputeOpened, Date: h.year.First, Until: rules.Never})
	}
	return h
}

func (h *history) run() {
	h.live(rules.Span{First: h.policy.Window(h.year.First).First, Last: h.year.First - 1})
	last := h.year.Last.Month()
	for h.month = h.year.First.Month(); h.month <= last; h.month++ {
		h.t.Logf("the records of %s", h.month)
		h.live(h.month.Span())
		h.warn()
		for range 5 {
			oneOf(h, h.lateHomeRecords, h.lateRoaming, h.waive)(h.someone())
		}
		h.deliver()
		h.withdrawEvent(h.someone())
		h.dropCharge(h.someone(), h.someDay(h.year.First).Month())
		if h.chance(4, "undo") {
			h.dropCharge(h.someone(), h.month)
		}
		if h.chance(3, "credit") {
			h.loadExport()
		}
		h.closeSome(h.month == last)
		if h.chance(4, "purge") {
			h.tryPurge()
		}
	}
	recorded, err := h.store.Lines(h.t.Context())
	h.check(err)
	if !slices.EqualFunc(recorded, h.lines, func(a, b ledger.Line) bool { return a.ID == b.ID && a.Key == b.Key && a.NetEUR.Equal(b.NetEUR) }) {
		h.t.Error("the recorded lines are not those of the billing files")
	}
}

// chance is one in so many. After a few months, a step that no history has had yet is certain.
func (h *history) chance(in int, step string) bool {
	return h.IntN(in) == 0 || h.seen[step] == 0 && h.month > h.year.First.Month()+3
}

func (h *history) closeSome(all bool) {
	for open := h.openMonths(); len(open) > 0 && (all || h.IntN(len(open)+1) > 0); open = h.openMonths() {
		month := oneOf(h, open...)
		if h.chance(4, "closing out of order") {
			month = open[len(open)-1]
		}
		h.undoDecisions(month)
		h.closeAndCheck(month)
	}
}

func (h *history) openMonths() []rules.Month {
	var open []rules.Month
	for month := h.year.First.Month(); month <= h.month; month++ {
		if !h.closed[month] {
			open = append(open, month)
		}
	}
	return open
}

func (h *history) tryPurge() {
	open := append(h.openMonths(), h.month+1)
	before := h.policy.Window(open[0].First()).First - oneOf[rules.Day](h, 0, 1, 20)
	plan, err := analysis.PlanPurge(h.t.Context(), h.store, before)
	if _, refused := errors.AsType[analysis.Incomplete](err); refused && len(h.closed) == 0 {
		return
	}
	h.check(err)
	h.check(plan.Run(h.t.Context(), h.store))
	if plan.Records > 0 {
		h.t.Logf("purged before %s", before)
		h.erasedBefore = max(h.erasedBefore, before)
		h.seen["purge"]++
	}
}

func (h *history) billed(key ledger.Key) decimal.Decimal {
	if netEUR, exported := h.exported[key]; exported {
		return netEUR
	}
	return netOf(h.lines, ledger.Charge)[key]
}

func (h *history) paid(key ledger.Key) decimal.Decimal {
	return h.billed(key).Sub(netOf(h.lines, ledger.Refund)[key])
}

func (h *history) closeAndCheck(month rules.Month) {
	h.t.Logf("closing %s", month)
	if h.closed[month+1] {
		h.seen["closing out of order"]++
	}
	if h.chance(6, "release") {
		h.releaseHeld(month)
	}
	r := h.close(month)
	h.closed[month] = true
	h.noteLines(r.Billing.Lines)
	charged, refunded := netOf(r.Billing.Lines, ledger.Charge), netOf(h.lines, ledger.Refund)
	for _, sim := range h.sims {
		key, want := keyOf(sim, month), h.owed(sim, month)
		if r.Holds[key.Subscriber].Charges == holds.Held {
			want = decimal.Zero
			h.seen["held"]++
		}
		if h.loaded[month] {
			want = decimal.Zero
		}
		if !charged[key].Equal(want) {
			h.t.Fatalf("%v is charged %s, want %s", key, charged[key], want)
		}
		for m := h.year.First.Month(); m <= h.month; m++ {
			key = keyOf(sim, m)
			billed := h.billed(key)
			// An open month that is loaded as billed is settled by its own closing, or a later month's.
			if billed.IsPositive() && (h.closed[m] || m < month) {
				h.excess[key] = decimal.Max(h.excess[key], billed.Sub(h.owed(sim, m)))
			}
			if !refunded[key].Equal(h.excess[key]) {
				h.t.Fatalf("%v was billed %s and owes %s; it has got back %s, want %s", key, billed, h.owed(sim, m), refunded[key], h.excess[key])
			}
		}
	}
	h.noteClosing(month)
}

func (h *history) noteLines(file []ledger.Line) {
	refunded := netOf(h.lines, ledger.Refund)
	for _, line := range file {
		if slices.ContainsFunc(h.lines, func(other ledger.Line) bool { return other.ID == line.ID }) {
			h.t.Fatalf("the line id %s occurs twice", line.ID)
		}
		h.lines = append(h.lines, line)
		h.seen[string(line.Kind)]++
		if line.Kind == ledger.Refund && refunded[line.Key].IsPositive() {
			h.seen["second refund"]++
		}
		if line.Kind == ledger.Refund && h.policy.Window(line.Month.Last()).First < h.erasedBefore {
			h.seen["refund after a purge"]++
		}
	}
	h.lastFile = file
}
