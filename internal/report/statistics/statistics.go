// Package statistics writes the totals of months and quarters. They name nobody.
package statistics

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/analysis"
	"fairroam/internal/input/table"
	"fairroam/internal/report/render"
	"fairroam/internal/report/render/xlsx"
	"fairroam/internal/words"
	"fairroam/rules"
)

// period is a month, or the months of a quarter that were asked for.
type period struct {
	key     string
	heading words.Text
	months  []analysis.MonthFigures
}

func isOpen(m analysis.MonthFigures) bool { return !m.Closed }

func monthsOf(months []analysis.MonthFigures) []period {
	var periods []period
	for i, m := range months {
		periods = append(periods, period{key: m.Month.String(), heading: words.Value(m.Month), months: months[i : i+1]})
	}
	return periods
}

func quartersOf(months []analysis.MonthFigures) []period {
	const inAQuarter = 3
	var periods []period
	for len(months) > 0 {
		first := int(months[0].Month)
		n := min(len(months), inAQuarter-first%inAQuarter)
		key := fmt.Sprintf("%d-Q%d", first/12, first%12/inAQuarter+1)
		heading := words.Plain(key)
		if n < inAQuarter {
			heading = words.T("%v, in part", "%v, teilweise", key)
		}
		periods = append(periods, period{key: key, heading: heading, months: months[:n]})
		months = months[n:]
	}
	return periods
}

// value is not valid unless each of the period's months has the figure.
func (r row) value(p period) decimal.NullDecimal {
	var sum decimal.Decimal
	for _, m := range p.months {
		switch {
		case r.source != "" && !m.Has(r.source):
			return decimal.NullDecimal{}
		case r.of != nil:
			sum = sum.Add(r.of(m.Values))
		default:
			sum = sum.Add(m.Values[r.figure])
		}
	}
	if r.averaged {
		sum = sum.DivRound(decimal.NewFromInt(int64(len(p.months))), 0)
	}
	return decimal.NewNullDecimal(sum)
}

func rowsOf(policy *rules.Policy) []row {
	return slices.Concat(usageRows(policy), caseRows(policy), moneyRows())
}

// CSV writes each figure of each month and quarter, unrounded.
func CSV(w io.Writer, policy *rules.Policy, months []analysis.MonthFigures) error {
	c := table.NewWriter(w, "period", "figure", "value", "unit", "months", "closed")
	for _, p := range slices.Concat(monthsOf(months), quartersOf(months)) {
		for _, r := range rowsOf(policy) {
			var text string
			if value := r.value(p); value.Valid && r.unit.stored == euros.stored {
				text = value.Decimal.StringFixed(2)
			} else if value.Valid {
				text = value.Decimal.String()
			}
			c.Row(p.key, string(r.figure), text, r.unit.stored, words.Bare(len(p.months)), words.YesNo(!slices.ContainsFunc(p.months, isOpen)).In(rules.English))
		}
	}
	return c.Done()
}

// Workbook writes a sheet of months, one of quarters, and one that defines each figure.
func Workbook(ctx context.Context, w io.Writer, language rules.Language, policy *rules.Policy, months []analysis.MonthFigures) error {
	b := xlsx.New(ctx, language, "")
	title := words.T("EU roaming fair use statistics: %v", "Statistik zur Fair Use im EU-Roaming: %v", words.MonthRun(months[0].Month, months[len(months)-1].Month))
	rows := rowsOf(policy)
	addFigures(b, words.T("Months", "Monate"), rows, monthsOf(months))
	addFigures(b, words.T("Quarters", "Quartale"), rows, quartersOf(months))
	xlsx.AddList(b, words.T("Definitions", "Definitionen"), append(generalRows(title, policy), rows...), []render.Column[row]{
		render.LabelColumn(words.T("Figure", "Kennzahl"), func(r row) words.Text { return r.name }),
		render.ProseColumn(words.Plain("Definition"), func(r row) words.Text {
			if r.averaged {
				return words.Sentences(r.definition, words.T("A quarter has the average of its months.", "Ein Quartal zeigt den Durchschnitt seiner Monate."))
			}
			return r.definition
		}),
	})
	return b.Write(w, title)
}

func addFigures(b *xlsx.Book, sheet words.Text, rows []row, periods []period) {
	const nameWidth, figureWidth = 58, 18
	form := b.AddForm(sheet, append([]int{nameWidth}, slices.Repeat([]int{figureWidth}, len(periods))...)...)
	line := func(labelStyle, style xlsx.Style, label words.Text, cell func(period) render.Cell) {
		var cells []render.Cell
		for _, p := range periods {
			cells = append(cells, cell(p))
		}
		form.Add(labelStyle, style, label, cells...)
	}
	top, label := xlsx.Style{Bold: true, Colour: render.White, Fill: render.Ink}, b.StyleOf(render.AsProse)
	line(top, top, words.T("Figure", "Kennzahl"), func(p period) render.Cell { return render.Text(p.heading) })
	line(label, label, words.T("Months", "Monate"), func(p period) render.Cell { return render.Count(len(p.months)) })
	line(label, label, words.T("Closed", "Abgeschlossen"), func(p period) render.Cell { return render.Text(words.YesNo(!slices.ContainsFunc(p.months, isOpen))) })
	for _, r := range rows {
		name, kind := words.T("%v (%v)", "%v (%v)", r.name, r.unit.name), render.AsDecimal
		if r.unit.whole {
			name, kind = r.name, render.AsCount
		}
		line(label, b.StyleOf(kind), name, func(p period) render.Cell {
			value := r.value(p)
			value.Decimal = value.Decimal.DivRound(decimal.NewFromInt(r.unit.divisor), 2)
			return render.Maybe(value)
		})
	}
	form.Done()
}

func generalRows(title words.Text, policy *rules.Policy) []row {
	if policy.Operator.Name != "" {
		title = words.Join(", ", words.Plain(policy.Operator.Name), title)
	}
	return []row{
		{name: words.T("This workbook", "Diese Mappe"), definition: words.T("%v. Regulators collect such figures (Regulation 2022/612 Art. 17(4) and 21(2)). This is no regulator's form: the definitions are our own.",
			"%v. Regulierungsbehörden erheben solche Zahlen (Art. 17 Abs. 4 und Art. 21 Abs. 2 VO 2022/612). Dies ist kein Formular einer Behörde: Die Definitionen sind unsere eigenen.", title)},
		{name: words.T("Closed", "Abgeschlossen"), definition: words.T("A closed month's subscribers, volumes and cases are as at its closing, without records that came later. Events and money are as the books stand today.",
			"Teilnehmer, Mengen und Fälle eines abgeschlossenen Monats haben den Stand des Abschlusses, ohne später eingelangte Datensätze. Ereignisse und Beträge haben den heutigen Stand.")},
		{name: words.T("Empty cells", "Leere Zellen"), definition: words.T("The figure is not known: cases are counted at the closing, and the volumes of months that release 1.0.0 purged are lost.",
			"Die Zahl ist nicht bekannt: Fälle werden beim Abschluss gezählt, und die Mengen von Monaten, die Version 1.0.0 gelöscht hat, sind verloren.")},
		{name: words.T("Units", "Einheiten"), definition: words.T("Days are Vienna days. 1 GB is %v bytes. A quarter adds up its months, unless a definition says otherwise.",
			"Es gelten Wiener Kalendertage. 1 GB sind %v Byte. Ein Quartal addiert seine Monate, sofern eine Definition nichts anderes sagt.", policy.BytesPerGB())},
	}
}
