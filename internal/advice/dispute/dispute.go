// Package dispute weighs a case for the team: which months' charges can be defended, and which should rather be refunded.
package dispute

import (
	"slices"

	"fairroam/analysis"
	"fairroam/internal/money/holds"
	"fairroam/rules"
)

// Point is a way in which a month's charge can be attacked.
type Point uint8

// The points.
const (
	WarningUndelivered Point = iota // the gateway reports that the warning failed
	CapUntold                       // data over the allowance is charged, with no notice on record
	BilledDespiteDoubt              // the charge was held, and the team decided to bill it
	NoDeliveryReport                // nothing shows that the warning arrived
	TextUnknown                     // the workspace cannot say which text was sent
	DaysUncovered                   // the window has days without home records
	ReviewNote                      // the rules have noted something on the finding
)

// Weakness is a point that applies to a month.
type Weakness struct {
	Point    Point
	WarnedOn rules.Day  // if the point is about a warning
	Note     rules.Note // if the point is a review note
}

// Claim is a month for which something is owed, or is about to be billed.
type Claim struct {
	*analysis.Explanation
	// With a Serious weakness the charge is likely to fall. The other side may also raise a Lesser one.
	Serious, Lesser []Weakness
}

// Verdict is the advice on a whole case.
type Verdict uint8

// The verdicts.
const (
	NothingOwed Verdict = iota
	Defend
	Refund // the months in [Assessment.ToDrop]
)

// Assessment is the advice on a case, with its reasons.
type Assessment struct {
	Verdict Verdict
	Claims  []Claim
	// ToDrop are the claimed months that have a serious weakness.
	ToDrop []*analysis.Explanation
}

// Assess weighs each month of a case file.
func Assess(file *analysis.CaseFile) Assessment {
	var a Assessment
	for _, e := range file.Months {
		if !isClaimed(e) {
			continue
		}
		claim := weigh(file, e)
		a.Claims = append(a.Claims, claim)
		if len(claim.Serious) > 0 {
			a.ToDrop = append(a.ToDrop, e)
		}
	}
	switch {
	case len(a.ToDrop) > 0:
		a.Verdict = Refund
	case len(a.Claims) > 0:
		a.Verdict = Defend
	}
	return a
}

func weigh(file *analysis.CaseFile, e *analysis.Explanation) Claim {
	c := Claim{Explanation: e}
	add := func(to *[]Weakness, applies bool, w Weakness) {
		if applies {
			*to = append(*to, w)
		}
	}
	for _, n := range warningsBehind(file, e) {
		add(&c.Serious, n.Failed(), Weakness{Point: WarningUndelivered, WarnedOn: n.Date})
		add(&c.Lesser, n.DeliveredOn == rules.Never && !n.Failed(), Weakness{Point: NoDeliveryReport, WarnedOn: n.Date})
		add(&c.Lesser, len(n.Issued) != 1, Weakness{Point: TextUnknown, WarnedOn: n.Date})
	}
	add(&c.Serious, IsCapUntold(file, e), Weakness{Point: CapUntold})
	add(&c.Serious, e.Hold.Charges == holds.Released, Weakness{Point: BilledDespiteDoubt})
	add(&c.Lesser, len(e.Gaps) > 0, Weakness{Point: DaysUncovered})
	for _, note := range e.Working.Notes {
		// The first rules had no cost limit, so a charge above the cut-off was made with nothing to show that the subscriber went on.
		serious := note == rules.NoteUnrequested || note == rules.NoteOverCutOff && !e.Policy.Revision.HasLimits()
		add(&c.Serious, serious, Weakness{Point: ReviewNote, Note: note})
		add(&c.Lesser, !serious && note != rules.NoteDispute, Weakness{Point: ReviewNote, Note: note})
	}
	return c
}

// isClaimed reports whether something is owed for a month, or is about to be billed.
func isClaimed(e *analysis.Explanation) bool {
	billable := e.Billable()
	return e.OwedEUR().IsPositive() || !e.BilledEUR().Valid && billable.NetEUR().IsPositive()
}

// warningsBehind returns the notices on which a month's fair-use charges rest.
func warningsBehind(file *analysis.CaseFile, e *analysis.Explanation) []analysis.Notice {
	return slices.DeleteFunc(file.Notices(), func(n analysis.Notice) bool {
		return n.Kind != rules.WarningSent || !slices.ContainsFunc(e.Working.Cases, func(c rules.Case) bool {
			return (c.WarnedOn == n.Date || c.WarnedOn == n.DeliveredOn) && e.Policy.SurchargeDays(c).Intersect(e.AsOf.Month().Span()).Len() > 0
		})
	})
}

// IsCapUntold reports whether a month charges for data over the allowance with no notice on record.
func IsCapUntold(file *analysis.CaseFile, e *analysis.Explanation) bool {
	a := e.Working.Allowance
	charged := slices.ContainsFunc(e.Working.Charges, func(c rules.Charge) bool { return c.Ground == rules.ChargeDataCap })
	return charged && !slices.ContainsFunc(file.Notices(), func(n analysis.Notice) bool {
		return n.Kind == rules.CapNoticeSent && !n.Failed() && (n.Date == a.NoticeOn || n.Date >= a.UsedUpOn && n.Date <= e.AsOf)
	})
}
