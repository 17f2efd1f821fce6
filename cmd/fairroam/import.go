package main

import (
	"context"

	"github.com/spf13/cobra"

	"fairroam/internal/office"
	"fairroam/internal/office/month"
	"fairroam/internal/words"
)

func (a *app) importCommand() *cobra.Command {
	var r month.Reading
	var dryRun bool
	var starterPath string
	c := &cobra.Command{
		Use: "import PATH...",
		Short: a.text(words.T("Load usage, contract data, events or a reviewed workbook",
			"Nutzung, Vertragsdaten, Ereignisse oder eine bearbeitete Arbeitsmappe laden")),
		Long: a.text(words.T(`Loads files, folders and ZIP archives: CSV and other text tables, .xlsx, Parquet, .gz and TAP3.
Each file is loaded whole or not at all. A file that is loaded already is skipped.`,
			`Lädt Dateien, Ordner und ZIP-Archive: CSV und andere Texttabellen, .xlsx, Parquet, .gz und TAP3.
Jede Datei wird ganz oder gar nicht geladen. Eine schon geladene wird übersprungen.`)),
		Example: `  fairroam import exports
  fairroam import september/fair-use-2026-09.xlsx
  fairroam import --dry-run --write-mapping mediation.toml cdr.txt`,
		Args: cobra.MinimumNArgs(1),
		RunE: a.action(func(ctx context.Context, paths []string) error {
			if dryRun || starterPath != "" {
				return month.DryRun(ctx, &a.Office, paths, r, starterPath)
			}
			return a.Open(ctx, func(d office.Desk) error { return month.Import(ctx, d, paths, r) })
		}),
	}
	a.readingFlags(c, &r)
	c.Flags().BoolVar(&dryRun, "dry-run", false, a.text(words.T("show how the files are understood, and store nothing",
		"zeigen, wie die Dateien verstanden werden, und nichts speichern")))
	c.Flags().StringVar(&starterPath, "write-mapping", "", a.text(words.T("write a mapping `file` to start from; implies --dry-run",
		"eine `Datei` als Vorlage einer Zuordnung schreiben; schließt --dry-run ein")))
	return c
}
