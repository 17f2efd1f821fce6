package ingest

import (
	"slices"

	"fairroam/internal/words"
	"fairroam/rules"
)

// watch is kept on a column that is not read, and that looks as if it could
// change a result. The first row in which it would raises a question.
type watch struct {
	column int
	// alarms is given the column's cell if that is filled, once the row has been read.
	alarms   func(d *rowDecoder, cell string) bool
	question func(cell string) *Question
}

func (d *rowDecoder) keepWatch() {
	for i := range d.layout.watches {
		w := &d.layout.watches[i]
		cell := d.cell(w.column)
		if d.fatal == nil && !isNull(cell) && !meansNothing(cell) && w.alarms(d, cell) {
			d.ask(w.column, w.question(shorten(cell)))
		}
	}
}

// watchRival watches a second column for a field, which must say the same as the first.
func (l *Layout) watchRival(f field, rival int) {
	chosen := l.columns[f]
	l.watches = append(l.watches, watch{
		column: rival,
		alarms: func(d *rowDecoder, cell string) bool {
			switch {
			case l.columns[f] != chosen:
				return false // The field has turned out not to be needed.
			case f != fNetwork:
				return !l.agree(f, d.row.Cells, chosen, rival)
			case rival == l.spareNetwork && isNull(d.cell(chosen)):
				return false
			default:
				return d.countryOf(d.cell(chosen)) != d.countryOf(cell)
			}
		},
		question: func(string) *Question {
			return l.question(words.T("both %q and %q could be the column %v, and they differ. Which is it?",
				"sowohl %q als auch %q könnte die Spalte %v sein, und sie unterscheiden sich. Welche ist es?", l.Headings[chosen], l.Headings[rival], f),
				l.choiceOfColumn(f, chosen), l.choiceOfColumn(f, rival))
		},
	})
}

// suspicion is a reason to think that an ignored column would change a result.
type suspicion struct {
	what   words.Text // that the column seems to hold
	alarms func(d *rowDecoder, cell string) bool
	// Either the column can be read as a field, or there is another remedy.
	field  field
	remedy words.Text
}

func (l *Layout) watchIgnoredColumns() {
	suspects := []func(column int) *suspicion{
		l.asUnit, l.asZone, l.asNetwork, l.asQuantity, l.asPremium, l.asEnd, l.asDelivery, l.asFailure, l.asWithdrawal, l.asCurrency, l.asCredit,
	}
	for _, column := range l.freeColumns() {
		for _, suspect := range suspects {
			if s := suspect(column); s != nil {
				l.watches = append(l.watches, watch{column: column, alarms: s.alarms, question: l.askAbout(column, s)})
			}
		}
	}
}

func (l *Layout) askAbout(column int, s *suspicion) func(string) *Question {
	return func(cell string) *Question {
		asks := words.T("%q in the column %q looks like %v, which would change the result.", "%q in der Spalte %q sieht nach %v aus, was das Ergebnis ändern würde.",
			cell, l.Headings[column], s.what)
		if !s.remedy.IsZero() {
			return l.question(words.T("%v %v; or:", "%v %v; oder:", asks, s.remedy), l.choiceToIgnore(column))
		}
		return l.question(words.T("%v Is it?", "%v Stimmt das?", asks), append(l.waysToRead(s.field, column, cell), l.choiceToIgnore(column))...)
	}
}

func (l *Layout) waysToRead(f field, column int, cell string) []Choice {
	as := func(f field) Choice {
		choice := l.choiceOfColumn(f, column)
		choice.Label = words.T("it is %v", "es ist %v", f)
		return choice
	}
	switch f {
	case fDuration:
		return []Choice{as(fVoiceOut), as(fVoiceIn)}
	case fMessages:
		return []Choice{as(fSMSOut), as(fSMSIn)}
	case fRegulated:
		// The column says the opposite of the field.
		choice := as(f)
		choice.Label = words.T("such records are not regulated", "solche Datensätze sind nicht reguliert")
		for _, text := range slices.Compact(slices.Sorted(slices.Values(append([]string{cell}, choice.Samples...)))) {
			premium, _ := answers.find(text)
			choice.Settings = append(choice.Settings, Setting{Table: valuesTable + f.String(), Key: text, Value: words.YesNo(!premium).In(rules.English)})
		}
		return []Choice{choice}
	default:
		return []Choice{as(f)}
	}
}
