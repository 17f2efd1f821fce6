package rules

import "slices"

// SIM contains the facts about one contract.
type SIM struct {
	Contract Contract
	// Totals must reach from [Run.FirstDay] to the as-of day.
	Totals []DayTotal
	// Records are needed only for the as-of day's month, only from abroad, and
	// only if the SIM may be charged or has a data cap.
	Records []Record
	// Subscriptions must reach as far back as Totals.
	Subscriptions []Subscription
	Events        []Event
	// Settled are the cases as they were found before old records were erased.
	Settled []Case
	// Ended are the cases that closed months ended. Each stays closed from its ClosedOn.
	Ended []Case
}

// Run is what all findings of one analysis share. A result depends on it and on
// the customer's SIMs, and on nothing else.
type Run struct {
	Policy *Policy
	// AsOf is a day that the policy accepts. Later records and events are ignored.
	AsOf Day
	// Covered are the days with a home record of anyone. The spans must not overlap.
	Covered   Spans
	Catalogue Catalogue
	// SettledThrough is the last day whose window reaches into erased records,
	// or Always. Up to it, cases are as in [SIM.Settled], unless the records that
	// remain show that a case had closed.
	SettledThrough Day
	// ForRefund lets the remaining records close a settled case even under the first
	// revision of the rules, which otherwise keeps it open.
	ForRefund bool
}

// FirstDay returns the first day whose records bear on the findings of the given SIMs.
func (r Run) FirstDay(sims ...SIM) Day {
	first := r.AsOf
	for _, sim := range sims {
		for _, e := range sim.Events {
			if e.Kind == WarningSent {
				first = min(first, max(e.Date, r.SettledThrough+1))
			}
		}
	}
	return r.Policy.Window(first).First
}

// Judge returns a finding for each of one customer's SIMs, in the same order.
func (r Run) Judge(sims []SIM) []Finding {
	c := newCustomer(r, r.Policy, sims)
	findings := make([]Finding, len(sims))
	for i := range sims {
		findings[i], _ = c.subject(i).review()
	}
	return findings
}

// Working is a finding with every step that led to it.
type Working struct {
	Finding
	Preconditions Checks
	Tests         []Test // of each ground, on the as-of day
	// Calendar reaches from the run's first day for the SIM to the as-of day.
	// Pooled is the same for all the customer's SIMs together, if there are several.
	Calendar, Pooled []CalendarDay
	SIMsAbroad       []int // for each day of Pooled, the number of SIMs for which it is an EU day
	// Warned has, by day of warning, the test that opened a case, and Graces
	// the test of its whole grace period, unless their records are erased.
	Warned, Graces map[Day]Test
	Items          []Item
	// DayGrounds has, for each day of Calendar, the ground on which its Zone 1 records are charged.
	DayGrounds []ChargeGround
	// OtherTariffs are the days of Calendar on which the subscriber had an unregulated product.
	OtherTariffs []Subscription
}

// Explain returns the finding of one of a customer's SIMs, with its working.
// It is empty if there is no SIM at that index.
func (r Run) Explain(sims []SIM, index int) Working {
	if index < 0 || index >= len(sims) {
		return Working{}
	}
	c := newCustomer(r, r.Policy, sims)
	s := c.subject(index)
	from := r.FirstDay(sims[index]) - c.span.First
	w := Working{Preconditions: s.preconditions(r.AsOf), Calendar: s.calendar.days[from:], Warned: map[Day]Test{}, Graces: map[Day]Test{}}
	w.Finding, w.Items = s.review()
	for _, test := range s.groundTests() {
		w.Tests = append(w.Tests, test(r.AsOf))
	}
	for _, day := range w.Calendar {
		w.DayGrounds = append(w.DayGrounds, s.chargeGround(w.Cases, day.Day))
	}
	w.OtherTariffs = s.otherTariffs(Span{First: r.FirstDay(sims[index]), Last: r.AsOf})
	if c.pool != nil {
		w.Pooled = c.pool.calendar.days[from:]
		for _, abroad := range c.pool.abroad[from:] {
			w.SIMsAbroad = append(w.SIMsAbroad, len(abroad))
		}
	}
	for _, opened := range w.Cases {
		if opened.Opened() && opened.WarnedOn > r.SettledThrough {
			w.Warned[opened.WarnedOn] = s.ground(opened.WarnedOn)
		}
		grace := r.Policy.Grace(opened.WarnedOn)
		if opened.Opened() && grace.Last <= min(opened.ClosedOn, r.AsOf) && grace.Last > r.SettledThrough {
			w.Graces[opened.WarnedOn] = s.spanTest(grace)
		}
	}
	return w
}

// customer is one customer's SIMs under one reading of the rules. It keeps the
// calendars and other results that the findings of these SIMs share.
type customer struct {
	run       Run
	policy    *Policy
	sims      []SIM
	span      Span
	calendars []*usageCalendar
	pool      *pool
	readings  map[Note]*customer
}

func newCustomer(run Run, policy *Policy, sims []SIM) *customer {
	span := Span{First: run.FirstDay(sims...), Last: run.AsOf}
	return &customer{run: run, policy: policy, sims: sims, span: span, calendars: make([]*usageCalendar, len(sims))}
}

func (c *customer) calendarOf(index int) *usageCalendar {
	if c.calendars[index] == nil {
		c.calendars[index] = newUsageCalendar(c.policy, c.span, c.sims[index])
	}
	return c.calendars[index]
}

// subject is the SIM that is being judged.
type subject struct {
	SIM
	run             Run
	policy          *Policy
	customer        *customer
	index           int
	calendar        *usageCalendar
	waived, noProof Spans
	formerEvents    []Event
}

func (c *customer) subject(index int) *subject {
	s := &subject{SIM: c.sims[index], run: c.run, policy: c.policy, customer: c, index: index, calendar: c.calendarOf(index)}
	s.Events = slices.Compact(eventsUpTo(s.Events, c.run.AsOf))
	if c.policy.Revision.HasLimits() {
		s.Events, s.formerEvents = splitOffFormerHolder(s.Events, s.Contract.Activated)
	} else {
		s.Ended = nil
	}
	s.waived = append(waivedDays(s.Events), s.otherTariffDays()...)
	s.noProof = noProofDays(s.Events)
	return s
}
