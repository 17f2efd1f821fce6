package main

import (
	"context"

	"github.com/spf13/cobra"

	"fairroam/analysis"
	"fairroam/internal/office"
	"fairroam/internal/report/console"
	"fairroam/internal/words"
)

func (a *app) auditCommand() *cobra.Command {
	on := today()
	c := &cobra.Command{
		Use: "audit [--date DATE]",
		Short: a.text(words.T("Compare each product's published EU volume with the legal minimum",
			"Das veröffentlichte EU-Volumen jedes Produkts mit dem gesetzlichen Minimum vergleichen")),
		Example: `  fairroam audit --date 2026-09-30`,
		Args:    cobra.NoArgs,
		RunE: a.atDesk(func(ctx context.Context, d office.Desk, _ []string) error {
			audits, err := analysis.Audit(ctx, d.Store, a.Policy, on)
			if err != nil {
				return err
			}
			return console.Audit(a.Out, a.Language, a.Policy, audits, on)
		}),
	}
	c.Flags().Var(dayFlag(&on), "date", a.text(words.T("the day whose caps and products apply (default: today)",
		"der Tag, dessen Obergrenzen und Produkte gelten (Vorgabe: heute)")))
	c.Flags().Var(monthFlag(&on), "month", a.text(words.T("a month, such as 2026-09, in place of --date",
		"ein Monat, etwa 9/2026, anstelle von --date")))
	c.MarkFlagsMutuallyExclusive("date", "month")
	return c
}
