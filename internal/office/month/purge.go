package month

import (
	"context"
	"slices"

	"fairroam/analysis"
	"fairroam/internal/office"
	"fairroam/internal/report/console"
	"fairroam/internal/system/disk"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// Purging says what to erase.
type Purging struct {
	// Before is the first day whose records stay. With rules.Always all do.
	Before rules.Day
	// EndedContracts also erases the contracts whose retention period is over. Yes leaves out the question.
	EndedContracts, Yes bool
}

// Purge says what it will erase, asks, and erases it.
func Purge(ctx context.Context, d office.Desk, how Purging) error {
	plan, err := analysis.PlanPurge(ctx, d.Store, how.Before)
	if err != nil {
		return err
	}
	if how.EndedContracts {
		if err := plan.AddEndedContracts(ctx, d.Policy, d.Today()); err != nil {
			return err
		}
	}
	if err := console.Purge(d.Out, d.Language, plan, d.Today()); err != nil {
		return err
	}
	if plan.ErasesAnything() && !how.Yes && !d.Confirm(ctx) {
		return words.T("nothing was erased; answer yes, or add --yes to skip the question", "es wurde nichts gelöscht; antworten Sie mit ja oder überspringen Sie die Frage mit --yes")
	}
	var unloaded bool
	if err := d.Working(ctx, "erase", words.T("Erasing", "Löschen"), func(ctx context.Context) (err error) {
		if !plan.ErasesAnything() {
			if unloaded, err = d.Store.EraseUnloaded(ctx); err != nil {
				return err
			}
		}
		return plan.Run(ctx, d.Store)
	}); err != nil {
		return err
	}
	switch {
	case plan.ErasesAnything():
		d.Say(words.T("Erased. Your input files, workbooks, dossiers and backups are outside the workspace: erase those yourself.",
			"Gelöscht. Eingabedateien, Arbeitsmappen, Dossiers und Sicherungen liegen außerhalb des Arbeitsbereichs: Löschen Sie diese selbst."))
	case unloaded:
		d.Say(words.T("What unloaded files had left in the workspace is erased.", "Was von entladenen Dateien im Arbeitsbereich übrig war, ist gelöscht."))
	default:
		return nil
	}
	return tellOfCopies(ctx, d)
}

// tellOfCopies names the files that may still have what has been erased, as far as the workspace knows of any.
func tellOfCopies(ctx context.Context, d office.Desk) error {
	if strangers := d.Store.Condition().Strangers.AtLeast(store.Unrelated); len(strangers) > 0 {
		d.Warn(words.T("NOT erased, since fairroam did not make them: %v in the workspace. Erase them yourself if they have traffic data.",
			"NICHT gelöscht, da nicht von fairroam angelegt: %v im Arbeitsbereich. Löschen Sie das selbst, wenn es Verkehrsdaten enthält.", words.All(strangers)))
	}
	backups, err := d.Store.Backups(ctx)
	if backups = slices.DeleteFunc(backups, func(path string) bool { return !disk.Exists(path) }); len(backups) > 0 {
		d.Warn(words.T("These backups still have what was erased: %v. Write a new backup, and then delete them and their copies.",
			"Diese Sicherungen enthalten das Gelöschte noch: %v. Schreiben Sie eine neue Sicherung und löschen Sie dann diese samt ihren Kopien.", words.All(backups)))
	}
	return err
}
