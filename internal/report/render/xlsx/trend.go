package xlsx

import (
	"fmt"
	"strconv"

	"github.com/xuri/excelize/v2"

	"fairroam/internal/report/render"
	"fairroam/internal/words"
)

// TrendRows is the height of the chart that [Page.Trend] draws, in rows.
const TrendRows = 13

// Trend draws a chart of the table on this page that begins with the row heading and ends with the
// current row. Columns B and C become bars, and column D becomes a line with an axis of its own.
func (p *Page) Trend(heading int, title words.Text) {
	const pixelsPerRow = 20
	font := excelize.Font{Family: fontName, Size: 9, Color: render.Grey}
	series := func(column, colour string) excelize.ChartSeries {
		cells := func(column string) string {
			return Ref(p.name, fmt.Sprintf("$%[1]s$%[2]d:$%[1]s$%[3]d", column, heading+1, p.Row))
		}
		return excelize.ChartSeries{Name: Ref(p.name, fmt.Sprintf("$%s$%d", column, heading)), Categories: cells("A"), Values: cells(column), Fill: solid(colour)}
	}
	const paleColour, lineColour = "A9C4DE", "C55A11"
	line := series("D", lineColour)
	line.Marker = excelize.ChartMarker{Symbol: "circle", Size: 5, Fill: solid(lineColour)}
	p.book.Check(p.book.file.AddChart(p.name, ColumnName(len(p.widths))+strconv.Itoa(heading), &excelize.Chart{
		Type:       excelize.Col,
		Series:     []excelize.ChartSeries{series("B", paleColour), series("C", chartColour)},
		Title:      excelize.ChartTitle{Paragraph: []excelize.RichTextRun{{Text: p.book.Say(title), Font: &excelize.Font{Family: fontName, Size: fontSize, Bold: true, Color: render.Ink}}}},
		Format:     excelize.GraphicOptions{AltText: p.book.Say(title)},
		Dimension:  excelize.ChartDimension{Width: chartWidth, Height: TrendRows * pixelsPerRow},
		Legend:     excelize.ChartLegend{Position: "bottom"},
		VaryColors: new(false),
		XAxis:      excelize.ChartAxis{Font: font},
		YAxis:      excelize.ChartAxis{Font: font, Minimum: new(0.0)},
	}, &excelize.Chart{
		Type:       excelize.Line,
		Series:     []excelize.ChartSeries{line},
		VaryColors: new(false),
		YAxis:      excelize.ChartAxis{Secondary: true, Font: font, Minimum: new(0.0)},
	}))
}
