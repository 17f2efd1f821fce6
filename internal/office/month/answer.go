package month

import (
	"context"
	"slices"

	"fairroam/analysis"
	"fairroam/internal/input/parsed"
	"fairroam/internal/money/ledger"
	"fairroam/internal/office"
	"fairroam/internal/report/wording"
	"fairroam/internal/system/prompt"
	"fairroam/internal/words"
	"fairroam/internal/workspace/importer"
	"fairroam/internal/workspace/store"
)

// Answer records how the export of billing with a name, a path or a SHA-256 is to be read.
func Answer(ctx context.Context, d office.Desk, name string, reading ledger.Reading) error {
	files, err := importer.Named(ctx, d.Store, []string{name})
	if err != nil {
		return err
	}
	if files = slices.DeleteFunc(files, func(f store.File) bool { return f.Kind != parsed.Billed }); len(files) == 0 {
		return office.Refused{Text: words.T("%v is not loaded as billed, so there is nothing to answer about it", "%v ist nicht als verrechnet geladen; dazu gibt es nichts zu beantworten", name)}
	}
	for _, export := range files {
		if err := d.Store.AnswerOn(ctx, export, reading); err != nil {
			return err
		}
		d.Say(words.T("%v: %v", "%v: %v", export.Title(), meaningOf(reading)))
	}
	return nil
}

func meaningOf(reading ledger.Reading) words.Text {
	return map[ledger.Reading]words.Text{
		ledger.Adds:     words.T("It adds: each row is a further posting.", "Sie ergänzt: Jede Zeile ist eine weitere Buchung."),
		ledger.Replaces: words.T("It replaces what earlier exports said of the same subscribers and months.", "Sie ersetzt, was frühere Exporte zu denselben Teilnehmern und Monaten sagten."),
		ledger.Right:    words.T("It is right as it stands.", "Sie stimmt so."),
	}[reading]
}

// askAboutExports puts the open questions about billing's exports to someone at a terminal. It returns what is still open afterwards.
func askAboutExports(ctx context.Context, d office.Desk) (ledger.Statement, error) {
	inspect := func() (ledger.Statement, error) {
		return analysis.InspectExports(ctx, d.Store, d.Request(office.Period{}))
	}
	open, err := inspect()
	if err != nil || !d.Interactive() || len(open.Questions) == 0 {
		return open, err
	}
	for _, q := range open.Questions {
		if err := ask(ctx, d, q); err != nil {
			return open, err
		}
	}
	return inspect()
}

func ask(ctx context.Context, d office.Desk, q ledger.Question) error {
	files, err := d.Store.Files(ctx)
	i := slices.IndexFunc(files, func(f store.File) bool { return f.ID == q.Export })
	if err != nil || i < 0 {
		return err // An earlier answer has unloaded it.
	}
	type deed func() error
	answering := func(reading ledger.Reading) prompt.Option[deed] {
		return prompt.Option[deed]{Label: meaningOf(reading), Value: func() error { return d.Store.AnswerOn(ctx, files[i], reading) }}
	}
	options := []prompt.Option[deed]{{Label: words.T("I will find out, and answer later.", "Ich kläre das und antworte später."), Value: func() error { return nil }}}
	if q.Doubt == ledger.ExportOverlaps {
		options = append(options, answering(ledger.Adds), answering(ledger.Replaces))
	} else {
		unloading := func() error { return d.Store.Unload(ctx, files[i:i+1]) }
		options = append(options, prompt.Option[deed]{Label: words.T("It is wrong: unload it.", "Sie ist falsch: entladen."), Value: unloading}, answering(ledger.Right))
	}
	d.Warn(wording.Question(q))
	chosen, err := prompt.Choose(ctx, d.Prompt(), words.T("What of %v?", "Was gilt für %v?", q.File), options...)
	if err != nil {
		return err
	}
	return chosen()
}

func hasExport(files []store.File) bool {
	return slices.ContainsFunc(files, func(f store.File) bool { return f.Kind == parsed.Billed })
}
