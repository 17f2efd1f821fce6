package ledger

import (
	"github.com/shopspring/decimal"

	"fairroam/rules"
)

// Statement is the money side of one month's analysis.
type Statement struct {
	// Lines are the billing file's lines: as recorded if the month is closed, and otherwise a draft.
	Lines []Line
	// BilledBy says who makes the month's charges. Stated is true if the policy says so, and false if it follows from the exports.
	BilledBy rules.Biller
	Stated   bool
	// TakenIn is as in [Closing].
	TakenIn bool
	// ExportAwaited says that the policy does not name who bills, that the month has no usable export, and that billing
	// may make its charges all the same. Closing could then charge people twice.
	ExportAwaited bool
	// Loaded says that billing's export has charges for the month. Checks then lists
	// the subscribers whom billing has charged more or less than is allowed.
	Loaded bool
	Checks []Check
	// Unbilled are the charges that are owed and not held, and that neither billing nor the billing file makes.
	// AllUnbilled says that billing has made none of the charges that are owed.
	Unbilled    []Check
	AllUnbilled bool
	// Unknown are the billed amounts, of any month, that name nobody whom the workspace knows.
	Unknown []Check
	// PendingEUR is, for a closed month, the refunds that wait for the next billing file.
	PendingEUR decimal.Decimal
	// Held are the refunds, of any month, that are in doubt today.
	Held []HeldRefund
	// Questions are about the exports, and have no answer yet.
	Questions []Question
	// Rejected are our lines that billing's latest exports lack, although they have others of the same billing file.
	Rejected []Line
	// OtherDrafts are the other open months that have been analysed. It is set only if
	// this draft has refunds, because their drafts may list the same refunds.
	OtherDrafts []rules.Month
	// Unwritten are closed months whose billing file may never have reached the disk.
	Unwritten []rules.Month
}
