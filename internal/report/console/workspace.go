package console

import (
	"io"
	"slices"
	"time"

	"fairroam/analysis"
	"fairroam/internal/report/overview"
	"fairroam/internal/report/render"
	"fairroam/internal/report/render/term"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

const (
	filesShown   = 50
	detailsShown = 20
)

// Inventory shows what a workspace contains.
func Inventory(w io.Writer, language rules.Language, p *rules.Policy, v *analysis.Inventory) error {
	t := newPrinter(w, language)
	if len(v.Quality.Files) == 0 {
		t.Line(words.T("The workspace is empty. Load files with `fairroam import`.", "Der Arbeitsbereich ist leer. Laden Sie Dateien mit `fairroam import`."))
		return t.Done()
	}
	t.Line(words.T("%v and %v.", "%v und %v.", words.Subscribers(v.Subscribers), words.Records(v.Records())))
	fact := func(label, value words.Text) {
		if value.IsZero() {
			value = words.T("none", "keine")
		}
		t.Wrapped(label.In(language)+": ", value)
	}
	fact(words.T("Days covered", "Abgedeckte Tage"), spansText(v.Covered))
	fact(words.T("Gaps", "Lücken"), spansText(v.Gaps))
	fact(words.T("Months that can be analysed", "Auswertbare Monate"), monthsText(v.Ready))
	fact(words.T("Months closed", "Abgeschlossene Monate"), monthsText(v.Closed))
	if v.ErasedBefore != rules.Always {
		fact(words.T("Erased before", "Gelöscht vor"), words.Value(v.ErasedBefore))
	}
	t.Blank()
	t.printFiles(v.Quality.Files)
	all := overview.QualityWarnings(p, &v.Quality, v.Gaps)
	shown := min(len(all), len(overview.Headlines(all))+detailsShown)
	t.printQualityWarnings(all[:shown])
	if shown < len(all) {
		t.Wrapped("    ", words.T("The workbook's Data quality sheet and `status --json` have %v more.", "Das Blatt Datenqualität und `status --json` enthalten %v weitere.", len(all)-shown))
	}
	return t.Done()
}

// QualityTexts returns a sentence for each thing that is wrong with a workspace's data.
func QualityTexts(language rules.Language, p *rules.Policy, v *analysis.Inventory) []string {
	texts := []string{}
	for _, d := range overview.QualityWarnings(p, &v.Quality, v.Gaps) {
		texts = append(texts, words.Join(": ", d.Topic, words.Plain(d.Subject), d.Text).In(language))
	}
	return texts
}

func spansText(days rules.Spans) words.Text {
	if len(days) == 0 {
		return words.Text{}
	}
	return words.Value(days)
}

func monthsText(months []rules.Month) words.Text {
	texts := make([]words.Text, len(months))
	for i, month := range months {
		texts[i] = words.Plain(month.String())
	}
	return words.Join(", ", texts...)
}

// printFiles accounts for each file or, if there are thousands, for the last and the sum of the others.
func (t printer) printFiles(files []store.File) {
	if earlier := len(files) - filesShown; earlier > 1 {
		sum := store.File{Days: rules.Span{First: rules.Never, Last: rules.Always}}
		sum.Name = words.T("(%v earlier files)", "(%v frühere Dateien)", earlier).In(t.Language)
		for _, f := range files[:earlier] {
			sum.Read += f.Read
			sum.Duplicate += f.Duplicate
			sum.Rejected += f.Rejected
		}
		files = slices.Concat([]store.File{sum}, files[earlier:])
	}
	term.Table(t.Writer, files, slices.Concat([]render.Column[store.File]{
		render.IDColumn(words.T("File", "Datei"), func(f store.File) string { return f.Title() }),
		render.NewColumn(words.T("Kind", "Art"), render.AsLabel, func(f store.File) render.Cell { return render.Text(f.Kind.Name()) }),
	}, overview.AccountColumns, []render.Column[store.File]{
		render.NewColumn(words.T("Days", "Tage"), render.AsLabel, func(f store.File) render.Cell {
			if f.Days.Len() == 0 {
				return render.Cell{}
			}
			return render.Text(words.Value(f.Days))
		}),
	}))
}

// History shows the history, with times in Vienna.
func History(w io.Writer, language rules.Language, entries []store.Entry) error {
	t := newPrinter(w, language)
	term.Table(t.Writer, entries, []render.Column[store.Entry]{
		render.CountColumn(words.T("No.", "Nr."), func(e store.Entry) int64 { return e.Number }),
		render.NewColumn(words.T("Time", "Zeit"), render.AsLabel, func(e store.Entry) render.Cell { return render.Plain(e.Time.In(rules.Vienna()).Format(time.RFC3339)) }),
		render.NewColumn(words.T("User", "Benutzer"), render.AsLabel, func(e store.Entry) render.Cell { return render.Plain(e.User) }),
		render.NewColumn(words.T("Action", "Aktion"), render.AsLabel, func(e store.Entry) render.Cell { return render.Plain(e.Action) }),
		render.NewColumn(words.T("Details", "Details"), render.AsLabel, func(e store.Entry) render.Cell { return render.Plain(e.Detail) }),
	})
	return t.Done()
}
