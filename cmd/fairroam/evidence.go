package main

import (
	"context"

	"github.com/spf13/cobra"

	"fairroam/internal/office"
	"fairroam/internal/office/papers"
	"fairroam/internal/words"
)

func (a *app) evidenceCommand() *cobra.Command {
	var how papers.Order
	c := &cobra.Command{
		Use: "evidence SUBSCRIBER... [--from MONTH] [--month MONTH] [--out FILE.zip]",
		Short: a.text(words.T("Write a dossier for a dispute, which the other side can check",
			"Ein Dossier für einen Streitfall schreiben, das die Gegenseite prüfen kann")),
		Long: a.text(words.T(`A dossier holds your statement as a PDF, a workbook with live formulas, and all that the result depends on.
A note beside it has advice for the team alone. Each is about one subscriber. For several, --out is a folder.`,
			`Ein Dossier enthält Ihre Stellungnahme als PDF, eine Arbeitsmappe mit Formeln und alles, wovon das Ergebnis abhängt.
Eine Notiz daneben berät nur das Team. Jedes betrifft einen Teilnehmer. Bei mehreren ist --out ein Ordner.`)),
		Example: `  fairroam evidence AT00000003 --from 2026-08 --month 2026-10 --reference "RSTR 123/26" --lang de
  fairroam evidence --list september/charges.csv --month 2026-09 --out dossiers`,
		RunE: a.atDesk(func(ctx context.Context, d office.Desk, names []string) error {
			how.Names = names
			return papers.Dossiers(ctx, d, how)
		}),
	}
	a.orderFlags(c, &how)
	c.Flags().StringVar(&how.Out, "out", papers.DossierFolder, a.text(words.T("the ZIP `file` to write, or a folder",
		"die ZIP-`Datei` oder ein Ordner")))
	c.Flags().Var(monthFlag(&how.From), "from", a.text(words.T("the first month of a case that runs over several",
		"der erste Monat eines Falls, der über mehrere läuft")))
	c.Flags().StringVar(&how.Reference, "reference", "", a.text(words.T("the case reference, such as RTR's, as `text` for the first page",
		"die Geschäftszahl, etwa die der RTR, als `Text` für die erste Seite")))
	return c
}
