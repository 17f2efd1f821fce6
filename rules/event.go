package rules

import (
	"cmp"
	"slices"
)

// EventKind is something that the team did or decided.
type EventKind string

// The event kinds.
const (
	WarningSent    EventKind = "warning_sent"
	ProofRequested EventKind = "proof_requested"
	ProofProvided  EventKind = "proof_provided"
	ProofFailed    EventKind = "proof_failed"
	Waiver         EventKind = "waived"
	DisputeOpened  EventKind = "dispute_opened"
	DisputeClosed  EventKind = "dispute_closed"
	CapNoticeSent  EventKind = "cap_notice_sent"
	LimitLifted    EventKind = "limit_lifted"
)

// EventKinds returns every event kind.
func EventKinds() []EventKind {
	return []EventKind{
		WarningSent, ProofRequested, ProofProvided, ProofFailed, Waiver,
		DisputeOpened, DisputeClosed, CapNoticeSent, LimitLifted,
	}
}

// Event is a dated step in the handling of one subscriber.
type Event struct {
	Kind  EventKind
	Date  Day
	Until Day // the last day of a waiver or a lifted limit; Never for other events, and if no end was given
	Note  string
	// Delivered says that a gateway has reported the message as delivered on Date.
	Delivered bool
}

// eventsUpTo returns the events up to a day, sorted so that the order of their import does not matter.
func eventsUpTo(events []Event, last Day) []Event {
	kept := slices.DeleteFunc(slices.Clone(events), func(e Event) bool { return e.Date > last })
	slices.SortFunc(kept, func(a, b Event) int {
		return cmp.Or(cmp.Compare(a.Date, b.Date),
			cmp.Compare(slices.Index(EventKinds(), a.Kind), slices.Index(EventKinds(), b.Kind)),
			cmp.Compare(a.Until, b.Until), cmp.Compare(a.Note, b.Note))
	})
	return kept
}

// datesOf returns the distinct dates of one kind among sorted events.
func datesOf(events []Event, kind EventKind) []Day {
	var dates []Day
	for _, e := range events {
		if e.Kind == kind {
			dates = append(dates, e.Date)
		}
	}
	return slices.Compact(dates)
}

// waivedDays returns the days on which no ground applies and nothing is charged.
// They still count in later windows.
func waivedDays(events []Event) Spans {
	var days Spans
	for _, e := range events {
		if e.Kind == Waiver {
			days = append(days, Span{First: e.Date, Last: e.Until})
		}
	}
	return days
}

// splitOffFormerHolder separates the events that are dated before the contract
// began and would cost its holder money. They concern a former holder of the id.
func splitOffFormerHolder(events []Event, activated Day) (own, former []Event) {
	for _, e := range events {
		if e.Date < activated && (e.Kind == ProofFailed || e.Kind == LimitLifted || e.Kind == CapNoticeSent) {
			former = append(former, e)
		} else {
			own = append(own, e)
		}
	}
	return own, former
}

// DisputeOpen reports whether the last dispute that was opened has not been
// closed on or after its day.
func DisputeOpen(events []Event) bool {
	opened, closed := Always, Always
	for _, e := range events {
		switch e.Kind {
		case DisputeOpened:
			opened = max(opened, e.Date)
		case DisputeClosed:
			closed = max(closed, e.Date)
		default:
		}
	}
	return opened > closed
}
