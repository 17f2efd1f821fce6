// Package interview turns a file's refusal into the questions whose answers, as a mapping, would make the file readable.
package interview

import (
	"errors"
	"slices"

	"fairroam/internal/input/columns"
	"fairroam/internal/input/detect"
	"fairroam/internal/input/mapping"
	"fairroam/internal/input/parsed"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/words"
)

// Questions returns the questions whose answers could lift a refusal, in the
// order of asking. There are none if the file itself has to be mended.
func Questions(refusal error) []*columns.Question {
	if question, ok := errors.AsType[*columns.Question](refusal); ok {
		return []*columns.Question{question}
	}
	if unknown, ok := errors.AsType[*detect.Unrecognised](refusal); ok && !unknown.IsOwnOutput() && len(unknown.Layout.Headings) > 1 {
		return unknownTable{Layout: unknown.Layout, fits: unknown.Fits}.askWhatItContains()
	}
	if r, ok := errors.AsType[*parsed.Refusal](refusal); ok {
		return askAboutCodes(r.BadRows)
	}
	return nil
}

// unknownTable is the closest reading of a table that is of no known kind.
type unknownTable struct {
	*columns.Layout
	fits func(f field.Field, column int) bool
}

func (l unknownTable) askWhatItContains() []*columns.Question {
	if l.Mapping.Kind == "" {
		return []*columns.Question{l.askForKind()}
	}
	var questions []*columns.Question
	required, _ := field.Schema(l.Kind)
	for _, alternatives := range required {
		if !l.HasAny(alternatives) {
			questions = append(questions, l.askFor(alternatives[0]))
		}
	}
	// If the heading of a required column was not understood, those of optional columns may not have been either.
	optional := field.Set{field.MSISDN, field.Terminated, field.Customer, field.To, field.Until, field.EUGB, field.ValidFrom, field.RecordID}
	for _, f := range optional {
		if len(questions) > 0 && field.Of(l.Kind).Includes(f) && !l.Has(f) && (f != field.MSISDN || l.Kind == parsed.Subscribers) {
			questions = append(questions, l.askForOptional(f))
		}
	}
	return questions
}

// askForKind asks what the file contains. The first choice is the kind that the table is close to, or else usage, which
// is the commonest.
func (l unknownTable) askForKind() *columns.Question {
	likely := parsed.Usage
	if l.Known >= columns.LeastKnown {
		likely = l.Kind
	}
	var choices []columns.Choice
	for _, kind := range append([]parsed.Kind{likely}, slices.DeleteFunc(parsed.Kinds(), func(k parsed.Kind) bool { return k == likely })...) {
		choice := columns.ChoiceOfSetting(meaningOf(kind), mapping.Setting{Key: "kind", Value: string(kind)})
		if l.LacksHeader() {
			choice.Settings = append(choice.Settings, mapping.Setting{Key: "header", Value: "false"})
		}
		choices = append(choices, choice)
	}
	return l.Ask(words.T("What does the file hold?", "Was enthält die Datei?"), choices...)
}

func (l unknownTable) askFor(f field.Field) *columns.Question {
	if f == field.Quantity {
		return l.askForQuantities()
	}
	q := l.askForColumn(f)
	for _, code := range sameForAll(f) {
		label := words.T("None; in every row: %v", "Keine; in jeder Zeile: %v", code.meaning)
		setting := mapping.Setting{Table: mapping.ConstantsTable, Key: f.String(), Value: code.value}
		q.Choices = append(q.Choices, columns.ChoiceOfSetting(label, setting))
	}
	return q
}

// askForColumn asks which free column gives a field. The columns whose values fit come first.
func (l unknownTable) askForColumn(f field.Field, then ...*columns.Question) *columns.Question {
	var fitting, others []columns.Choice
	for _, column := range l.FreeColumns() {
		choice := l.ChoiceOfColumn(f, column)
		choice.Then = then
		if l.fits(f, column) {
			fitting = append(fitting, choice)
		} else {
			others = append(others, choice)
		}
	}
	return l.Ask(words.T("Which column has %v?", "Welche Spalte enthält %v?", fieldMeanings[f]), append(fitting, others...)...)
}

func (l unknownTable) askForOptional(f field.Field, then ...*columns.Question) *columns.Question {
	q := l.askForColumn(f, then...)
	q.Choices = slices.Insert(q.Choices, 0, columns.Choice{Label: words.T("None", "Keine")})
	return q
}

func (l unknownTable) askForQuantities() *columns.Question {
	inUnit := func(label words.Text, key, name string) columns.Choice {
		return columns.ChoiceOfSetting(label, mapping.Setting{Table: mapping.UnitsTable, Key: key, Value: name})
	}
	dataUnit := l.Ask(words.T("In which unit is data?", "In welcher Einheit stehen Daten?"),
		inUnit(words.T("Bytes", "Byte"), "data", "bytes"),
		inUnit(words.Plain("kB"), "data", "kB"),
		inUnit(words.Plain("MB"), "data", "MB"),
		inUnit(words.Plain("GB"), "data", "GB"))
	voiceUnit := l.Ask(words.T("In which unit are calls?", "In welcher Einheit stehen Gespräche?"),
		inUnit(words.T("Seconds", "Sekunden"), "voice", "seconds"),
		inUnit(words.T("Minutes", "Minuten"), "voice", "minutes"),
		inUnit(words.T("Milliseconds", "Millisekunden"), "voice", "ms"))
	return l.Ask(words.T("How does it give the quantities?", "Wie stehen die Mengen darin?"),
		columns.Choice{Label: words.T("In one column for all services",
			"In einer Spalte für alle Dienste"), Then: []*columns.Question{l.askForColumn(field.Quantity), dataUnit, voiceUnit}},
		columns.Choice{Label: words.T("Data and calls have a column each", "Daten und Gespräche haben je eine Spalte"),
			Then: []*columns.Question{
				l.askForOptional(field.Data, dataUnit), l.askForOptional(field.Duration, voiceUnit), l.askForOptional(field.Messages),
			}})
}

// askAboutCodes asks what the file's own words for a service, an event or a type stand for.
func askAboutCodes(rows []parsed.BadRow) []*columns.Question {
	var questions []*columns.Question
	var asked []mapping.Setting
	for _, row := range rows {
		f, _ := field.Named(row.Field)
		theirs := mapping.Setting{Table: mapping.ValuesTable + row.Field, Key: row.Value}
		if codesOf(f) == nil || row.Value == "" || slices.Contains(asked, theirs) {
			continue
		}
		asked = append(asked, theirs)
		q := &columns.Question{Asks: words.T("What does %q in the column %q mean?", "Was bedeutet %q in der Spalte %q?", row.Value, row.Column)}
		for _, code := range append(codesOf(f), code{value: mapping.SkipValue, meaning: words.T("Nothing that matters; leave such rows out",
			"Nichts von Belang; solche Zeilen weglassen")}) {
			setting := mapping.Setting{Table: theirs.Table, Key: theirs.Key, Value: code.value}
			q.Choices = append(q.Choices, columns.ChoiceOfSetting(code.meaning, setting))
		}
		questions = append(questions, q)
	}
	return questions
}
