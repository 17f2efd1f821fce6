package rules

import "fairroam/internal/calendar"

// dormancy tests for a SIM that is used mainly abroad after long inactivity.
//
// FUP point 2 and CIR Art. 4(4) name this without figures. We look at the days
// after the window's last long silence. Silence before activation is no
// inactivity, so the SIM must be as old as the window.
func (s *subject) dormancy(d Day) Test {
	limits := s.policy.DormantSIM
	window := s.policy.Window(d)
	silence := Span{First: d, Last: d - 1} // the last silence that is long enough or, if there is none, the longest
	for _, run := range calendar.DaysWhere(window, func(day Day) bool { return s.calendar.class(day) == ClassSilent }) {
		if run.Len() >= min(limits.MinSilentDays, silence.Len()) {
			silence = run
		}
	}
	long := silence.Len() >= limits.MinSilentDays
	checks := Checks{
		oldEnough(s.Contract.Activated, window),
		{Condition: LongSilence, Met: long, Value: silence.Len(), Limit: limits.MinSilentDays},
	}
	if !long {
		return Test{Ground: DormantSIM, Checks: checks}
	}
	t := s.calendar.tally(s.policy, Span{First: silence.Last + 1, Last: d})
	checks = append(checks, Check{Condition: EUDaysAfterwards, Met: t.EUDays >= limits.MinEUDays, Value: t.EUDays, Limit: limits.MinEUDays})
	return Test{Ground: DormantSIM, Tally: t, Checks: append(checks, s.policy.prevailing(t)...)}
}
