package main

import (
	"context"

	"github.com/spf13/cobra"

	"fairroam/analysis"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/reports"
	"fairroam/rules"
)

func (a *app) purgeCommand() *cobra.Command {
	before := rules.Always
	var ended, yes bool
	c := &cobra.Command{
		Use:   "purge --before DATE [--ended-contracts]",
		Short: "Erase older records for good, except those in dispute",
		Long: `Says what it will erase, and asks. It refuses to erase what a month that is not closed still needs.
It never raises a later bill, and never cancels a refund. It needs free space for one copy of the workspace.`,
		Example: "  fairroam purge --before 2026-06-01\n  fairroam purge --ended-contracts",
		Args:    cobra.NoArgs,
		RunE: a.withStore(func(ctx context.Context, s *store.Store, _ []string) error {
			plan, err := analysis.PlanPurge(ctx, s, before)
			if err != nil {
				return err
			}
			if ended {
				if err := plan.AddEndedContracts(ctx, a.policy, today()); err != nil {
					return err
				}
			}
			if err := reports.PrintPurge(a.out, a.language, plan, today()); err != nil {
				return err
			}
			if plan.ErasesAnything() && !yes && !a.confirm(ctx) {
				return words.T("nothing was erased; answer yes, or add --yes to skip the question", "es wurde nichts gelöscht; antworten Sie mit ja oder überspringen Sie die Frage mit --yes")
			}
			if err := a.working(words.T("Erasing", "Löschen"), func() error { return plan.Run(ctx, s) }); err != nil || !plan.ErasesAnything() {
				return err
			}
			a.say(words.T("Erased. Your input files, workbooks, dossiers and backups are outside the workspace: erase those yourself.",
				"Gelöscht. Eingabedateien, Arbeitsmappen, Dossiers und Sicherungen liegen außerhalb des Arbeitsbereichs: Löschen Sie diese selbst."))
			return nil
		}),
	}
	c.Flags().Var(dayFlag(&before), "before", "the first day to keep")
	c.Flags().BoolVar(&yes, "yes", false, "do not ask")
	c.Flags().BoolVar(&ended, "ended-contracts", false, "also erase the contracts whose retention period in the policy is over")
	c.MarkFlagsOneRequired("before", "ended-contracts")
	return c
}
