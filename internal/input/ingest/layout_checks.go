package ingest

import (
	"slices"

	"fairroam/internal/words"
)

// checkKind notes the faults that only one kind of table can have.
func (l *Layout) checkKind() {
	switch l.Kind {
	case Usage:
		l.checkUsage()
	case Billed:
		l.checkBilled()
	case Subscribers:
		if column := l.namedDespiteBasis(fCostLimit); column != absent {
			l.open = l.question(words.T("its column %q is a gross amount, and a cost limit must be net. Export the net limit instead, or:",
				"ihre Spalte %q ist ein Bruttobetrag, ein Kostenlimit muss aber netto sein. Exportieren Sie das Nettolimit, oder:", l.Headings[column]), l.choiceToIgnore(column))
		}
	default:
	}
}

// namedDespiteBasis returns a column that would hold a missing amount, if only it were net, or gross.
func (l *Layout) namedDespiteBasis(f field) int {
	if l.has(f) || l.mapping.states(f) {
		return absent
	}
	for _, column := range l.freeColumns() {
		h := &l.headings[column]
		if _, names := h.rankFor(f); names || f == fNetEUR && h.basis() == gross {
			return column
		}
	}
	return absent
}

func (l *Layout) checkUsage() {
	if l.has(fNetwork) && !l.has(fMCC) && l.sample.mostly(l.columns[fNetwork], radioWords.has) {
		l.faults = append(l.faults, words.T("its column %q holds kinds of radio, such as LTE, and no other says which network was used",
			"ihre Spalte %q enthält Funktechniken wie LTE, und keine andere nennt das genutzte Netz", l.Headings[l.columns[fNetwork]]))
	}
	if l.has(fService) {
		return
	}
	if l.headingOf(fData).isBareVolume() && !l.mapping.states(fData) {
		l.columns[fData] = absent // It may be of any service.
	}
	if l.hasAny(perService) && (l.mapping.states(fQuantity) || l.isPlainQuantity()) {
		l.faults = append(l.faults, words.T("it has a quantity, and no column service to say of what", "sie hat eine Menge, aber keine Spalte service, die sagt, wovon"))
	}
}

func (l *Layout) checkBilled() {
	if why := l.whyOurOutput(); !why.IsZero() {
		l.faults = append(l.faults, why)
	}
	if l.mapping.Kind == "" && l.namesColumn(fTimestamp) && (l.namesColumn(fNetwork) || l.namesColumn(fMCC)) {
		l.faults = append(l.faults, words.T("it has times and networks, as usage does", "sie hat Zeiten und Netze wie usage"))
	}
	if l.headingOf(fNetEUR).basis() == gross {
		l.faults = append(l.faults, errGross(l.Headings[l.columns[fNetEUR]]))
	}
	column := l.namedDespiteBasis(fNetEUR)
	if column == absent || l.headings[column].basis() == gross {
		return
	}
	l.columns[fNetEUR] = column
	l.known++
	isNet := l.choiceOfColumn(fNetEUR, column)
	isNet.Label = words.T("it is net", "er ist netto")
	l.open = l.question(words.T("its column %q does not say whether the amount is net. If it includes VAT, export the net amount instead. Otherwise:",
		"ihre Spalte %q sagt nicht, ob der Betrag netto ist. Enthält er die USt., exportieren Sie stattdessen den Nettobetrag. Sonst:", l.Headings[column]), isNet)
}

func (l *Layout) namesColumn(f field) bool {
	return slices.ContainsFunc(l.headings, func(h heading) bool {
		_, names := h.rankFor(f)
		return names
	})
}

func errGross(heading string) words.Text {
	return words.T("its column %q is a gross amount, and net_eur must be without VAT, so export the net amount too",
		"ihre Spalte %q ist ein Bruttobetrag, net_eur muss aber ohne USt. sein; exportieren Sie auch den Nettobetrag", heading)
}

// whyMissing says that a required field has no column.
func (l *Layout) whyMissing(f field) words.Text {
	if anyMoney.includes(f) {
		column := l.namedDespiteBasis(f)
		switch {
		case column == absent:
		case f == fNetEUR:
			return errGross(l.Headings[column])
		default:
			return words.T("its column %q is a net amount, and %v must include VAT", "ihre Spalte %q ist ein Nettobetrag, %v muss aber die USt. enthalten", l.Headings[column], f)
		}
	}
	return words.T("it has no column %v", "ihr fehlt die Spalte %v", f)
}
