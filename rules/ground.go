package rules

import "slices"

// Ground is a reason for a warning or a surcharge.
type Ground string

// The grounds. The first three are tested in this order.
const (
	NoGround    Ground = ""
	Permanent   Ground = "permanent"
	SIMRotation Ground = "sim_rotation"
	DormantSIM  Ground = "dormant_sim"
	NoProof     Ground = "no_proof"
)

// Condition is one thing that a ground needs.
type Condition uint8

// The conditions, with the meaning of a check's Value and Limit.
const (
	ContractActive   Condition = iota // no figures
	NotWaived                         // no figures
	WindowCovered                     // covered days, days in the window
	OldEnough                         // the Day of activation, the window's first Day
	ManyEUDays                        // EU days, the number to exceed
	MostDaysAbroad                    // EU days, domestic days
	MostUseAbroad                     // none (see the test's Tally), the percentage to exceed
	OwnTurn                           // the SIM's own EU days, the least needed
	AnotherTurn                       // other SIMs with a turn, the least needed
	FewSharedDays                     // shared EU days, the most allowed
	LongSilence                       // silent days in a row, the least needed
	EUDaysAfterwards                  // EU days after the silence, the least needed
)

// Check is a condition with the figures that decide it.
type Check struct {
	Condition    Condition
	Met          bool
	Value, Limit int
}

// Checks are conditions that must all be met.
type Checks []Check

// Met reports whether there are checks, and all are met.
func (c Checks) Met() bool {
	return len(c) > 0 && !slices.ContainsFunc(c, func(check Check) bool { return !check.Met })
}

// withoutShare returns the checks that do not depend on how consumption is weighed.
func (c Checks) withoutShare() Checks {
	return slices.DeleteFunc(slices.Clone(c), func(check Check) bool { return check.Condition == MostUseAbroad })
}

// Test is the working of one ground, or of the grace period, on one day.
type Test struct {
	Ground Ground
	Tally  Tally // the days and consumption that the checks refer to
	Checks Checks
}

// preconditions checks what every ground needs. That includes home records on
// each day of the window, because a missing home feed would make each
// holidaymaker look like a permanent roamer.
func (s *subject) preconditions(d Day) Checks {
	window := s.policy.Window(d)
	covered := 0
	for _, span := range s.run.Covered {
		covered += span.Intersect(window).Len()
	}
	return Checks{
		{Condition: ContractActive, Met: s.Contract.Term().Contains(d)},
		{Condition: NotWaived, Met: !s.waived.Contains(d)},
		{Condition: WindowCovered, Met: covered == window.Len(), Value: covered, Limit: window.Len()},
	}
}

// groundTests returns the tests in the order in which they apply.
func (s *subject) groundTests() []func(Day) Test {
	return []func(Day) Test{s.permanent, s.rotation, s.dormancy}
}

// ground returns the test of the first ground that applies on d, or a test with NoGround.
func (s *subject) ground(d Day) Test {
	if s.preconditions(d).Met() {
		for _, run := range s.groundTests() {
			if test := run(d); test.Checks.Met() {
				return test
			}
		}
	}
	return Test{}
}

// oldEnough checks that a SIM was activated on or before the window's first day.
func oldEnough(activated Day, window Span) Check {
	return Check{Condition: OldEnough, Met: activated <= window.First, Value: int(activated), Limit: int(window.First)}
}
