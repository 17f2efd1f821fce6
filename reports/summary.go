package reports

import (
	"fmt"
	"strconv"

	"github.com/shopspring/decimal"
	"github.com/xuri/excelize/v2"

	"fairroam/internal/words"
)

// The Summary is laid out to fit a laptop's screen: tables in columns A to D, charts from F.
const (
	summaryRowHeight = 17
	summaryWidth     = 170 // characters from A to F
	chartWidth       = 490 // pixels
	chartRows        = 9
	chartCountries   = 7
	shownHeadlines   = 3
)

// page writes a sheet row by row.
type page struct {
	*book
	name string
	row  int
}

// put fills the current row from column A.
func (p *page) put(styles []style, cells ...cell) {
	p.row++
	for i, c := range cells {
		at := p.at(i + 1)
		p.check(p.file.SetCellValue(p.name, at, p.value(c)), p.file.SetCellStyle(p.name, at, at, p.styleID(styles[i])))
	}
	p.check(p.file.SetRowHeight(p.name, p.row, summaryRowHeight))
}

func (p *page) at(column int) string { return columnName(column) + strconv.Itoa(p.row) }

// span merges the current row's cells from a column to another.
func (p *page) span(from, to int) { p.check(p.file.MergeCell(p.name, p.at(from), p.at(to))) }

func (p *page) link(column int, sheet words.Text) {
	p.check(p.file.SetCellHyperLink(p.name, p.at(column), ref(p.say(sheet), "A1"), "Location"))
}

func (p *page) height(points float64) { p.check(p.file.SetRowHeight(p.name, p.row, points)) }

func (p *page) gap() {
	p.row++
	p.height(summaryRowHeight / 2.0)
}

// banner writes wrapped text across the page.
func (p *page) banner(s style, text words.Text) {
	s.wrap = true
	p.put([]style{s}, say(text))
	p.span(1, 6)
	p.height(float64(min(excelize.MaxRowHeight, lineHeight*wrappedLines(p.say(text), summaryWidth)+2)))
}

func (m monthly) addSummary(countries int) {
	p := &page{book: m.book, name: m.say(sheetSummary)}
	m.addSheet(p.name, 1)
	for i, width := range []float64{46, 12, 12, 34, 2, 69} {
		p.check(p.file.SetColWidth(p.name, columnName(i+1), columnName(i+1), width))
	}
	p.banner(style{bold: true, size: 18, colour: inkColour}, m.title())
	p.height(28)
	p.banner(style{colour: greyColour}, scope(m.Result))
	m.putHeadlines(p)
	p.gap()
	top := p.row + 1
	m.putTasks(p)
	p.gap()
	firstFigure := p.row + 2
	m.putFigures(p)
	p.gap()
	p.put([]style{{colour: greyColour, wrap: true}}, say(words.T("Type your decisions into the yellow cells of the sheets, save, and load this file with: fairroam import",
		"Tragen Sie Ihre Entscheidungen in die gelben Zellen ein, speichern Sie und laden Sie diese Datei mit: fairroam import")))
	p.span(1, 4)

	for p.row < top+2*chartRows {
		p.put(nil)
	}
	if len(m.Totals.ByStatus) > 0 {
		p.chart(top, words.T("Subscribers by status", "Teilnehmer nach Status"), p.name, firstFigure, statusFigures)
		top += chartRows + 1
	}
	if countries > 0 {
		p.chart(top, words.T("EU days of listed subscribers, by country", "EU-Tage der gelisteten Teilnehmer nach Land"), m.say(sheetCountries), 2, min(countries, chartCountries))
	}
}

func (m monthly) putHeadlines(p *page) {
	all := headlines(m.doubts)
	if len(all) == 0 {
		p.banner(style{colour: greyColour}, words.T("The data checks found nothing.", "Die Datenprüfung ergab nichts Auffälliges."))
	}
	for i, d := range all[:min(len(all), shownHeadlines)] {
		if more := len(all) - shownHeadlines; i == shownHeadlines-1 && more > 0 {
			d.text = sentences(d.text, words.T("(%v more under Data quality)", "(%v weitere unter Datenqualität)", more))
		}
		p.banner(style{colour: alertColour, fill: alertFill}, words.T("Check the data: %v", "Daten prüfen: %v", d.text))
		p.link(1, sheetQuality)
	}
}

func (p *page) heading(aligned []alignment, cells ...cell) {
	styles := make([]style, len(cells))
	for i := range styles {
		styles[i] = style{bold: true, colour: "FFFFFF", fill: inkColour, horizontal: aligned[i]}
	}
	p.put(styles, cells...)
}

var (
	summaryText = style{ruled: true, horizontal: left}
	summaryLink = style{ruled: true, horizontal: left, colour: linkColour, underline: true}
)

func (m monthly) putTasks(p *page) {
	p.heading([]alignment{left, right, left, left}, say(words.T("What to do now", "Jetzt zu tun")), say(words.T("Count", "Anzahl")), say(words.T("By when", "Bis wann")), cell{})
	all := tasks(m.Result, m.lists)
	if len(all) == 0 {
		p.put([]style{summaryText}, say(nothingToDo))
	}
	for _, t := range all {
		p.put([]style{summaryLink, {ruled: true, bold: true, format: formatCount}, summaryText, summaryText}, say(t.what), count(t.count), say(t.when), cell{})
		p.span(3, 4)
		p.link(1, t.sheet)
	}
}

var nothingToDo = words.T("Nothing to do this month.", "In diesem Monat ist nichts zu tun.")

func (m monthly) putFigures(p *page) {
	change := words.T("Change", "Veränderung")
	if m.Previous == nil {
		change = words.T("(last month is not covered)", "(Vormonat nicht abgedeckt)")
	}
	p.heading([]alignment{left, right, right, left}, say(words.T("Figures", "Kennzahlen")), say(words.T("This month", "Monat")), say(words.T("Last month", "Vormonat")), say(change))
	for _, f := range figures(m.Result) {
		number := m.styleOf(f.kind)
		signed := number
		signed.format, signed.horizontal = fmt.Sprintf("+%[1]s;-%[1]s;%[1]s", number.format), left
		p.put([]style{summaryLink, number, number, signed}, say(f.name), amount(f.now), maybe(f.before),
			maybe(decimal.NullDecimal{Decimal: f.now.Sub(f.before.Decimal), Valid: f.before.Valid}))
		p.link(1, f.sheet)
	}
}

// chart draws bars for some rows of a sheet that has names in column A and values in B.
func (p *page) chart(top int, title words.Text, sheet string, first, rows int) {
	const pixelsPerRow = 20 // as excelize reckons a row when it anchors a chart
	cells := func(column string) string {
		return ref(sheet, fmt.Sprintf("$%[1]s$%[2]d:$%[1]s$%[3]d", column, first, first+rows-1))
	}
	font := excelize.Font{Family: fontName, Size: 10, Color: greyColour}
	p.check(p.file.AddChart(p.name, "F"+strconv.Itoa(top), &excelize.Chart{
		Type: excelize.Bar,
		Series: []excelize.ChartSeries{{
			Name: ref(sheet, fmt.Sprintf("$B$%d", first-1)), Categories: cells("A"), Values: cells("B"),
			Fill: solid(chartColour), DataLabelPosition: excelize.ChartDataLabelsPositionOutsideEnd, DataLabel: excelize.ChartDataLabel{Font: font},
		}},
		Title:      excelize.ChartTitle{Paragraph: []excelize.RichTextRun{{Text: p.say(title), Font: &excelize.Font{Family: fontName, Size: fontSize, Bold: true, Color: inkColour}}}},
		Format:     excelize.GraphicOptions{AltText: p.say(title)},
		Dimension:  excelize.ChartDimension{Width: chartWidth, Height: chartRows * pixelsPerRow},
		Legend:     excelize.ChartLegend{Position: "none"},
		VaryColors: new(false),
		GapWidth:   new(uint(50)),
		XAxis:      excelize.ChartAxis{ReverseOrder: true, Font: font},
		YAxis:      excelize.ChartAxis{None: true, Minimum: new(0.0)},
		PlotArea:   excelize.ChartPlotArea{ShowVal: true},
	}))
}
