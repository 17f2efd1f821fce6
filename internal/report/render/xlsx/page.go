package xlsx

import (
	"fmt"
	"strconv"

	"github.com/xuri/excelize/v2"

	"fairroam/internal/report/render"
	"fairroam/internal/words"
)

// The measures of a page.
const (
	pageRowHeight = 17
	chartWidth    = 490 // pixels
	ChartRows     = 9
)

// Page is a sheet that is written row by row, and prints on one page. Charts stand in its last column.
type Page struct {
	book   *Book
	name   string
	widths []int
	Row    int // the number of the last row that was written
}

// AddPage starts a page with the widths of its columns.
func (b *Book) AddPage(title words.Text, widths ...int) *Page {
	p := &Page{book: b, name: b.Say(title), widths: widths}
	b.addSheet(p.name, 1)
	for i, width := range widths {
		b.Check(b.file.SetColWidth(p.name, ColumnName(i+1), ColumnName(i+1), float64(width)))
	}
	return p
}

// Put writes the next row, from column A on. There must be a style for each cell.
func (p *Page) Put(styles []Style, cells ...render.Cell) {
	p.Row++
	for i, c := range cells {
		at := p.at(i + 1)
		p.book.Check(p.book.file.SetCellValue(p.name, at, p.book.value(c)), p.book.file.SetCellStyle(p.name, at, at, p.book.styleID(styles[i])))
	}
	p.book.Check(p.book.file.SetRowHeight(p.name, p.Row, pageRowHeight))
}

func (p *Page) at(column int) string { return ColumnName(column) + strconv.Itoa(p.Row) }

// Span merges the current row's cells from a column to another.
func (p *Page) Span(from, to int) { p.book.Check(p.book.file.MergeCell(p.name, p.at(from), p.at(to))) }

// Link makes a cell of the current row lead to a sheet.
func (p *Page) Link(column int, sheet words.Text) {
	p.book.Check(p.book.file.SetCellHyperLink(p.name, p.at(column), Ref(p.book.Say(sheet), "A1"), "Location"))
}

// Height sets the current row's height.
func (p *Page) Height(points float64) { p.book.Check(p.book.file.SetRowHeight(p.name, p.Row, points)) }

// Gap leaves half a row empty.
func (p *Page) Gap() {
	p.Row++
	p.Height(pageRowHeight / 2.0)
}

// Banner writes wrapped text across the page.
func (p *Page) Banner(s Style, text words.Text) {
	s.Wrap = true
	p.Put([]Style{s}, render.Text(text))
	p.Span(1, len(p.widths))
	const margin = 5 // characters
	width := -margin
	for _, w := range p.widths {
		width += w
	}
	p.Height(float64(min(excelize.MaxRowHeight, lineHeight*wrappedLines(p.book.Say(text), width)+2)))
}

// Heading writes the first row of a table.
func (p *Page) Heading(aligned []Alignment, cells ...render.Cell) {
	styles := make([]Style, len(cells))
	for i := range styles {
		styles[i] = Style{Bold: true, Colour: render.White, Fill: render.Ink, Horizontal: aligned[i]}
	}
	p.Put(styles, cells...)
}

// Chart draws a bar chart that begins in the row top. Its data is so many rows of the sheet
// source, from the row first on, with names in column A and values in column B.
func (p *Page) Chart(top int, title, source words.Text, first, rows int) {
	const pixelsPerRow = 20 // as excelize reckons a row when it anchors a chart
	sheet := p.book.Say(source)
	cells := func(column string) string {
		return Ref(sheet, fmt.Sprintf("$%[1]s$%[2]d:$%[1]s$%[3]d", column, first, first+rows-1))
	}
	font := excelize.Font{Family: fontName, Size: 10, Color: render.Grey}
	p.book.Check(p.book.file.AddChart(p.name, ColumnName(len(p.widths))+strconv.Itoa(top), &excelize.Chart{
		Type: excelize.Bar,
		Series: []excelize.ChartSeries{{
			Name: Ref(sheet, fmt.Sprintf("$B$%d", first-1)), Categories: cells("A"), Values: cells("B"),
			Fill: solid(chartColour), DataLabelPosition: excelize.ChartDataLabelsPositionOutsideEnd, DataLabel: excelize.ChartDataLabel{Font: font},
		}},
		Title:      excelize.ChartTitle{Paragraph: []excelize.RichTextRun{{Text: p.book.Say(title), Font: &excelize.Font{Family: fontName, Size: fontSize, Bold: true, Color: render.Ink}}}},
		Format:     excelize.GraphicOptions{AltText: p.book.Say(title)},
		Dimension:  excelize.ChartDimension{Width: chartWidth, Height: ChartRows * pixelsPerRow},
		Legend:     excelize.ChartLegend{Position: "none"},
		VaryColors: new(false),
		GapWidth:   new(uint(50)),
		XAxis:      excelize.ChartAxis{ReverseOrder: true, Font: font},
		YAxis:      excelize.ChartAxis{None: true, Minimum: new(0.0)},
		PlotArea:   excelize.ChartPlotArea{ShowVal: true},
	}))
}
