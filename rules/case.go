package rules

// Outcome is what became of a warning.
type Outcome string

// The outcomes of a case that a warning opened, and then those of a warning
// that opened none.
const (
	CaseOpen      Outcome = "open"
	CaseCured     Outcome = "cured"     // the grace period was not prevailingly abroad
	CaseEnded     Outcome = "ended"     // no ground applied any more
	CaseUncovered Outcome = "uncovered" // a day of the window had no home records

	WarningUnfounded Outcome = "unfounded" // no ground applied on its day
	WarningUnchecked Outcome = "unchecked" // its window's records are missing or erased
	WarningRepeated  Outcome = "repeated"  // a case was open already
)

// Case is a warning and what followed from it.
type Case struct {
	WarnedOn Day
	Ground   Ground // on the day of the warning, if that opened a case
	ClosedOn Day    // the first day on which it is not open, or Never
	Outcome  Outcome
}

// Opened reports whether the warning opened a case.
func (c Case) Opened() bool { return c.ClosedOn > c.WarnedOn }

// Grace returns the days that a warning leaves the subscriber to change course.
func (p *Policy) Grace(warnedOn Day) Span {
	return Span{First: warnedOn + 1, Last: warnedOn + Day(p.Warning.GraceDays)}
}

// SurchargeFrom returns the first day that can be surcharged after a warning.
func (p *Policy) SurchargeFrom(warnedOn Day) Day { return p.Grace(warnedOn).Last + 1 }

// SurchargeDays returns the days that a case surcharges. Waived days are not taken out.
//
// The contract settles a surcharge per billing period (FUP point 2, AEB 8.1).
// CIR Art. 5(5) ends it as soon as the risk ends, and wins unless the policy
// says otherwise.
func (p *Policy) SurchargeDays(c Case) Span {
	days := Span{First: p.SurchargeFrom(c.WarnedOn), Last: c.ClosedOn - 1}
	if p.SurchargeEnds == PeriodEnd && c.Outcome != CaseOpen && days.Len() > 0 {
		days.Last = days.Last.Month().Last()
	}
	return days
}

// cases follows each warning to the as-of day (FUP point 2; CIR Art. 5(3) to 5(5)).
// Only a recorded warning opens a case; being due one is not enough.
func (s *subject) cases() []Case {
	var cases []Case
	openBefore := Always
	for _, warnedOn := range s.warningDays() {
		if warnedOn < openBefore {
			cases = append(cases, Case{WarnedOn: warnedOn, Ground: NoGround, ClosedOn: warnedOn, Outcome: WarningRepeated})
			continue
		}
		c := s.follow(warnedOn)
		cases, openBefore = append(cases, c), c.ClosedOn
	}
	return cases
}

// follow goes from a warning through each day, until its case closes or the as-of day is reached.
func (s *subject) follow(warnedOn Day) Case {
	ended := s.endedByClosing(warnedOn)
	for d, ground := warnedOn, NoGround; ; d++ {
		if d > s.run.AsOf {
			return Case{WarnedOn: warnedOn, Ground: ground, ClosedOn: Never, Outcome: CaseOpen}
		}
		today, outcome := s.caseOn(warnedOn, d)
		if outcome == CaseOpen && d >= ended {
			outcome = CaseEnded
		}
		switch {
		case outcome == CaseOpen && d == warnedOn:
			ground = today
		case outcome == CaseUncovered && d == warnedOn:
			return Case{WarnedOn: warnedOn, Ground: NoGround, ClosedOn: d, Outcome: WarningUnchecked}
		case outcome == CaseEnded && d == warnedOn:
			return Case{WarnedOn: warnedOn, Ground: NoGround, ClosedOn: d, Outcome: WarningUnfounded}
		case outcome != CaseOpen:
			return Case{WarnedOn: warnedOn, Ground: ground, ClosedOn: d, Outcome: outcome}
		}
	}
}

// endedByClosing returns the day on which a warning's case ended according to a
// closed month, or Never. A case stays over once the subscriber has been told so.
func (s *subject) endedByClosing(warnedOn Day) Day {
	ended := Never
	for _, c := range s.Ended {
		if c.WarnedOn == warnedOn {
			ended = min(ended, c.ClosedOn)
		}
	}
	return ended
}

// caseOn returns the ground and the outcome of a case on d. The case must not have closed before d.
func (s *subject) caseOn(warnedOn, d Day) (Ground, Outcome) {
	if !s.Contract.Term().Contains(d) || s.waived.Contains(d) {
		return NoGround, CaseEnded
	}
	if d <= s.run.SettledThrough {
		return s.settledOn(warnedOn, d)
	}
	ground := s.ground(d).Ground
	switch grace := s.policy.Grace(warnedOn); {
	case !s.preconditions(d).Met():
		return NoGround, CaseUncovered
	case d == grace.Last && !s.spanTest(grace).Checks.Met():
		return NoGround, CaseCured
	case ground == NoGround:
		return NoGround, CaseEnded
	default:
		return ground, CaseOpen
	}
}

// spanTest tests whether a span, such as a grace period, is prevailingly abroad.
func (s *subject) spanTest(span Span) Test {
	t := s.calendar.tally(s.policy, span)
	return Test{Tally: t, Checks: s.policy.prevailing(t)}
}
