package rules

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
)

// EventKinds returns every event kind.
func EventKinds() []EventKind {
	return []EventKind{WarningSent, ProofRequested, ProofProvided, ProofFailed, Waiver, DisputeOpened, DisputeClosed}
}

// Event is a dated step in the handling of one subscriber.
type Event struct {
	Kind  EventKind
	Date  Day
	Until Day // a waiver's last day; otherwise, and without an end, Never
	Note  string
}
