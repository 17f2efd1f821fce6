package console

import (
	"io"

	"fairroam/analysis"
	"fairroam/internal/money/changes"
	"fairroam/internal/report/overview"
	"fairroam/internal/report/render"
	"fairroam/internal/report/render/term"
	"fairroam/internal/report/wording"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Summary shows a result's figures, and what to do.
func Summary(w io.Writer, language rules.Language, r *analysis.Result) error {
	t := newPrinter(w, language)
	t.Line(wording.MonthTitle(r.AsOf))
	t.Wrapped("", overview.Scope(r))
	t.Blank()
	term.Table(t.Writer, overview.Figures(r), []render.Column[overview.Figure]{
		render.LabelColumn(words.Text{}, func(f overview.Figure) words.Text { return f.Name }),
		render.NewColumn(words.Text{}, render.AsCount, func(f overview.Figure) render.Cell { return f.Cell(f.Now) }),
	})
	t.printChanges(r.Since.Changes)
	t.Section(words.T("What to do now", "Jetzt zu tun"))
	all := overview.Tasks(r, overview.ListsOf(r))
	if len(all) == 0 {
		t.Wrapped("  ", overview.NothingToDo)
	}
	term.Table(t.Writer, all, []render.Column[overview.Task]{
		render.CountColumn(words.Text{}, func(k overview.Task) int { return k.Count }),
		render.LabelColumn(words.Text{}, func(k overview.Task) words.Text { return k.What }),
	})
	t.printQualityWarnings(overview.Headlines(overview.ResultWarnings(r)))
	return t.Done()
}

// Changes shows what has changed since a month's last analysis, if anything has.
func Changes(w io.Writer, language rules.Language, all []changes.Change) error {
	t := newPrinter(w, language)
	t.printChanges(all)
	return t.Done()
}

func (t printer) printChanges(all []changes.Change) {
	if len(all) > 0 {
		t.Section(overview.HeadingChanges)
	}
	for _, line := range overview.Changes(all) {
		t.Wrapped("  ", line)
	}
}
