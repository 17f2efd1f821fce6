package rules

import (
	"slices"

	"github.com/shopspring/decimal"
)

// Note tells the team where a finding would be weak in a dispute. It changes no result.
type Note string

// The review notes.
const (
	NoteWholesale    Note = "differs_under_wholesale"
	NoteUnits        Note = "differs_under_units"
	NoteEveryService Note = "differs_under_every_service"
	NoteContested    Note = "rests_on_contested_country"
	NoteSilentDays   Note = "silent_days_decide"
	NoteBackHome     Note = "already_back_home"
	NoteHomePresence Note = "cleared_by_home_presence"
	NoteOverCutOff   Note = "data_over_cut_off"
	NoteUnrequested  Note = "proof_not_requested"
	NoteDispute      Note = "dispute_open"
)

// review returns the finding with its notes and its entry for the watch list, and the month's items.
func (s *subject) review() (Finding, []Item) {
	f, items := s.judge()
	note := func(n Note, applies bool) {
		if applies {
			f.Notes = append(f.Notes, n)
		}
	}
	shareMayDecide := len(f.Cases) > 0 || s.onlyShareCanFail()
	for _, other := range consumptions() {
		n := Note("differs_under_" + other)
		note(n, other != s.policy.Consumption && shareMayDecide && s.differsUnder(n, &f, func() *Policy {
			policy := *s.policy
			policy.Consumption = other
			return &policy
		}))
	}
	note(NoteContested, f.Listed() && s.customer.visitedContested() && s.differsUnder(NoteContested, &f, s.policy.withoutContested))
	note(NoteSilentDays, f.Held != nil && f.Ground == f.Held.Ground && 2*s.decidingEUDays(&f) <= f.Window.Span.Len())
	note(NoteBackHome, f.Status == StatusWarn && !f.Recent.Checks.Met())
	note(NoteHomePresence, f.Held == nil && f.Window.EUDays > s.policy.Permanent.EUDaysOver &&
		f.Window.EUDays <= f.Window.DomesticDays && f.Window.Share.over(s.policy.Permanent.EUShareOverPercent))
	note(NoteOverCutOff, dataNetEUR(f.Charges).GreaterThan(s.policy.Review.DataCutOffEUR))
	note(NoteUnrequested, s.proofUnrequested())
	note(NoteDispute, DisputeOpen(s.Events))
	f.Watch = s.watch(&f)
	if f.Listed() {
		f.EUDaysIn = s.euDaysByCountry(f.Window.Span)
	}
	return f, items
}

// decidingEUDays returns the window's EU days that the ground rests on.
func (s *subject) decidingEUDays(f *Finding) int {
	if f.Ground == SIMRotation {
		return f.Held.Tally.EUDays
	}
	return f.Window.EUDays
}

// onlyShareCanFail reports whether some ground meets all its other conditions
// on the as-of day. If none does, the weighing of consumption is beside the point.
func (s *subject) onlyShareCanFail() bool {
	return slices.ContainsFunc(s.groundTests(), func(test func(Day) Test) bool {
		return test(s.run.AsOf).Checks.withoutShare().Met()
	})
}

// differsUnder judges the SIM again under another policy, and reports whether the
// status, ground or charges change. The customer's SIMs share that reading, which
// is kept under the name of its note.
func (s *subject) differsUnder(n Note, f *Finding, reading func() *Policy) bool {
	c := s.customer
	if c.readings == nil {
		c.readings = map[Note]*customer{}
	}
	if c.readings[n] == nil {
		c.readings[n] = newCustomer(s.run, reading(), c.sims)
	}
	other, _ := c.readings[n].subject(s.index).judge()
	sameLine := func(a, b Charge) bool {
		return a.Ground == b.Ground && a.Service == b.Service && a.Quantity == b.Quantity
	}
	return other.Status != f.Status || other.Ground != f.Ground || !slices.EqualFunc(other.Charges, f.Charges, sameLine)
}

// visitedContested reports whether any of the customer's SIMs was in a country on which contract and law differ.
func (c *customer) visitedContested() bool {
	if c.readings[NoteContested] != nil {
		return true
	}
	return slices.ContainsFunc(c.sims, func(sim SIM) bool {
		zones := zoneFinder{policy: c.policy}
		return slices.ContainsFunc(sim.Totals, func(t DayTotal) bool {
			zones.of(t.Network, t.Day, sim.Contract.Concluded)
			return zones.standing.contested
		})
	})
}

func dataNetEUR(charges []Charge) decimal.Decimal {
	var sum decimal.Decimal
	for _, charge := range charges {
		if charge.Service == Data {
			sum = sum.Add(charge.NetEUR)
		}
	}
	return sum
}

func (s *subject) euDaysByCountry(window Span) map[Country]int {
	type visit struct {
		day     Day
		country Country
	}
	seen, days := map[visit]bool{}, map[Country]int{}
	for _, total := range s.Totals {
		if !window.Contains(total.Day) || total.Network == Forwarded || s.calendar.class(total.Day) != ClassEU {
			continue
		}
		if v := (visit{day: total.Day, country: s.policy.Place(total.Network)}); !seen[v] {
			seen[v] = true
			days[v.country]++
		}
	}
	return days
}
