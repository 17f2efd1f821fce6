package monthly

import (
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/analysis"
	"fairroam/internal/report/overview"
	"fairroam/internal/report/render"
	"fairroam/internal/report/render/xlsx"
	"fairroam/internal/words"
)

// The Summary is laid out to fit a laptop's screen: tables in columns A to D, charts from F.
const (
	chartCountries = 7
	shownHeadlines = 3
)

func (m workbook) addSummary(countries int) {
	p := m.AddPage(overview.SheetSummary, 46, 15, 14, 29, 2, 69)
	p.Banner(xlsx.Style{Bold: true, Size: 18, Colour: render.Ink}, m.title())
	p.Height(28)
	p.Banner(xlsx.Style{Colour: render.Grey}, words.Sentences(overview.Scope(m.Result), words.T("Workbook no. %v", "Mappe Nr. %v", m.stamp().String())))
	m.putHeadlines(p)
	if len(m.Since.Changes) > 0 {
		p.Banner(xlsx.Style{Bold: true, Colour: render.Ink}, overview.HeadingChanges)
	}
	for _, line := range overview.Changes(m.Since.Changes) {
		p.Banner(xlsx.Style{Colour: render.Ink}, line)
	}
	for _, note := range m.lists.Common {
		p.Banner(xlsx.Style{Colour: render.Grey}, note.Text(m.Policy))
	}
	if odd := overview.OutOfLine(m.months()); !odd.IsZero() {
		p.Banner(xlsx.Style{Colour: xlsx.AlertColour}, odd)
	}
	p.Gap()
	top := p.Row + 1
	m.putTasks(p)
	p.Gap()
	firstFigure := p.Row + 2
	m.putFigures(p)
	p.Gap()
	p.Put([]xlsx.Style{{Colour: render.Grey, Wrap: true}}, render.Text(words.T("Type your decisions into the yellow cells of the sheets, save and close, and start fairroam again.",
		"Tragen Sie Ihre Entscheidungen in die gelben Zellen ein, speichern und schließen Sie die Mappe und starten Sie fairroam neu.")))
	p.Span(1, 4)
	p.Height(32)

	for p.Row < top+2*xlsx.ChartRows {
		p.Put(nil)
	}
	if len(m.Totals.ByStatus) > 0 {
		p.Chart(top, words.T("Subscribers by status", "Teilnehmer nach Status"), overview.SheetSummary, firstFigure, overview.StatusFigures)
		top += xlsx.ChartRows + 1
	}
	if countries > 0 {
		p.Chart(top, words.T("EU days of listed subscribers, by country", "EU-Tage der gelisteten Teilnehmer nach Land"), overview.SheetCountries, 2, min(countries, chartCountries))
	}
	if len(m.History) > 0 {
		m.putTrend(p)
	}
}

// months returns the closed months, and this one if it is whole.
func (m workbook) months() []analysis.MonthTotals {
	if month := m.AsOf.Month(); m.AsOf == month.Last() {
		return append(slices.Clip(m.History), analysis.MonthTotals{Month: month, Totals: m.Totals})
	}
	return m.History
}

func (m workbook) putTrend(p *xlsx.Page) {
	p.Put(nil)
	headings := []render.Cell{render.Text(words.T("Closed months, and this one", "Abgeschlossene Monate und dieser"))}
	styles := []xlsx.Style{summaryText}
	for _, series := range overview.Trend {
		headings = append(headings, render.Text(series.Name))
		styles = append(styles, m.StyleOf(series.Format))
	}
	p.Heading([]xlsx.Alignment{xlsx.Left, xlsx.Right, xlsx.Right, xlsx.Right}, headings...)
	top := p.Row
	for _, month := range m.months() {
		cells := []render.Cell{render.Plain(month.Month.String())}
		for _, series := range overview.Trend {
			cells = append(cells, render.Amount(series.Of(month.Totals)))
		}
		p.Put(styles, cells...)
	}
	p.Trend(top, words.T("Month by month (EUR on the right)", "Monat für Monat (EUR rechts)"))
	for p.Row < top+xlsx.TrendRows {
		p.Put(nil)
	}
}

// putHeadlines makes no links: LibreOffice does not wrap one, and would cut off the remedy.
func (m workbook) putHeadlines(p *xlsx.Page) {
	all := overview.Headlines(m.quality)
	if len(all) == 0 {
		p.Banner(xlsx.Style{Colour: render.Grey}, words.T("The data checks found nothing.", "Die Datenprüfung ergab nichts Auffälliges."))
	}
	for len(all) > 0 && all[0].Holds {
		p.Banner(xlsx.Style{Bold: true, Colour: xlsx.AlertColour, Fill: xlsx.AlertFill}, all[0].Text)
		all = all[1:]
	}
	for i, d := range all[:min(len(all), shownHeadlines)] {
		if more := len(all) - shownHeadlines; i == shownHeadlines-1 && more > 0 {
			d.Text = words.Sentences(d.Text, words.T("(%v more under Data quality)", "(%v weitere unter Datenqualität)", more))
		}
		p.Banner(xlsx.Style{Colour: xlsx.AlertColour, Fill: xlsx.AlertFill}, words.T("Check the data: %v", "Daten prüfen: %v", d.Text))
	}
}

var (
	summaryText = xlsx.Style{Ruled: true, Horizontal: xlsx.Left}
	summaryLink = xlsx.Style{Ruled: true, Horizontal: xlsx.Left, Colour: xlsx.LinkColour, Underline: true}
)

func (m workbook) putTasks(p *xlsx.Page) {
	p.Heading([]xlsx.Alignment{xlsx.Left, xlsx.Right, xlsx.Left, xlsx.Left}, render.Text(words.T("What to do now", "Jetzt zu tun")), render.Text(words.T("Count", "Anzahl")), render.Text(words.T("By when", "Bis wann")), render.Cell{})
	all := overview.Tasks(m.Result, m.lists)
	if len(all) == 0 {
		p.Put([]xlsx.Style{summaryText}, render.Text(overview.NothingToDo))
	}
	for _, t := range all {
		p.Put([]xlsx.Style{summaryLink, {Ruled: true, Bold: true, Format: xlsx.FormatCount}, summaryText, summaryText}, render.Text(t.What), render.Count(t.Count), render.Text(t.When), render.Cell{})
		p.Span(3, 4)
		p.Link(1, t.Sheet)
	}
}

func (m workbook) putFigures(p *xlsx.Page) {
	change := words.T("Change", "Veränderung")
	if m.Previous == nil {
		change = words.T("(last month is not covered)", "(Vormonat nicht abgedeckt)")
	}
	p.Heading([]xlsx.Alignment{xlsx.Left, xlsx.Right, xlsx.Right, xlsx.Left}, render.Text(words.T("Figures", "Kennzahlen")), render.Text(words.T("This month", "Monat")), render.Text(words.T("Last month", "Vormonat")), render.Text(change))
	for _, f := range overview.Figures(m.Result) {
		number := m.StyleOf(f.Format)
		signed := number
		signed.Format, signed.Horizontal = fmt.Sprintf("+%[1]s;-%[1]s;%[1]s", number.Format), xlsx.Left
		// Excel cannot follow a link to a hidden sheet.
		name := summaryLink
		if f.Now.IsZero() {
			name = summaryText
		}
		p.Put([]xlsx.Style{name, number, number, signed}, render.Text(f.Name), render.Amount(f.Now), render.Maybe(f.Before),
			render.Maybe(decimal.NullDecimal{Decimal: f.Now.Sub(f.Before.Decimal), Valid: f.Before.Valid}))
		if !f.Now.IsZero() {
			p.Link(1, f.Sheet)
		}
	}
}
