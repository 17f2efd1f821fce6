package ingest

import (
	"fmt"
	"strconv"
	"strings"

	"fairroam/internal/words"
	"fairroam/rules"
)

// Question refuses a table that has several readings, and says how to choose one.
type Question struct {
	Asks    words.Text
	Choices []Choice
	// Layout is the reading so far, for a starter mapping.
	Layout *Layout
}

// Choice is one answer to a [Question].
type Choice struct {
	Label words.Text
	// Samples are values from the file that the answer is about.
	Samples []string
	// Settings give the answer in a mapping; see [Mapping.With].
	Settings []Setting
	// Then are the questions that the answer raises.
	Then []*Question
}

// Setting is one line of a mapping.
type Setting struct {
	Table string `toml:"table,omitempty"` // such as "columns"; empty for the top of the file
	Key   string `toml:"key"`
	Value string `toml:"value"`
}

func (s Setting) String() string {
	return fmt.Sprintf("%s = %q", strings.TrimPrefix(s.Table+"."+s.Key, "."), s.Value)
}

func (q *Question) Error() string { return q.In(rules.English) }

// In returns the question and its choices in a language.
func (q *Question) In(language rules.Language) string {
	var lines []words.Text
	for _, choice := range q.Choices {
		lines = append(lines, choice.text())
	}
	if q.Choices[0].Settings[0].flag() != "" {
		return words.T("%v; say which with %v", "%v; entscheiden Sie mit %v", q.Asks, words.Join(", ", lines...)).In(language)
	}
	return words.T("%v\n  %v\nPut the right answer into a mapping, and give that with --mapping; `fairroam import --dry-run --write-mapping mapping.toml FILE` writes one to start from",
		"%v\n  %v\nSchreiben Sie die richtige Antwort in eine Zuordnung und geben Sie diese mit --mapping an; `fairroam import --dry-run --write-mapping mapping.toml DATEI` schreibt eine Vorlage",
		q.Asks, words.Join("\n  ", lines...)).In(language)
}

func (c Choice) text() words.Text {
	if flag := c.Settings[0].flag(); flag != "" {
		return words.T("%v (%v)", "%v (%v)", flag, c.Label)
	}
	label := c.Label
	if len(c.Samples) > 0 {
		label = words.T("%v (with %v)", "%v (mit %v)", label, quoted(c.Samples))
	}
	var settings []words.Text
	for _, s := range c.Settings {
		settings = append(settings, s.text())
	}
	return words.T("- %v: %v", "- %v: %v", label, words.Join(", ", settings...))
}

// flag returns the flag that does the same as the setting, if there is one.
func (s Setting) flag() string {
	if s.Table != "" || s.Key == ignoreKey {
		return ""
	}
	return "--" + strings.ReplaceAll(s.Key, "_", "-") + " " + s.Value
}

func (s Setting) text() words.Text {
	switch {
	case s.Table == "":
		return words.T("%v = [%q] at the top", "%v = [%q] ganz oben", s.Key, s.Value)
	case strings.HasPrefix(s.Table, valuesTable):
		return words.T("%q = %q under [%v]", "%q = %q unter [%v]", s.Key, s.Value, s.Table)
	default:
		return words.T("%v = %q under [%v]", "%v = %q unter [%v]", s.Key, s.Value, s.Table)
	}
}

// quoted lists texts from a file.
func quoted(texts []string) string {
	list := make([]string, len(texts))
	for i, text := range texts {
		list[i] = strconv.Quote(text)
	}
	return strings.Join(list, ", ")
}

func (l *Layout) question(asks words.Text, choices ...Choice) *Question {
	return &Question{Asks: asks, Choices: choices, Layout: l}
}

// reference returns how a mapping names a column: by its heading, unless another has the same.
func (l *Layout) reference(column int) string {
	for i, heading := range l.Headings {
		if l.Headings[column] == "" || i != column && heading == l.Headings[column] {
			return fmt.Sprint(column + 1)
		}
	}
	return l.Headings[column]
}

// choiceOfColumn is the answer that a column holds a field.
func (l *Layout) choiceOfColumn(f field, column int) Choice {
	return Choice{
		Label:    words.T("the column %q", "die Spalte %q", l.Headings[column]),
		Samples:  l.examplesOf(column),
		Settings: []Setting{{Table: columnsTable, Key: f.String(), Value: l.reference(column)}},
	}
}

// choiceToIgnore is the answer that a column means nothing to us.
func (l *Layout) choiceToIgnore(column int) Choice {
	return Choice{
		Label:    words.T("%q has no bearing on the result", "%q ist für das Ergebnis ohne Belang", l.Headings[column]),
		Settings: []Setting{{Key: ignoreKey, Value: l.reference(column)}},
	}
}

// choiceOfSetting is an answer that is not about a column.
func choiceOfSetting(label words.Text, setting Setting, samples ...string) Choice {
	return Choice{Label: label, Samples: samples, Settings: []Setting{setting}}
}
