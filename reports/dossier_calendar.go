package reports

import (
	"maps"
	"slices"
	"strconv"

	"codeberg.org/go-pdf/fpdf"

	"fairroam/analysis"
	"fairroam/internal/words"
	"fairroam/rules"
)

const (
	dayBox     = 4.7
	monthLabel = paperWidth - 31*dayBox
	monthRow   = dayBox + 2
)

func (p *paper) calendars(e *analysis.Explanation) {
	w, window := &e.Working, e.Window()
	months := byMonth(w.Calendar, window.First)
	p.section(headingCalendar, monthRow*float64(len(months)+3))
	p.paragraph(tablePen, words.Join(". ", windowText(w.Window), countriesText(&w.Finding)))
	p.calendar(e, months, true)
	p.legend()
	if len(e.SIMs) > 1 {
		p.keep(monthRow * float64(len(months)+2))
		p.paragraph(tablePen, words.T("%v (%v):", "%v (%v):", headingPooled, len(e.SIMs)))
		p.calendar(e, byMonth(w.Pooled, window.First), false)
	}
	first := window.First
	for _, x := range exhibits(e, false)[1:] {
		if x.Tally.Span != (rules.Span{}) {
			first = min(first, e.Policy.Window(x.Tally.Span.Last).First)
		}
	}
	if earlier := byMonth(w.Calendar[:window.First-w.Calendar[0].Day], first); len(earlier) > 0 {
		p.keep(monthRow * 3)
		p.paragraph(tablePen, words.T("Earlier days, on which the warning rests:", "Frühere Tage, auf denen der Warnhinweis beruht:"))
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
func (p *paper) calendar(e *analysis.Explanation, months [][]rules.CalendarDay, withCase bool) {
	x := func(day int) float64 { return paperMargin + monthLabel + float64(day-1)*dayBox }
	p.use(pen{6, false, greyColour})
	for day := 1; day <= 31; day++ {
		p.SetX(x(day))
		p.CellFormat(dayBox, 3, strconv.Itoa(day), "", 0, "C", false, 0, "")
	}
	p.Ln(3.5)
	for _, days := range months {
		p.keep(monthRow)
		y := p.GetY()
		p.use(pen{8, false, black})
		p.CellFormat(monthLabel, dayBox, p.say(words.T("%v", "%v", days[0].Day.Month())), "", 0, "L", false, 0, "")
		for _, day := range days {
			left := x(dayOfMonth(day.Day))
			p.dayBox(left, y, day.Class())
			switch ground := e.Working.DayGrounds[day.Day-e.Working.Calendar[0].Day]; {
			case !withCase:
			case ground == rules.ChargeFairUse || ground == rules.ChargeNoProof:
				p.surchargeMark(left, y+dayBox)
			case slices.ContainsFunc(e.Working.Cases, func(c rules.Case) bool { return c.WarnedOn == day.Day }):
				p.warningMark(left, y+dayBox)
			}
		}
		p.SetY(y + monthRow)
	}
	p.Ln(1)
}

func (p *paper) dayBox(x, y float64, class rules.DayClass) {
	fill, ink := white, black
	switch class {
	case rules.ClassEU:
		fill, ink = "404040", white
	case rules.ClassMixed, rules.ClassThird:
		fill = "D9D9D9"
	case rules.ClassHome, rules.ClassSilent:
	}
	p.SetFillColor(rgb(fill))
	p.SetDrawColor(rgb("A6A6A6"))
	p.SetLineWidth(0.15)
	p.use(pen{7, class == rules.ClassEU, ink})
	p.SetXY(x, y)
	p.CellFormat(dayBox, dayBox, markOf(class), "1", 0, "C", true, 0, "")
}

func (p *paper) surchargeMark(x, y float64) {
	p.SetFillColor(rgb(black))
	p.Rect(x, y+0.45, dayBox, 0.7, "F")
}

func (p *paper) warningMark(x, y float64) {
	p.SetFillColor(rgb(black))
	p.Polygon([]fpdf.PointType{{X: x + dayBox/2, Y: y + 0.1}, {X: x + 1, Y: y + 1.8}, {X: x + dayBox - 1, Y: y + 1.8}}, "F")
}

func (p *paper) legend() {
	const perRow, step = 3, dayBox + 0.8
	p.keep(3 * step)
	top, entries := p.GetY(), 0
	entry := func(name words.Text, draw func(x, y float64)) {
		x, y := paperMargin+float64(entries%perRow)*paperWidth/perRow, top+float64(entries/perRow)*step
		draw(x, y)
		p.use(smallPen)
		p.SetXY(x+dayBox+1.5, y)
		p.CellFormat(0, dayBox, p.say(name), "", 0, "L", false, 0, "")
		entries++
	}
	for _, c := range dayClasses {
		entry(c.name, func(x, y float64) { p.dayBox(x, y, c.class) })
	}
	entry(words.T("day of a warning", "Tag eines Warnhinweises"), func(x, y float64) { p.warningMark(x, y+1.4) })
	entry(words.T("day with a surcharge", "Tag mit Aufschlag"), func(x, y float64) { p.surchargeMark(x, y+1.6) })
	p.SetY(top + 3*step + 1)
}
