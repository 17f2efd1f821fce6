// Package menu leads someone at a terminal through the month, so that they need no command and no flag.
// It only asks: the work is done by the packages month, papers and upkeep.
package menu

import (
	"context"
	"errors"
	"path/filepath"
	"slices"

	"fairroam/analysis"
	"fairroam/internal/office"
	"fairroam/internal/office/month"
	"fairroam/internal/office/upkeep"
	"fairroam/internal/report/console"
	"fairroam/internal/system/prompt"
	"fairroam/internal/system/steps"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// menu is a conversation about one folder.
type menu struct{ *month.Routine }

// step is something to choose from the menu. The nil step quits.
type step func(context.Context) error

// Converse does the month with someone at a terminal. The workspace is locked
// only while a step runs, so an open window keeps no colleague out.
func Converse(ctx context.Context, routine *month.Routine) error {
	m := menu{routine}
	m.Learn = m.learnLayouts
	if err := m.welcome(ctx); err != nil {
		return err
	}
	for next := step(m.passAndOffer); next != nil; {
		err := steps.Do(ctx, "menu", next)
		if errors.Is(err, prompt.ErrAborted) || ctx.Err() != nil {
			return err
		}
		if err != nil {
			m.Tell(words.T("\n%v", "\n%v", err))
		}
		m.Tell(words.Text{})
		next, err = prompt.Choose(ctx, m.Prompt(), words.T("What now?", "Was nun?"), m.options()...)
		if err != nil {
			return err
		}
	}
	return nil
}

func (m menu) passAndOffer(ctx context.Context) error {
	err := m.Pass(ctx)
	if analysis.IsGap(err) {
		m.Tell(words.T("\n%v", "\n%v", err))
		m.AcceptGaps, err = m.Prompt().YesNo(ctx, words.T("Go on without these days? Say yes only if their records are lost for good.",
			"Ohne diese Tage fortfahren? Sagen Sie nur ja, wenn ihre Datensätze endgültig verloren sind."), false)
		if m.AcceptGaps {
			err = m.Pass(ctx)
		}
	}
	if err != nil || m.Workbook == "" {
		return err
	}
	return m.offerToOpen(ctx, m.Workbook)
}

func (m menu) offerToOpen(ctx context.Context, workbook string) error {
	m.Tell(words.Text{})
	open, err := m.Prompt().YesNo(ctx, words.T("Open the workbook?", "Arbeitsmappe öffnen?"), true)
	if err != nil || !open {
		return err
	}
	if err := openWithItsProgram(ctx, workbook); err != nil {
		m.Tell(words.Value(err))
	}
	return nil
}

// closeAndOffer closes the month that is due. Its ledger then exists nowhere else, so a backup is offered.
func (m menu) closeAndOffer(ctx context.Context) error {
	if err := m.CloseDue(ctx); err != nil {
		return err
	}
	m.Tell(words.Text{})
	wanted, err := m.Prompt().YesNo(ctx, words.T("Write a backup now?", "Jetzt eine Sicherung schreiben?"), true)
	if err != nil || !wanted {
		return err
	}
	return m.backUp(ctx)
}

func (m menu) backUp(ctx context.Context) error {
	return upkeep.Backup(ctx, m.Office, upkeep.Backing{Out: filepath.Join(m.Dir, upkeep.BackupFolder)})
}

func (m menu) options() []prompt.Option[step] {
	var options []prompt.Option[step]
	add := func(applies bool, label words.Text, s step) {
		if applies {
			options = append(options, prompt.Option[step]{Label: label, Value: s})
		}
	}
	analysed := m.Workbook != ""
	add(true, words.T("Start again, with new files and the saved workbook", "Noch einmal starten, mit neuen Dateien und der gespeicherten Mappe"), m.passAndOffer)
	add(analysed, words.T("Close %v, and write its billing file", "%v abschließen und die Abrechnungsdatei schreiben", m.Due.Month), m.closeAndOffer)
	add(analysed || m.Due.AnyClosed, words.T("Look up a subscriber", "Teilnehmer nachschlagen"), m.lookUp)
	add(analysed || m.Due.AnyClosed, words.T("Write a dossier", "Dossier schreiben"), m.writeOneDossier)
	add(analysed || m.Due.AnyClosed, words.T("Write a letter to a subscriber", "Schreiben an einen Teilnehmer erstellen"), m.writeOneLetter)
	add(m.Due.AnyClosed, words.T("Write the statistics of the closed months", "Statistik der abgeschlossenen Monate schreiben"), m.writeAllStatistics)
	add(store.Exists(m.Workspace), words.T("Unload a wrong file", "Falsche Datei entladen"), m.unloadOne)
	add(len(m.Layouts) > 0, words.T("Show or correct how a file is read", "Anzeigen oder berichtigen, wie eine Datei gelesen wird"), m.correctLayout)
	add(store.Exists(m.Workspace), words.T("Write a backup", "Sicherung schreiben"), m.backUp)
	add(true, words.T("Quit", "Beenden"), nil)
	return options
}

func (m menu) unloadOne(ctx context.Context) error {
	options := []prompt.Option[string]{{Label: words.T("None", "Keine")}}
	if err := m.Open(ctx, func(d office.Desk) error {
		files, err := d.Store.Files(ctx)
		for _, f := range slices.Backward(files) {
			label := words.T("%v (%v rows, loaded on %v)", "%v (%v Zeilen, geladen am %v)", f.Title(), f.Read, rules.DayOf(f.LoadedAt))
			options = append(options, prompt.Option[string]{Label: label, Value: string(f.Digest)})
		}
		return err
	}); err != nil {
		return err
	}
	digest, err := prompt.Choose(ctx, m.Prompt(), words.T("Which file is to count no more?", "Welche Datei soll nicht mehr zählen?"), options...)
	if err != nil || digest == "" {
		return err
	}
	if err := m.Open(ctx, func(d office.Desk) error {
		_, err := month.Unload(ctx, d, []string{digest})
		return err
	}); err != nil {
		return err
	}
	return m.passAndOffer(ctx)
}

// correctLayout asks about a layout again, and reads the inbox by the new answers.
func (m menu) correctLayout(ctx context.Context) error {
	remembered := m.Layouts
	if err := console.Layouts(m.Out, m.Language, remembered); err != nil {
		return err
	}
	options := []prompt.Option[int]{{Label: words.T("None", "Keinen")}}
	for i, l := range remembered {
		options = append(options, prompt.Option[int]{Label: words.T("%v. %v", "%v. %v", i+1, l.Example), Value: i + 1})
	}
	number, err := prompt.Choose(ctx, m.Prompt(), words.T("Which layout is to be asked about again?", "Welcher Aufbau soll neu erfragt werden?"), options...)
	if err != nil || number == 0 {
		return err
	}
	if err := m.Open(ctx, func(d office.Desk) error { return m.relearn(ctx, d, remembered[number-1]) }); err != nil {
		return err
	}
	return m.passAndOffer(ctx)
}
