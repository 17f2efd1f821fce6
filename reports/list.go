package reports

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/xuri/excelize/v2"

	"fairroam/internal/words"
)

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
		heading := style{bold: true, wrap: true, colour: white, fill: inkColour, horizontal: b.styleOf(c.kind).horizontal, filterButton: true}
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
