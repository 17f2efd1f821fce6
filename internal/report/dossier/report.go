package dossier

import (
	"io"
	"slices"

	"fairroam/analysis"
	"fairroam/internal/report/render/pdf"
	"fairroam/internal/report/wording"
	"fairroam/internal/words"
	"fairroam/rules"
)

// report is a dossier's PDF being written.
type report struct {
	*pdf.Doc
	*analysis.CaseFile
}

// WritePDF writes the operator's statement to a conciliation body. It has facts, also those against
// the operator, and no advice. The imprint names the program and the inputs that it was made from.
func WritePDF(w io.Writer, language rules.Language, file *analysis.CaseFile, imprint words.Text) error {
	footer := words.Join(" | ", given(file.Reference), wording.SubscriberTitle(file.Last().Working.Contract), monthsText(file))
	doc, err := pdf.New(language, file.Last().AsOf, title(file), footer)
	if err != nil {
		return err
	}
	p := report{Doc: doc, CaseFile: file}
	p.SetAuthor(p.Say(given(file.Operator)), true)
	p.summary()
	p.timeline()
	p.calendars()
	p.workings()
	p.provisions()
	p.howToCheck(imprint)
	return p.Write(w)
}

func title(file *analysis.CaseFile) words.Text {
	return words.T("Statement on EU roaming surcharges: %v", "Stellungnahme zu Aufschlägen im EU-Roaming: %v", monthsText(file))
}

func monthsText(file *analysis.CaseFile) words.Text {
	asOf := file.Last().AsOf
	run := words.MonthRun(file.Months[0].AsOf.Month(), asOf.Month())
	if asOf != asOf.Month().Last() {
		return words.T("%v, up to %v", "%v, bis %v", run, asOf)
	}
	return run
}

// given is a user's text, or none if that is empty.
func given(text string) words.Text {
	if text == "" {
		return words.Text{}
	}
	return words.Plain(text)
}

// sameText compares what two texts say.
func sameText(a, b words.Text) bool { return a.In(rules.English) == b.In(rules.English) }

// ofMonths is a text with the months that it applies to.
type ofMonths struct {
	text   words.Text
	months []rules.Month
}

// gathered collects the texts of all months. It returns each distinct text once, with the months that have it.
func gathered(months []*analysis.Explanation, textsOf func(*analysis.Explanation) []words.Text) []ofMonths {
	var all []ofMonths
	for _, e := range months {
		for _, text := range textsOf(e) {
			if text.IsZero() {
				continue
			}
			i := slices.IndexFunc(all, func(known ofMonths) bool { return sameText(known.text, text) })
			if i < 0 {
				i = len(all)
				all = append(all, ofMonths{text: text})
			}
			all[i].months = slices.Compact(append(all[i].months, e.AsOf.Month()))
		}
	}
	return all
}

// among returns the text with its months in front. The months are left out if the text applies to all of the dossier's
// months, whose number is given.
func (o ofMonths) among(months int) words.Text {
	if len(o.months) == months {
		return o.text
	}
	return words.T("%v: %v", "%v: %v", words.Months(o.months), o.text)
}

// labelled writes a row of a table with two columns.
func (p report) labelled(label, text words.Text) {
	const labelWidth = 38
	p.Row(pdf.Cell{Width: labelWidth, Style: pdf.TableHeading, Text: label}, pdf.Cell{Width: pdf.TextWidth - labelWidth, Style: pdf.Table, Text: text})
}

// provisions gives each rule once, and again for the months whose policy had another.
func (p report) provisions() {
	p.Section(words.T("Provisions applied", "Angewandte Bestimmungen"), 30)
	p.Paragraph(pdf.Small, words.Sentences(wording.Abbreviations,
		words.T("An asterisk marks a reading that we chose where contract and law differ, or are silent.", "Ein Stern kennzeichnet eine Auslegung, die wir gewählt haben, wo Vertrag und Gesetz voneinander abweichen oder schweigen.")))
	var topics []wording.Provision
	applied := map[*analysis.Explanation][]wording.Provision{}
	pricedOn := p.Months[0].AsOf
	for _, e := range p.Months {
		// The prices are given for a day, which moves on only with them.
		if !samePrices(e.Policy, pricedOn, e.AsOf) {
			pricedOn = e.AsOf
		}
		applied[e] = wording.Provisions(e.Policy, pricedOn)
		for _, provision := range applied[e] {
			if !slices.ContainsFunc(topics, func(known wording.Provision) bool { return sameText(known.Topic, provision.Topic) }) {
				topics = append(topics, provision)
			}
		}
	}
	for _, topic := range topics {
		name := topic.Topic
		if topic.Ours {
			name = words.T("%v*", "%v*", name)
		}
		for _, rule := range gathered(p.Months, func(e *analysis.Explanation) []words.Text {
			if i := slices.IndexFunc(applied[e], func(own wording.Provision) bool { return sameText(own.Topic, topic.Topic) }); i >= 0 {
				return []words.Text{applied[e][i].Rule}
			}
			return nil
		}) {
			p.Row(pdf.Cell{Width: 34, Style: pdf.TableHeading, Text: name},
				pdf.Cell{Width: 110, Style: pdf.Table, Text: rule.among(len(p.Months))},
				pdf.Cell{Width: 30, Style: pdf.Small, Text: topic.Source})
		}
	}
}

func samePrices(policy *rules.Policy, a, b rules.Day) bool {
	before, _ := policy.PricesOn(a)
	after, _ := policy.PricesOn(b)
	return !slices.ContainsFunc(rules.Services(), func(s rules.Service) bool { return !before.Of(s).Equal(after.Of(s)) })
}

func (p report) howToCheck(imprint words.Text) {
	p.Section(words.T("How to check this statement", "So lässt sich diese Stellungnahme prüfen"), 28)
	p.Paragraph(pdf.Table, words.Sentences(
		words.T("calculation.xlsx repeats each test and charge as live formulas. records.csv lists the records behind a month, each with its source file and line. The command fairroam verify recomputes this statement from them. That shows that the result follows from these records, not that the records are complete or true.",
			"calculation.xlsx wiederholt jede Prüfung und jeden Betrag als Formel. records.csv enthält die Datensätze eines Monats, jeweils mit Quelldatei und Zeile. Der Befehl fairroam verify berechnet diese Stellungnahme daraus neu. Das zeigt, dass das Ergebnis aus diesen Datensätzen folgt, nicht aber, dass sie vollständig oder richtig sind."),
		words.T("What was sent, held, decided, billed and refunded, and what is still to be refunded, is taken from our books. It does not follow from the records.",
			"Was gesendet, zurückgehalten, entschieden, verrechnet und gutgeschrieben wurde und was noch gutzuschreiben ist, stammt aus unseren Aufzeichnungen. Es folgt nicht aus den Datensätzen.")))
	p.Paragraph(pdf.Small, imprint)
}
