package reports

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/shopspring/decimal"
	"github.com/xuri/excelize/v2"

	"fairroam/internal/review"
	"fairroam/internal/words"
	"fairroam/rules"
)

// cellKind says what a column holds, and so how it looks.
type cellKind uint8

const (
	idCell    cellKind = iota // text that Excel must never take for a number
	labelCell                 // a word or two
	proseCell                 // sentences, wrapped
	countCell
	decimalCell
	priceCell
	percentCell
	dateCell
	dateInput
	textInput
)

// cell is a value, and the formula that gives it if there is one. Text is
// stored as text whatever it begins with, so it never becomes a formula.
type cell struct {
	text    words.Text
	number  float64
	numeric bool
	formula string
}

func say(text words.Text) cell { return cell{text: text} }

func plain[T ~string](text T) cell {
	if text == "" {
		return cell{}
	}
	return cell{text: words.Plain(string(text))}
}

func count[N int | int64](n N) cell { return cell{number: float64(n), numeric: true} }

// amount is for display only: a spreadsheet has nothing but floats.
func amount(n decimal.Decimal) cell { return cell{number: n.InexactFloat64(), numeric: true} }

func maybe(n decimal.NullDecimal) cell {
	if !n.Valid {
		return cell{}
	}
	return amount(n.Decimal)
}

func date(d rules.Day) cell {
	const unixEpoch = 25569 // in Excel's count of days
	if d == rules.Never || d == rules.Always {
		return cell{}
	}
	return count(int(d) + unixEpoch)
}

func share(s rules.Share) cell {
	p := s.Percent()
	p.Decimal = p.Decimal.Shift(-2)
	return maybe(p)
}

func (c cell) from(formula string, args ...any) cell {
	c.formula = fmt.Sprintf(formula, args...)
	return c
}

func (b *book) value(c cell) any {
	switch {
	case c.numeric:
		return c.number
	case c.text.IsZero():
		return nil
	default:
		return b.say(c.text)
	}
}

// column is one column of a list whose rows are of type R.
type column[R any] struct {
	heading words.Text
	kind    cellKind
	cell    func(R) cell // nil for an input
}

func reviewHeading(c review.Column) words.Text {
	return words.Stored(c.Heading(rules.English), c.Heading(rules.German))
}

// inputs returns columns for the team to fill in.
func inputs[R any](which ...review.Column) []column[R] {
	columns := make([]column[R], len(which))
	for i, c := range which {
		columns[i] = column[R]{heading: reviewHeading(c), kind: dateInput}
		if c == review.WaiverReason || c == review.WithdrawReason {
			columns[i].kind = textInput
		}
	}
	return columns
}

func (b *book) styleOf(kind cellKind) style {
	s := style{ruled: true}
	switch kind {
	case idCell:
		s.format, s.horizontal, s.wrap = formatText, "left", true
	case labelCell, proseCell:
		s.horizontal, s.wrap = "left", true
	case countCell:
		s.format = formatCount
	case decimalCell:
		s.format = formatDecimal
	case priceCell:
		s.format = "#,##0.00##"
	case percentCell:
		s.format = "0.00%"
	case dateCell:
		s.format, s.horizontal = b.dateFormat(), "center"
	case dateInput:
		s.format, s.horizontal, s.fill, s.boxed = b.dateFormat(), "center", inputColour, true
	case textInput:
		s.format, s.wrap, s.fill, s.boxed = formatText, true, inputColour, true
	}
	return s
}

// addList adds a table with its header in the first row, frozen and filterable.
// Rows past Excel's limit continue on further sheets.
func addList[R any](b *book, title words.Text, rows []R, groups ...[]column[R]) {
	columns := slices.Concat(groups...)
	for part := 1; part == 1 || len(rows) > 0; part++ {
		name := b.say(title)
		if part > 1 {
			name += " " + strconv.Itoa(part)
		}
		n := min(len(rows), b.maxRows-1)
		writeList(b, name, rows[:n], columns)
		rows = rows[n:]
	}
}

func writeList[R any](b *book, name string, rows []R, columns []column[R]) {
	b.addSheet(name, 0)
	b.check(
		b.file.AutoFilter(name, fmt.Sprintf("A1:%s%d", columnName(len(columns)), len(rows)+1), nil),
		b.file.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", RefersTo: ref(name, "$1:$1"), Scope: name}),
		b.file.SetSheetProps(name, &excelize.SheetPropsOptions{FitToPage: new(true)}), // AutoFilter has reset it.
	)
	// Input cells at the right are of no use on paper, and would make all else smaller.
	printed := len(columns)
	for columns[printed-1].cell == nil {
		printed--
	}
	if printed < len(columns) {
		b.check(b.file.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Area", Scope: name, RefersTo: ref(name, fmt.Sprintf("$A$1:$%s$%d", columnName(printed), len(rows)+1))}))
	}
	for i, c := range columns {
		if c.cell == nil && len(rows) > 0 {
			b.validate(name, fmt.Sprintf("%[1]s2:%[1]s%d", columnName(i+1), len(rows)+1), c.kind)
		}
	}
	stream, err := b.file.NewStreamWriter(name)
	if b.check(err); err != nil {
		return
	}
	b.check(stream.SetPanes(&excelize.Panes{Freeze: true, XSplit: 1, YSplit: 1, TopLeftCell: "B2", ActivePane: "bottomRight"}))
	widths, styles, headings := make([]int, len(columns)), make([]int, len(columns)), make([]any, len(columns))
	lines := 1
	// excelize puts each new width first, and Excel wants them in the order of the columns.
	for i, c := range slices.Backward(columns) {
		heading := style{bold: true, wrap: true, colour: white, fill: inkColour, horizontal: "left"}
		if c.cell == nil {
			heading.colour, heading.fill = black, inputHeading
		}
		widths[i], styles[i] = columnWidth(b, c, rows), b.styleID(b.styleOf(c.kind))
		b.check(stream.SetColWidth(i+1, i+1, float64(widths[i])))
		headings[i] = excelize.Cell{StyleID: b.styleID(heading), Value: b.say(c.heading)}
		lines = max(lines, wrappedLines(b.say(c.heading), widths[i]-headingMargin))
	}
	b.check(stream.SetRow("A1", headings, heightFor(lines)))

	// A height stays with its row number when Excel sorts, so rows share one as far as they can.
	const sampledRows, mostSharedLines = 200, 5
	values, shared := make([]any, len(columns)), 1
	fill := func(row R) (lines int) {
		for i, c := range columns {
			var content cell
			if c.cell != nil {
				content = c.cell(row)
			}
			value := b.value(content)
			if text, isText := value.(string); isText {
				lines = max(lines, wrappedLines(text, widths[i]-textMargin))
			}
			values[i] = excelize.Cell{StyleID: styles[i], Value: value, Formula: content.formula}
		}
		return lines
	}
	for _, row := range rows[:min(len(rows), sampledRows)] {
		shared = max(shared, min(fill(row), mostSharedLines))
	}
	for n, row := range rows {
		if b.check(b.interrupted()); b.err != nil {
			return
		}
		height := heightFor(max(shared, fill(row)))
		b.check(stream.SetRow("A"+strconv.Itoa(n+2), values, height))
	}
	b.check(stream.Flush())
}

func heightFor(lines int) excelize.RowOpts {
	return excelize.RowOpts{Height: min(excelize.MaxRowHeight, float64(lineHeight*lines+3))}
}

const (
	lineHeight    = 15 // points
	textMargin    = 2  // characters, for the indent
	headingMargin = 5  // characters, for the indent and the filter button
)

// columnWidth returns a width in characters that shows every value whole. Long text wraps.
func columnWidth[R any](b *book, c column[R], rows []R) int {
	const proseWidth, widestLabel, dateWidth, textInputWidth, margin = 76, 56, 13, 28, 4
	heading := b.say(c.heading)
	width := utf8.RuneCountInString(heading)/2 + headingMargin
	for word := range strings.FieldsSeq(heading) {
		width = max(width, utf8.RuneCountInString(word)+headingMargin)
	}
	switch c.kind {
	case proseCell:
		return proseWidth
	case textInput:
		return textInputWidth
	case dateCell, dateInput:
		return max(width, dateWidth)
	default:
	}
	for _, row := range rows {
		if content := c.cell(row); content.numeric {
			digits := len(strconv.FormatInt(int64(content.number), 10))
			width = max(width, digits+digits/3+len(".0000")+1)
		} else if !content.text.IsZero() {
			width = max(width, min(widestLabel, utf8.RuneCountInString(b.say(content.text))+margin))
		}
	}
	return width
}

func wrappedLines(text string, width int) int {
	lines, used := 1, -1
	for word := range strings.FieldsSeq(text) {
		length := utf8.RuneCountInString(word)
		if used += 1 + length; used > width && used > length {
			lines, used = lines+1, length
		}
		for ; used > width; used -= width {
			lines++
		}
	}
	return lines
}

// validate lets Excel check input cells as they are typed. The import checks them again.
func (b *book) validate(sheet, cells string, kind cellKind) {
	const longestReason = 1000
	v := excelize.NewDataValidation(true)
	v.SetSqref(cells)
	prompt := words.T("Type a date. Then save the workbook, and load it with: fairroam import", "Datum eingeben. Danach die Arbeitsmappe speichern und laden mit: fairroam import")
	fault := words.T("Please type a date, such as 2026-10-01.", "Bitte geben Sie ein Datum ein, etwa 01.10.2026.")
	if kind == dateInput {
		b.check(v.SetRange(date(rules.Date(2017, 1, 1)).number, date(rules.Never-1).number+1, excelize.DataValidationTypeDate, excelize.DataValidationOperatorBetween))
	} else {
		prompt = words.T("Type the reason. It is kept with the event.", "Grund eingeben. Er wird mit dem Ereignis gespeichert.")
		fault = words.T("Please give a reason of at most %v characters.", "Bitte geben Sie einen Grund mit höchstens %v Zeichen an.", longestReason)
		b.check(v.SetRange(1, longestReason, excelize.DataValidationTypeTextLength, excelize.DataValidationOperatorBetween))
	}
	v.SetInput("fairroam", b.say(prompt))
	v.SetError(excelize.DataValidationErrorStyleStop, "fairroam", b.say(fault))
	b.check(b.file.AddDataValidation(sheet, v))
}
