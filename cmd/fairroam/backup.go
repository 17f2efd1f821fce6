package main

import (
	"context"

	"github.com/spf13/cobra"

	"fairroam/internal/office/upkeep"
	"fairroam/internal/words"
)

func (a *app) backupCommand() *cobra.Command {
	var how upkeep.Backing
	c := &cobra.Command{
		Use:   "backup [--out FILE.zip]",
		Short: a.text(words.T("Write the workspace into one checked file", "Den Arbeitsbereich in eine geprüfte Datei schreiben")),
		Long: a.text(words.T("Checks the workspace, writes it, and reads the file back. It replaces no file but an earlier backup of the same workspace.",
			"Prüft den Arbeitsbereich, schreibt ihn und liest die Datei zurück. Ersetzt wird nur eine frühere Sicherung desselben Arbeitsbereichs.")),
		Example: "  fairroam backup\n  fairroam backup --out E:/fairroam-2026-09.zip",
		Args:    cobra.NoArgs,
		RunE:    a.action(func(ctx context.Context, _ []string) error { return upkeep.Backup(ctx, &a.Office, how) }),
	}
	c.Flags().StringVar(&how.Out, "out", upkeep.BackupFolder, a.text(words.T("the ZIP `file`, or a folder for it", "die ZIP-`Datei` oder ein Ordner dafür")))
	c.Flags().BoolVar(&how.WithoutDamaged, "without-damaged", false, a.text(words.T("go on without the record files that are missing or damaged",
		"ohne die Datensatzdateien fortfahren, die fehlen oder beschädigt sind")))
	return c
}
