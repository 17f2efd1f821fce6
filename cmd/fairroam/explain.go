package main

import (
	"context"

	"github.com/spf13/cobra"

	"fairroam/internal/office"
	"fairroam/internal/office/papers"
	"fairroam/internal/words"
)

func (a *app) explainCommand() *cobra.Command {
	var when office.Period
	c := &cobra.Command{
		Use:   "explain SUBSCRIBER [--month MONTH]",
		Short: a.text(words.T("Show one subscriber's result and its working", "Ergebnis und Rechenweg eines Teilnehmers zeigen")),
		Long: a.text(words.T("Shows a calendar, each test with its figures, the case's dates and the charges. Name the subscriber by id, IMSI or phone number.",
			"Zeigt einen Kalender, jede Prüfung mit ihren Zahlen, die Fristen des Falls und die Beträge. Nennen Sie Kennung, IMSI oder Rufnummer.")),
		Example: `  fairroam explain AT00000003 --month 2026-09`,
		Args:    cobra.ExactArgs(1),
		RunE: a.atDesk(func(ctx context.Context, d office.Desk, args []string) error {
			return papers.Explain(ctx, d, when, args[0])
		}),
	}
	a.periodFlags(c, &when)
	return c
}
