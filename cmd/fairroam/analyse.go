package main

import (
	"context"
	"io"

	"github.com/spf13/cobra"

	"fairroam/internal/office"
	"fairroam/internal/office/month"
	"fairroam/internal/words"
)

func (a *app) analyseCommand() *cobra.Command {
	var r month.Reading
	var how month.Analysis
	c := &cobra.Command{
		Use:     "analyse [PATH...] [--month MONTH] [--out FOLDER]",
		Aliases: []string{"analyze"},
		Short: a.text(words.T("Write the month's workbook, findings, charges and SMS",
			"Arbeitsmappe, Ergebnisse, Beträge und SMS des Monats schreiben")),
		Long: a.text(words.T(`Imports the paths, if any. Then writes fair-use-MONTH.xlsx, findings.csv, charges.csv, held.csv,
sms.csv, corrections.csv and changes.csv. They are drafts. A closed month is written as it was closed, with its billing file.`,
			`Lädt zuerst die genannten Pfade. Schreibt dann fair-use-MONTH.xlsx, findings.csv, charges.csv, held.csv, sms.csv,
corrections.csv und changes.csv. Das sind Entwürfe. Ein abgeschlossener Monat erscheint wie beim Abschluss, samt Abrechnungsdatei.`)),
		Example: `  fairroam analyse exports --month 2026-09 --out september
  fairroam analyse --as-of 2026-09-20 --out preview --lang de`,
		RunE: a.atDesk(func(ctx context.Context, d office.Desk, paths []string) error {
			if len(paths) > 0 {
				account := a.Err
				if a.quiet {
					account = io.Discard
				}
				if _, err := month.Load(ctx, d, paths, r, account); err != nil {
					return err
				}
			}
			_, err := month.Analyse(ctx, d, how)
			return err
		}),
	}
	a.periodFlags(c, &how.Period)
	c.Flags().StringVar(&how.Out, "out", "", a.text(words.T("the `folder` to write to (default: the month, such as 2026-09)",
		"der `Ordner` für die Ausgabe (Vorgabe: der Monat, etwa 2026-09)")))
	c.Flags().BoolVar(&how.All, "all", false, a.text(words.T("also list subscribers who are ok in findings.csv",
		"auch unauffällige Teilnehmer in findings.csv aufnehmen")))
	a.readingFlags(c, &r)
	return c
}
