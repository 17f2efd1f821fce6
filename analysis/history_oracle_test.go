package analysis_test

import (
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/internal/money/ledger"
	"fairroam/rules"
)

// oracle knows what is owed from the rules alone. It has every fact in memory,
// never forgets a record, and uses neither the store nor the ledger's arithmetic.
type oracle struct {
	policy  *rules.Policy
	sims    []*rules.SIM
	dropped map[ledger.Key]bool
}

func (o *oracle) finding(sim *rules.SIM, month rules.Month) *rules.Finding {
	run := rules.Run{
		Policy: o.policy, AsOf: month.Last(), Covered: rules.Spans{{First: rules.Always, Last: rules.Never}},
		Catalogue: o.policy.Catalogue(nil), SettledThrough: rules.Always,
	}
	known := *sim
	known.Totals = rules.TotalsOf(sim.Records)
	known.Records = slices.DeleteFunc(slices.Clone(sim.Records), func(r rules.Record) bool { return r.Day.Month() != month })
	return &run.Judge([]rules.SIM{known})[0]
}

func (o *oracle) owed(sim *rules.SIM, month rules.Month) decimal.Decimal {
	if o.dropped[keyOf(sim, month)] {
		return decimal.Zero
	}
	return o.finding(sim, month).NetEUR()
}

// noteClosing keeps the cases that a month has ended, from that month on.
func (o *oracle) noteClosing(month rules.Month) {
	for _, sim := range o.sims {
		for _, c := range o.finding(sim, month).Cases {
			if c.Outcome != rules.CaseOpen {
				c.ClosedOn = max(c.ClosedOn, month.First())
				sim.Ended = append(sim.Ended, c)
			}
		}
	}
}

func keyOf(sim *rules.SIM, month rules.Month) ledger.Key {
	return ledger.Key{Subscriber: sim.Contract.Subscriber, Month: month}
}
