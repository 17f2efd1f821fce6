package decode

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"fairroam/internal/input/columns"
	"fairroam/internal/input/nondata"
	"fairroam/internal/input/parsed"
	"fairroam/internal/input/table"
	"fairroam/internal/input/value"
	"fairroam/internal/input/vocabulary"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/words"
)

// nonData collects the lines of a table that are neither its header nor its data.
type nonData struct {
	quotes []quote // of what has been left out
	counts []statedCount
	// footers are left out if no data follows them, and are bad rows otherwise.
	footers []footer
	// bareError is a line that says only "Error:". It refuses the file at the end, unless the next line has refused it
	// with the details.
	bareError string
}

// mostNonDataLines is how many such lines a block may have. Any more are treated as data, and so become bad rows.
const mostNonDataLines = 1000

type quote struct {
	line int64
	text string
}

type statedCount struct {
	quote
	nondata.RowCount
}

type footer struct {
	quote
	fault parsed.BadRow
	// isTotal marks a totals row. The query may have made it, and then the export's count of rows includes it.
	isTotal bool
}

func (e *nonData) add(other nonData) {
	e.quotes = append(e.quotes, other.quotes...)
	e.counts = append(e.counts, other.counts...)
	e.footers = append(e.footers, other.footers...)
	e.bareError = cmp.Or(e.bareError, other.bareError)
}

// filled returns the row's cells that are not empty.
func (d *rowDecoder) filled() []string {
	var cells []string
	for _, cell := range d.row.Cells {
		if text := value.Trim(cell); !vocabulary.IsNull(text) {
			cells = append(cells, text)
		}
	}
	return cells
}

// lineText joins the row's cells with spaces, since in a sentence the delimiters were only punctuation.
func (d *rowDecoder) lineText() string {
	const longest = 2000
	line := strings.Join(d.filled(), " ")
	return strings.Join(strings.Fields(line[:min(len(line), longest)]), " ")
}

func (d *rowDecoder) quote() quote { return quote{line: d.row.Line, text: value.Shorten(d.lineText())} }

// aboveHeader notes a line above the header as a title. It refuses the file if the line tells of a row limit, or is data
// that sorting has put there.
func (d *rowDecoder) aboveHeader() {
	l := d.layout
	isHeader := d.row.Line == l.HeaderLine && l.Mapping.HasHeader()
	if isHeader || d.row.Line <= l.Mapping.SkipRows || nondata.IsRuler(d.row.Cells) || strings.HasPrefix(d.cell(0), "#") {
		return
	}
	switch line := d.lineText(); {
	case nondata.TellsOfRowLimit(line):
		d.fatal = cmp.Or(d.fatal, nondata.ErrRowLimit(line))
	case d.readsAsData():
		d.fatal = cmp.Or[error](d.fatal, words.T("%v holds data, and stands above the header in line %v; move the header to the top",
			"%v enthält Daten und steht über der Kopfzeile in Zeile %v; verschieben Sie die Kopfzeile nach oben", d.place(columns.Absent), words.Bare(l.HeaderLine)))
	default:
		d.nonData.quotes = append(d.nonData.quotes, d.quote())
	}
}

// readsAsData reports whether a line above the header would be a valid row. It must have enough cells, or a title such as
// "As of; 01.10.2026" would pass for a contract.
func (d *rowDecoder) readsAsData() bool {
	const leastCells = 3
	trial := (&tableDecoder{layout: d.layout, options: d.options, sheet: d.sheet, from1904: d.from1904}).newRowDecoder()
	trial.begin(d.row)
	trial.decodeFields(new(parsed.Batch))
	return trial.valid() && len(d.filled()) >= leastCells && (d.layout.Kind != parsed.Subscribers || len(d.filled()) == len(d.layout.Headings))
}

// takeNonData reports whether a row that is bad or filtered out is no data at all, such as a ruler, a footer or an error
// message. If so, it accounts for the row.
func (d *rowDecoder) takeNonData() bool {
	belowHeader := d.row.Line == d.layout.HeaderLine+1
	if nondata.IsRuler(d.row.Cells) || d.repeatsHeader() || belowHeader && nondata.NamesTypes(d.filled()) {
		d.LeftOut++
		return true
	}
	if d.skip && !d.mayBeToolOutput() {
		return false
	}
	if line := d.lineText(); nondata.IsBareError(line) {
		d.nonData.bareError = line
		return true
	}
	if err := d.reportedFailure(); err != nil {
		d.fatal = cmp.Or(d.fatal, err)
		return true
	}
	e := &d.nonData
	line := d.lineText()
	count, isCount := nondata.ParseRowCount(line)
	if !isCount && d.isSentence() && !nondata.IsChatter(line) {
		count, isCount = nondata.RowCountWithin(line)
	}
	switch {
	case len(e.quotes)+len(e.footers) >= mostNonDataLines:
		return false
	case isCount:
		e.counts = append(e.counts, statedCount{quote: d.quote(), RowCount: count})
	case nondata.IsChatter(line):
	case d.fault != nil && (d.isTotalsRow() || d.isSentence()):
		e.footers = append(e.footers, footer{quote: d.quote(), fault: *d.fault, isTotal: !d.isSentence()})
		return true
	default:
		return false
	}
	e.quotes = append(e.quotes, d.quote())
	d.LeftOut++
	return true
}

// mayBeToolOutput is a quick test of whether a row could be a footer or an error message. It saves matching patterns
// against the many rows that a mapping filters out.
func (d *rowDecoder) mayBeToolOutput() bool {
	first := d.cell(0)
	inWords := first != "" && first[0]-'0' > 9 && strings.ContainsAny(first, " :")
	return inWords || len(d.row.Cells) <= 2 || table.IsBlank(d.row.Cells[2:])
}

// repeatsHeader recognises the header of a second export, or of a new page.
func (d *rowDecoder) repeatsHeader() bool {
	headings := d.layout.Headings
	return len(d.row.Cells) <= len(headings) && d.layout.Mapping.HasHeader() && table.IsBlank(headings[len(d.row.Cells):]) &&
		slices.EqualFunc(d.row.Cells, headings[:len(d.row.Cells)], func(cell, text string) bool {
			return strings.EqualFold(value.Trim(cell), text)
		})
}

// reportedFailure returns an error if the row shows that the whole table cannot be trusted: an error message, a row
// limit, a line of units, or another header.
func (d *rowDecoder) reportedFailure() error {
	line := d.lineText()
	switch {
	case d.isDated():
		return nil // It is data, whatever its text says.
	case nondata.TellsOfRowLimit(line), nondata.IsEllipsis(line):
		return nondata.ErrRowLimit(line)
	case nondata.IsError(line), d.isSentence() && nondata.MentionsFailure(line) && !nondata.IsChatter(line):
		return nondata.ErrAborted(line)
	case d.row.Line == d.layout.HeaderLine+1 && nondata.NamesUnits(d.filled()):
		return words.T(`%v gives the units of the columns above it; put each into its heading, as in "Volumen (MB)", and delete the line`,
			`%v nennt die Einheiten der Spalten darüber; schreiben Sie jede in ihre Überschrift, wie in "Volumen (MB)", und löschen Sie die Zeile`, d.place(columns.Absent))
	case d.isOtherHeader(d.filled()):
		return words.T("%v is a second header, with other columns than the first; save each export as a file of its own",
			"%v ist eine zweite Kopfzeile mit anderen Spalten als die erste; speichern Sie jeden Export als eigene Datei", d.place(columns.Absent))
	default:
		return nil
	}
}

func (d *rowDecoder) isOtherHeader(filled []string) bool {
	same := 0
	for _, cell := range filled {
		if slices.Contains(d.layout.Headings, cell) {
			same++
		}
	}
	return d.layout.Mapping.HasHeader() && same >= columns.LeastKnown && 2*same > len(filled)
}

// isSentence reports whether the row is prose that fills one cell, or that has been split at its commas.
func (d *rowDecoder) isSentence() bool {
	const leastWords = 3
	filled := d.filled()
	if len(filled) == 0 || len(filled) > 1 && !d.isSplitAtCommas() || !strings.ContainsFunc(filled[0], unicode.IsLetter) {
		return false
	}
	line := d.lineText()
	return len(strings.Fields(line)) >= leastWords || strings.Contains(line, ": ") ||
		strings.HasPrefix(line, "#") && !vocabulary.IsExcelError(line)
}

// isSplitAtCommas reports whether the cells are parts of one sentence. Data may have a space after each comma too, but
// has as many cells as the header.
func (d *rowDecoder) isSplitAtCommas() bool {
	cells := d.row.Cells
	isData := func(cell string) bool {
		return !strings.HasPrefix(cell, " ") || !strings.ContainsFunc(cell, unicode.IsLetter)
	}
	return d.layout.Delimiter.Char == ',' && len(cells) != len(d.layout.Headings) && !slices.ContainsFunc(cells[1:], isData)
}

// keyCells returns the filled cells of the required fields that are no quantity or money: who, when, where and what.
func (d *rowDecoder) keyCells() []string {
	required, _ := field.Schema(d.layout.Kind)
	var cells []string
	for _, f := range slices.Concat(required...) {
		isAmount := field.AnyQuantity.Includes(f) || field.AnyMoney.Includes(f) || field.AnyVolume.Includes(f)
		if cell := d.cell(d.layout.Columns[f]); !isAmount && !vocabulary.IsNull(cell) {
			cells = append(cells, cell)
		}
	}
	return cells
}

// isDated reports whether the row has a date and at least one more of its key cells, as data has and a footer has not.
func (d *rowDecoder) isDated() bool {
	keys := d.keyCells()
	return len(keys) > 1 && slices.ContainsFunc(keys, value.IsDate)
}

// isTotalsRow reports whether the row has no key cells, or is labelled as a total.
func (d *rowDecoder) isTotalsRow() bool {
	keys, filled := d.keyCells(), d.filled()
	if len(keys) == 0 {
		return true
	}
	// "Total" is a label only in the first filled cell or in a key cell. In a note it is just a word.
	labelled := slices.ContainsFunc(keys, nondata.HasTotalLabel) || nondata.HasTotalLabel(filled[0])
	isOtherText := func(cell string) bool {
		return !nondata.IsTotalLabel(cell) && strings.ContainsFunc(cell, unicode.IsLetter)
	}
	mostKeys := 1
	if required, _ := field.Schema(d.layout.Kind); len(required) > 3 {
		mostKeys = 2
	}
	return labelled && (len(keys) <= mostKeys || !slices.ContainsFunc(filled, isOtherText))
}
