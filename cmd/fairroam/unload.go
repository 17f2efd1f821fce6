package main

import (
	"context"

	"github.com/spf13/cobra"

	"fairroam/internal/words"
	"fairroam/internal/workspace/importer"
	"fairroam/internal/workspace/store"
)

func (a *app) unloadCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "unload FILE...",
		Short: "Take a wrongly loaded file out again",
		Long: `Afterwards results are as if the file had never been loaded. Closed months keep it.
Name the file itself or, if it is gone or changed, its name or the start of its SHA-256.`,
		Example: `  fairroam unload exports/usage-2026-09.csv`,
		Args:    cobra.MinimumNArgs(1),
		RunE: a.withStore(func(ctx context.Context, s *store.Store, args []string) error {
			var files []store.File
			if err := a.working(words.T("Unloading", "Entladen"), func() (err error) {
				files, err = importer.Unload(ctx, s, args)
				return err
			}); err != nil {
				return err
			}
			for _, f := range files {
				a.say(words.T("Unloaded %v (%v, %v rows).", "Entladen: %v (%v, %v Zeilen).", f.Title(), f.Kind, f.Read))
			}
			return nil
		}),
	}
}
