package rules

// rotation tests for SIMs that one customer uses abroad one after another.
//
// FUP point 2 and CIR Art. 4(4) name this without figures. We ask that the SIM
// and another each had a turn abroad alone, that the SIMs were seldom abroad
// together, unlike a family's, and that they would be a permanent roamer if
// they were one SIM. Terminated SIMs count.
func (s *subject) rotation(d Day) Test {
	limits := s.policy.SIMRotation
	if len(s.customer.sims) == 1 {
		return Test{Ground: SIMRotation, Checks: Checks{{Condition: AnotherTurn, Met: false, Value: 0, Limit: 1}}}
	}
	t := s.customer.turnsOn(d)
	own := t.ownEUDays[s.index]
	others := t.simsWithTurn
	if own >= limits.MinOwnEUDays {
		others--
	}
	checks := Checks{
		{Condition: OwnTurn, Met: own >= limits.MinOwnEUDays, Value: own, Limit: limits.MinOwnEUDays},
		{Condition: AnotherTurn, Met: others >= 1, Value: others, Limit: 1},
		{Condition: FewSharedDays, Met: t.sharedEUDays <= limits.MaxSharedEUDays, Value: t.sharedEUDays, Limit: limits.MaxSharedEUDays},
	}
	return Test{Ground: SIMRotation, Tally: t.pooled.Tally, Checks: append(checks, t.pooled.Checks...)}
}

// turns is how a customer's SIMs shared the EU days of one window.
type turns struct {
	ownEUDays    map[int]int // by index of the SIM
	simsWithTurn int
	sharedEUDays int
	pooled       Test
}

// pool is a customer's SIMs taken together. It is worked out once, because a
// business may have thousands.
type pool struct {
	calendar  *usageCalendar
	activated Day
	abroad    [][]int // for each day of the calendar, the SIMs for which it is an EU day
	turns     map[Day]turns
}

func (c *customer) newPool() *pool {
	p := &pool{calendar: newUsageCalendar(c.policy, c.span, c.sims...), activated: Never, abroad: make([][]int, c.span.Len()), turns: map[Day]turns{}}
	for index, sim := range c.sims {
		p.activated = min(p.activated, sim.Contract.Activated)
		for i, day := range c.calendarOf(index).days {
			if day.Class() == ClassEU {
				p.abroad[i] = append(p.abroad[i], index)
			}
		}
	}
	return p
}

func (c *customer) pooled() *pool {
	if c.pool == nil {
		c.pool = c.newPool()
	}
	return c.pool
}

func (c *customer) turnsOn(d Day) turns {
	if t, known := c.pooled().turns[d]; known {
		return t
	}
	t := turns{ownEUDays: map[int]int{}, pooled: c.policy.permanent(c.pool.calendar, c.pool.activated, d)}
	for day := range c.policy.Window(d).Days() {
		switch sims := c.pool.abroad[day-c.span.First]; {
		case len(sims) > 1:
			t.sharedEUDays++
		case len(sims) == 1:
			t.ownEUDays[sims[0]]++
		}
	}
	for _, days := range t.ownEUDays {
		if days >= c.policy.SIMRotation.MinOwnEUDays {
			t.simsWithTurn++
		}
	}
	c.pool.turns[d] = t
	return t
}
