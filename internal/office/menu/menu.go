// Package menu leads someone at a terminal through the month, so that they need no command and no flag.
// It only asks: the work is done by the packages month, papers and upkeep.
package menu

import (
	"context"
	"errors"
	"maps"
	"path/filepath"
	"slices"

	"fairroam/analysis"
	"fairroam/internal/office"
	"fairroam/internal/office/month"
	"fairroam/internal/office/upkeep"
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

// entries is a list of steps to choose from.
type entries []prompt.Option[step]

func (e *entries) add(applies bool, label words.Text, s step) {
	if applies {
		*e = append(*e, prompt.Option[step]{Label: label, Value: s})
	}
}

func back() words.Text { return words.T("← Back", "← Zurück") }

// Converse does the month with someone at a terminal. The workspace is locked
// only while a step runs, so an open window keeps no colleague out.
func Converse(ctx context.Context, routine *month.Routine) error {
	m := menu{routine}
	m.Guide = m
	if err := m.welcome(ctx); err != nil {
		return err
	}
	for next := step(m.pass); next != nil; {
		err := steps.Do(ctx, "menu", next)
		if errors.Is(err, prompt.ErrAborted) || ctx.Err() != nil {
			return err
		}
		if err != nil {
			m.Tell(words.T("\n%v", "\n%v", err))
		}
		m.Tell(words.Text{})
		next, err = prompt.Choose(ctx, m.Prompt(), words.T("What now?", "Was nun?"), m.main()...)
		if err != nil {
			return err
		}
	}
	return nil
}

// main is short, so that the list of things to do stays in sight above it.
func (m menu) main() entries {
	var e entries
	months, exists := slices.Sorted(maps.Keys(m.Workbooks)), store.Exists(m.Workspace)
	e.add(true, words.T("Start again: new files, saved workbook, SMS sent", "Noch einmal starten: neue Dateien, gespeicherte Mappe, SMS gesendet"), m.pass)
	e.add(len(months) > 0, words.T("Open the workbook", "Arbeitsmappe öffnen"), m.openWorkbook)
	for _, open := range months {
		e.add(true, words.T("Close %v, and write its billing file", "%v abschließen und die Abrechnungsdatei schreiben", open), func(ctx context.Context) error {
			return m.closeAndOffer(ctx, open)
		})
	}
	e.add(exists, words.T("Look up a subscriber; letters, dossier, statistics", "Teilnehmer nachschlagen; Briefe, Dossier, Statistik"), m.within(m.papers))
	e.add(exists, words.T("Settings, files, backup and erasing", "Einstellungen, Dateien, Sichern und Löschen"), m.within(m.upkeep))
	e.add(true, words.T("Quit", "Beenden"), nil)
	return e
}

func (m menu) papers() (e entries) {
	e.add(true, words.T("Look up a subscriber", "Teilnehmer nachschlagen"), m.lookUp)
	e.add(true, words.T("Explain a month to a subscriber in a letter", "Einem Teilnehmer einen Monat in einem Brief erklären"), m.writeOneLetter)
	e.add(m.Latest != nil && len(m.Latest.Proof().Due) > 0, words.T("Write the letters that ask for proof", "Die Briefe schreiben, die den Nachweis anfordern"), m.writeProofRequests)
	e.add(true, words.T("Write a dossier for RTR", "Dossier für die RTR schreiben"), m.writeOneDossier)
	e.add(true, words.T("Write the statistics of the closed months", "Statistik der abgeschlossenen Monate schreiben"), m.writeAllStatistics)
	return e
}

func (m menu) upkeep() (e entries) {
	e.add(true, words.T("Change the settings", "Einstellungen ändern"), m.changeSetting)
	e.add(true, words.T("Show or correct how a file is read", "Anzeigen oder berichtigen, wie eine Datei gelesen wird"), m.showLayout)
	e.add(true, words.T("Show the bad rows that were skipped", "Übersprungene fehlerhafte Zeilen anzeigen"), m.showBadRows)
	e.add(len(m.answerable()) > 0, words.T("Answer a doubt about the data, or take an answer back", "Zweifel an den Daten beantworten oder Antwort zurücknehmen"), m.answerSigns)
	e.add(true, words.T("Unload a wrong file", "Falsche Datei entladen"), m.unloadOne)
	e.add(true, words.T("Write a backup", "Sicherung schreiben"), m.backUp)
	e.add(true, words.T("Erase old data", "Alte Daten löschen"), m.erase)
	return e
}

// within returns the step that shows a further menu.
func (m menu) within(list func() entries) step {
	return func(ctx context.Context) error {
		e := list()
		e.add(true, back(), nil)
		next, err := prompt.Choose(ctx, m.Prompt(), words.T("Which of these?", "Was davon?"), e...)
		if err != nil || next == nil {
			return err
		}
		return next(ctx)
	}
}

func (m menu) pass(ctx context.Context) error {
	err := m.Pass(ctx)
	if !analysis.IsGap(err) {
		return err
	}
	m.Tell(words.T("\n%v", "\n%v", err))
	m.AcceptGaps, err = m.Prompt().YesNo(ctx, words.T("Go on without these days? Say yes only if their records are lost for good.",
		"Ohne diese Tage fortfahren? Sagen Sie nur ja, wenn ihre Datensätze endgültig verloren sind."), false)
	if !m.AcceptGaps {
		return err
	}
	return m.Pass(ctx)
}

func (m menu) openWorkbook(ctx context.Context) (err error) {
	var options []prompt.Option[string]
	for _, open := range slices.Backward(slices.Sorted(maps.Keys(m.Workbooks))) {
		options = append(options, prompt.Option[string]{Label: words.Value(open), Value: m.Workbooks[open]})
	}
	path := options[0].Value
	if len(options) > 1 {
		if path, err = prompt.Choose(ctx, m.Prompt(), words.T("For which month?", "Für welchen Monat?"), options...); err != nil {
			return err
		}
	}
	return openWithItsProgram(ctx, path)
}

// closeAndOffer closes a month. Its ledger then exists nowhere else, so a backup is offered.
func (m menu) closeAndOffer(ctx context.Context, open rules.Month) error {
	if err := m.CloseMonth(ctx, open); err != nil {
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

// erase erases the records whose bills are past objection, and the ended contracts if the policy has a period for them.
func (m menu) erase(ctx context.Context) error {
	return m.Open(ctx, func(d office.Desk) error {
		calendar, err := analysis.FindCalendar(ctx, d.Store, d.Request(office.Period{}))
		if err != nil {
			return err
		}
		how := month.Purging{Before: calendar.PurgeBefore, EndedContracts: d.Policy.Retention.EndedContractMonths > 0}
		if how.Before == rules.Always && !how.EndedContracts {
			d.Say(words.T("Nothing is due to be erased. Records stay while an open month needs them, or a bill that rests on them can be objected to. The list of things to do says when.",
				"Es ist nichts zum Löschen fällig. Datensätze bleiben, solange ein offener Monat sie braucht oder eine darauf beruhende Rechnung beeinsprucht werden kann. Die Liste der Aufgaben sagt, wann es so weit ist."))
			return nil
		}
		return month.Purge(ctx, d, how)
	})
}
