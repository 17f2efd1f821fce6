package main

import (
	"context"

	"github.com/spf13/cobra"

	"fairroam/internal/office"
	"fairroam/internal/office/month"
	"fairroam/internal/words"
)

func (a *app) unloadCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "unload FILE...",
		Short: a.text(words.T("Take a wrongly loaded file out again", "Eine irrtümlich geladene Datei wieder entladen")),
		Long: a.text(words.T(`Afterwards results are as if the file had never been loaded. Closed months keep it.
Name the file itself or, if it is gone or changed, its name or the start of its SHA-256.`,
			`Danach ist alles so, als wäre die Datei nie geladen worden. Abgeschlossene Monate behalten sie.
Nennen Sie die Datei oder, wenn sie fehlt oder geändert wurde, ihren Namen oder den Anfang ihrer SHA-256.`)),
		Example: `  fairroam unload exports/usage-2026-09.csv`,
		Args:    cobra.MinimumNArgs(1),
		RunE: a.atDesk(func(ctx context.Context, d office.Desk, args []string) error {
			files, err := month.Unload(ctx, d, args)
			if err != nil {
				return err
			}
			for _, f := range files {
				a.Say(words.T("Unloaded %v (%v, %v rows).", "Entladen: %v (%v, %v Zeilen).", f.Title(), f.Kind, f.Read))
			}
			return nil
		}),
	}
}
