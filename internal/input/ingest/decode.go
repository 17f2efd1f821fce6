package ingest

import (
	"cmp"
	"strings"
	"sync"

	"github.com/xuri/excelize/v2"

	"fairroam/internal/input/table"
	"fairroam/internal/input/value"
	"fairroam/internal/words"
	"fairroam/rules"
)

// A table is read in blocks, several at once. Each block gets a rowDecoder, which
// turns cells into rows by the table's Layout, and counts in its decodeStats what
// else it meets. The File adds these up, and finish judges what only the whole
// table shows: its footers, and whether it kept to one way of writing dates.

// tableDecoder is what the blocks of one table share.
type tableDecoder struct {
	layout   *Layout
	options  *Options
	sheet    string
	from1904 bool
	reopen   opener
	// These look through the whole table for a value that settles an ambiguous
	// one. They are nil during that search.
	order func() value.Order
	year  func() yearPlace
	mark  func() value.Mark
	seen  map[keyHash]seenRow // contract data so far
}

func (o *Opened) addFile(format Format, sheet string, t *tableDecoder, next func() (table.Block, error)) {
	t.seen = map[keyHash]seenRow{}
	t.order = sync.OnceValue(func() value.Order { return t.search(func(h formatHints) bool { return h.orders != 0 }).orders })
	t.year = sync.OnceValue(func() yearPlace { return t.search(func(h formatHints) bool { return h.years != 0 }).years })
	t.mark = sync.OnceValue(func() value.Mark { return t.search(func(h formatHints) bool { return h.marks != 0 }).marks })
	o.Files = append(o.Files, &File{
		Source: o.source, Sheet: sheet, Kind: t.layout.Kind, Format: format, Layout: t.layout,
		skipBadRows: o.options.SkipBadRows,
		finish:      t.finish,
		take: func() (work, error) {
			block, err := next()
			if err != nil {
				return nil, err
			}
			return func(batch *Batch) decodeStats {
				d := t.newRowDecoder()
				for row := range block {
					d.decode(row, batch)
				}
				return d.decodeStats
			}, nil
		},
	})
}

func (t *tableDecoder) finish(stats *decodeStats) error {
	if err := stats.settleFoot(); err != nil {
		return err
	}
	if err := stats.hints.contradiction(t.layout); err != nil {
		return err
	}
	stats.Notes = append(stats.Notes, t.notes(stats)...)
	return nil
}

// rowDecoder reads the rows of one block. Its methods note a row's first fault
// and return zero values, so that a row reads as a list of its fields.
type rowDecoder struct {
	*tableDecoder
	decodeStats
	row     table.Row
	fault   *BadRow
	skip    bool
	assumed assumptions

	clock     value.Clock
	dates     value.Dates
	lastStart struct {
		text  string
		stamp value.Stamp
	}
	plausible       rules.Span
	networks        networkCache
	watchedNetworks networkCache
	zoneCache       zoneCache
	regulated       lastAnswer
}

// assumptions are what was taken for granted in a row, because no column said otherwise.
type assumptions struct {
	units      [dimensionCount]bool // seconds, or bytes
	viennaTime value.Stamp
	noEnd      bool
	delivery   bool
	charge     bool // and no credit
}

func (t *tableDecoder) newRowDecoder() *rowDecoder {
	return &rowDecoder{tableDecoder: t, clock: value.NewClock(t.layout.zone()), plausible: t.options.dates()}
}

// probe returns a decoder for trying out a layout on its sample.
func (l *Layout) probe() *rowDecoder {
	t := &tableDecoder{layout: l, options: &Options{Policy: l.policy}}
	return t.newRowDecoder()
}

func (d *rowDecoder) begin(row table.Row) {
	d.row = row
	d.fault = nil
	d.skip = false
	d.assumed = assumptions{}
}

func (d *rowDecoder) decode(row table.Row, batch *Batch) {
	if row.Fault == nil && isBlank(row.Cells) {
		return
	}
	d.begin(row)
	switch {
	case row.Line <= d.layout.HeaderLine:
		d.aboveHeader()
		return
	case row.Fault != nil:
		// The rows after it may have been taken for part of it.
		d.fatal = cmp.Or(d.fatal, d.reportedFailure(), row.Fault)
		return
	}
	d.checkWidth()
	if d.fault == nil && d.layout.filters != nil && d.layout.filtersOut(row.Cells) {
		d.skip = true
	} else {
		d.decodeFields(batch)
	}
	if !d.valid() && d.takeEdge() {
		return
	}
	d.dataRows++
	if d.skip {
		d.LeftOut++
		return
	}
	d.lastLine = row.Line
	if d.layout.watches != nil {
		d.keepWatch()
	}
	if d.fault != nil {
		d.reject(*d.fault)
	}
}

func (d *rowDecoder) decodeFields(batch *Batch) {
	switch d.layout.Kind {
	case Usage:
		d.usage(batch)
	case Subscribers:
		d.contract(batch)
	case Products:
		d.product(batch)
	case Subscriptions:
		d.subscription(batch)
	case Events:
		d.event(batch)
	case Billed:
		d.billed(batch)
	}
}

// valid reports whether the row is to be kept.
func (d *rowDecoder) valid() bool { return d.fault == nil && !d.skip }

func (d *rowDecoder) checkWidth() {
	cells, want := len(d.row.Cells), len(d.layout.Headings)
	switch {
	case cells == want, d.row.Stored != nil:
	case cells > want && (!d.layout.trailing || !isBlank(d.row.Cells[want:])):
		d.failRow(words.T("it has %v cells, and the header %v; put a cell that holds the delimiter, such as 9,99, in quotes",
			"sie hat %v Zellen, die Kopfzeile %v; setzen Sie Zellen mit dem Trennzeichen, etwa 9,99, in Anführungszeichen", cells, want))
	case cells < want && d.row.Unended && d.layout.Kind == Usage && !isBlank(d.layout.Headings[cells:]):
		d.failRow(words.T("it has %v of %v cells and no line end, so the file seems to be cut short; copy or export it again",
			"sie hat %v von %v Zellen und kein Zeilenende, die Datei ist wohl unvollständig; kopieren oder exportieren Sie sie neu", cells, want))
	}
}

func (d *rowDecoder) cell(column int) string { return cellOf(d.row.Cells, column) }

// text returns a field's text, through the mapping's constants and value tables.
func (d *rowDecoder) text(f field) string {
	text := d.cell(d.layout.columns[f])
	if values := d.layout.values[f]; values != nil {
		if ours, listed := values[strings.ToLower(text)]; listed {
			text = ours
			d.skip = d.skip || ours == skipValue
		}
	}
	if text == "" {
		return d.layout.constants[f]
	}
	return text
}

// optional returns a field's text, or nothing if it stands for an empty cell.
func (d *rowDecoder) optional(f field) string {
	if !d.layout.has(f) {
		return ""
	}
	text := d.text(f)
	if text != "" && text[len(text)-1]-'0' <= 9 {
		return text // No word for nothing ends in a digit.
	}
	if isNull(text) || !f.takesAnyWord() && meansNothing(text) {
		return ""
	}
	return text
}

// takesAnyWord reports whether a word such as "NA" or "Ohne" may be the field's true value.
func (f field) takesAnyWord() bool {
	return f == fSubscriber || f == fProduct || f == fNetwork || f == fNote
}

// stored reports whether the file holds a field as a number.
func (d *rowDecoder) stored(f field) bool {
	column := d.layout.columns[f]
	return column != absent && column < len(d.row.Stored) && d.row.Stored[column] && d.layout.values[f] == nil
}

func (d *rowDecoder) fail(f field, expected words.Text) {
	if d.fault != nil {
		return
	}
	column := d.layout.columns[f]
	d.fault = &BadRow{Line: d.row.Line, Place: d.place(column), Column: f.String(), Value: shorten(d.text(f)), Expected: expected, field: f}
	if column == absent {
		return
	}
	d.fault.Column = d.layout.Headings[column]
	if !d.layout.mapping.hasHeader() {
		d.fault.Column += " (" + f.String() + ")"
	}
	switch cell := shorten(d.cell(column)); {
	case cell == table.Uncalculated:
		d.fault.Expected = words.T("a value, but the cell holds a formula that was never calculated; open the workbook in Excel, and save it",
			"ein Wert, aber die Zelle enthält eine nie berechnete Formel; öffnen Sie die Arbeitsmappe in Excel und speichern Sie sie")
	case isExcelError(cell):
		d.fault.Expected = words.T("a value, but the cell shows an Excel error; mend its formula, or type the value",
			"ein Wert, aber die Zelle zeigt einen Excel-Fehler; korrigieren Sie die Formel oder tippen Sie den Wert ein")
	case cell != d.fault.Value:
		d.fault.Expected = words.T("%v (the mapping makes it %q)", "%v (die Zuordnung macht daraus %q)", expected, d.fault.Value)
		d.fault.Value = cell
	}
}

func (d *rowDecoder) failRow(why words.Text) {
	if d.fault == nil {
		d.fault = &BadRow{Line: d.row.Line, Place: d.place(absent), Expected: why}
	}
}

// ask refuses the whole file with a question that a cell has raised. Skipping such rows would drop good data.
func (d *rowDecoder) ask(column int, q *Question) {
	if d.fatal == nil {
		q.Asks = words.T("%v: %v", "%v: %v", d.place(column), q.Asks)
		d.fatal = q
	}
	d.skip = true // A dry run must not show the row as understood.
}

func (d *rowDecoder) place(column int) words.Text {
	if d.sheet == "" {
		return words.T("line %v", "Zeile %v", words.Bare(d.row.Line))
	}
	if cell, err := excelize.CoordinatesToCellName(column+1, int(d.row.Line)); err == nil {
		return words.T("sheet %q, cell %v", "Blatt %q, Zelle %v", d.sheet, cell)
	}
	return words.T("sheet %q, row %v", "Blatt %q, Zeile %v", d.sheet, words.Bare(d.row.Line))
}
