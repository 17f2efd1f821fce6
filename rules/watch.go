package rules

// Watch says whether a subscriber is close to the EU days that make a permanent
// roamer, or to the data cap. It changes no result.
type Watch struct {
	NearDays, NearCap bool
	// Earliest is, with NearDays, the first day on which the test for permanent
	// roaming could be met: if every day from now on is an EU day, and
	// most consumption is abroad. It is Never if the contract ends first.
	Earliest Day
}

func (s *subject) watch(f *Finding) Watch {
	w := Watch{Earliest: Never}
	if !s.Contract.Term().Contains(s.run.AsOf) {
		return w
	}
	a := f.Allowance
	w.NearCap = a.Capped && a.DrawnBytes > 0 && a.UsedUpOn == Never &&
		a.DrawnBytes*100 >= a.Bytes*int64(s.policy.Review.WatchDataPercent)
	w.NearDays = f.Status == StatusOK && f.Window.EUDays >= s.policy.Review.WatchEUDays
	if w.NearDays {
		w.Earliest = s.earliestPermanent()
	}
	return w
}

// earliestPermanent returns [Watch.Earliest].
func (s *subject) earliestPermanent() Day {
	today := s.run.AsOf
	horizon := min(s.Contract.Terminated, today+2*Day(s.policy.Window(today).Len()))
	c := newUsageCalendar(s.policy, Span{First: s.calendar.span.First, Last: horizon})
	copy(c.days, s.calendar.days)
	for d := today + 1; d <= horizon; d++ {
		c.days[d-c.span.First].InZone1 = true
	}
	c.sum(s.policy.MixedDayUsage)
	for d := today + 1; d <= horizon; d++ {
		if s.policy.permanent(c, s.Contract.Activated, d).Checks.withoutShare().Met() {
			return d
		}
	}
	return Never
}
