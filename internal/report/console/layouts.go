package console

import (
	"io"
	"slices"
	"strings"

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
