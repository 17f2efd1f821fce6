package main

import (
	"context"
	"errors"
	"slices"

	"fairroam/analysis"
	"fairroam/internal/system/prompt"
	"fairroam/internal/words"
	"fairroam/internal/workspace/importer"
	"fairroam/internal/workspace/layouts"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// step is something to choose from the menu. Nil quits.
type step func(context.Context) error

// converse does the month with someone at a terminal. The workspace is locked
// only while a step runs, so an open window keeps no colleague out.
func (r *routine) converse(ctx context.Context) error {
	if err := r.welcome(ctx); err != nil {
		return err
	}
	for next := step(r.passAndOffer); next != nil; {
		err := next(ctx)
		if errors.Is(err, prompt.ErrAborted) || ctx.Err() != nil {
			return err
		}
		if err != nil {
			r.tell(words.T("\n%v", "\n%v", err))
		}
		r.tell(words.Text{})
		next, err = prompt.Choose(ctx, r.terminal(), words.T("What now?", "Was nun?"), r.menu()...)
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *routine) passAndOffer(ctx context.Context) error {
	err := r.pass(ctx)
	if analysis.IsGap(err) {
		r.tell(words.T("\n%v", "\n%v", err))
		r.acceptGaps, err = r.terminal().YesNo(ctx, words.T("Go on without these days? Say yes only if their records are lost for good.",
			"Ohne diese Tage fortfahren? Sagen Sie nur ja, wenn ihre Datensätze endgültig verloren sind."), false)
		if r.acceptGaps {
			err = r.pass(ctx)
		}
	}
	if err != nil || r.workbook == "" {
		return err
	}
	return r.offerToOpen(ctx, r.workbook)
}

func (r *routine) offerToOpen(ctx context.Context, workbook string) error {
	r.tell(words.Text{})
	open, err := r.terminal().YesNo(ctx, words.T("Open the workbook?", "Arbeitsmappe öffnen?"), true)
	if err != nil || !open {
		return err
	}
	if err := openWithItsProgram(ctx, workbook); err != nil {
		r.tell(words.Value(err))
	}
	return nil
}

func (r *routine) menu() []prompt.Option[step] {
	var options []prompt.Option[step]
	add := func(applies bool, label words.Text, s step) {
		if applies {
			options = append(options, prompt.Option[step]{Label: label, Value: s})
		}
	}
	analysed := r.workbook != ""
	remembered, _ := layouts.Read(r.workspace) // If they cannot be read, the pass has said so.
	add(true, words.T("Start again, with new files and the saved workbook", "Noch einmal starten, mit neuen Dateien und der gespeicherten Mappe"), r.passAndOffer)
	add(analysed, words.T("Close %v, and write its billing file", "%v abschließen und die Abrechnungsdatei schreiben", r.due.Month), r.closeDue)
	add(analysed || r.due.AnyClosed, words.T("Look up a subscriber", "Teilnehmer nachschlagen"), r.lookUp)
	add(analysed || r.due.AnyClosed, words.T("Write a dossier", "Dossier schreiben"), r.writeOneDossier)
	add(analysed || r.due.AnyClosed, words.T("Write a letter to a subscriber", "Schreiben an einen Teilnehmer erstellen"), r.writeOneLetter)
	add(r.due.AnyClosed, words.T("Write the statistics of the closed months", "Statistik der abgeschlossenen Monate schreiben"), r.writeAllStatistics)
	add(store.Exists(r.workspace), words.T("Unload a wrong file", "Falsche Datei entladen"), r.unloadOne)
	add(len(remembered) > 0, words.T("Show or correct how a file is read", "Anzeigen oder berichtigen, wie eine Datei gelesen wird"), r.correctLayout)
	add(true, words.T("Quit", "Beenden"), nil)
	return options
}

func (r *routine) closeDue(ctx context.Context) error {
	if err := checkNotOpen(r.folderOf(r.due.Month), r.due.Month); err != nil {
		return err
	}
	if err := r.inWorkspace(ctx, r.workspace, func(s *store.Store) error { return r.closeMonth(ctx, s, closing{period: r.period()}) }); err != nil {
		return err
	}
	r.due = analysis.Due{Month: r.due.Month + 1, AnyClosed: true}
	r.workbook = ""
	r.acceptGaps = false
	return nil
}

func (r *routine) unloadOne(ctx context.Context) error {
	options := []prompt.Option[string]{{Label: words.T("None", "Keine")}}
	if err := r.inWorkspace(ctx, r.workspace, func(s *store.Store) error {
		files, err := s.Files(ctx)
		for _, f := range slices.Backward(files) {
			label := words.T("%v (%v rows, loaded on %v)", "%v (%v Zeilen, geladen am %v)", f.Title(), f.Read, rules.DayOf(f.LoadedAt))
			options = append(options, prompt.Option[string]{Label: label, Value: string(f.Digest)})
		}
		return err
	}); err != nil {
		return err
	}
	digest, err := prompt.Choose(ctx, r.terminal(), words.T("Which file is to count no more?", "Welche Datei soll nicht mehr zählen?"), options...)
	if err != nil || digest == "" {
		return err
	}
	if err := r.inWorkspace(ctx, r.workspace, func(s *store.Store) error {
		_, err := importer.Unload(ctx, s, []string{digest})
		return err
	}); err != nil {
		return err
	}
	return r.passAndOffer(ctx)
}

// correctLayout asks about a layout again, and reads the inbox by the new answers.
func (r *routine) correctLayout(ctx context.Context) error {
	remembered, err := layouts.Read(r.workspace)
	if err != nil {
		return err
	}
	r.showLayouts(remembered)
	options := []prompt.Option[int]{{Label: words.T("None", "Keinen")}}
	for i, l := range remembered {
		options = append(options, prompt.Option[int]{Label: words.T("%v. %v", "%v. %v", i+1, l.Example), Value: i + 1})
	}
	number, err := prompt.Choose(ctx, r.terminal(), words.T("Which layout is to be asked about again?", "Welcher Aufbau soll neu erfragt werden?"), options...)
	if err != nil || number == 0 {
		return err
	}
	if err := r.inWorkspace(ctx, r.workspace, func(s *store.Store) error { return r.relearn(ctx, s, r.inbox(), remembered[number-1]) }); err != nil {
		return err
	}
	return r.passAndOffer(ctx)
}
