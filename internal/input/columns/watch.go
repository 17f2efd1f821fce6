package columns

import (
	"fairroam/internal/input/table"
	"fairroam/internal/input/value"
	"fairroam/internal/input/vocabulary/unit"
	"fairroam/rules"
)

// Assumptions are what was taken for granted in a row, because no column said otherwise.
type Assumptions struct {
	Units       [unit.Dimensions]bool // The quantity was read as seconds, or as bytes.
	ViennaTime  value.Stamp           // This time had no zone, and was read as Vienna's.
	NoEnd       bool                  // The contract, subscription or waiver has no last day.
	WentThrough bool                  // The call or message took place.
	Delivery    bool                  // The message has arrived.
	Charge      bool                  // The amount is a charge, and not a credit.
}

// Watch guards against ignoring something that matters, such as a column that is not read or a title. The first row whose
// result it would change raises a question.
type Watch struct {
	Column int
	// Alarms reports whether a cell would change the result of its row. It is called after the row is decoded, and not
	// for an empty cell.
	Alarms   func(row *WatchedRow, cell string) bool
	Question func(cell string) *Question
}

// Tie is an ignored column that may say which rows belong to one session.
type Tie struct {
	Column int
	// IsSession says that its heading speaks of a session. Any other looks like an id.
	IsSession bool
}

// WatchedRow is what a [Watch] knows about the row that has just been decoded.
// One serves all rows of a block, since it remembers the zones and networks that they have named.
type WatchedRow struct {
	Cells   []string
	Assumed Assumptions
	// Plausible are the days that a record or an event can have.
	Plausible rules.Span
	Clock     value.Clock
	Zones     value.ZoneCache

	policy   *rules.Policy
	networks value.NetworkCache
}

// NewWatchedRow returns the WatchedRow for one block of the table.
func (l *Layout) NewWatchedRow(plausible rules.Span) WatchedRow {
	return WatchedRow{Plausible: plausible, Clock: value.NewClock(l.Zone()), policy: l.Policy}
}

// Cell returns the text in a column.
func (r *WatchedRow) Cell(column int) string { return table.Cell(r.Cells, column) }

// CountryOf returns the country of the network that a cell names.
func (r *WatchedRow) CountryOf(cell string) rules.Country {
	return r.policy.Place(r.networks.Parse(cell, r.policy))
}
