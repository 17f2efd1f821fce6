package month

import (
	"context"
	"maps"
	"slices"

	"fairroam/analysis"
	"fairroam/internal/money/holds"
	"fairroam/internal/money/ledger"
	"fairroam/internal/office"
	"fairroam/internal/report/overview"
	"fairroam/internal/system/prompt"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
)

// deed is what an answer sets off.
type deed func() error

func later() prompt.Option[deed] {
	return prompt.Option[deed]{Label: words.T("I will find out, and answer later.", "Ich kläre das und antworte später."), Value: func() error { return nil }}
}

func choose(ctx context.Context, d office.Desk, question words.Text, options ...prompt.Option[deed]) error {
	chosen, err := prompt.Choose(ctx, d.Prompt(), question, options...)
	if err != nil {
		return err
	}
	return chosen()
}

// askWhatIsOpen puts the questions whose answers can change the analysis that follows.
func (r *Routine) askWhatIsOpen(ctx context.Context, d office.Desk, files []store.File) error {
	if err := askAboutVersions(ctx, d, files); err != nil {
		return err
	}
	left, err := analysis.LeftFiles(ctx, d.Store, d.Request(office.Period{}))
	if err == nil && len(left) > 0 {
		err = askAboutLeft(ctx, d, left)
	}
	if err == nil && hasExport(files) {
		_, err = askAboutExports(ctx, d)
	}
	if err != nil {
		return err
	}
	return r.askAboutSending(ctx, d)
}

func askAboutVersions(ctx context.Context, d office.Desk, files []store.File) error {
	open, err := d.Store.Overwritings(ctx)
	for _, o := range slices.CompactFunc(open, func(a, b holds.Overwriting) bool { return a.Later == b.Later }) {
		file := files[slices.IndexFunc(files, func(f store.File) bool { return f.ID == o.Later })]
		answering := func(label words.Text, reading ledger.Reading) prompt.Option[deed] {
			return prompt.Option[deed]{Label: label, Value: func() error { return d.Store.AnswerOnVersion(ctx, file, reading) }}
		}
		lacking := words.T("Its earlier version has other records for %v.", "Die frühere Fassung hat andere Datensätze für %v.", o.Days)
		if len(o.Events) > 0 {
			lacking = words.T("Its earlier version has events that the new one lacks, or dates otherwise: %v, of %v.",
				"Die frühere Fassung hat Ereignisse, die nun fehlen oder anders datiert sind: %v, vom %v.", words.Some(slices.Sorted(maps.Keys(o.Events))), o.Days)
		}
		d.Warn(words.T("%v was overwritten. %v", "%v wurde überschrieben. %v", file.Name, lacking))
		if err := choose(ctx, d, words.T("Does the new version correct the earlier one?", "Berichtigt die neue Fassung die frühere?"), later(),
			answering(words.T("Yes: only the new one counts for that.", "Ja: Dafür zählt nur die neue."), ledger.Replaces),
			answering(words.T("No, it adds to it: both count.", "Nein, sie ergänzt sie: Beide zählen."), ledger.Adds),
		); err != nil {
			return err
		}
	}
	return err
}

// askAboutLeft asks once about all the files that have left the inbox, and then about each if the team wants that.
func askAboutLeft(ctx context.Context, d office.Desk, left []store.File) error {
	options := []prompt.Option[deed]{
		later(),
		{Label: words.T("Yes, I only tidied up.", "Ja, ich habe nur aufgeräumt."), Value: func() error { return d.Store.LetStay(ctx, left) }},
		{Label: words.T("No, that was wrong data: take it out.", "Nein, das waren falsche Daten: herausnehmen."), Value: func() error { return d.Store.Remove(ctx, left) }},
	}
	if slices.ContainsFunc(left, func(f store.File) bool { return f.Name != left[0].Name }) {
		options = append(options, prompt.Option[deed]{Label: words.T("Ask me about each file.", "Zu jeder Datei einzeln fragen."), Value: func() error {
			for rest := left; len(rest) > 0; {
				name := rest[0].Name
				if err := askAboutLeft(ctx, d, slices.DeleteFunc(slices.Clone(rest), func(f store.File) bool { return f.Name != name })); err != nil {
					return err
				}
				rest = slices.DeleteFunc(slices.Clone(rest), func(f store.File) bool { return f.Name == name })
			}
			return nil
		}})
	}
	return choose(ctx, d, words.T("No longer in the inbox: %v. Should that go on counting?", "Nicht mehr in der inbox: %v. Soll das weiter zählen?", overview.FileNames(left)), options...)
}
