package detect

import (
	"slices"

	"fairroam/internal/input/columns"
	"fairroam/internal/input/decode"
	"fairroam/internal/input/parsed"
	"fairroam/internal/input/vocabulary"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/input/vocabulary/heading"
	"fairroam/internal/words"
	"fairroam/rules"
)

// checkKind notes the faults that only one kind of table can have.
func (g *guess) checkKind() {
	switch g.Kind {
	case parsed.Usage:
		g.checkUsage()
	case parsed.Billed:
		g.checkBilled()
	case parsed.Events:
		// A date, a name and a text may be anything. Only a gateway's log has a recipient or a state of delivery too.
		if g.IsGatewayLog() && !g.Has(field.Event) && g.Mapping.Kind == "" && !g.HasAny(field.Set{field.Recipient, field.Delivered, field.DeliveredOn}) {
			g.faults = append(g.faults, g.whyMissing(field.Event))
		}
	case parsed.Subscribers:
		if column := g.columnWithOtherVAT(field.CostLimit); column != columns.Absent {
			g.OpenQuestion = g.Ask(words.T("its column %q is a gross amount, and a cost limit must be net. Export the net limit instead, or:",
				"ihre Spalte %q ist ein Bruttobetrag, ein Kostenlimit muss aber netto sein. Exportieren Sie das Nettolimit, oder:", g.Headings[column]),
				g.ChoiceToIgnore(column))
		}
	default:
	}
}

// columnWithOtherVAT returns a free column whose heading names a missing amount, but which was passed over because it is
// gross, net or unmarked where the field must not be. It returns [columns.Absent] if there is none.
func (g *guess) columnWithOtherVAT(f field.Field) int {
	if g.Has(f) || g.Mapping.States(f) {
		return columns.Absent
	}
	for _, column := range g.FreeColumns() {
		h := &g.Parsed[column]
		if _, names := h.RankFor(f); names || f == field.NetEUR && h.VAT() == heading.Gross {
			return column
		}
	}
	return columns.Absent
}

func (g *guess) checkUsage() {
	if g.Has(field.Network) && !g.Has(field.MCC) && g.Sample.Mostly(g.Columns[field.Network], vocabulary.Radio.Has) {
		g.faults = append(g.faults, words.T("its column %q holds kinds of radio, such as LTE, and no other says which network was used",
			"ihre Spalte %q enthält Funktechniken wie LTE, und keine andere nennt das genutzte Netz", g.Headings[g.Columns[field.Network]]))
	}
	if !g.HasAny(field.Set{field.Quantity, field.Duration, field.VoiceOut, field.VoiceIn}) && !g.Mapping.States(field.TalkTime) {
		g.Columns[field.Duration], g.Columns[field.TalkTime] = g.Columns[field.TalkTime], columns.Absent
	}
	if g.Has(field.Service) {
		return
	}
	g.takeSMSAtHome()
	if g.HeadingOf(field.Data).IsBareVolume() && !g.Mapping.States(field.Data) {
		g.Columns[field.Data] = columns.Absent // It may be of any service.
	}
	if g.HasAny(field.PerService) && (g.Mapping.States(field.Quantity) || g.isPlainQuantity()) {
		g.faults = append(g.faults, words.T("it has a quantity, and no column service to say of what",
			"sie hat eine Menge, aber keine Spalte service, die sagt, wovon"))
	}
}

// isLogOfMessages reports whether a table of usage has a row for each message, and so needs no quantity.
func (g *guess) isLogOfMessages() bool {
	if !g.Has(field.Service) || g.Policy == nil {
		return false
	}
	rows := decode.ByService(&g.Layout, g.Sample)
	return len(rows[rules.SMSOut])+len(rows[rules.SMSIn]) > 0 && len(rows[rules.VoiceOut])+len(rows[rules.VoiceIn])+len(rows[rules.Data]) == 0
}

// takeSMSAtHome reads a count of SMS as messages sent, in a table of totals that has only use at home. The heading does not say
// who sent them, but more use at home can only be good for the subscriber.
func (g *guess) takeSMSAtHome() {
	atHome := g.Columns[field.Network] == columns.Absent && g.countryOf(g.Constants[field.Network]) == rules.Austria
	if atHome && !g.Has(field.SMSOut) && !g.Mapping.States(field.Messages) && g.HeadingOf(field.Messages).Measure.Says(heading.SaysSMS) {
		g.Columns[field.SMSOut], g.Columns[field.Messages] = g.Columns[field.Messages], columns.Absent
	}
}

func (g *guess) checkBilled() {
	if why := g.whyOurOutput(); !why.IsZero() {
		g.faults = append(g.faults, why)
	}
	if g.Mapping.Kind == "" && g.namesColumn(field.Timestamp) && (g.namesColumn(field.Network) || g.namesColumn(field.MCC)) {
		g.faults = append(g.faults, words.T("it has times and networks, as usage does", "sie hat Zeiten und Netze wie usage"))
	}
	if g.HeadingOf(field.NetEUR).VAT() == heading.Gross {
		g.faults = append(g.faults, errGross(g.Headings[g.Columns[field.NetEUR]]))
	}
	column := g.columnWithOtherVAT(field.NetEUR)
	if column == columns.Absent || g.Parsed[column].VAT() == heading.Gross {
		return
	}
	g.Columns[field.NetEUR] = column
	g.Known++
	isNet := g.ChoiceOfColumn(field.NetEUR, column)
	isNet.Label = words.T("it is net", "er ist netto")
	g.OpenQuestion = g.Ask(words.T("its column %q does not say whether the amount is net. If it includes VAT, export the net amount instead. Otherwise:",
		"ihre Spalte %q sagt nicht, ob der Betrag netto ist. Enthält er die USt., exportieren Sie stattdessen den Nettobetrag. Sonst:", g.Headings[column]), isNet)
}

func (g *guess) namesColumn(f field.Field) bool {
	return slices.ContainsFunc(g.Parsed, func(h heading.Heading) bool {
		_, names := h.RankFor(f)
		return names
	})
}

func errGross(text string) words.Text {
	return words.T("its column %q is a gross amount, and net_eur must be without VAT, so export the net amount too",
		"ihre Spalte %q ist ein Bruttobetrag, net_eur muss aber ohne USt. sein; exportieren Sie auch den Nettobetrag", text)
}

// whyMissing says that a required field has no column.
func (g *guess) whyMissing(f field.Field) words.Text {
	if field.AnyMoney.Includes(f) {
		column := g.columnWithOtherVAT(f)
		switch {
		case column == columns.Absent:
		case f == field.NetEUR:
			return errGross(g.Headings[column])
		default:
			return words.T("its column %q is a net amount, and %v must include VAT",
				"ihre Spalte %q ist ein Nettobetrag, %v muss aber die USt. enthalten", g.Headings[column], f)
		}
	}
	return words.T("it has no column %v", "ihr fehlt die Spalte %v", f)
}
