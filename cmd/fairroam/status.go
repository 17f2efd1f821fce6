package main

import (
	"context"

	"github.com/spf13/cobra"

	"fairroam/internal/office/month"
	"fairroam/internal/report/console"
	"fairroam/internal/words"
)

func (a *app) statusCommand() *cobra.Command {
	var asJSON bool
	c := &cobra.Command{
		Use: "status",
		Short: a.text(words.T("Show the month's checklist, the files loaded, the days covered, and what is wrong with the data",
			"Checkliste des Monats, geladene Dateien, abgedeckte Tage und Datenfehler zeigen")),
		Example: "  fairroam status\n  fairroam status --json",
		Args:    cobra.NoArgs,
		RunE: a.action(func(ctx context.Context, _ []string) error {
			v, checklist, err := month.Inventory(ctx, &a.Office, !asJSON)
			if err != nil {
				return err
			}
			if asJSON {
				return console.InventoryJSON(a.Out, a.Language, a.Policy, v)
			}
			if checklist != nil {
				if err := console.Checklist(a.Out, a.Language, a.Policy, checklist); err != nil {
					return err
				}
			}
			return console.Inventory(a.Out, a.Language, a.Policy, v)
		}),
	}
	c.Flags().BoolVar(&asJSON, "json", false, a.text(words.T("write JSON", "JSON ausgeben")))
	return c
}
