package dossier

import (
	"maps"
	"slices"
	"strconv"

	"codeberg.org/go-pdf/fpdf"

	"fairroam/analysis"
	"fairroam/internal/render"
	"fairroam/internal/render/pdf"
	"fairroam/internal/report/wording"
	"fairroam/internal/words"
	"fairroam/rules"
)

const (
	dayBox     = 4.7
	monthLabel = pdf.TextWidth - 31*dayBox
	monthRow   = dayBox + 2
)

func (p report) calendars(e *analysis.Explanation) {
	w, window := &e.Working, e.Window()
	months := wording.ByMonth(w.Calendar, window.First)
	p.Section(wording.HeadingCalendar, monthRow*float64(len(months)+3))
	p.Paragraph(pdf.Table, words.Join(". ", wording.WindowText(w.Window), countriesText(&w.Finding)))
	p.calendar(e, months, true)
	p.legend()
	if len(e.SIMs) > 1 {
		p.Keep(monthRow * float64(len(months)+2))
		p.Paragraph(pdf.Table, words.T("%v (%v):", "%v (%v):", wording.HeadingPooled, len(e.SIMs)))
		p.calendar(e, wording.ByMonth(w.Pooled, window.First), false)
	}
	first := window.First
	for _, x := range wording.Tests(e, false)[1:] {
		if x.Tally.Span != (rules.Span{}) {
			first = min(first, e.Policy.Window(x.Tally.Span.Last).First)
		}
	}
	if earlier := wording.ByMonth(w.Calendar[:window.First-w.Calendar[0].Day], first); len(earlier) > 0 {
		p.Keep(monthRow * 3)
		p.Paragraph(pdf.Table, words.T("Earlier days, on which the warning rests:", "Frühere Tage, auf denen der Warnhinweis beruht:"))
		p.calendar(e, earlier, true)
	}
}

func countriesText(f *rules.Finding) words.Text {
	var texts []words.Text
	for _, country := range slices.Sorted(maps.Keys(f.EUDaysIn)) {
		texts = append(texts, words.T("%v %v", "%v %v", words.Country(country), f.EUDaysIn[country]))
	}
	if len(texts) == 0 {
		return words.Text{}
	}
	return words.T("EU days by country: %v.", "EU-Tage nach Land: %v.", words.Join(", ", texts...))
}

// calendar draws a row a month. Letters and shades of grey carry all of its meaning.
func (p report) calendar(e *analysis.Explanation, months [][]rules.CalendarDay, withCase bool) {
	x := func(day int) float64 { return pdf.Margin + monthLabel + float64(day-1)*dayBox }
	p.Use(pdf.Style{Size: 6, Bold: false, Colour: render.Grey})
	for day := 1; day <= 31; day++ {
		p.SetX(x(day))
		p.CellFormat(dayBox, 3, strconv.Itoa(day), "", 0, "C", false, 0, "")
	}
	p.Ln(3.5)
	for _, days := range months {
		p.Keep(monthRow)
		y := p.GetY()
		p.Use(pdf.Style{Size: 8, Bold: false, Colour: render.Black})
		p.CellFormat(monthLabel, dayBox, p.Say(words.Value(days[0].Day.Month())), "", 0, "L", false, 0, "")
		for _, day := range days {
			left := x(wording.DayOfMonth(day.Day))
			p.dayBox(left, y, day.Class())
			switch {
			case !withCase:
			case surcharged(e.Working.DayGrounds[day.Day-e.Working.Calendar[0].Day]):
				p.surchargeMark(left, y+dayBox)
			case slices.ContainsFunc(e.Working.Cases, func(c rules.Case) bool { return c.WarnedOn == day.Day }):
				p.warningMark(left, y+dayBox)
			}
		}
		p.SetY(y + monthRow)
	}
	p.Ln(1)
}

// surcharged reports whether a ground charges all of a day's use.
func surcharged(ground rules.ChargeGround) bool {
	switch ground {
	case rules.ChargeFairUse, rules.ChargeNoProof:
		return true
	case rules.NotCharged, rules.ChargeDataCap:
	}
	return false
}

func (p report) dayBox(x, y float64, class rules.DayClass) {
	fill, ink := render.White, render.Black
	switch class {
	case rules.ClassEU:
		fill, ink = "404040", render.White
	case rules.ClassMixed, rules.ClassThird:
		fill = "D9D9D9"
	case rules.ClassHome, rules.ClassSilent:
	}
	p.SetFillColor(pdf.RGB(fill))
	p.SetDrawColor(pdf.RGB("A6A6A6"))
	p.SetLineWidth(0.15)
	p.Use(pdf.Style{Size: 7, Bold: class == rules.ClassEU, Colour: ink})
	p.SetXY(x, y)
	p.CellFormat(dayBox, dayBox, wording.ClassMark(class), "1", 0, "C", true, 0, "")
}

func (p report) surchargeMark(x, y float64) {
	p.SetFillColor(pdf.RGB(render.Black))
	p.Rect(x, y+0.45, dayBox, 0.7, "F")
}

func (p report) warningMark(x, y float64) {
	p.SetFillColor(pdf.RGB(render.Black))
	p.Polygon([]fpdf.PointType{{X: x + dayBox/2, Y: y + 0.1}, {X: x + 1, Y: y + 1.8}, {X: x + dayBox - 1, Y: y + 1.8}}, "F")
}

func (p report) legend() {
	const perRow, step = 3, dayBox + 0.8
	p.Keep(3 * step)
	top, entries := p.GetY(), 0
	entry := func(name words.Text, draw func(x, y float64)) {
		x, y := pdf.Margin+float64(entries%perRow)*pdf.TextWidth/perRow, top+float64(entries/perRow)*step
		draw(x, y)
		p.Use(pdf.Small)
		p.SetXY(x+dayBox+1.5, y)
		p.CellFormat(0, dayBox, p.Say(name), "", 0, "L", false, 0, "")
		entries++
	}
	for _, class := range wording.DayClasses {
		entry(wording.ClassName(class), func(x, y float64) { p.dayBox(x, y, class) })
	}
	entry(words.T("day of a warning", "Tag eines Warnhinweises"), func(x, y float64) { p.warningMark(x, y+1.4) })
	entry(words.T("day with a surcharge", "Tag mit Aufschlag"), func(x, y float64) { p.surchargeMark(x, y+1.6) })
	p.SetY(top + 3*step + 1)
}
