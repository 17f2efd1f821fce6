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
func (g *guess) watchRival(f field.Field, rival int) {
	chosen := g.Columns[f]
	g.Watches = append(g.Watches, columns.Watch{
		Column: rival,
		Alarms: func(row *columns.WatchedRow, cell string) bool {
			switch {
			case g.Columns[f] != chosen:
				return false // The field has turned out not to be needed.
			case f != field.Network:
				return !g.agree(f, row.Cells, chosen, rival)
			case rival == g.SpareNetwork && vocabulary.IsNull(row.Cell(chosen)):
				return false
			default:
				return row.CountryOf(row.Cell(chosen)) != row.CountryOf(cell)
			}
		},
		Question: func(string) *columns.Question {
			return g.Ask(words.T("both %q and %q could be the column %v, and they differ. Which is it?",
				"sowohl %q als auch %q könnte die Spalte %v sein, und sie unterscheiden sich. Welche ist es?", g.Headings[chosen], g.Headings[rival], words.Stored(f.String(), "„"+f.Meaning().In(rules.German)+"“")),
				g.ChoiceOfColumn(f, chosen), g.ChoiceOfColumn(f, rival))
		},
	})
}

// suspicion is a reason to think that an ignored column would change a result.
type suspicion struct {
	what   words.Text // what the column seems to contain
	alarms func(row *columns.WatchedRow, cell string) bool
	// The question offers to read the column as field or, if remedy is set, gives that advice instead.
	field  field.Field
	remedy words.Text
}

func (g *guess) watchIgnoredColumns() {
	suspects := []func(column int) *suspicion{
		g.asUnit, g.asZone, g.asNetwork, g.asQuantity, g.asPremium, g.asEnd, g.asDelivery, g.asFailure, g.asOutcome, g.asWithdrawal, g.asCurrency, g.asCredit,
	}
	unread := g.FreeColumns()
	if column := g.Columns[field.Text]; column != columns.Absent {
		unread = append(unread, column) // It may be the gateway's own message.
	}
	for _, column := range unread {
		for _, suspect := range suspects {
			if s := suspect(column); s != nil {
				g.Watches = append(g.Watches, columns.Watch{Column: column, Alarms: s.alarms, Question: g.askAbout(column, s)})
			}
		}
	}
}

func (g *guess) askAbout(column int, s *suspicion) func(string) *columns.Question {
	return func(cell string) *columns.Question {
		asks := words.T("%q in the column %q looks like %v, which would change the result.",
			"%q in der Spalte %q sieht nach %v aus, was das Ergebnis ändern würde.",
			cell, g.Headings[column], s.what)
		if !s.remedy.IsZero() {
			return g.Ask(words.T("%v %v; or:", "%v %v; oder:", asks, s.remedy), g.ChoiceToIgnore(column))
		}
		q := g.Ask(words.T("%v Is it?", "%v Was ist es?", asks), append(g.waysToRead(s.field, column, cell), g.ChoiceToIgnore(column))...)
		q.Unsure = (s.field == field.Delivered || s.field == field.Outcome) && !g.shapeOf(s.field)(cell)
		return q
	}
}

// waysToRead returns the answers by which a suspected column is read as a field.
func (g *guess) waysToRead(f field.Field, column int, cell string) []columns.Choice {
	as := func(f field.Field) columns.Choice {
		choice := g.ChoiceOfColumn(f, column)
		choice.Label = f.Meaning()
		return choice
	}
	switch f {
	case field.Duration:
		return []columns.Choice{as(field.VoiceOut), as(field.VoiceIn)}
	case field.Messages:
		return []columns.Choice{as(field.SMSOut), as(field.SMSIn)}
	case field.Delivered, field.Outcome:
		return g.waysToReadState(f, column, cell)
	case field.Regulated:
		// The column marks premium services, so its "yes" means "not regulated".
		choice := as(f)
		choice.Label = words.T("such records are not regulated", "solche Datensätze sind nicht reguliert")
		for _, text := range slices.Compact(slices.Sorted(slices.Values(append([]string{cell}, choice.Samples...)))) {
			premium, _ := vocabulary.YesOrNo.Find(text)
			regulated := words.YesNo(!premium).In(rules.English)
			choice.Settings = append(choice.Settings, mapping.Setting{Table: mapping.ValuesTable + f.String(), Key: text, Value: regulated})
		}
		return []columns.Choice{choice}
	default:
		return []columns.Choice{as(f)}
	}
}
