package main

import (
	"context"

	"github.com/spf13/cobra"

	"fairroam/internal/office"
	"fairroam/internal/report/console"
	"fairroam/internal/words"
)

func (a *app) logCommand() *cobra.Command {
	return &cobra.Command{
		Use: "log",
		Short: a.text(words.T("Show the history of imports, events, closings, dossiers and purges",
			"Den Verlauf von Importen, Ereignissen, Abschlüssen, Dossiers und Löschungen zeigen")),
		Example: `  fairroam log`,
		Args:    cobra.NoArgs,
		RunE: a.atDesk(func(ctx context.Context, d office.Desk, _ []string) error {
			entries, err := d.Store.History(ctx)
			if err != nil {
				return err
			}
			return console.History(a.Out, a.Language, entries)
		}),
	}
}
