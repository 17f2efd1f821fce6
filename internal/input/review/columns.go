// Package review names the workbook columns that the team fills in. The
// workbook is written with these headings and read back by them, so a released
// heading never changes.
package review

import "fairroam/rules"

// Column is a column that carries meaning back from a reviewed workbook.
type Column int

// Subscriber identifies a row. The columns from SMSSent to DropReason are
// input cells. EventKind, EventDate and EventUntil show a recorded event, which
// a reason under WithdrawReason withdraws. HoldCode shows what a Decision is about.
const (
	Subscriber Column = iota
	SMSSent
	ProofRequested
	ProofProvided
	ProofFailed
	WaivedFrom
	WaivedUntil
	WaiverReason
	DisputeOpened
	DisputeClosed
	NoticeSent
	WithdrawReason
	Decision
	DecisionReason
	DropReason
	HoldCode
	EventKind
	EventDate
	EventUntil
	columnCount
)

var columns = [columnCount]struct {
	english, german string
	event           rules.EventKind
}{
	Subscriber:     {"Subscriber", "Teilnehmer", ""},
	SMSSent:        {"SMS sent on", "SMS gesendet am", rules.WarningSent},
	ProofRequested: {"Proof requested on", "Nachweis angefordert am", rules.ProofRequested},
	ProofProvided:  {"Proof provided on", "Nachweis erbracht am", rules.ProofProvided},
	ProofFailed:    {"Proof failed on", "Nachweis gescheitert am", rules.ProofFailed},
	WaivedFrom:     {"Waived from", "Verzicht ab", rules.Waiver},
	WaivedUntil:    {"Waived until", "Verzicht bis", ""},
	WaiverReason:   {"Waiver reason", "Grund für den Verzicht", ""},
	DisputeOpened:  {"Dispute opened on", "Streitfall eröffnet am", rules.DisputeOpened},
	DisputeClosed:  {"Dispute closed on", "Streitfall beendet am", rules.DisputeClosed},
	WithdrawReason: {"Withdraw because", "Zurückziehen, weil", ""},
	NoticeSent:     {"Notice sent on", "Hinweis gesendet am", rules.CapNoticeSent},
	Decision:       {"Decision", "Entscheidung", ""},
	DecisionReason: {"Reason for the decision", "Grund für die Entscheidung", ""},
	DropReason:     {"Drop the charge because", "Betrag streichen, weil", ""},
	HoldCode:       {"Hold code", "Sperrcode", ""},
	EventKind:      {"Event code", "Ereigniscode", ""},
	EventDate:      {"Event date", "Ereignisdatum", ""},
	EventUntil:     {"Event valid until", "Ereignis gültig bis", ""},
}

// Columns returns every column.
func Columns() []Column {
	all := make([]Column, columnCount)
	for i := range all {
		all[i] = Column(i)
	}
	return all
}

// Heading returns the column's heading in a language of the reports.
func (c Column) Heading(language rules.Language) string {
	if language == rules.German {
		return columns[c].german
	}
	return columns[c].english
}

// Event returns the event that a date in the column records, if any.
func (c Column) Event() (rules.EventKind, bool) {
	return columns[c].event, columns[c].event != ""
}
