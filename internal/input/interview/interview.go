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
	"fairroam/internal/input/vocabulary/unit"
	"fairroam/internal/words"
	"fairroam/rules"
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
	// Each answer takes a column, and may let others be understood. So only the first field that is missing is asked for.
	required, _ := field.Schema(l.Kind)
	if i := slices.IndexFunc(required, func(alternatives field.Set) bool { return !l.HasAny(alternatives) }); i >= 0 {
		return []*columns.Question{l.askFor(required[i][0])}
	}
	return nil
}

// askForKind offers the kind that the table is close to first, if there is one.
func (l unknownTable) askForKind() *columns.Question {
	q := AskForKind(l.Layout)
	log := q.Choices[slices.Index(parsed.Kinds(), parsed.Events)]
	log.Label, log.Then = gatewayLog(), []*columns.Question{l.askAmong(field.Text, allColumns(l.Layout))}
	if i := slices.Index(parsed.Kinds(), l.Kind); l.Known >= columns.LeastKnown {
		q.Choices, q.Unsure = slices.Concat(q.Choices[i:i+1], q.Choices[:i], q.Choices[i+1:]), false
	}
	q.Choices, q.Layout = append(q.Choices, log), l.Layout
	return q
}

// askFor asks for a field that is missing. A value for every row comes before the columns that cannot be the field's.
func (l unknownTable) askFor(f field.Field) *columns.Question {
	if f == field.Quantity {
		return l.askForQuantities()
	}
	q := l.askForColumn(f)
	var constants []columns.Choice
	for _, code := range sameForAll(f) {
		label := words.T("None; in every row: %v", "Keine; in jeder Zeile: %v", code.meaning)
		constants = append(constants, columns.ChoiceOfSetting(label, mapping.Setting{Table: mapping.ConstantsTable, Key: f.String(), Value: code.value}))
	}
	fitting := len(l.fitting(f, l.FreeColumns()))
	q.Choices = slices.Insert(q.Choices, fitting, constants...)
	// Usage without a network is most likely at home, and a price list without kinds most likely has tariffs.
	q.Unsure = q.Unsure && (fitting > 0 || f != field.Network && f != field.ProductKind)
	return q
}

func (l unknownTable) fitting(f field.Field, among []int) []int {
	return slices.DeleteFunc(slices.Clone(among), func(column int) bool { return !l.fits(f, column) })
}

func allColumns(l *columns.Layout) []int {
	all := make([]int, len(l.Headings))
	for i := range all {
		all[i] = i
	}
	return all
}

// askForColumn asks which free column gives a field.
func (l unknownTable) askForColumn(f field.Field, then ...*columns.Question) *columns.Question {
	return l.askAmong(f, l.FreeColumns(), then...)
}

// askAmong offers the columns whose values fit first. The first is the default only if it is the only one that fits.
func (l unknownTable) askAmong(f field.Field, among []int, then ...*columns.Question) *columns.Question {
	q, fitting := l.Ask(words.T("Which column has this: %v?", "Welche Spalte enthält dies: %v?", f.Meaning())), l.fitting(f, among)
	for _, column := range slices.Concat(fitting, slices.DeleteFunc(slices.Clone(among), func(c int) bool { return slices.Contains(fitting, c) })) {
		choice := l.ChoiceOfColumn(f, column)
		choice.Then = then
		q.Choices = append(q.Choices, choice)
	}
	q.Unsure = len(fitting) != 1
	return q
}

func (l unknownTable) askForOptional(f field.Field, then ...*columns.Question) *columns.Question {
	q := l.askForColumn(f, then...)
	q.Choices = slices.Insert(q.Choices, 0, columns.Choice{Label: words.T("None", "Keine")})
	q.Unsure = false
	return q
}

func (l unknownTable) askForQuantities() *columns.Question {
	data, voice := askForUnit(unit.InBytes), askForUnit(unit.InSeconds)
	inOne := []*columns.Question{l.askForColumn(field.Quantity), data, voice}
	// Where every row is of one service, only that service's unit matters.
	if service, known := rules.ParseService(l.Constants[field.Service]); known {
		inOne = slices.DeleteFunc(inOne, func(q *columns.Question) bool {
			return q == data && service != rules.Data || q == voice && unit.DimensionOf(service) != unit.InSeconds
		})
	}
	return l.Ask(words.T("How does it give the quantities?", "Wie stehen die Mengen darin?"),
		columns.Choice{Label: words.T("In one column for all services", "In einer Spalte für alle Dienste"), Then: inOne},
		columns.Choice{Label: words.T("Data and calls have a column each", "Daten und Gespräche haben je eine Spalte"),
			Then: []*columns.Question{l.askForOptional(field.Data, data), l.askForOptional(field.Duration, voice), l.askForOptional(field.Messages)}})
}

func askForUnit(of unit.Dimension) *columns.Question {
	q := &columns.Question{Unsure: true, Asks: words.T("In which unit is data?", "In welcher Einheit stehen Daten?")}
	key, names := "data", []string{"bytes", "kB", "MB", "GB"}
	if of == unit.InSeconds {
		q.Asks, key, names = words.T("In which unit are calls?", "In welcher Einheit stehen Gespräche?"), "voice", []string{"seconds", "minutes", "ms"}
	}
	for _, name := range names {
		u, _ := unit.Names.Find(name)
		q.Choices = append(q.Choices, columns.ChoiceOfSetting(unitName(u), mapping.Setting{Table: mapping.UnitsTable, Key: key, Value: name}))
	}
	return q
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
		q := &columns.Question{Unsure: true, Asks: words.T("What does %q in the column %q mean?", "Was bedeutet %q in der Spalte %q?", row.Value, row.Column)}
		for _, code := range append(codesOf(f), skipped()) {
			setting := mapping.Setting{Table: theirs.Table, Key: theirs.Key, Value: code.value}
			q.Choices = append(q.Choices, columns.ChoiceOfSetting(code.meaning, setting))
		}
		questions = append(questions, q)
	}
	return questions
}

// AskForKind asks afresh what a file contains. Its layout, which may be nil, says only whether it has a header.
func AskForKind(l *columns.Layout) *columns.Question {
	q := &columns.Question{Asks: words.T("What does the file hold?", "Was enthält die Datei?"), Unsure: true}
	for _, kind := range parsed.Kinds() {
		choice := columns.ChoiceOfSetting(meaningOf(kind), mapping.Setting{Key: "kind", Value: string(kind)})
		if l != nil && (l.LacksHeader() || !l.Mapping.HasHeader()) {
			choice.Settings = append(choice.Settings, mapping.Setting{Key: "header", Value: "false"})
		}
		q.Choices = append(q.Choices, choice)
	}
	return q
}
