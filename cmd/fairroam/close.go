package main

import (
	"context"

	"github.com/spf13/cobra"

	"fairroam/internal/office"
	"fairroam/internal/office/month"
	"fairroam/internal/words"
)

func (a *app) closeCommand() *cobra.Command {
	var how month.Closing
	c := &cobra.Command{
		Use: "close --month MONTH",
		Short: a.text(words.T("Freeze a month, and write the one file that goes to billing",
			"Einen Monat abschließen und die eine Datei für die Abrechnung schreiben")),
		Long: a.text(words.T(`Writes billing-MONTH.csv, with the month's charges and all refunds that are due, and records it.
What is still held is not billed. A closed month cannot be opened again; closing it again writes the same file.`,
			`Schreibt und vermerkt billing-MONTH.csv mit den Beträgen des Monats und allen fälligen Gutschriften. Was noch zurückgehalten
ist, wird nicht verrechnet. Ein Abschluss ist endgültig; ein zweiter schreibt dieselbe Datei noch einmal.`)),
		Example: `  fairroam close --month 2026-09`,
		Args:    cobra.NoArgs,
		RunE: a.atDesk(func(ctx context.Context, d office.Desk, _ []string) error {
			return month.Close(ctx, d, how)
		}),
	}
	a.monthFlags(c, &how.Period)
	c.Flags().StringVar(&how.Out, "out", "", a.text(words.T("the `folder` for the billing file (default: that of the month's last analysis)",
		"der `Ordner` für die Abrechnungsdatei (Vorgabe: der der letzten Auswertung)")))
	c.Flags().BoolVar(&how.Unreviewed, "unreviewed", false, a.text(words.T("go on although the result is not the one that was reviewed",
		"fortfahren, obwohl das Ergebnis nicht das geprüfte ist")))
	c.Flags().BoolVar(&how.TakeIn, "take-in", false, a.text(words.T("record the billing file that is there already, as after a restore",
		"die schon vorhandene Abrechnungsdatei übernehmen, etwa nach einer Wiederherstellung")))
	c.Flags().BoolVar(&how.Yes, "yes", false, a.text(words.T("do not ask on a terminal", "nicht nachfragen")))
	c.Flags().Lookup("month").Usage = a.text(words.T("the month, such as 2026-09 (default, on a terminal: the one that is due)",
		"der Monat, etwa 9/2026 (Vorgabe im Terminal: der fällige)"))
	return c
}
