package console

import (
	"io"
	"slices"
	"strings"

	"fairroam/internal/input/columns"
	"fairroam/internal/input/interview"
	"fairroam/internal/report/render"
	"fairroam/internal/report/render/term"
	"fairroam/internal/words"
	"fairroam/internal/workspace/layouts"
	"fairroam/rules"
)

// Layouts lists the layouts that a workspace remembers, with how each is read.
func Layouts(w io.Writer, language rules.Language, remembered layouts.Layouts) error {
	t := newPrinter(w, language)
	if len(remembered) == 0 {
		t.Line(words.T("No layout is remembered.", "Es ist kein Aufbau gemerkt."))
	}
	for i, l := range remembered {
		t.Line(words.T("%v. Files like %v: %v", "%v. Dateien wie %v: %v", i+1, l.Example, l.Signature))
		lines := slices.DeleteFunc(strings.Split(l.MappingText, "\n"), func(line string) bool {
			return strings.TrimSpace(line) == "" || strings.HasPrefix(line, "#")
		})
		for _, answer := range l.Answers {
			lines = append(lines, answer.String())
		}
		for _, line := range lines {
			t.Line(words.Plain("     " + strings.TrimSpace(line)))
		}
	}
	return t.Done()
}

// Layout shows all columns of a table, with samples and with what each is taken for.
func Layout(w io.Writer, language rules.Language, file string, l *columns.Layout) error {
	t := newPrinter(w, language)
	t.Section(words.T("%v has: %v", "%v enthält: %v", file, interview.Contents(l)))
	term.Table(t.Writer, interview.Lines(l), []render.Column[interview.Line]{
		render.LabelColumn(words.T("Column", "Spalte"), func(line interview.Line) words.Text { return line.Column }),
		render.IDColumn(words.T("Samples", "Beispiele"), func(line interview.Line) string { return line.Samples }),
		render.LabelColumn(words.T("Read as", "Gelesen als"), func(line interview.Line) words.Text { return line.ReadAs }),
	})
	return t.Done()
}
