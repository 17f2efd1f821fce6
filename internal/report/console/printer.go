// Package console writes what the commands show in the terminal.
package console

import (
	"io"

	"fairroam/internal/report/overview"
	"fairroam/internal/report/render/term"
	"fairroam/internal/words"
	"fairroam/rules"
)

func (t printer) printQualityWarnings(all []overview.QualityWarning) {
	if len(all) > 0 {
		t.Section(words.T("Check the data", "Daten prüfen"))
	}
	for _, d := range all {
		if d.Headline {
			t.Wrapped("  ! ", d.Text)
		} else {
			t.Wrapped("    ", words.T("%v, %v: %v", "%v, %v: %v", d.Topic, d.Subject, d.Text))
		}
	}
}

// printer writes the parts that several commands show.
type printer struct{ *term.Writer }

func newPrinter(w io.Writer, language rules.Language) printer {
	return printer{Writer: term.New(w, language)}
}

// withCode adds to a text the code that the CSV files have for it. The codes are English, so German goes without.
func (t printer) withCode(text words.Text, code string) words.Text {
	if t.Language == rules.German {
		return text
	}
	return words.T("%v (%v)", "%v (%v)", text, code)
}
