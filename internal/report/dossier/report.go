package dossier

import (
	"io"
	"slices"

	"fairroam/analysis"
	"fairroam/internal/render"
	"fairroam/internal/render/pdf"
	"fairroam/internal/report/wording"
	"fairroam/internal/words"
	"fairroam/rules"
)

// report is a dossier's PDF being written.
type report struct{ *pdf.Doc }

// WritePDF writes the report for a conciliation officer. The imprint names
// the program and the inputs that it was made from.
func WritePDF(w io.Writer, language rules.Language, e *analysis.Explanation, imprint words.Text) error {
	f := &e.Working.Finding
	about := wording.SubscriberTitle(f.Contract)
	doc, err := pdf.New(language, e.AsOf, wording.MonthTitle(e.AsOf), words.Join(" | ", wording.MonthTitle(e.AsOf), about))
	if err != nil {
		return err
	}
	p := report{Doc: doc}
	p.Paragraph(pdf.Style{Size: 17, Bold: true, Colour: render.Ink}, wording.MonthTitle(e.AsOf))
	p.Paragraph(pdf.Bold, about)
	p.Paragraph(pdf.Small, words.Sentences(words.T("Contract of %v. Observation period %v.", "Vertrag vom %v. Beobachtungszeitraum %v.", f.Contract.Concluded, e.Window()), standingText(e)))

	p.Section(words.T("Conclusion", "Ergebnis"), 0)
	headline, paragraphs := wording.Conclusion(e)
	p.Paragraph(pdf.Bold, words.Join(". ", headline, wording.TotalText(e)))
	for _, paragraph := range slices.Concat([]words.Text{wording.HoldText(e), wording.DroppedSinceText(e)}, paragraphs) {
		if !paragraph.IsZero() {
			p.Paragraph(pdf.Body, paragraph)
		}
	}
	// A charge for data over the cap does not rest on the four-month test, so it comes first.
	capOnly := len(f.Charges) > 0 && len(f.Cases) == 0 && f.Held == nil
	if capOnly {
		p.money(e)
	}
	p.calendars(e)
	p.conditions(e)
	p.Section(wording.HeadingTimeline, 12)
	for _, m := range wording.Timeline(e) {
		p.Row(pdf.Cell{Width: 24, Style: pdf.Table, Text: words.Value(m.Day)}, pdf.Cell{Width: pdf.TextWidth - 24, Style: pdf.Table, Text: m.Text})
	}
	if !capOnly {
		p.money(e)
	}
	p.readings(e)
	p.Section(words.T("How to check this report", "So prüfen Sie diesen Bericht"), 20)
	p.Paragraph(pdf.Table, words.T("calculation.xlsx repeats each test and charge as live formulas. records.csv lists the %v behind them, each with its source file and line. The command fairroam verify recomputes this report from them. That shows that the result follows from these records, not that the records are complete or true.",
		"calculation.xlsx wiederholt jede Prüfung und jeden Betrag als Formel. records.csv enthält die Grundlage, %v, jeweils mit Quelldatei und Zeile. Der Befehl fairroam verify berechnet diesen Bericht daraus neu. Das zeigt, dass das Ergebnis aus diesen Datensätzen folgt, nicht aber, dass sie vollständig oder richtig sind.",
		words.Records(countRecords(e.SIMs))))
	if !wording.HoldText(e).IsZero() || e.Account.BilledEUR.Valid || e.Account.RefundedEUR.IsPositive() || e.Account.DroppedBecause != "" {
		p.Paragraph(pdf.Table, words.T("What was held, decided, billed or refunded is the operator's statement. It does not follow from the records.",
			"Was zurückgehalten, entschieden, verrechnet oder gutgeschrieben wurde, ist eine Angabe des Betreibers. Es folgt nicht aus den Datensätzen."))
	}
	p.Paragraph(pdf.Small, words.Sentences(wording.Abbreviations, imprint))
	return p.Output(w)
}

func standingText(e *analysis.Explanation) words.Text {
	if e.ClosedAt.IsZero() {
		return words.T("The month is not closed, so the result may still change.", "Der Monat ist nicht abgeschlossen; das Ergebnis kann sich daher noch ändern.")
	}
	return wording.ClosedText(e.Basis)
}

func countRecords(sims []rules.SIM) (n int) {
	for _, sim := range sims {
		n += len(sim.Records)
	}
	return n
}

func (p report) conditions(e *analysis.Explanation) {
	p.Section(words.T("Conditions", "Voraussetzungen"), 30)
	for _, x := range wording.Tests(e, false) {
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
		p.Paragraph(pdf.Small, wording.UseText(e.Policy, x.Tally))
		p.Ln(1)
	}
}

func (p report) money(e *analysis.Explanation) {
	f := &e.Working.Finding
	p.Section(wording.HeadingAllowance, 12)
	for _, step := range wording.AllowanceWorking(e.Policy, f) {
		p.Paragraph(pdf.Body, step)
	}
	p.Paragraph(pdf.Small, wording.SourceAllowance)
	if limit := wording.LimitWorking(e.Policy, f); !limit.IsZero() {
		p.Section(wording.HeadingLimit, 12)
		p.Paragraph(pdf.Body, limit)
		p.Paragraph(pdf.Small, wording.SourceLimit)
	}
	if len(f.Charges) == 0 {
		return
	}
	p.Section(wording.ChargesHeading(e), 6*float64(len(f.Charges)+5))
	widths := []float64{30, 33, 39, 52, 20}
	line := func(with pdf.Style, text func(render.Column[rules.Charge]) words.Text) {
		boxes := make([]pdf.Cell, len(wording.ChargeColumns))
		for i, c := range wording.ChargeColumns {
			boxes[i] = pdf.Cell{Width: widths[i], Style: with, Text: text(c), Right: c.Kind == render.AsDecimal}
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

func (p report) readings(e *analysis.Explanation) {
	f := &e.Working.Finding
	p.Section(words.T("Review notes", "Prüfhinweise"), 8)
	if len(e.Hold.Causes) > 0 {
		p.Paragraph(pdf.Body, words.T("A check of the input has raised a doubt: %v.", "Die Prüfung der Eingaben hat Zweifel ergeben: %v.", wording.CauseNames(e.Hold.Causes)))
	} else if len(f.Notes) == 0 {
		p.Paragraph(pdf.Body, words.T("None of the known weaknesses applies to this finding.", "Keine der bekannten Schwachstellen trifft auf dieses Ergebnis zu."))
	}
	for _, note := range f.Notes {
		p.Paragraph(pdf.Body, wording.NoteText(e.Policy, f, note))
	}
	p.Section(words.T("Readings that we chose", "Gewählte Auslegungen"), 25)
	p.Paragraph(pdf.Small, words.T("These apply where contract and law differ, or are silent.", "Sie gelten, wo Vertrag und Gesetz voneinander abweichen oder schweigen."))
	for _, r := range wording.Provisions(e.Policy, e.AsOf) {
		if r.Ours {
			p.Row(pdf.Cell{Width: 34, Style: pdf.TableHeading, Text: r.Topic},
				pdf.Cell{Width: 110, Style: pdf.Table, Text: r.Rule},
				pdf.Cell{Width: 30, Style: pdf.Small, Text: r.Source})
		}
	}
}
