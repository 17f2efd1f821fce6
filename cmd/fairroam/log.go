package main

import (
	"context"

	"github.com/spf13/cobra"

	"fairroam/internal/workspace/store"
	"fairroam/reports"
)

func (a *app) logCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "log",
		Short:   "Show the history of imports, events, closings, dossiers and purges",
		Example: `  fairroam log`,
		Args:    cobra.NoArgs,
		RunE: a.withStore(func(ctx context.Context, s *store.Store, _ []string) error {
			entries, err := s.History(ctx)
			if err != nil {
				return err
			}
			return reports.PrintHistory(a.out, a.language, entries)
		}),
	}
}
