package columns

import (
	"fmt"

	"fairroam/internal/input/mapping"
	"fairroam/internal/input/value"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Question refuses a table that has several readings, and says how to choose one.
type Question struct {
	Asks    words.Text
	Choices []Choice
	// Unsure says that nothing speaks for the first choice, so that it must not be offered as the default.
	Unsure bool
	// Layout is what has been understood so far. A starter mapping is written from it.
	Layout *Layout
}

// Choice is one answer to a [Question].
type Choice struct {
	Label words.Text
	// Samples are values from the file that the answer is about.
	Samples []string
	// Settings give the answer in a mapping; see [mapping.Mapping.With].
	Settings []mapping.Setting
	// Then are the questions that the answer raises.
	Then []*Question
}

func (q *Question) Error() string { return q.In(rules.English) }

// In returns the question and its choices in a language.
func (q *Question) In(language rules.Language) string {
	var lines []words.Text
	for _, choice := range q.Choices {
		lines = append(lines, choice.text())
	}
	if q.Choices[0].Settings[0].Flag() != "" {
		return words.T("%v; say which with %v", "%v; entscheiden Sie mit %v", q.Asks, words.Join(", ", lines...)).In(language)
	}
	return words.T("%v\n  %v\nPut the right answer into a mapping, and give that with --mapping; `fairroam import --dry-run --write-mapping mapping.toml FILE` writes one to start from",
		"%v\n  %v\nSchreiben Sie die richtige Antwort in eine Zuordnung und geben Sie diese mit --mapping an; `fairroam import --dry-run --write-mapping mapping.toml DATEI` schreibt eine Vorlage",
		q.Asks, words.Join("\n  ", lines...)).In(language)
}

func (c Choice) text() words.Text {
	if flag := c.Settings[0].Flag(); flag != "" {
		return words.T("%v (%v)", "%v (%v)", flag, c.Label)
	}
	label := c.Label
	if len(c.Samples) > 0 {
		label = words.T("%v (with %v)", "%v (mit %v)", label, value.Quoted(c.Samples))
	}
	var settings []words.Text
	for _, s := range c.Settings {
		settings = append(settings, s.Text())
	}
	return words.T("- %v: %v", "- %v: %v", label, words.Join(", ", settings...))
}

// Ask returns a question about the table.
func (l *Layout) Ask(asks words.Text, choices ...Choice) *Question {
	return &Question{Asks: asks, Choices: choices, Layout: l}
}

// reference returns how a mapping names a column: by its heading or, if that is empty or occurs twice, by its position.
func (l *Layout) reference(column int) string {
	for i, text := range l.Headings {
		if l.Headings[column] == "" || i != column && text == l.Headings[column] {
			return fmt.Sprint(column + 1)
		}
	}
	return l.Headings[column]
}

// ChoiceOfColumn returns the answer that a field is to be read from a column.
func (l *Layout) ChoiceOfColumn(f field.Field, column int) Choice {
	return Choice{
		Label:    words.T("the column %q", "die Spalte %q", l.Headings[column]),
		Samples:  l.Examples(column),
		Settings: []mapping.Setting{{Table: mapping.ColumnsTable, Key: f.String(), Value: l.reference(column)}},
	}
}

// ChoiceToIgnore returns the answer that a column has no bearing on the result.
func (l *Layout) ChoiceToIgnore(column int) Choice {
	return Choice{
		Label:    words.T("%q has no bearing on the result", "%q ist für das Ergebnis ohne Belang", l.Headings[column]),
		Settings: []mapping.Setting{{Key: mapping.IgnoreKey, Value: l.reference(column)}},
	}
}

// ChoiceOfSetting returns an answer that adds one setting to the mapping.
func ChoiceOfSetting(label words.Text, setting mapping.Setting, samples ...string) Choice {
	return Choice{Label: label, Samples: samples, Settings: []mapping.Setting{setting}}
}
