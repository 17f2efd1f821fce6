package main

import (
	"context"

	"github.com/spf13/cobra"

	"fairroam/internal/office/upkeep"
	"fairroam/internal/words"
)

func (a *app) restoreCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "restore FILE.zip",
		Short: a.text(words.T("Make a workspace from a backup", "Einen Arbeitsbereich aus einer Sicherung anlegen")),
		Long: a.text(words.T("It never replaces a workspace. Rename the old folder first, or name another with --workspace.",
			"Ein Arbeitsbereich wird nie ersetzt. Benennen Sie den alten Ordner zuerst um oder nennen Sie mit --workspace einen anderen.")),
		Example: "  fairroam restore E:/fairroam-2026-09.zip",
		Args:    cobra.ExactArgs(1),
		RunE:    a.action(func(ctx context.Context, args []string) error { return upkeep.Restore(ctx, &a.Office, args[0]) }),
	}
}
