package reports

import (
	"io"

	"fairroam/analysis"
	"fairroam/internal/words"
	"fairroam/rules"
)

// DossierPDF writes the report for a conciliation officer. The imprint names
// the program and the inputs that it was made from.
func DossierPDF(w io.Writer, language rules.Language, e *analysis.Explanation, imprint words.Text) error {
	f := &e.Working.Finding
	about := subscriberTitle(f.Contract)
	p, err := newPaper(language, e.AsOf, monthTitle(e.AsOf), words.Join(" | ", monthTitle(e.AsOf), about))
	if err != nil {
		return err
	}
	p.paragraph(pen{17, true, inkColour}, monthTitle(e.AsOf))
	p.paragraph(boldPen, about)
	p.paragraph(smallPen, sentences(words.T("Contract of %v. Observation period %v.", "Vertrag vom %v. Beobachtungszeitraum %v.", f.Contract.Concluded, e.Window()), closedText(e.Basis)))

	p.section(words.T("Conclusion", "Ergebnis"), 0)
	headline, paragraphs := conclusion(e)
	p.paragraph(boldPen, words.Join(". ", headline, totalText(e.Policy, f)))
	for _, paragraph := range paragraphs {
		p.paragraph(bodyPen, paragraph)
	}
	// A charge for data over the cap does not rest on the four-month test, so it comes first.
	capOnly := len(f.Charges) > 0 && len(f.Cases) == 0 && f.Held == nil
	if capOnly {
		p.money(e)
	}
	p.calendars(e)
	p.conditions(e)
	p.section(headingTimeline, 12)
	for _, m := range timeline(e) {
		p.row(box{width: 24, pen: tablePen, text: words.T("%v", "%v", m.day)}, box{width: paperWidth - 24, pen: tablePen, text: m.text})
	}
	if !capOnly {
		p.money(e)
	}
	p.readings(e)
	p.section(words.T("How to check this report", "So prüfen Sie diesen Bericht"), 20)
	p.paragraph(tablePen, words.T("calculation.xlsx repeats each test and charge as live formulas. records.csv lists the %v behind them, each with its source file and line. The command fairroam verify recomputes this report from them. That shows that the result follows from these records, not that the records are complete or true.",
		"calculation.xlsx wiederholt jede Prüfung und jeden Betrag als Formel. records.csv enthält die Grundlage, %v, jeweils mit Quelldatei und Zeile. Der Befehl fairroam verify berechnet diesen Bericht daraus neu. Das zeigt, dass das Ergebnis aus diesen Datensätzen folgt, nicht aber, dass sie vollständig oder richtig sind.",
		words.Records(countRecords(e.SIMs))))
	p.paragraph(smallPen, sentences(abbreviations, imprint))
	return p.Output(w)
}

func countRecords(sims []rules.SIM) (n int) {
	for _, sim := range sims {
		n += len(sim.Records)
	}
	return n
}

func (p *paper) conditions(e *analysis.Explanation) {
	p.section(words.T("Conditions", "Voraussetzungen"), 30)
	for _, x := range exhibits(e, false) {
		p.keep(6 * float64(len(x.Checks)+2))
		p.row(box{width: paperWidth, pen: pen{9, true, black}, text: words.T("%v: %v", "%v: %v", x.title, verdict(x.Checks.Met()))})
		for _, c := range x.Checks {
			demand, found, source := condition(x.Test, c)
			p.row(box{width: 74, pen: tablePen, text: demand}, box{width: 32, pen: tablePen, text: found},
				box{width: 21, pen: pen{8.5, true, black}, text: verdict(c.Met)}, box{width: 47, pen: smallPen, text: source})
		}
		p.Ln(1)
		p.paragraph(smallPen, useText(e.Policy, x.Tally))
		p.Ln(1)
	}
}

func (p *paper) money(e *analysis.Explanation) {
	f := &e.Working.Finding
	p.section(headingAllowance, 12)
	for _, step := range allowanceWorking(e.Policy, f) {
		p.paragraph(bodyPen, step)
	}
	p.paragraph(smallPen, sourceAllowance)
	if len(f.Charges) == 0 {
		return
	}
	p.section(headingCharges, 6*float64(len(f.Charges)+5))
	strong, widths := pen{8.5, true, black}, []float64{30, 33, 39, 52, 20}
	line := func(with pen, text func(column[rules.Charge]) words.Text) {
		boxes := make([]box, len(chargeColumns))
		for i, c := range chargeColumns {
			boxes[i] = box{widths[i], with, text(c), c.kind == decimalCell}
		}
		p.row(boxes...)
	}
	line(strong, func(c column[rules.Charge]) words.Text { return c.heading })
	for _, charge := range f.Charges {
		line(tablePen, func(c column[rules.Charge]) words.Text { return cellText(c.cell(charge), c.kind) })
	}
	total := func(label, sum words.Text) {
		p.row(box{width: paperWidth - 40, pen: strong, text: label}, box{40, strong, sum, true})
	}
	total(words.T("Net", "Netto"), euros(f.NetEUR()))
	total(words.T("With %v%% VAT", "Mit %v %% USt", e.Policy.VATPercent), euros(e.Policy.GrossEUR(f.NetEUR())))
	p.Ln(1)
	p.paragraph(smallPen, words.T("No price exceeds the legal cap (%v). Each line is rounded down to the cent. 1 GB is %v kB.",
		"Kein Preis übersteigt die gesetzliche Obergrenze (%v). Jede Position ist auf den Cent abgerundet. 1 GB sind %v kB.", sourcePrices, e.Policy.UnitsPerPrice(rules.Data)))
}

func (p *paper) readings(e *analysis.Explanation) {
	f := &e.Working.Finding
	p.section(words.T("Review notes", "Prüfhinweise"), 8)
	if len(f.Notes) == 0 {
		p.paragraph(bodyPen, words.T("None of the known weaknesses applies to this finding.", "Keine der bekannten Schwachstellen trifft auf dieses Ergebnis zu."))
	}
	for _, note := range f.Notes {
		p.paragraph(bodyPen, noteText(e.Policy, f, note))
	}
	p.section(words.T("Readings that we chose", "Gewählte Auslegungen"), 25)
	p.paragraph(smallPen, words.T("These apply where contract and law differ, or are silent.", "Sie gelten, wo Vertrag und Gesetz voneinander abweichen oder schweigen."))
	for _, r := range provisions(e.Policy, e.AsOf) {
		if r.ours {
			p.row(box{width: 34, pen: pen{8.5, true, black}, text: r.topic}, box{width: 110, pen: tablePen, text: r.rule}, box{width: 30, pen: smallPen, text: r.source})
		}
	}
}
