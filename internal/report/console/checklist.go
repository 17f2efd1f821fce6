package console

import (
	"io"

	"fairroam/analysis"
	"fairroam/internal/report/overview"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Checklist shows where the team stands in the month, and the next change in the law.
func Checklist(w io.Writer, language rules.Language, p *rules.Policy, c *analysis.Checklist) error {
	t := newPrinter(w, language)
	t.Line(words.T("Checklist for %v", "Checkliste für %v", c.Month))
	for _, item := range overview.Checklist(c) {
		box := "  [ ] "
		if item.Done {
			box = "  [x] "
		}
		t.Wrapped(box, item.Text)
	}
	for i, text := range overview.NextInLaw(p, c) {
		if i == 0 {
			t.Line(words.T("The next change in the law", "Die nächste Rechtsänderung"))
		}
		t.Wrapped("  - ", text)
	}
	t.Blank()
	return t.Done()
}
