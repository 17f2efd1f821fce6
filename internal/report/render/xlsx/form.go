package xlsx

import (
	"slices"
	"strconv"

	"github.com/xuri/excelize/v2"

	"fairroam/internal/report/render"
	"fairroam/internal/words"
)

// Form is a sheet in portrait format whose rows each have a label and values. Its first row stays in view.
type Form struct {
	book       *Book
	stream     *excelize.StreamWriter // nil after an error
	labelWidth int
	rows       int
}

// AddForm starts a form with the widths of its columns. The first column has the labels.
func (b *Book) AddForm(title words.Text, widths ...int) *Form {
	name := b.Say(title)
	b.addSheet(name, 0)
	b.Check(b.file.SetPageLayout(name, &excelize.PageLayoutOptions{Orientation: new("portrait")}))
	f := &Form{book: b, labelWidth: widths[0]}
	stream, err := b.file.NewStreamWriter(name)
	if err != nil {
		b.Check(err)
		return f
	}
	f.stream = stream
	// excelize puts each new width first, and Excel wants them in the order of the columns.
	for i, width := range slices.Backward(widths) {
		b.Check(stream.SetColWidth(i+1, i+1, float64(width)))
	}
	b.Check(stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}))
	return f
}

// Add writes the next row. Its values are aligned to the right.
func (f *Form) Add(labelStyle, valueStyle Style, label words.Text, values ...render.Cell) {
	if f.stream == nil {
		return
	}
	b := f.book
	valueStyle.Horizontal = Right
	row := []any{excelize.Cell{StyleID: b.styleID(labelStyle), Value: b.value(render.Text(label))}}
	for _, c := range values {
		row = append(row, excelize.Cell{StyleID: b.styleID(valueStyle), Value: b.value(c), Formula: c.Formula})
	}
	f.rows++
	b.Check(f.stream.SetRow("A"+strconv.Itoa(f.rows), row, heightFor(wrappedLines(b.Say(label), f.labelWidth-textMargin))))
}

// Done ends the form. It also tells Excel to recalculate the workbook's formulas when it opens the file.
func (f *Form) Done() {
	if f.stream != nil {
		f.book.Check(f.stream.Flush(), f.book.file.SetCalcProps(&excelize.CalcPropsOptions{FullCalcOnLoad: new(true)}))
	}
}
