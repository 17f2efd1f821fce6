package main

import (
	"context"

	"github.com/spf13/cobra"

	"fairroam/internal/office"
	"fairroam/internal/office/month"
	"fairroam/internal/words"
	"fairroam/rules"
)

func (a *app) purgeCommand() *cobra.Command {
	how := month.Purging{Before: rules.Always}
	c := &cobra.Command{
		Use: "purge --before DATE [--ended-contracts]",
		Short: a.text(words.T("Erase older records for good, except those in dispute",
			"Ältere Datensätze endgültig löschen, außer in Streitfällen")),
		Long: a.text(words.T(`Says what it will erase, and asks. It refuses to erase what a month that is not closed still needs.
It never raises a later bill, and never cancels a refund. It needs free space for one copy of the workspace.`,
			`Sagt, was gelöscht wird, und fragt nach. Was ein offener Monat noch braucht, wird nicht gelöscht.
Keine spätere Rechnung steigt dadurch, keine Gutschrift entfällt. Es braucht Platz für eine Kopie des Arbeitsbereichs.`)),
		Example: "  fairroam purge --before 2026-06-01\n  fairroam purge --ended-contracts",
		Args:    cobra.NoArgs,
		RunE: a.atDesk(func(ctx context.Context, d office.Desk, _ []string) error {
			if how.Before == rules.Always && !how.EndedContracts {
				return office.WrongCall{Text: words.T("say what to erase, with --before DATE or --ended-contracts; `fairroam status` gives the date that is due",
					"geben Sie mit --before DATUM oder --ended-contracts an, was zu löschen ist; `fairroam status` nennt das fällige Datum")}
			}
			return month.Purge(ctx, d, how)
		}),
	}
	c.Flags().Var(dayFlag(&how.Before), "before", a.text(words.T("the first day to keep", "der erste Tag, der erhalten bleibt")))
	c.Flags().BoolVar(&how.Yes, "yes", false, a.text(words.T("do not ask", "nicht nachfragen")))
	c.Flags().BoolVar(&how.EndedContracts, "ended-contracts", false, a.text(words.T("also erase the contracts whose retention period in the policy is over",
		"auch die Verträge löschen, deren Aufbewahrungsfrist laut Richtlinie abgelaufen ist")))
	return c
}
