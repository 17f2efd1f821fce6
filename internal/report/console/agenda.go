package console

import (
	"fmt"
	"io"

	"fairroam/internal/report/overview"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Agenda shows the open months in a line or two each, what needs attention, and last what is to be done.
func Agenda(w io.Writer, language rules.Language, a overview.Agenda, workbooks map[rules.Month]string) error {
	t := newPrinter(w, language)
	t.Blank()
	for _, r := range a.Results {
		if !r.ClosedAt.IsZero() {
			continue
		}
		t.Wrapped("", overview.InShort(r))
		t.Wrapped("  ", words.T("Workbook: %v", "Arbeitsmappe: %v", workbooks[r.AsOf.Month()]))
		for _, line := range overview.Changes(r.Since.Changes) {
			t.Wrapped(words.T("  Changed by ", "  Geändert durch ").In(language), line)
		}
	}
	for _, alert := range a.Alerts() {
		t.Wrapped("  ! ", alert)
	}
	if len(a.Open) > 0 {
		t.Blank()
	}
	t.Line(words.T("Next:", "Als Nächstes:"))
	for i, step := range a.Steps() {
		t.Wrapped(fmt.Sprintf("  %d. ", i+1), step)
	}
	return t.Done()
}
