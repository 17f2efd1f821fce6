package dossier

import (
	"reflect"
	"slices"

	"fairroam/analysis"
	"fairroam/internal/report/render"
	"fairroam/internal/report/render/pdf"
	"fairroam/internal/report/wording"
	"fairroam/internal/words"
	"fairroam/rules"
)

// workings writes the working of each month. A test that an earlier month has shown with the same figures is not repeated.
func (p report) workings() {
	var shown []wording.TitledTest
	for _, e := range p.Months {
		p.Section(words.T("Working for %v", "Berechnung für %v", e.AsOf.Month()), 45)
		p.Paragraph(pdf.Small, words.Sentences(wording.ClosedText(e.Basis), words.Join(". ", wording.WindowText(e.Working.Window), countriesText(&e.Working.Finding))))
		headline, paragraphs := wording.Conclusion(e)
		p.Paragraph(pdf.Bold, words.Join(". ", headline, wording.TotalText(e)))
		for _, paragraph := range paragraphs {
			p.Paragraph(pdf.Body, paragraph)
		}
		tests := slices.DeleteFunc(wording.Tests(e, false), func(x wording.TitledTest) bool {
			return slices.ContainsFunc(shown, func(earlier wording.TitledTest) bool {
				return sameText(earlier.Title, x.Title) && reflect.DeepEqual(earlier.Test, x.Test)
			})
		})
		shown = append(shown, tests...)
		// A charge for data over the cap does not rest on the four-month test, so it comes first.
		if f := &e.Working.Finding; len(f.Charges) > 0 && len(f.Cases) == 0 && f.Held == nil {
			p.money(e)
			p.conditions(e.Policy, tests)
		} else {
			p.conditions(e.Policy, tests)
			p.money(e)
		}
	}
}

func (p report) conditions(policy *rules.Policy, tests []wording.TitledTest) {
	p.Subsection(words.T("Conditions of a fair-use surcharge", "Voraussetzungen eines Fair-Use-Aufschlags"), 30)
	for _, x := range tests {
		p.Keep(6 * float64(len(x.Checks)+2))
		p.Row(pdf.Cell{Width: pdf.TextWidth, Style: pdf.Style{Size: 9, Bold: true, Colour: render.Black}, Text: words.T("%v: %v", "%v: %v", x.Title, wording.Verdict(x.Checks.Met()))})
		for _, c := range x.Checks {
			said := wording.Condition(x.Test, c)
			p.Row(pdf.Cell{Width: 74, Style: pdf.Table, Text: said.Demand},
				pdf.Cell{Width: 32, Style: pdf.Table, Text: said.Found},
				pdf.Cell{Width: 21, Style: pdf.TableHeading, Text: wording.Verdict(c.Met)},
				pdf.Cell{Width: 47, Style: pdf.Small, Text: said.Source})
		}
		p.Ln(1)
		p.Paragraph(pdf.Small, wording.UseText(policy, x.Tally))
		p.Ln(1)
	}
}

func (p report) money(e *analysis.Explanation) {
	f := &e.Working.Finding
	p.Subsection(wording.HeadingAllowance, 12)
	for _, step := range wording.AllowanceWorking(e.Policy, f) {
		p.Paragraph(pdf.Body, step)
	}
	p.Paragraph(pdf.Small, wording.SourceAllowance)
	if limit := wording.LimitWorking(e.Policy, f); !limit.IsZero() {
		p.Subsection(wording.HeadingLimit, 12)
		p.Paragraph(pdf.Body, limit)
		p.Paragraph(pdf.Small, wording.SourceLimit)
	}
	if len(f.Charges) == 0 {
		return
	}
	p.Subsection(wording.ChargesHeading(e), 6*float64(len(f.Charges)+5))
	widths := []float64{30, 33, 39, 52, 20}
	line := func(with pdf.Style, text func(render.Column[rules.Charge]) words.Text) {
		boxes := make([]pdf.Cell, len(wording.ChargeColumns))
		for i, c := range wording.ChargeColumns {
			boxes[i] = pdf.Cell{Width: widths[i], Style: with, Text: text(c), Right: c.Format == render.AsDecimal}
		}
		p.Row(boxes...)
	}
	line(pdf.TableHeading, func(c render.Column[rules.Charge]) words.Text { return c.Heading })
	for _, charge := range f.Charges {
		line(pdf.Table, func(c render.Column[rules.Charge]) words.Text { return c.Cell(charge).Shown() })
	}
	total := func(label, sum words.Text) {
		p.Row(pdf.Cell{Width: pdf.TextWidth - 40, Style: pdf.TableHeading, Text: label}, pdf.Cell{Width: 40, Style: pdf.TableHeading, Text: sum, Right: true})
	}
	total(words.T("Net", "Netto"), wording.Euros(f.NetEUR()))
	total(words.T("With %v%% VAT", "Mit %v %% USt", e.Policy.VATPercent), wording.Euros(e.Policy.GrossEUR(f.NetEUR())))
	p.Ln(1)
	p.Paragraph(pdf.Small, words.T("No price exceeds the legal cap (%v). Each line is rounded down to the cent. 1 GB is %v kB.",
		"Kein Preis übersteigt die gesetzliche Obergrenze (%v). Jede Position ist auf den Cent abgerundet. 1 GB sind %v kB.", wording.SourcePrices, e.Policy.UnitsPerPrice(rules.Data)))
}
