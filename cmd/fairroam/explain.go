package main

import (
	"context"

	"github.com/spf13/cobra"

	"fairroam/analysis"
	"fairroam/internal/workspace/store"
	"fairroam/reports"
)

func (a *app) explainCommand() *cobra.Command {
	var when period
	c := &cobra.Command{
		Use:     "explain SUBSCRIBER [--month MONTH]",
		Short:   "Show one subscriber's result and its working",
		Long:    "Shows a calendar, each test with its figures, the case's dates and the charges. Name the subscriber by id, IMSI or phone number.",
		Example: `  fairroam explain AT00000003 --month 2026-09`,
		Args:    cobra.ExactArgs(1),
		RunE: a.withStore(func(ctx context.Context, s *store.Store, args []string) error {
			if err := a.defaultToLatest(ctx, s, &when); err != nil {
				return err
			}
			e, err := analysis.Explain(ctx, s, a.request(when), args[0])
			if err != nil {
				return err
			}
			return reports.PrintExplanation(a.out, a.language, e)
		}),
	}
	when.addFlags(c)
	return c
}
