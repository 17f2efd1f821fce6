package detect

import (
	"slices"

	"fairroam/internal/input/columns"
	"fairroam/internal/input/mapping"
	"fairroam/internal/input/vocabulary"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/words"
	"fairroam/rules"
)

// watchRival watches a second column for a field, which must say the same as the first.
func (l *guess) watchRival(f field.Field, rival int) {
	chosen := l.Columns[f]
	l.Watches = append(l.Watches, columns.Watch{
		Column: rival,
		Alarms: func(row *columns.WatchedRow, cell string) bool {
			switch {
			case l.Columns[f] != chosen:
				return false // The field has turned out not to be needed.
			case f != field.Network:
				return !l.agree(f, row.Cells, chosen, rival)
			case rival == l.SpareNetwork && vocabulary.IsNull(row.Cell(chosen)):
				return false
			default:
				return row.CountryOf(row.Cell(chosen)) != row.CountryOf(cell)
			}
		},
		Question: func(string) *columns.Question {
			return l.Ask(words.T("both %q and %q could be the column %v, and they differ. Which is it?",
				"sowohl %q als auch %q könnte die Spalte %v sein, und sie unterscheiden sich. Welche ist es?", l.Headings[chosen], l.Headings[rival], f),
				l.ChoiceOfColumn(f, chosen), l.ChoiceOfColumn(f, rival))
		},
	})
}

// suspicion is a reason to think that an ignored column would change a result.
type suspicion struct {
	what   words.Text // that the column seems to hold
	alarms func(row *columns.WatchedRow, cell string) bool
	// Either the column can be read as a field, or there is another remedy.
	field  field.Field
	remedy words.Text
}

func (l *guess) watchIgnoredColumns() {
	suspects := []func(column int) *suspicion{
		l.asUnit, l.asZone, l.asNetwork, l.asQuantity, l.asPremium, l.asEnd, l.asDelivery, l.asFailure, l.asWithdrawal, l.asCurrency, l.asCredit,
	}
	for _, column := range l.FreeColumns() {
		for _, suspect := range suspects {
			if s := suspect(column); s != nil {
				l.Watches = append(l.Watches, columns.Watch{Column: column, Alarms: s.alarms, Question: l.askAbout(column, s)})
			}
		}
	}
}

func (l *guess) askAbout(column int, s *suspicion) func(string) *columns.Question {
	return func(cell string) *columns.Question {
		asks := words.T("%q in the column %q looks like %v, which would change the result.", "%q in der Spalte %q sieht nach %v aus, was das Ergebnis ändern würde.",
			cell, l.Headings[column], s.what)
		if !s.remedy.IsZero() {
			return l.Ask(words.T("%v %v; or:", "%v %v; oder:", asks, s.remedy), l.ChoiceToIgnore(column))
		}
		return l.Ask(words.T("%v Is it?", "%v Stimmt das?", asks), append(l.waysToRead(s.field, column, cell), l.ChoiceToIgnore(column))...)
	}
}

func (l *guess) waysToRead(f field.Field, column int, cell string) []columns.Choice {
	as := func(f field.Field) columns.Choice {
		choice := l.ChoiceOfColumn(f, column)
		choice.Label = words.T("it is %v", "es ist %v", f)
		return choice
	}
	switch f {
	case field.Duration:
		return []columns.Choice{as(field.VoiceOut), as(field.VoiceIn)}
	case field.Messages:
		return []columns.Choice{as(field.SMSOut), as(field.SMSIn)}
	case field.Regulated:
		// The column says the opposite of the field.
		choice := as(f)
		choice.Label = words.T("such records are not regulated", "solche Datensätze sind nicht reguliert")
		for _, text := range slices.Compact(slices.Sorted(slices.Values(append([]string{cell}, choice.Samples...)))) {
			premium, _ := vocabulary.YesOrNo.Find(text)
			choice.Settings = append(choice.Settings, mapping.Setting{Table: mapping.ValuesTable + f.String(), Key: text, Value: words.YesNo(!premium).In(rules.English)})
		}
		return []columns.Choice{choice}
	default:
		return []columns.Choice{as(f)}
	}
}
