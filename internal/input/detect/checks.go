package detect

import (
	"slices"

	"fairroam/internal/input/columns"
	"fairroam/internal/input/parsed"
	"fairroam/internal/input/vocabulary"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/input/vocabulary/heading"
	"fairroam/internal/words"
)

// checkKind notes the faults that only one kind of table can have.
func (l *guess) checkKind() {
	switch l.Kind {
	case parsed.Usage:
		l.checkUsage()
	case parsed.Billed:
		l.checkBilled()
	case parsed.Subscribers:
		if column := l.columnWithOtherVAT(field.CostLimit); column != columns.Absent {
			l.OpenQuestion = l.Ask(words.T("its column %q is a gross amount, and a cost limit must be net. Export the net limit instead, or:",
				"ihre Spalte %q ist ein Bruttobetrag, ein Kostenlimit muss aber netto sein. Exportieren Sie das Nettolimit, oder:", l.Headings[column]), l.ChoiceToIgnore(column))
		}
	default:
	}
}

// columnWithOtherVAT returns a column that would hold a missing amount, if only it were net, or gross.
func (l *guess) columnWithOtherVAT(f field.Field) int {
	if l.Has(f) || l.Mapping.States(f) {
		return columns.Absent
	}
	for _, column := range l.FreeColumns() {
		h := &l.Parsed[column]
		if _, names := h.RankFor(f); names || f == field.NetEUR && h.VAT() == heading.Gross {
			return column
		}
	}
	return columns.Absent
}

func (l *guess) checkUsage() {
	if l.Has(field.Network) && !l.Has(field.MCC) && l.Sample.Mostly(l.Columns[field.Network], vocabulary.Radio.Has) {
		l.faults = append(l.faults, words.T("its column %q holds kinds of radio, such as LTE, and no other says which network was used",
			"ihre Spalte %q enthält Funktechniken wie LTE, und keine andere nennt das genutzte Netz", l.Headings[l.Columns[field.Network]]))
	}
	if l.Has(field.Service) {
		return
	}
	if l.HeadingOf(field.Data).IsBareVolume() && !l.Mapping.States(field.Data) {
		l.Columns[field.Data] = columns.Absent // It may be of any service.
	}
	if l.HasAny(field.PerService) && (l.Mapping.States(field.Quantity) || l.isPlainQuantity()) {
		l.faults = append(l.faults, words.T("it has a quantity, and no column service to say of what", "sie hat eine Menge, aber keine Spalte service, die sagt, wovon"))
	}
}

func (l *guess) checkBilled() {
	if why := l.whyOurOutput(); !why.IsZero() {
		l.faults = append(l.faults, why)
	}
	if l.Mapping.Kind == "" && l.namesColumn(field.Timestamp) && (l.namesColumn(field.Network) || l.namesColumn(field.MCC)) {
		l.faults = append(l.faults, words.T("it has times and networks, as usage does", "sie hat Zeiten und Netze wie usage"))
	}
	if l.HeadingOf(field.NetEUR).VAT() == heading.Gross {
		l.faults = append(l.faults, errGross(l.Headings[l.Columns[field.NetEUR]]))
	}
	column := l.columnWithOtherVAT(field.NetEUR)
	if column == columns.Absent || l.Parsed[column].VAT() == heading.Gross {
		return
	}
	l.Columns[field.NetEUR] = column
	l.Known++
	isNet := l.ChoiceOfColumn(field.NetEUR, column)
	isNet.Label = words.T("it is net", "er ist netto")
	l.OpenQuestion = l.Ask(words.T("its column %q does not say whether the amount is net. If it includes VAT, export the net amount instead. Otherwise:",
		"ihre Spalte %q sagt nicht, ob der Betrag netto ist. Enthält er die USt., exportieren Sie stattdessen den Nettobetrag. Sonst:", l.Headings[column]), isNet)
}

func (l *guess) namesColumn(f field.Field) bool {
	return slices.ContainsFunc(l.Parsed, func(h heading.Heading) bool {
		_, names := h.RankFor(f)
		return names
	})
}

func errGross(title string) words.Text {
	return words.T("its column %q is a gross amount, and net_eur must be without VAT, so export the net amount too",
		"ihre Spalte %q ist ein Bruttobetrag, net_eur muss aber ohne USt. sein; exportieren Sie auch den Nettobetrag", title)
}

// whyMissing says that a required field has no column.
func (l *guess) whyMissing(f field.Field) words.Text {
	if field.AnyMoney.Includes(f) {
		column := l.columnWithOtherVAT(f)
		switch {
		case column == columns.Absent:
		case f == field.NetEUR:
			return errGross(l.Headings[column])
		default:
			return words.T("its column %q is a net amount, and %v must include VAT", "ihre Spalte %q ist ein Nettobetrag, %v muss aber die USt. enthalten", l.Headings[column], f)
		}
	}
	return words.T("it has no column %v", "ihr fehlt die Spalte %v", f)
}
