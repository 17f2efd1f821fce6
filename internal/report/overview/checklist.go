package overview

import (
	"strings"

	"fairroam/analysis"
	"fairroam/internal/advice/sms"
	"fairroam/internal/report/wording"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Item is a line of the month's checklist.
type Item struct {
	Done bool
	Text words.Text
}

// Pending counts what a month's result leaves for the team to do.
type Pending struct{ Held, Warnings, CapNotices int }

// PendingOf counts cap notices only where the network does not send them.
func PendingOf(r *analysis.Result) Pending {
	var p Pending
	for i := range r.Findings {
		f := &r.Findings[i]
		if r.Holds[f.Contract.Subscriber].Undecided() {
			p.Held++
		}
		if sms.WarningToSend(r, f) {
			p.Warnings++
		}
		if r.Policy.CapNotice == rules.NoticeRequired && sms.CapNoticeToSend(r, f) {
			p.CapNotices++
		}
	}
	return p
}

// Checklist returns the steps of the month that is due, in their order.
func Checklist(c *analysis.Checklist) []Item {
	var items []Item
	add := func(applies, done bool, text words.Text) {
		if applies {
			items = append(items, Item{Done: done, Text: text})
		}
	}
	add(len(c.Come) > 0, true, words.T("Exports that have come: %v", "Eingelangte Exporte: %v", strings.Join(c.Come, ", ")))
	add(len(c.Missing) > 0, false, words.T("Usual exports that have not come: %v", "Übliche Exporte, die noch fehlen: %v", strings.Join(c.Missing, ", ")))
	add(c.Waiting && len(c.Missing) == 0, false, words.T("Load the usage in Austria up to %v", "Inlandsnutzung bis %v laden", c.Month.Last()))
	add(true, c.Result != nil, words.T("Analyse the month", "Monat auswerten"))
	if c.Result != nil {
		p := PendingOf(c.Result)
		add(true, p.Held == 0, words.T("Held, and not decided: %v", "Zurückgehalten und nicht entschieden: %v", p.Held))
		add(true, p.Warnings+p.CapNotices == 0, words.T("SMS listed, and not recorded as sent: %v", "SMS gelistet und nicht als gesendet erfasst: %v", p.Warnings+p.CapNotices))
	}
	add(true, false, words.T("Close the month, and give its file to billing", "Monat abschließen und seine Datei an die Abrechnung geben"))
	if c.PurgeBefore != rules.Always {
		add(true, false, words.T("Erase the records of bills that are paid and past objection: fairroam purge --before %v",
			"Datensätze bezahlter Rechnungen nach der Einspruchsfrist löschen: fairroam purge --before %v", c.PurgeBefore.String()))
	}
	return items
}

// NextInLaw says what the next fall of the wholesale cap for data brings.
func NextInLaw(p *rules.Policy, c *analysis.Checklist) []words.Text {
	if c.CapFalls == rules.Never {
		return nil
	}
	caps, _ := p.CapsOn(c.CapFalls)
	texts := []words.Text{words.T("On %v the cap for data falls to %v a GB.", "Am %v sinkt die Obergrenze für Daten auf %v je GB.", c.CapFalls, wording.Euros(caps.Data))}
	before, _ := p.PricesOn(c.CapFalls - 1)
	if after, _ := p.PricesOn(c.CapFalls); !after.Data.Equal(before.Data) {
		texts = append(texts, words.T("Customers must be told of the new surcharge, %v a GB with VAT (Regulation 2022/612 Art. 13(4)).",
			"Die Kunden sind über den neuen Aufschlag von %v je GB mit USt. zu informieren (Art. 13 Abs. 4 VO 2022/612).", wording.Euros(p.WithVAT(after.Data))))
	}
	for _, audit := range c.Audits {
		now, next := audit.Now, audit.Next
		if !next.AllowanceGB.GreaterThan(now.AllowanceGB) {
			continue
		}
		text := words.T("%v: the EU volume rises from %v to %v GB.", "%v: Das EU-Volumen steigt von %v auf %v GB.", now.Product.ID, words.Cents(now.AllowanceGB), words.Cents(next.AllowanceGB))
		if next.ShortfallGB().IsPositive() {
			text = words.Sentences(text, words.T("The published %v GB are then below the law.", "Die veröffentlichten %v GB liegen dann unter dem gesetzlichen Minimum.", next.Product.PublishedGB.Decimal))
		}
		texts = append(texts, text)
	}
	return texts
}
