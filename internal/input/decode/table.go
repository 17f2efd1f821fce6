package decode

import (
	"sync"

	"fairroam/internal/input/columns"
	"fairroam/internal/input/listing"
	"fairroam/internal/input/parsed"
	"fairroam/internal/input/table"
	"fairroam/internal/input/value"
	"fairroam/internal/input/vocabulary/field"
)

// tableDecoder is what the blocks of one table share.
type tableDecoder struct {
	layout   *columns.Layout
	options  *Options
	sheet    string
	from1904 bool
	reopen   table.Opener
	// order, year and mark search the whole table, once, for a value that settles an ambiguous date or number. They are
	// nil in the decoder that makes that search.
	order func() value.Order
	year  func() yearPlace
	mark  func() value.Mark
	// sessions is set if the table's records may be running totals. hasStates says that a column may say that a record's use did not take place.
	sessions  func() *sessions
	hasStates bool
	listed    listing.Listing     // of a table with the texts of SMS
	seen      map[keyHash]seenRow // the contracts, products and subscriptions read so far
}

// Table is a text file, a sheet or a Parquet file whose layout is known.
type Table struct {
	Layout *columns.Layout
	// Sheet and From1904 are set for a sheet of a workbook.
	Sheet    string
	From1904 bool
	// Next is the table's [table.Reader.Next].
	Next func() (table.Block, error)
	// Reopen starts a second pass, which looks for a value that settles an ambiguous date or number.
	Reopen table.Opener
}

// NewTableReader returns a reader of a table's rows.
func NewTableReader(from Table, options *Options) *Reader {
	t := &tableDecoder{layout: from.Layout, options: options, sheet: from.Sheet, from1904: from.From1904, reopen: from.Reopen}
	t.seen = map[keyHash]seenRow{}
	if from.Layout.IsGatewayLog() {
		t.listed = options.Listing()
	}
	t.order = sync.OnceValue(func() value.Order { return t.search(func(c conventions) bool { return c.orders != 0 }).orders })
	t.year = sync.OnceValue(func() yearPlace { return t.search(func(c conventions) bool { return c.years != 0 }).years })
	t.mark = sync.OnceValue(func() value.Mark { return t.search(func(c conventions) bool { return c.marks != 0 }).marks })
	if from.Layout.HasAny(field.Set{field.Stage, field.Session}) {
		t.sessions = sync.OnceValue(t.findSessions)
	}
	t.hasStates = t.sessions != nil || from.Layout.Watches != nil || from.Layout.HasAny(field.Set{field.TalkTime, field.Outcome})
	askAboutTies := sync.OnceValue(t.askAboutTies)
	take := func() (work, error) {
		if err := askAboutTies(); err != nil {
			return nil, err
		}
		block, err := from.Next()
		if err != nil {
			return nil, err
		}
		return func(batch *parsed.Batch) stats {
			d := t.newRowDecoder()
			for row := range block {
				d.decode(row, batch)
			}
			return d.stats
		}, nil
	}
	return &Reader{skipBadRows: options.SkipBadRows, take: take, finish: t.finish}
}

// finish judges what only the whole table shows: its footers, and whether it kept to one way of writing dates and numbers.
func (t *tableDecoder) finish(found *stats) error {
	if err := found.settleFooters(); err != nil {
		return err
	}
	if err := found.conventions.contradiction(t.layout); err != nil {
		return err
	}
	found.Notes = append(found.Notes, t.notes(found)...)
	return nil
}
