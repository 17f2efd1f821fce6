package interview

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strings"

	"fairroam/internal/input/columns"
	"fairroam/internal/input/detect"
	"fairroam/internal/input/mapping"
	"fairroam/internal/input/parsed"
	"fairroam/internal/input/value"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/input/vocabulary/unit"
	"fairroam/internal/words"
)

// Line is a line of the table in which a layout is shown.
type Line struct {
	Column words.Text
	// Samples are as the file has them.
	Samples string
	ReadAs  words.Text
}

// Contents says what a table has been taken for.
func Contents(l *columns.Layout) words.Text {
	if l.IsGatewayLog() {
		return gatewayLog()
	}
	return meaningOf(l.Kind)
}

// IsPlain reports whether each of a table's columns has the heading that the manual gives it, so that there is nothing to show.
func IsPlain(l *columns.Layout) bool {
	for column, heading := range l.Headings {
		if l.Field(column) != heading {
			return false
		}
	}
	return true
}

// Lines returns a line for each column, in order, and then for each value that holds for all rows, and each code that is translated.
func Lines(l *columns.Layout) []Line {
	var lines []Line
	for column, heading := range l.Headings {
		lines = append(lines, Line{Column: words.Plain(heading), Samples: samplesOf(l, column), ReadAs: readAs(l, column)})
	}
	for _, f := range field.Of(l.Kind) {
		if constant := l.Constants[f]; constant != "" {
			lines = append(lines, Line{Column: words.T("(every row)", "(jede Zeile)"), ReadAs: meaningOfCode(sameForAll(f), constant)})
		}
		codes := l.Mapping.Values[f.String()]
		for _, theirs := range slices.Sorted(maps.Keys(codes)) {
			lines = append(lines, Line{Column: words.T("(a code)", "(ein Code)"), Samples: theirs, ReadAs: meaningOfCode(append(codesOf(f), skipped()), codes[theirs])})
		}
	}
	return lines
}

func samplesOf(l *columns.Layout, column int) string {
	const shown, longest = 2, 24
	samples := l.Examples(column)
	samples = slices.Clone(samples[:min(shown, len(samples))])
	for i, sample := range samples {
		if letters := []rune(sample); len(letters) > longest {
			return string(letters[:longest-1]) + "…"
		} else if i > 0 && len([]rune(samples[0]))+len(letters) > longest {
			return samples[0]
		}
	}
	return strings.Join(samples, " | ")
}

func meaningOfCode(codes []code, ours string) words.Text {
	if i := slices.IndexFunc(codes, func(c code) bool { return c.value == ours }); i >= 0 {
		return codes[i].meaning
	}
	return words.Plain(ours)
}

func notRead() words.Text { return words.T("(not read)", "(wird nicht gelesen)") }

// readAs says what a column is taken for: with its unit if it has quantities, and with a country if it has networks.
func readAs(l *columns.Layout, column int) words.Text {
	f, isRead := field.Named(l.Field(column))
	switch examples := l.Examples(column); {
	case !isRead:
		return notRead()
	case f == field.Network && len(examples) > 0:
		return words.T("%v (%v = %v)", "%v (%v = %v)", f.Meaning(), examples[0], words.Country(l.Policy.Place(value.Network(examples[0], l.Policy))))
	case l.Has(field.Unit) || l.Kind != parsed.Usage:
		return f.Meaning()
	}
	var units []words.Text
	for _, of := range dimensionsOf(f) {
		plain := map[unit.Dimension]unit.Unit{unit.InSeconds: unit.Seconds, unit.InBytes: unit.Bytes}[of]
		units = append(units, unitName(cmp.Or(l.Quantities.MappedUnits[of], l.Parsed[column].Unit(of), plain)))
	}
	return words.Join(" in ", f.Meaning(), words.Join(", ", units...))
}

// dimensionsOf returns what a field's quantities may be counted in, other than messages.
func dimensionsOf(f field.Field) []unit.Dimension {
	switch f {
	case field.Quantity:
		return []unit.Dimension{unit.InBytes, unit.InSeconds}
	case field.Data, field.Uplink, field.Downlink:
		return []unit.Dimension{unit.InBytes}
	case field.Duration, field.VoiceOut, field.VoiceIn:
		return []unit.Dimension{unit.InSeconds}
	default:
		return nil
	}
}

// AskWhatToChange returns the question by which any column gets another meaning, or none.
func AskWhatToChange(l *columns.Layout) *columns.Question {
	q := l.Ask(words.T("Which column is to be read otherwise?", "Welche Spalte soll anders gelesen werden?"))
	for column, line := range Lines(l)[:len(l.Headings)] {
		q.Choices = append(q.Choices, columns.Choice{
			Label:    words.T("%v: %v", "%v: %v", line.Column, line.ReadAs),
			Settings: []mapping.Setting{{Key: "kind", Value: string(l.Kind)}},
			Then:     []*columns.Question{askForMeaning(l, column)},
		})
	}
	return q
}

func askForMeaning(l *columns.Layout, column int) *columns.Question {
	q := l.Ask(words.T("What does the column %q have (%v)?", "Was enthält die Spalte %q (%v)?", l.Headings[column], samplesOf(l, column)))
	q.Unsure = true
	ignore := l.ChoiceToIgnore(column)
	ignore.Label = words.T("Nothing that matters: do not read it", "Nichts von Belang: nicht lesen")
	q.Choices = append(q.Choices, ignore)
	for _, f := range field.Of(l.Kind) {
		// These are read only beside a column for the service.
		if l.Kind == parsed.Usage && !l.Has(field.Service) && (field.Set{field.Quantity, field.Duration, field.Messages, field.Direction}).Includes(f) {
			continue
		}
		choice := l.ChoiceOfColumn(f, column)
		choice.Label, choice.Samples = f.Meaning(), nil
		for _, of := range dimensionsOf(f) {
			if l.Kind == parsed.Usage && (l.Parsed[column].Unit(of) == unit.None || l.Columns[f] == column) {
				choice.Then = append(choice.Then, askForUnit(of))
			}
		}
		q.Choices = append(q.Choices, choice)
	}
	return q
}

// With returns earlier answers and some more, which replace those that are about the same setting, field or column.
func With(answers []mapping.Setting, more ...mapping.Setting) []mapping.Setting {
	namesColumn := func(s mapping.Setting) bool {
		return s.Table == mapping.ColumnsTable || s.Table == "" && s.Key == mapping.IgnoreKey
	}
	givesField := func(s mapping.Setting) bool {
		return s.Table == mapping.ColumnsTable || s.Table == mapping.ConstantsTable
	}
	for _, setting := range more {
		answers = append(slices.DeleteFunc(slices.Clone(answers), func(earlier mapping.Setting) bool {
			sameKey := earlier.Key == setting.Key && setting.Key != mapping.IgnoreKey
			return sameKey && (earlier.Table == setting.Table || givesField(earlier) && givesField(setting)) ||
				namesColumn(earlier) && namesColumn(setting) && earlier.Value == setting.Value
		}), setting)
	}
	return answers
}

// LayoutIn returns what had been understood of a table when it was refused, or nil.
func LayoutIn(refusal error) *columns.Layout {
	if question, ok := errors.AsType[*columns.Question](refusal); ok {
		return question.Layout
	}
	if unknown, ok := errors.AsType[*detect.Unrecognised](refusal); ok {
		return unknown.Layout
	}
	return nil
}
