package ingest

import (
	"cmp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/xuri/excelize/v2"

	"fairroam/internal/table"
	"fairroam/internal/value"
	"fairroam/internal/words"
	"fairroam/rules"
)

// tableDecoder is what the blocks of one table share.
type tableDecoder struct {
	layout   *Layout
	options  *Options
	sheet    string
	from1904 bool
	reopen   opener
	// order and mark look through the whole table for a value that settles an
	// ambiguous one. They are nil during that search.
	order func() value.Order
	mark  func() value.Mark
	seen  map[rowKey]seenRow // contract data so far
}

func (o *Opened) addFile(format Format, sheet string, t *tableDecoder, next func() (table.Block, error)) {
	t.seen = map[rowKey]seenRow{}
	t.order = sync.OnceValue(func() value.Order { return t.search(func(e formatHints) bool { return e.orders != 0 }).orders })
	t.mark = sync.OnceValue(func() value.Mark { return t.search(func(e formatHints) bool { return e.marks != 0 }).marks })
	o.Files = append(o.Files, &File{
		Source: o.source, Sheet: sheet, Kind: t.layout.Kind, Format: format, Layout: t.layout,
		skipBadRows: o.options.SkipBadRows,
		finish:      finishTable,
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

// finishTable settles what only the whole table shows.
func finishTable(t *decodeStats) error {
	for _, row := range t.totals {
		if row.Line > t.lastLine {
			t.LeftOut++
		} else {
			t.reject(row)
		}
	}
	t.totals = nil
	return t.hints.contradiction()
}

// rowDecoder reads the rows of one block. Its methods note a row's first fault
// and return zero values, so that a row reads as a list of its fields.
type rowDecoder struct {
	*tableDecoder
	decodeStats
	row       table.Row
	fault     *BadRow
	skip      bool
	clock     value.Clock
	dates     value.Dates
	plausible rules.Span
	networks  networkCache
}

func (t *tableDecoder) newRowDecoder() *rowDecoder {
	return &rowDecoder{tableDecoder: t, clock: value.NewClock(t.layout.zone()), plausible: t.options.dates()}
}

func (d *rowDecoder) decode(row table.Row, batch *Batch) {
	if row.Line <= d.layout.HeaderLine || row.Fault == nil && isBlank(row) {
		return
	}
	d.row, d.fault, d.skip = row, nil, false
	if row.Fault != nil {
		// The rows after it may have been taken for part of it.
		d.fatal = cmp.Or(d.fatal, row.Fault)
		return
	}
	if d.checkWidth(); d.fault == nil && d.filteredOut() {
		d.LeftOut++
		return
	}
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
	default:
	}
	switch {
	case d.skip, d.fault != nil && d.repeatsHeader():
		d.LeftOut++
	case d.fault == nil:
		d.lastLine = row.Line
	case d.looksLikeTotals() && len(d.totals) < headerSearchRows:
		d.totals = append(d.totals, *d.fault)
	default:
		d.lastLine = row.Line
		d.reject(*d.fault)
	}
}

// valid reports whether the row is to be kept.
func (d *rowDecoder) valid() bool { return d.fault == nil && !d.skip }

func (d *rowDecoder) checkWidth() {
	cells, want := len(d.row.Cells), len(d.layout.Headings)
	switch {
	case cells == want, d.row.Stored != nil:
	case cells > want && (!d.layout.trailing || !isBlank(table.Row{Cells: d.row.Cells[want:]})):
		d.failRow(words.T("it has %v cells, and the header %v; put a cell that holds the delimiter, such as 9,99, in quotes",
			"sie hat %v Zellen, die Kopfzeile %v; setzen Sie Zellen mit dem Trennzeichen, etwa 9,99, in Anführungszeichen", cells, want))
	case cells < want && d.row.Unended && d.layout.Kind == Usage && !isBlank(table.Row{Cells: d.layout.Headings[cells:]}):
		d.failRow(words.T("it has %v of %v cells and no line end, so the file seems to be cut short; copy or export it again",
			"sie hat %v von %v Zellen und kein Zeilenende, die Datei ist wohl unvollständig; kopieren oder exportieren Sie sie neu", cells, want))
	}
}

func (d *rowDecoder) filteredOut() bool {
	for _, keep := range d.layout.filters {
		if !slices.Contains(keep.values, strings.ToLower(d.cell(keep.column))) {
			return true
		}
	}
	return false
}

// repeatsHeader recognises the header of a second export that was appended to the first.
func (d *rowDecoder) repeatsHeader() bool {
	return slices.EqualFunc(d.row.Cells, d.layout.Headings, func(cell, heading string) bool { return value.Trim(cell) == heading })
}

// looksLikeTotals recognises a row that names nobody and nothing, and has no
// date. It is left out if no data follows it.
func (d *rowDecoder) looksLikeTotals() bool {
	required, _ := d.layout.Kind.schema()
	label, filled, bareLabel, otherText := false, 0, false, false
	for _, cell := range d.row.Cells {
		_, isLabel := totalWords.find(cell)
		bareLabel, otherText = bareLabel || isLabel, otherText || !isLabel && strings.ContainsFunc(cell, unicode.IsLetter)
		for word := range strings.FieldsFuncSeq(cell, func(r rune) bool { return unicode.IsSpace(r) || r == '(' }) {
			_, isTotal := totalWords.find(word)
			label = label || isTotal
		}
	}
	for _, alternatives := range required {
		for _, f := range alternatives {
			if text := d.cell(d.layout.columns[f]); text != "" && !slices.Contains(anyQuantity, f) && f != fMonthlyFee && f != fDomesticGB {
				filled++
			}
		}
	}
	return filled == 0 || bareLabel && !otherText || label && (filled == 1 || filled == 2 && len(required) > 3)
}

func (d *rowDecoder) cell(column int) string {
	if column == absent || column >= len(d.row.Cells) {
		return ""
	}
	return value.Trim(d.row.Cells[column])
}

// text returns a field's text, through the mapping's constants and value tables.
func (d *rowDecoder) text(f field) string {
	text := d.cell(d.layout.columns[f])
	if values := d.layout.values[f]; values != nil {
		if ours, listed := values[strings.ToLower(text)]; listed {
			text, d.skip = ours, d.skip || ours == skipValue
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
	if text := d.text(f); !isNull(text) {
		return text
	}
	return ""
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
	d.fault = &BadRow{Line: d.row.Line, Place: d.place(column), Column: f.String(), Value: shorten(d.text(f)), Expected: expected}
	if column != absent {
		d.fault.Value = shorten(d.cell(column))
		if heading := d.layout.Headings[column]; d.layout.mapping.hasHeader() {
			d.fault.Column = heading
		} else {
			d.fault.Column = heading + " (" + f.String() + ")"
		}
	}
}

func (d *rowDecoder) failRow(why words.Text) {
	if d.fault == nil {
		d.fault = &BadRow{Line: d.row.Line, Place: d.place(absent), Expected: why}
	}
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
