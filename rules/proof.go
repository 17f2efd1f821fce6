package rules

import "slices"

// proofDue reports whether the team should ask for proof of a link to Austria.
//
// FUP point 1 and CIR Art. 4(1) allow that after a warning, and for prepaid
// SIMs, which must be registered. We do not ask twice within the policy's
// period, and we do not ask someone whose contract is not active.
func (s *subject) proofDue(caseOpen bool) bool {
	unregistered := s.Contract.Type == Prepaid && !s.Contract.Registered
	if !s.Contract.Term().Contains(s.run.AsOf) || (!caseOpen && !unregistered) {
		return false
	}
	recent := monthsEndingOn(s.run.AsOf, s.policy.Proof.ValidMonths)
	return !slices.ContainsFunc(s.Events, func(e Event) bool {
		return (e.Kind == ProofRequested || e.Kind == ProofProvided) && recent.Contains(e.Date)
	})
}

// proofAwaitedSince returns the day of the latest request for proof. It returns Never
// if proof has since been provided or has failed, or if the contract is not active.
func (s *subject) proofAwaitedSince() Day {
	since := Never
	for _, e := range s.Events {
		switch e.Kind {
		case ProofRequested:
			since = e.Date
		case ProofProvided, ProofFailed:
			since = Never
		default:
		}
	}
	if !s.Contract.Term().Contains(s.run.AsOf) {
		return Never
	}
	return since
}

// proofUnrequested reports whether the month has a no-proof day although no request is on record before it.
func (s *subject) proofUnrequested() bool {
	month := Span{First: s.run.AsOf.Month().First(), Last: s.run.AsOf}
	requests := datesOf(s.Events, ProofRequested)
	return slices.ContainsFunc(s.noProof, func(days Span) bool {
		return days.Intersect(month).Len() > 0 && (len(requests) == 0 || requests[0] >= days.First)
	})
}

// noProofDays returns the days after each failed proof, until proof is provided.
// Only the team decides that proof has failed; an unanswered request does not.
func noProofDays(events []Event) Spans {
	var days Spans
	provided := datesOf(events, ProofProvided)
	for _, failedOn := range datesOf(events, ProofFailed) {
		span := Span{First: failedOn + 1, Last: Never}
		if i, _ := slices.BinarySearch(provided, failedOn); i < len(provided) {
			span.Last = provided[i] - 1
		}
		days = append(days, span)
	}
	return days
}
