package rules

import (
	"slices"

	"github.com/shopspring/decimal"
)

// Status is a subscriber's standing on the as-of day.
type Status string

// The statuses, in the order in which they apply.
const (
	StatusWaived    Status = "waived"
	StatusSurcharge Status = "surcharge"
	StatusGrace     Status = "grace"
	StatusCured     Status = "cured"
	StatusWarn      Status = "warn"
	StatusOK        Status = "ok"
)

// Finding is the result for one SIM.
type Finding struct {
	Contract Contract
	Status   Status
	Ground   Ground
	Window   Tally // the SIM's own days and consumption
	// Held is the test of the first ground that applies on the as-of day, or nil. It has nothing to do with a held charge.
	Held *Test
	// Recent tests whether the latest days were prevailingly abroad. During a grace
	// period these are its days so far, and otherwise as many days as a grace
	// period has. Recent is nil if Held is.
	Recent       *Test
	Cases        []Case
	Events       []Event // up to the as-of day, in order
	NoProofSince Day     // the day since which the subscriber is surcharged for lack of proof, or Never
	ProofDue     bool
	// ProofAwaitedSince is the day of a request that the team has not decided on, or Never.
	ProofAwaitedSince Day
	Allowance         Allowance
	Limit             Limit
	Charges           []Charge
	Notes             []Note
	Watch             Watch
	// OtherTariff is the unregulated product that the subscriber has on the as-of day, if any.
	OtherTariff ProductID
	// FormerEvents are from before the contract began, and would cost its holder money. They count for nobody.
	FormerEvents []Event
	// EUDaysIn counts the window's EU days by country. A day in two countries counts for both.
	EUDaysIn map[Country]int
}

// OpenCase returns the case that is open on the as-of day.
func (f *Finding) OpenCase() (Case, bool) {
	i := slices.IndexFunc(f.Cases, func(c Case) bool { return c.Outcome == CaseOpen })
	if i < 0 {
		return Case{}, false
	}
	return f.Cases[i], true
}

// NetEUR returns the sum of the month's charges.
func (f *Finding) NetEUR() decimal.Decimal {
	var sum decimal.Decimal
	for _, charge := range f.Charges {
		sum = sum.Add(charge.NetEUR)
	}
	return sum
}

// Listed reports whether the subscriber belongs in the month's findings.
func (f *Finding) Listed() bool { return f.Status != StatusOK || len(f.Charges) > 0 || f.ProofDue }

// CapNoticeDue reports whether the subscriber is to be told that the EU volume
// is used up (Reg. 2022/612 Art. 14(3)).
func (f *Finding) CapNoticeDue() bool {
	return f.Allowance.UsedUpOn != Never && f.Allowance.NoticeOn == Never &&
		f.Status != StatusWaived && f.Contract.Term().Contains(f.Window.Span.Last)
}

// judge returns the finding without its review notes, and the month's items.
func (s *subject) judge() (Finding, []Item) {
	d := s.run.AsOf
	f := Finding{
		Contract:     s.Contract,
		Window:       s.calendar.tally(s.policy, s.policy.Window(d)),
		Cases:        s.cases(),
		Events:       s.Events,
		FormerEvents: s.formerEvents,
		OtherTariff:  s.otherTariffOn(d),
		NoProofSince: Never,
		Allowance:    s.allowance(),
	}
	open, isOpen := f.OpenCase()
	if met := s.ground(d); met.Ground != NoGround {
		recent := s.policy.Grace(d - Day(s.policy.Warning.GraceDays))
		if isOpen && d <= s.policy.Grace(open.WarnedOn).Last {
			recent.First = open.WarnedOn + 1
		}
		f.Held, f.Recent = &met, new(s.spanTest(recent))
	}
	for _, days := range s.noProof {
		if days.Contains(d) {
			f.NoProofSince = min(f.NoProofSince, days.First)
		}
	}
	f.Status, f.Ground = s.status(&f)
	f.ProofDue = s.proofDue(isOpen)
	f.ProofAwaitedSince = s.proofAwaitedSince()
	items := s.items(&f.Allowance)
	f.Allowance.NoticeOn = s.capNoticeOn(&f.Allowance)
	s.price(items, f.Cases, f.Allowance.NoticeOn)
	f.Limit = s.limitData(items)
	f.Charges = s.policy.charges(items)
	return f, items
}

// status returns the first status that applies on the as-of day, with its ground.
func (s *subject) status(f *Finding) (Status, Ground) {
	d := s.run.AsOf
	open, isOpen := f.OpenCase()
	warnedInWindow := slices.ContainsFunc(f.Cases, func(c Case) bool { return f.Window.Span.Contains(c.WarnedOn) })
	switch {
	case !s.Contract.Term().Contains(d):
		return StatusOK, NoGround
	case s.waived.Contains(d):
		return StatusWaived, NoGround
	case s.noProof.Contains(d):
		return StatusSurcharge, NoProof
	case f.Held == nil:
		return StatusOK, NoGround
	case isOpen && d >= s.policy.SurchargeFrom(open.WarnedOn):
		return StatusSurcharge, f.Held.Ground
	case isOpen:
		return StatusGrace, f.Held.Ground
	case warnedInWindow && !f.Recent.Checks.Met():
		return StatusCured, f.Held.Ground
	default:
		return StatusWarn, f.Held.Ground
	}
}
