package month

import (
	"context"

	"fairroam/analysis"
	"fairroam/internal/office"
	"fairroam/internal/report/console"
	"fairroam/internal/words"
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
	if err := d.Working(ctx, "erase", words.T("Erasing", "Löschen"), func(ctx context.Context) error { return plan.Run(ctx, d.Store) }); err != nil || !plan.ErasesAnything() {
		return err
	}
	d.Say(words.T("Erased. Your input files, workbooks, dossiers and backups are outside the workspace: erase those yourself.",
		"Gelöscht. Eingabedateien, Arbeitsmappen, Dossiers und Sicherungen liegen außerhalb des Arbeitsbereichs: Löschen Sie diese selbst."))
	return nil
}
