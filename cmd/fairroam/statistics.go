package main

import (
	"context"

	"github.com/spf13/cobra"

	"fairroam/internal/office"
	"fairroam/internal/office/papers"
	"fairroam/internal/words"
	"fairroam/rules"
)

func (a *app) statisticsCommand() *cobra.Command {
	var from, to rules.Day
	var out string
	c := &cobra.Command{
		Use: "statistics [--from MONTH] [--month MONTH] [--out FOLDER]",
		Short: a.text(words.T("Write totals by month and quarter, naming nobody",
			"Summen nach Monat und Quartal schreiben, ohne jemanden zu nennen")),
		Long: a.text(words.T(`Writes a workbook and statistics.csv with subscribers, roamers, volumes, warnings, cures, surcharges, refunds
and disputes. Each figure is defined there. The totals of closed months outlast every purge.`,
			`Schreibt eine Arbeitsmappe und statistics.csv mit Teilnehmern, Roamingnutzern, Mengen, Warnhinweisen, behobenen Fällen,
Aufschlägen, Gutschriften und Streitfällen. Jede Zahl ist dort definiert. Die Summen abgeschlossener Monate überstehen jede Löschung.`)),
		Example: `  fairroam statistics --from 2026-07 --month 2026-09 --out statistics`,
		Args:    cobra.NoArgs,
		RunE: a.atDesk(func(ctx context.Context, d office.Desk, _ []string) error {
			return papers.Statistics(ctx, d, from, to, out)
		}),
	}
	c.Flags().Var(monthFlag(&from), "from", a.text(words.T("the first month (default: the first that is closed)",
		"der erste Monat (Vorgabe: der erste abgeschlossene)")))
	c.Flags().Var(monthFlag(&to), "month", a.text(words.T("the last month (default: the last that is closed)",
		"der letzte Monat (Vorgabe: der letzte abgeschlossene)")))
	c.Flags().StringVar(&out, "out", papers.StatisticsFolder, a.text(words.T("the `folder` to write to",
		"der `Ordner` für die Ausgabe")))
	return c
}
