package xlsx

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/xuri/excelize/v2"

	"fairroam/internal/report/render"
	"fairroam/internal/words"
)

// AddList adds a table with its header in the first row, frozen and filterable.
// Rows past Excel's limit continue on further sheets.
func AddList[R any](b *Book, title words.Text, rows []R, groups ...[]render.Column[R]) {
	columns := slices.Concat(groups...)
	for part := 1; part == 1 || len(rows) > 0; part++ {
		name := b.Say(title)
		if part > 1 {
			name += " " + strconv.Itoa(part)
		}
		n := min(len(rows), b.maxRows-1)
		writeList(b, name, rows[:n], columns)
		rows = rows[n:]
	}
}

func writeList[R any](b *Book, name string, rows []R, columns []render.Column[R]) {
	b.addSheet(name, 0)
	b.Check(
		b.file.AutoFilter(name, fmt.Sprintf("A1:%s%d", ColumnName(len(columns)), len(rows)+1), nil),
		b.file.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", RefersTo: Ref(name, "$1:$1"), Scope: name}),
		b.file.SetSheetProps(name, &excelize.SheetPropsOptions{FitToPage: new(true)}), // AutoFilter has reset it.
	)
	// Input cells at the right are of no use on paper, and would make all else smaller.
	printed := len(columns)
	for columns[printed-1].Cell == nil {
		printed--
	}
	if printed < len(columns) {
		b.Check(b.file.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Area", Scope: name, RefersTo: Ref(name, fmt.Sprintf("$A$1:$%s$%d", ColumnName(printed), len(rows)+1))}))
	}
	for i, c := range columns {
		if c.Cell == nil && len(rows) > 0 {
			b.validate(name, fmt.Sprintf("%[1]s2:%[1]s%d", ColumnName(i+1), len(rows)+1), c.Format, c.Choices)
		}
	}
	stream, err := b.file.NewStreamWriter(name)
	if err != nil {
		b.Check(err)
		return
	}
	b.Check(stream.SetPanes(&excelize.Panes{Freeze: true, XSplit: 1, YSplit: 1, TopLeftCell: "B2", ActivePane: "bottomRight"}))
	widths := make([]int, len(columns))
	styles := make([]int, len(columns))
	headings := make([]any, len(columns))
	lines := 1
	// excelize puts each new width first, and Excel wants them in the order of the columns.
	for i, c := range slices.Backward(columns) {
		heading := Style{Bold: true, Wrap: true, Colour: render.White, Fill: render.Ink, Horizontal: b.StyleOf(c.Format).Horizontal, filterButton: true}
		if c.Cell == nil {
			heading.Colour, heading.Fill = render.Black, inputHeading
		}
		widths[i] = columnWidth(b, c, rows)
		styles[i] = b.styleID(b.StyleOf(c.Format))
		b.Check(stream.SetColWidth(i+1, i+1, float64(widths[i])))
		headings[i] = excelize.Cell{StyleID: b.styleID(heading), Value: b.Say(c.Heading)}
		lines = max(lines, wrappedLines(b.Say(c.Heading), widths[i]-headingMargin))
	}
	b.Check(stream.SetRow("A1", headings, heightFor(lines)))

	// When Excel sorts, a height stays with its row number and not with its content. So all rows get the height
	// that the first rows need, and only a row that needs more is higher.
	const sampledRows, mostSharedLines = 200, 5
	values := make([]any, len(columns))
	sharedLines := 1
	fill := func(row R) (lines int) {
		for i, c := range columns {
			var content render.Cell
			if c.Cell != nil {
				content = c.Cell(row)
			}
			value := b.value(content)
			if text, isText := value.(string); isText {
				lines = max(lines, wrappedLines(text, widths[i]-textMargin))
			}
			values[i] = excelize.Cell{StyleID: styles[i], Value: value, Formula: content.Formula}
		}
		return lines
	}
	for _, row := range rows[:min(len(rows), sampledRows)] {
		sharedLines = max(sharedLines, min(fill(row), mostSharedLines))
	}
	for n, row := range rows {
		b.Check(b.interrupted())
		if b.err != nil {
			return
		}
		height := heightFor(max(sharedLines, fill(row)))
		b.Check(stream.SetRow("A"+strconv.Itoa(n+2), values, height))
	}
	b.Check(stream.Flush())
}
