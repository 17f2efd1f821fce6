package reports

import (
	"io"
	"slices"
	"time"

	"fairroam/analysis"
	"fairroam/internal/store"
	"fairroam/internal/words"
	"fairroam/rules"
)

const (
	filesShown   = 50
	detailsShown = 20
)

// PrintInventory shows what a workspace holds.
func PrintInventory(w io.Writer, language rules.Language, p *rules.Policy, v *analysis.Inventory) error {
	t := newTerminal(w, language)
	if len(v.Quality.Files) == 0 {
		t.line(words.T("The workspace is empty. Load files with `fairroam import`.", "Der Arbeitsbereich ist leer. Laden Sie Dateien mit `fairroam import`."))
		return t.done()
	}
	t.line(words.T("%v and %v.", "%v und %v.", words.Subscribers(v.Subscribers), words.Records(v.Records())))
	fact := func(label, value words.Text) {
		if value.IsZero() {
			value = words.T("none", "keine")
		}
		t.wrapped(label.In(language)+": ", value)
	}
	fact(words.T("Days covered", "Abgedeckte Tage"), spansText(v.Covered))
	fact(words.T("Gaps", "Lücken"), spansText(v.Gaps))
	fact(words.T("Months that can be analysed", "Auswertbare Monate"), monthsText(v.Ready))
	fact(words.T("Months closed", "Abgeschlossene Monate"), monthsText(v.Closed))
	if v.ErasedBefore != rules.Always {
		fact(words.T("Erased before", "Gelöscht vor"), words.T("%v", "%v", v.ErasedBefore))
	}
	t.blank()
	t.printFiles(v.Quality.Files)
	all := doubts(p, &v.Quality, v.Gaps)
	shown := min(len(all), len(headlines(all))+detailsShown)
	t.printDoubts(all[:shown])
	if shown < len(all) {
		t.wrapped("    ", words.T("The workbook's Data quality sheet and `status --json` have %v more.", "Das Blatt Datenqualität und `status --json` enthalten %v weitere.", len(all)-shown))
	}
	return t.done()
}

// Doubts returns a sentence for each thing that is wrong with a workspace's data.
func Doubts(language rules.Language, p *rules.Policy, v *analysis.Inventory) []string {
	texts := []string{}
	for _, d := range doubts(p, &v.Quality, v.Gaps) {
		texts = append(texts, words.Join(": ", d.topic, plain(d.subject).text, d.text).In(language))
	}
	return texts
}

func spansText(days rules.Spans) words.Text {
	if len(days) == 0 {
		return words.Text{}
	}
	return words.T("%v", "%v", days)
}

func monthsText(months []rules.Month) words.Text {
	texts := make([]words.Text, len(months))
	for i, month := range months {
		texts[i] = words.Plain(month.String())
	}
	return words.Join(", ", texts...)
}

// printFiles accounts for each file or, if there are thousands, for the last and the sum of the others.
func (t *terminal) printFiles(files []store.File) {
	if earlier := len(files) - filesShown; earlier > 1 {
		sum := store.File{Days: rules.Span{First: rules.Never, Last: rules.Always}}
		sum.Name = words.T("(%v earlier files)", "(%v frühere Dateien)", earlier).In(t.language)
		for _, f := range files[:earlier] {
			sum.Read, sum.Duplicate, sum.Rejected = sum.Read+f.Read, sum.Duplicate+f.Duplicate, sum.Rejected+f.Rejected
		}
		files = slices.Concat([]store.File{sum}, files[earlier:])
	}
	printTable(t, files, slices.Concat([]column[store.File]{
		{words.T("File", "Datei"), idCell, func(f store.File) cell { return plain(f.Title()) }},
		{words.T("Kind", "Art"), labelCell, func(f store.File) cell { return plain(f.Kind) }},
	}, accountColumns, []column[store.File]{
		{words.T("Days", "Tage"), labelCell, func(f store.File) cell {
			if f.Days.Len() == 0 {
				return cell{}
			}
			return say(words.T("%v", "%v", f.Days))
		}},
	}))
}

var accountColumns = []column[store.File]{
	{words.T("Read", "Gelesen"), countCell, func(f store.File) cell { return count(f.Read) }},
	{words.T("Stored", "Gespeichert"), countCell, func(f store.File) cell { return count(f.Stored()) }},
	{words.T("Duplicate", "Doppelt"), countCell, func(f store.File) cell { return count(f.Duplicate) }},
	{words.T("Rejected", "Abgelehnt"), countCell, func(f store.File) cell { return count(f.Rejected) }},
}

// PrintHistory shows the history, with times in Vienna.
func PrintHistory(w io.Writer, language rules.Language, entries []store.Entry) error {
	t := newTerminal(w, language)
	printTable(t, entries, []column[store.Entry]{
		{words.T("No.", "Nr."), countCell, func(e store.Entry) cell { return count(e.Number) }},
		{words.T("Time", "Zeit"), labelCell, func(e store.Entry) cell { return plain(e.Time.In(rules.Vienna()).Format(time.RFC3339)) }},
		{words.T("User", "Benutzer"), labelCell, func(e store.Entry) cell { return plain(e.User) }},
		{words.T("Action", "Aktion"), labelCell, func(e store.Entry) cell { return plain(e.Action) }},
		{words.T("Details", "Details"), labelCell, func(e store.Entry) cell { return plain(e.Detail) }},
	})
	return t.done()
}
