package dossier

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"codeberg.org/go-pdf/fpdf"

	"fairroam/analysis"
	"fairroam/internal/report/render"
	"fairroam/internal/report/render/pdf"
	"fairroam/internal/report/wording"
	"fairroam/internal/words"
	"fairroam/rules"
)

const (
	dayBox     = 4.7
	monthLabel = pdf.TextWidth - 31*dayBox
	monthRow   = dayBox + 2
)

// markedDay is a day as a calendar shows it.
type markedDay struct {
	day                rules.Day
	class              rules.DayClass
	warned, surcharged bool
}

// markedDays returns the days from first on, classed as this month's analysis classed them.
func markedDays(e *analysis.Explanation, first rules.Day) []markedDay {
	charged := map[rules.Day]bool{}
	for _, item := range e.Working.Items {
		charged[item.Day] = charged[item.Day] || item.Charged > 0
	}
	var days []markedDay
	for i, day := range e.Working.Calendar {
		if day.Day >= first {
			warned := slices.ContainsFunc(e.Working.Cases, func(c rules.Case) bool { return c.WarnedOn == day.Day })
			days = append(days, markedDay{day: day.Day, class: day.Class(), warned: warned, surcharged: charged[day.Day] || surcharged(e.Working.DayGrounds[i])})
		}
	}
	return days
}

func pooledDays(e *analysis.Explanation, first rules.Day) []markedDay {
	var days []markedDay
	for _, day := range e.Working.Pooled {
		if day.Day >= first {
			days = append(days, markedDay{day: day.Day, class: day.Class()})
		}
	}
	return days
}

// firstShown returns the first day on which one of a month's tests rests.
func firstShown(e *analysis.Explanation) rules.Day {
	first := e.Window().First
	for _, x := range wording.Tests(e, false)[1:] {
		if x.Tally.Span != (rules.Span{}) {
			first = min(first, e.Policy.Window(x.Tally.Span.Last).First)
		}
	}
	return first
}

func (p report) calendars() {
	p.Section(wording.HeadingCalendar, monthRow*8)
	p.calendarOfAll(markedDays)
	legend(p.Doc, wording.ClassName)
	if sims := slices.MaxFunc(p.Months, func(a, b *analysis.Explanation) int { return cmp.Compare(len(a.SIMs), len(b.SIMs)) }).SIMs; len(sims) > 1 {
		p.Subsection(wording.HeadingPooled, monthRow*6)
		var ids []words.Text
		for _, sim := range sims {
			ids = append(ids, words.Plain(string(sim.Contract.Subscriber)))
		}
		p.Paragraph(pdf.Table, words.Join(", ", ids...))
		p.calendarOfAll(pooledDays)
	}
}

// calendarOfAll shows each day as the first month that has it did, and then the later months whose records say otherwise.
func (p report) calendarOfAll(daysOf func(*analysis.Explanation, rules.Day) []markedDay) {
	known := map[rules.Day]markedDay{}
	var otherwise []*analysis.Explanation
	var before []markedDay
	for _, e := range p.Months {
		own := daysOf(e, firstShown(e))
		if slices.ContainsFunc(before, func(then markedDay) bool {
			return len(own) > 0 && then.day >= own[0].day && own[then.day-own[0].day].class != then.class
		}) {
			otherwise = append(otherwise, e)
		}
		for _, day := range own {
			if _, seen := known[day.day]; !seen {
				known[day.day] = day
			}
		}
		before = own
	}
	calendar(p.Doc, slices.SortedFunc(maps.Values(known), func(a, b markedDay) int { return cmp.Compare(a.day, b.day) }))
	for _, e := range otherwise {
		p.Keep(monthRow * 6)
		p.Paragraph(pdf.Table, words.T("Later records changed some earlier days. From %v on, they count as follows:",
			"Später eingelangte Datensätze haben frühere Tage verändert. Ab %v zählen sie so:", e.AsOf.Month()))
		calendar(p.Doc, daysOf(e, firstShown(e)))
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
func calendar(p *pdf.Doc, days []markedDay) {
	x := func(day int) float64 { return pdf.Margin + monthLabel + float64(day-1)*dayBox }
	p.Use(pdf.Style{Size: 6, Bold: false, Colour: render.Grey})
	for day := 1; day <= 31; day++ {
		p.SetX(x(day))
		p.CellFormat(dayBox, 3, strconv.Itoa(day), "", 0, "C", false, 0, "")
	}
	p.Ln(3.5)
	for len(days) > 0 {
		month := days[0].day.Month()
		p.Keep(monthRow)
		y := p.GetY()
		p.Use(pdf.Style{Size: 8, Bold: false, Colour: render.Black})
		p.CellFormat(monthLabel, dayBox, p.Say(words.Value(month)), "", 0, "L", false, 0, "")
		for ; len(days) > 0 && days[0].day <= month.Last(); days = days[1:] {
			left := x(wording.DayOfMonth(days[0].day))
			drawDay(p, left, y, days[0].class)
			if days[0].surcharged {
				surchargeMark(p, left, y+dayBox)
			} else if days[0].warned {
				warningMark(p, left, y+dayBox)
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

func drawDay(p *pdf.Doc, x, y float64, class rules.DayClass) {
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

func surchargeMark(p *pdf.Doc, x, y float64) {
	p.SetFillColor(pdf.RGB(render.Black))
	p.Rect(x, y+0.45, dayBox, 0.7, "F")
}

func warningMark(p *pdf.Doc, x, y float64) {
	p.SetFillColor(pdf.RGB(render.Black))
	p.Polygon([]fpdf.PointType{{X: x + dayBox/2, Y: y + 0.1}, {X: x + 1, Y: y + 1.8}, {X: x + dayBox - 1, Y: y + 1.8}}, "F")
}

func legend(p *pdf.Doc, nameOf func(rules.DayClass) words.Text) {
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
		entry(nameOf(class), func(x, y float64) { drawDay(p, x, y, class) })
	}
	entry(words.T("day of a warning", "Tag eines Warnhinweises"), func(x, y float64) { warningMark(p, x, y+1.4) })
	entry(words.T("day with a surcharge", "Tag mit Aufschlag"), func(x, y float64) { surchargeMark(p, x, y+1.6) })
	p.SetY(top + 3*step + 1)
}
