package columns

import (
	"fairroam/internal/input/table"
	"fairroam/internal/input/value"
	"fairroam/internal/input/vocabulary/unit"
	"fairroam/rules"
)

// Assumptions are what was taken for granted in a row, because no column said otherwise.
type Assumptions struct {
	Units      [unit.Dimensions]bool // seconds, or bytes
	ViennaTime value.Stamp
	NoEnd      bool
	Delivery   bool
	Charge     bool // and no credit
}

// Watch is kept on a column that is not read, and that looks as if it could
// change a result. The first row in which it would raises a question.
type Watch struct {
	Column int
	// Alarms is given the column's cell if that is filled, once the row has been read.
	Alarms   func(row *WatchedRow, cell string) bool
	Question func(cell string) *Question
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
