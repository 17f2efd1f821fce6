package decode

import (
	"cmp"
	"strings"

	"github.com/xuri/excelize/v2"

	"fairroam/internal/input/columns"
	"fairroam/internal/input/mapping"
	"fairroam/internal/input/parsed"
	"fairroam/internal/input/table"
	"fairroam/internal/input/value"
	"fairroam/internal/input/vocabulary"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/words"
	"fairroam/rules"
)

// rowDecoder reads the rows of one block. A method that meets a fault notes the row's first one and returns a zero value,
// so that the code for a row can be a plain list of its fields.
type rowDecoder struct {
	*tableDecoder
	stats
	row     table.Row
	fault   *parsed.BadRow
	skip    bool
	assumed columns.Assumptions

	clock     value.Clock
	dates     value.Dates
	lastStart struct {
		text  string
		stamp value.Stamp
	}
	plausible rules.Span
	networks  networkCache
	zones     value.ZoneCache
	watched   columns.WatchedRow
	regulated lastAnswer
}

func (t *tableDecoder) newRowDecoder() *rowDecoder {
	plausible := t.options.plausibleDays()
	return &rowDecoder{
		tableDecoder: t, clock: value.NewClock(t.layout.Zone()), plausible: plausible,
		watched: t.layout.NewWatchedRow(plausible),
	}
}

func (d *rowDecoder) begin(row table.Row) {
	d.row = row
	d.fault = nil
	d.skip = false
	d.assumed = columns.Assumptions{}
}

func (d *rowDecoder) decode(row table.Row, batch *parsed.Batch) {
	if row.Fault == nil && table.IsBlank(row.Cells) {
		return
	}
	d.begin(row)
	switch {
	case row.Line <= d.layout.HeaderLine:
		d.aboveHeader()
		return
	case row.Fault != nil:
		// The rows after a broken one may have been taken for part of it, so it cannot be skipped.
		d.fatal = cmp.Or(d.fatal, d.reportedFailure(), row.Fault)
		return
	}
	d.checkWidth()
	if d.fault == nil && d.layout.FiltersOut(row.Cells) {
		d.skip = true
	} else {
		d.decodeFields(batch)
	}
	if !d.valid() && d.takeNonData() {
		return
	}
	d.dataRows++
	if d.skip {
		d.LeftOut++
		return
	}
	d.lastLine = row.Line
	if d.layout.Watches != nil {
		d.keepWatch()
	}
	if d.fault != nil {
		d.reject(*d.fault)
	}
}

func (d *rowDecoder) decodeFields(batch *parsed.Batch) {
	switch d.layout.Kind {
	case parsed.Usage:
		d.usage(batch)
	case parsed.Subscribers:
		d.contract(batch)
	case parsed.Products:
		d.product(batch)
	case parsed.Subscriptions:
		d.subscription(batch)
	case parsed.Events:
		d.event(batch)
	case parsed.Billed:
		d.billed(batch)
	}
}

// valid reports whether the row is to be kept.
func (d *rowDecoder) valid() bool { return d.fault == nil && !d.skip }

func (d *rowDecoder) checkWidth() {
	cells, want := len(d.row.Cells), len(d.layout.Headings)
	switch {
	case cells == want, d.row.Stored != nil:
	case cells > want && (!d.layout.AllowsTrailingCells || !table.IsBlank(d.row.Cells[want:])):
		d.failRow(words.T("it has %v cells, and the header %v; put a cell that holds the delimiter, such as 9,99, in quotes",
			"sie hat %v Zellen, die Kopfzeile %v; setzen Sie Zellen mit dem Trennzeichen, etwa 9,99, in Anführungszeichen", cells, want))
	case cells < want && d.row.Unended && d.layout.Kind == parsed.Usage && !table.IsBlank(d.layout.Headings[cells:]):
		d.failRow(words.T("it has %v of %v cells and no line end, so the file seems to be cut short; copy or export it again",
			"sie hat %v von %v Zellen und kein Zeilenende, die Datei ist wohl unvollständig; kopieren oder exportieren Sie sie neu", cells, want))
	}
}

func (d *rowDecoder) cell(column int) string { return table.Cell(d.row.Cells, column) }

// text returns a field's cell after the mapping's translations, or the mapping's constant if the cell is empty.
func (d *rowDecoder) text(f field.Field) string {
	text := d.cell(d.layout.Columns[f])
	if values := d.layout.Translations[f]; values != nil {
		if ours, listed := values[strings.ToLower(text)]; listed {
			text = ours
			d.skip = d.skip || ours == mapping.SkipValue
		}
	}
	if text == "" {
		return d.layout.Constants[f]
	}
	return text
}

// optional returns a field's text, or "" if the text is a word for an empty cell, such as NULL or k.A.
func (d *rowDecoder) optional(f field.Field) string {
	if !d.layout.Has(f) {
		return ""
	}
	text := d.text(f)
	if text != "" && text[len(text)-1]-'0' <= 9 {
		return text // No word for nothing ends in a digit.
	}
	if vocabulary.IsNull(text) || !takesAnyWord(f) && vocabulary.MeansNothing(text) {
		return ""
	}
	return text
}

// takesAnyWord reports whether a word such as "NA" or "Ohne" may be the field's true value.
func takesAnyWord(f field.Field) bool {
	return f == field.Subscriber || f == field.Product || f == field.Network || f == field.Note
}

// stored reports whether the file stores a field's cell as a number, and not as text.
func (d *rowDecoder) stored(f field.Field) bool {
	column := d.layout.Columns[f]
	return column != columns.Absent && column < len(d.row.Stored) && d.row.Stored[column] && d.layout.Translations[f] == nil
}

// fail marks the row as bad because of one field, unless it is bad already.
func (d *rowDecoder) fail(f field.Field, expected words.Text) {
	if d.fault != nil {
		return
	}
	column := d.layout.Columns[f]
	d.fault = &parsed.BadRow{
		Line: d.row.Line, Place: d.place(column), Column: f.String(),
		Value: value.Shorten(d.text(f)), Expected: expected, Field: f.String(),
	}
	if column == columns.Absent {
		return
	}
	d.fault.Column = d.layout.Headings[column]
	if !d.layout.Mapping.HasHeader() {
		d.fault.Column += " (" + f.String() + ")"
	}
	switch cell := value.Shorten(d.cell(column)); {
	case cell == table.Uncalculated:
		d.fault.Expected = words.T("a value, but the cell holds a formula that was never calculated; open the workbook in Excel, and save it",
			"ein Wert, aber die Zelle enthält eine nie berechnete Formel; öffnen Sie die Arbeitsmappe in Excel und speichern Sie sie")
	case vocabulary.IsExcelError(cell):
		d.fault.Expected = words.T("a value, but the cell shows an Excel error; mend its formula, or type the value",
			"ein Wert, aber die Zelle zeigt einen Excel-Fehler; korrigieren Sie die Formel oder tippen Sie den Wert ein")
	case cell != d.fault.Value:
		d.fault.Expected = words.T("%v (the mapping makes it %q)", "%v (die Zuordnung macht daraus %q)", expected, d.fault.Value)
		d.fault.Value = cell
	}
}

func (d *rowDecoder) failRow(why words.Text) {
	if d.fault == nil {
		d.fault = &parsed.BadRow{Line: d.row.Line, Place: d.place(columns.Absent), Expected: why}
	}
}

// ask refuses the whole file with a question that a cell has raised. Skipping such rows would drop good data.
func (d *rowDecoder) ask(column int, q *columns.Question) {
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

// keepWatch asks the question of the first watch that the row alarms.
func (d *rowDecoder) keepWatch() {
	d.watched.Cells = d.row.Cells
	d.watched.Assumed = d.assumed
	for i := range d.layout.Watches {
		w := &d.layout.Watches[i]
		cell := d.cell(w.Column)
		if d.fatal == nil && !vocabulary.IsNull(cell) && !vocabulary.MeansNothing(cell) && w.Alarms(&d.watched, cell) {
			d.ask(w.Column, w.Question(value.Shorten(cell)))
		}
	}
}
