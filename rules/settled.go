package rules

import "slices"

// settledOn returns the ground and the outcome of a case on a day whose window has
// been erased in part. The case is as it was found before the purge, unless records
// that arrived since then close it, whatever happened on the erased days.
func (s *subject) settledOn(warnedOn, d Day) (Ground, Outcome) {
	i := slices.IndexFunc(s.Settled, func(c Case) bool { return c.WarnedOn == warnedOn })
	if i < 0 || s.Settled[i].Outcome == WarningRepeated {
		return NoGround, WarningUnchecked
	}
	settled := s.Settled[i]
	grace := s.policy.Grace(warnedOn)
	switch {
	case d >= settled.ClosedOn:
		return NoGround, settled.Outcome
	case !s.policy.Revision.HasLimits() && !s.run.ForRefund:
		return settled.Ground, CaseOpen
	case d == grace.Last && !s.mayPrevail(grace):
		return NoGround, CaseCured
	case !s.mayHaveGround(d):
		return NoGround, CaseEnded
	default:
		return settled.Ground, CaseOpen
	}
}

// tallyRemaining tallies the days of a span whose records remain, and counts the
// erased days before them. The span must end on or before [Run.SettledThrough].
func (s *subject) tallyRemaining(c *usageCalendar, span Span) (t Tally, erased int) {
	first := max(span.First, s.policy.Window(s.run.SettledThrough+1).First)
	for first <= span.Last && !s.run.Covered.Contains(first) {
		first++
	}
	if first > span.Last {
		return Tally{}, span.Len()
	}
	return c.tally(s.policy, Span{First: first, Last: span.Last}), int(first - span.First)
}

// mayPrevail reports whether a span can have been prevailingly abroad. Erased days
// may have been EU days with any consumption, so if there are any, only the days are compared.
func (s *subject) mayPrevail(span Span) bool {
	t, erased := s.tallyRemaining(s.calendar, span)
	if erased == 0 {
		return s.policy.prevailing(t).Met()
	}
	return t.EUDays+erased > t.DomesticDays
}

// mayHaveGround reports whether any ground would apply on d if the erased days had been the worst for the subscriber.
func (s *subject) mayHaveGround(d Day) bool {
	window := s.policy.Window(d)
	mayBePermanent := func(c *usageCalendar) bool {
		t, erased := s.tallyRemaining(c, window)
		return t.EUDays+erased > max(s.policy.Permanent.EUDaysOver, t.DomesticDays)
	}
	if mayBePermanent(s.calendar) || len(s.customer.sims) > 1 && mayBePermanent(s.customer.pooled().calendar) {
		return true
	}
	return s.mayBeDormant(window)
}

// mayBeDormant reports whether the erased days of a window can be filled in so that the SIM was dormant.
func (s *subject) mayBeDormant(window Span) bool {
	limits := s.policy.DormantSIM
	t, erased := s.tallyRemaining(s.calendar, window)
	// The silence may lie within the erased days, and EU days follow it there.
	euDays := t.EUDays + erased - limits.MinSilentDays
	if erased >= limits.MinSilentDays && euDays >= limits.MinEUDays && euDays > t.DomesticDays {
		return true
	}
	// Or the silence ends on a day whose records remain.
	silent := erased
	for d := t.Span.First; erased < window.Len() && d <= window.Last; d++ {
		if s.calendar.class(d) == ClassSilent {
			silent++
			continue
		}
		after := s.calendar.tally(s.policy, Span{First: d, Last: window.Last})
		if silent >= limits.MinSilentDays && after.EUDays >= limits.MinEUDays && after.EUDays > after.DomesticDays {
			return true
		}
		silent = 0
	}
	return false
}
