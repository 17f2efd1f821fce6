package rules

// permanent tests for permanent roaming.
//
// FUP point 2 asks for more than 60 days and more than half of all use abroad
// within four months. CIR Art. 4(4) adds that prevailing presence at home
// proves fair use. So 61 EU days against 61 domestic days are no ground.
func (s *subject) permanent(d Day) Test {
	return s.policy.permanent(s.calendar, s.Contract.Activated, d)
}

func (p *Policy) permanent(c *usageCalendar, activated, d Day) Test {
	t := c.tally(p, p.Window(d))
	limit := p.Permanent.EUDaysOver
	checks := Checks{oldEnough(activated, t.Span), {Condition: ManyEUDays, Met: t.EUDays > limit, Value: t.EUDays, Limit: limit}}
	return Test{Ground: Permanent, Tally: t, Checks: append(checks, p.prevailing(t)...)}
}
