package rules

// DayClass says where a SIM was on a day (FUP point 2; CIR Art. 4(4)).
type DayClass string

// The day classes. Only ClassEU is an EU day. One log-on at home makes a
// domestic day, and the contract treats third countries like home.
const (
	ClassEU     DayClass = "eu"     // Zone 1 only
	ClassHome   DayClass = "home"   // home, no Zone 1
	ClassMixed  DayClass = "mixed"  // home and Zone 1
	ClassThird  DayClass = "third"  // a third country, no home
	ClassSilent DayClass = "silent" // no records: neither an EU nor a domestic day
)

// CalendarDay is what a SIM, or a customer's SIMs together, did on one day.
type CalendarDay struct {
	Day                       Day
	InHome, InZone1, InThird  bool
	Zone1Use, HomeAndThirdUse Use
}

// Class returns the day's class.
func (c CalendarDay) Class() DayClass {
	switch {
	case c.InHome && c.InZone1:
		return ClassMixed
	case c.InHome:
		return ClassHome
	case c.InThird:
		return ClassThird
	case c.InZone1:
		return ClassEU
	default:
		return ClassSilent
	}
}

// Tally counts the days and the consumption of a span, in the EU and at home.
type Tally struct {
	Span                             Span
	EUDays, DomesticDays, SilentDays int
	EUUse, DomesticUse               Use
	Share                            Share
}

// usageCalendar says what a SIM did on each day of a span. It keeps running sums,
// so that any part is tallied in constant time: a case needs a tally for each of its days.
type usageCalendar struct {
	span   Span
	days   []CalendarDay
	before []runningSum // before[i] sums days[:i]
}

type runningSum struct {
	euDays, domesticDays int
	euUse, domesticUse   Use
}

// newUsageCalendar classifies the days of one SIM, or of several pooled as one.
// Records outside a SIM's term count for nobody.
func newUsageCalendar(p *Policy, span Span, sims ...SIM) *usageCalendar {
	c := &usageCalendar{span: span, days: make([]CalendarDay, span.Len()), before: make([]runningSum, span.Len()+1)}
	zones := zoneFinder{policy: p}
	for _, sim := range sims {
		counted := span.Intersect(sim.Contract.Term())
		for _, total := range sim.Totals {
			if !counted.Contains(total.Day) || total.Network == Forwarded {
				continue
			}
			day := &c.days[total.Day-span.First]
			switch zones.of(total.Network, total.Day, sim.Contract.Concluded) {
			case Zone1:
				day.InZone1, day.Zone1Use = true, day.Zone1Use.Plus(total.Use)
			case ZoneHome:
				day.InHome, day.HomeAndThirdUse = true, day.HomeAndThirdUse.Plus(total.Use)
			case ZoneThird:
				day.InThird, day.HomeAndThirdUse = true, day.HomeAndThirdUse.Plus(total.Use)
			}
		}
	}
	c.sum(p.MixedDayUsage)
	return c
}

// sum dates the days, and works out the running sums.
func (c *usageCalendar) sum(mixed MixedDayUsage) {
	for i := range c.days {
		c.days[i].Day = c.span.First + Day(i)
		c.before[i+1] = c.before[i].add(c.days[i], mixed)
	}
}

// add returns the sum with one more day. Zone 1 use on a domestic day counts as
// domestic, unless the policy says otherwise, because the contract counts the
// whole day as national use.
func (s runningSum) add(day CalendarDay, mixed MixedDayUsage) runningSum {
	class := day.Class()
	if class == ClassEU {
		s.euDays++
	} else if class != ClassSilent {
		s.domesticDays++
	}
	s.domesticUse = s.domesticUse.Plus(day.HomeAndThirdUse)
	if class == ClassEU || mixed == ByNetwork {
		s.euUse = s.euUse.Plus(day.Zone1Use)
	} else {
		s.domesticUse = s.domesticUse.Plus(day.Zone1Use)
	}
	return s
}

func (c *usageCalendar) class(d Day) DayClass { return c.days[d-c.span.First].Class() }

// tally sums a part of the calendar, which may be empty.
func (c *usageCalendar) tally(p *Policy, span Span) Tally {
	from, to := c.before[span.First-c.span.First], c.before[span.Last+1-c.span.First]
	t := Tally{
		Span:         span,
		EUDays:       to.euDays - from.euDays,
		DomesticDays: to.domesticDays - from.domesticDays,
		EUUse:        to.euUse.minus(from.euUse),
		DomesticUse:  to.domesticUse.minus(from.domesticUse),
	}
	t.SilentDays = span.Len() - t.EUDays - t.DomesticDays
	t.Share = p.share(t.EUUse, t.DomesticUse, span.Last)
	return t
}
