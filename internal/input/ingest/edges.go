package ingest

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"fairroam/internal/input/value"
	"fairroam/internal/words"
)

// edges holds what a table has besides its header and its data.
type edges struct {
	quotes []quote // of what has been left out
	counts []statedCount
	// footers are left out if no data follows them, and are bad rows otherwise.
	footers []footer
	// bareError refuses the file unless the next line, as usual, does so with the details.
	bareError string
}

// mostEdges bounds each list of a block. Further lines are data, and so bad rows.
const mostEdges = 1000

type quote struct {
	line int64
	text string
}

type statedCount struct {
	quote
	rowCount
}

type footer struct {
	quote
	fault BadRow
	// isTotal marks a row that the query may have made, and so counted.
	isTotal bool
}

func (e *edges) add(other edges) {
	e.quotes = append(e.quotes, other.quotes...)
	e.counts = append(e.counts, other.counts...)
	e.footers = append(e.footers, other.footers...)
	e.bareError = cmp.Or(e.bareError, other.bareError)
}

// filled returns the row's cells that hold something.
func (d *rowDecoder) filled() []string {
	var cells []string
	for _, cell := range d.row.Cells {
		if text := value.Trim(cell); !isNull(text) {
			cells = append(cells, text)
		}
	}
	return cells
}

// lineText returns the row as a sentence, since its delimiters may be punctuation.
func (d *rowDecoder) lineText() string {
	const longest = 2000
	line := strings.Join(d.filled(), " ")
	return strings.Join(strings.Fields(line[:min(len(line), longest)]), " ")
}

func (d *rowDecoder) quote() quote { return quote{line: d.row.Line, text: shorten(d.lineText())} }

// aboveHeader accounts for a title, which may also be data that sorting has put there.
func (d *rowDecoder) aboveHeader() {
	l := d.layout
	isHeader := d.row.Line == l.HeaderLine && l.mapping.hasHeader()
	if isHeader || d.row.Line <= l.mapping.SkipRows || isRuler(d.row.Cells) || strings.HasPrefix(d.cell(0), "#") {
		return
	}
	switch line := d.lineText(); {
	case rowLimit.MatchString(line):
		d.fatal = cmp.Or(d.fatal, errRowLimit(line))
	case d.readsAsData():
		d.fatal = cmp.Or[error](d.fatal, words.T("%v holds data, and stands above the header in line %v; move the header to the top",
			"%v enthält Daten und steht über der Kopfzeile in Zeile %v; verschieben Sie die Kopfzeile nach oben", d.place(absent), words.Bare(l.HeaderLine)))
	default:
		d.edges.quotes = append(d.edges.quotes, d.quote())
	}
}

// readsAsData tries a row out. A title such as "As of; 01.10.2026" would pass for a short row of contract data.
func (d *rowDecoder) readsAsData() bool {
	const leastCells = 3
	trial := (&tableDecoder{layout: d.layout, options: d.options, sheet: d.sheet, from1904: d.from1904}).newRowDecoder()
	trial.begin(d.row)
	trial.decodeFields(new(Batch))
	return trial.valid() && len(d.filled()) >= leastCells && (d.layout.Kind != Subscribers || len(d.filled()) == len(d.layout.Headings))
}

// takeEdge accounts for a row that is not kept, if it is no data at all.
func (d *rowDecoder) takeEdge() bool {
	belowHeader := d.row.Line == d.layout.HeaderLine+1
	if isRuler(d.row.Cells) || d.repeatsHeader() || belowHeader && namesTypes(d.filled()) {
		d.LeftOut++
		return true
	}
	if d.skip && !d.mayBeMessage() {
		return false
	}
	if line := d.lineText(); bareError.MatchString(line) {
		d.edges.bareError = line
		return true
	}
	if err := d.reportedFailure(); err != nil {
		d.fatal = cmp.Or(d.fatal, err)
		return true
	}
	e := &d.edges
	line := d.lineText()
	count, isCount := parseRowCount(line)
	if !isCount && d.isSentence() && !clientChatter.MatchString(line) {
		count, isCount = rowCountWithin(line)
	}
	switch {
	case len(e.quotes)+len(e.footers) >= mostEdges:
		return false
	case isCount:
		e.counts = append(e.counts, statedCount{quote: d.quote(), rowCount: count})
	case clientChatter.MatchString(line):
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

// mayBeMessage spares the many rows that a mapping filters out a closer look.
func (d *rowDecoder) mayBeMessage() bool {
	first := d.cell(0)
	inWords := first != "" && first[0]-'0' > 9 && strings.ContainsAny(first, " :")
	return inWords || len(d.row.Cells) <= 2 || isBlank(d.row.Cells[2:])
}

// repeatsHeader recognises the header of a second export, or of a new page.
func (d *rowDecoder) repeatsHeader() bool {
	headings := d.layout.Headings
	return len(d.row.Cells) <= len(headings) && d.layout.mapping.hasHeader() && isBlank(headings[len(d.row.Cells):]) &&
		slices.EqualFunc(d.row.Cells, headings[:len(d.row.Cells)], func(cell, heading string) bool { return strings.EqualFold(value.Trim(cell), heading) })
}

// reportedFailure returns the refusal for a row which shows that the rows around it cannot be trusted.
func (d *rowDecoder) reportedFailure() error {
	line := d.lineText()
	switch {
	case d.isDated():
		return nil // It is data, whatever its text says.
	case rowLimit.MatchString(line), ellipsis.MatchString(line):
		return errRowLimit(line)
	case errorLine.MatchString(line), d.isSentence() && trouble.MatchString(line) && !clientChatter.MatchString(line):
		return errAborted(line)
	case d.row.Line == d.layout.HeaderLine+1 && namesUnits(d.filled()):
		return words.T(`%v gives the units of the columns above it; put each into its heading, as in "Volumen (MB)", and delete the line`,
			`%v nennt die Einheiten der Spalten darüber; schreiben Sie jede in ihre Überschrift, wie in "Volumen (MB)", und löschen Sie die Zeile`, d.place(absent))
	case d.isOtherHeader(d.filled()):
		return words.T("%v is a second header, with other columns than the first; save each export as a file of its own",
			"%v ist eine zweite Kopfzeile mit anderen Spalten als die erste; speichern Sie jeden Export als eigene Datei", d.place(absent))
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
	return d.layout.mapping.hasHeader() && same >= leastKnown && 2*same > len(filled)
}

func errAborted(line string) error {
	return words.T("it reports an error, %q, so the export broke off and rows are missing; run the export again",
		"sie meldet einen Fehler, %q; der Export ist also abgebrochen, und Zeilen fehlen. Wiederholen Sie den Export", shorten(line))
}

func errRowLimit(line string) error {
	// After a long note on filters, the limit would be cut from the quote.
	if at := rowLimit.FindStringIndex(line); at != nil && shorten(line) != line {
		line = line[strings.LastIndex(line[:max(0, at[0]-len("Exported data "))], " ")+1:]
	}
	return words.T("it says that the export stopped at a row limit, %q, so rows are missing; export it without the limit, or in smaller parts",
		"laut ihrem Text endete der Export an einem Zeilenlimit, %q; es fehlen also Zeilen. Exportieren Sie ohne Limit oder in kleineren Teilen", shorten(line))
}

// isSentence recognises a remark that fills one cell, or that its commas have split.
func (d *rowDecoder) isSentence() bool {
	const leastWords = 3
	filled := d.filled()
	if len(filled) == 0 || len(filled) > 1 && !d.isSplitAtCommas() || !strings.ContainsFunc(filled[0], unicode.IsLetter) {
		return false
	}
	line := d.lineText()
	return len(strings.Fields(line)) >= leastWords || strings.Contains(line, ": ") || strings.HasPrefix(line, "#") && !isExcelError(line)
}

// isSplitAtCommas tells prose from a row of data that has a space after each comma.
func (d *rowDecoder) isSplitAtCommas() bool {
	cells := d.row.Cells
	isWords := func(cell string) bool {
		return strings.HasPrefix(cell, " ") && strings.ContainsFunc(cell, unicode.IsLetter)
	}
	return d.layout.Delimiter.char == ',' && len(cells) != len(d.layout.Headings) && !slices.ContainsFunc(cells[1:], not(isWords))
}

// keyCells returns the filled cells that say whose row it is, and of what and when.
func (d *rowDecoder) keyCells() []string {
	required, _ := d.layout.Kind.schema()
	var cells []string
	for _, f := range slices.Concat(required...) {
		isAmount := anyQuantity.includes(f) || anyMoney.includes(f) || anyVolume.includes(f)
		if cell := d.cell(d.layout.columns[f]); !isAmount && !isNull(cell) {
			cells = append(cells, cell)
		}
	}
	return cells
}

// isDated reports whether the row has a date and another key in their places.
func (d *rowDecoder) isDated() bool {
	keys := d.keyCells()
	return len(keys) > 1 && slices.ContainsFunc(keys, isDate)
}

// isTotalsRow recognises a row that names nobody and nothing, or that is labelled as a total.
func (d *rowDecoder) isTotalsRow() bool {
	keys, filled := d.keyCells(), d.filled()
	if len(keys) == 0 {
		return true
	}
	// A label counts where a row begins, or in a key's place. In a note it is just a word.
	labelled := slices.ContainsFunc(keys, hasTotalLabel) || hasTotalLabel(filled[0])
	isOtherText := func(cell string) bool { return !isTotalLabel(cell) && strings.ContainsFunc(cell, unicode.IsLetter) }
	mostKeys := 1
	if required, _ := d.layout.Kind.schema(); len(required) > 3 {
		mostKeys = 2
	}
	return labelled && (len(keys) <= mostKeys || !slices.ContainsFunc(filled, isOtherText))
}
