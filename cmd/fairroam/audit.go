package main

import (
	"context"

	"github.com/spf13/cobra"

	"fairroam/analysis"
	"fairroam/internal/workspace/store"
	"fairroam/reports"
)

func (a *app) auditCommand() *cobra.Command {
	on := today()
	c := &cobra.Command{
		Use:     "audit [--date DATE]",
		Short:   "Compare each product's published EU volume with the legal minimum",
		Example: `  fairroam audit --date 2026-09-30`,
		Args:    cobra.NoArgs,
		RunE: a.withStore(func(ctx context.Context, s *store.Store, _ []string) error {
			audits, err := analysis.Audit(ctx, s, a.policy, on)
			if err != nil {
				return err
			}
			return reports.PrintAudit(a.out, a.language, a.policy, audits, on)
		}),
	}
	c.Flags().Var(dayFlag(&on), "date", "the day whose caps and products apply (default: today)")
	c.Flags().Var(monthFlag(&on), "month", "a month, such as 2026-09, in place of --date")
	c.MarkFlagsMutuallyExclusive("date", "month")
	return c
}
