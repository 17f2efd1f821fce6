package month

import (
	"context"
	"path/filepath"
	"slices"

	"fairroam/analysis"
	"fairroam/internal/input/parsed"
	"fairroam/internal/money/holds"
	"fairroam/internal/money/ledger"
	"fairroam/internal/office"
	"fairroam/internal/report/wording"
	"fairroam/internal/system/prompt"
	"fairroam/internal/words"
	"fairroam/internal/workspace/importer"
	"fairroam/internal/workspace/store"
)

// Stays is the answer that a file which has left the inbox goes on counting.
const Stays = ledger.Reading(store.Stays)

// Answer records an answer on the file with a name, a path or a SHA-256: on an export of billing, on a file that has overwritten
// another, or on one that has left the inbox.
func Answer(ctx context.Context, d office.Desk, name string, reading ledger.Reading) error {
	if answered, err := answerOnInbox(ctx, d, name, reading); answered || err != nil {
		return err
	}
	files, err := importer.Named(ctx, d.Store, []string{name})
	if err != nil {
		return err
	}
	if files = slices.DeleteFunc(files, func(f store.File) bool { return f.Kind != parsed.Billed || reading == Stays }); len(files) == 0 {
		return office.Refused{Text: words.T("%q answers no open question about %v", "%q beantwortet keine offene Frage zu %v", reading, name)}
	}
	for _, export := range files {
		if err := d.Store.AnswerOn(ctx, export, reading); err != nil {
			return err
		}
		d.Say(words.T("%v: %v", "%v: %v", export.Title(), meaningOf(reading)))
	}
	return nil
}

// answerOnInbox reports whether an answer settles a question about a file of the inbox. All versions of such a file have one name.
func answerOnInbox(ctx context.Context, d office.Desk, name string, reading ledger.Reading) (answered bool, err error) {
	isOther := func(f store.File) bool { return f.Name != filepath.Base(name) }
	if reading == Stays {
		left, err := d.Store.LeftFiles(ctx)
		if left = slices.DeleteFunc(left, isOther); err != nil || len(left) == 0 {
			return false, err
		}
		d.Say(words.T("%v goes on counting.", "%v zählt weiter.", name))
		return true, d.Store.LetStay(ctx, left)
	}
	open, err := d.Store.Overwritings(ctx)
	if err != nil || len(open) == 0 || reading == ledger.Right {
		return false, err
	}
	files, err := d.Store.Files(ctx)
	for _, f := range files {
		if isOther(f) || !slices.ContainsFunc(open, func(o holds.Overwriting) bool { return o.Later == f.ID }) {
			continue
		}
		if err := d.Store.AnswerOnVersion(ctx, f, reading); err != nil {
			return false, err
		}
		answered = true
	}
	if answered {
		d.Say(words.T("Recorded the answer on %v.", "Die Antwort zu %v ist erfasst.", name))
	}
	return answered, err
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
	answering := func(reading ledger.Reading) prompt.Option[deed] {
		return prompt.Option[deed]{Label: meaningOf(reading), Value: func() error { return d.Store.AnswerOn(ctx, files[i], reading) }}
	}
	options := []prompt.Option[deed]{later()}
	if q.Doubt == ledger.ExportOverlaps {
		options = append(options, answering(ledger.Adds), answering(ledger.Replaces))
	} else {
		unloading := func() error { return d.Store.Unload(ctx, files[i:i+1]) }
		options = append(options, prompt.Option[deed]{Label: words.T("It is wrong: unload it.", "Sie ist falsch: entladen."), Value: unloading}, answering(ledger.Right))
	}
	d.Warn(wording.Question(q))
	return choose(ctx, d, words.T("What of %v?", "Was gilt für %v?", q.File), options...)
}

func hasExport(files []store.File) bool {
	return slices.ContainsFunc(files, func(f store.File) bool { return f.Kind == parsed.Billed })
}
