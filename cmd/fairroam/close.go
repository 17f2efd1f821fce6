package main

import (
	"context"

	"github.com/spf13/cobra"

	"fairroam/analysis"
	"fairroam/internal/store"
	"fairroam/internal/words"
	"fairroam/rules"
)

func (a *app) closeCommand() *cobra.Command {
	var when period
	c := &cobra.Command{
		Use:   "close --month MONTH",
		Short: "Freeze a month's results, with the policy and the records behind them",
		Long: `Close a month when you bill it. Its workbook and its evidence then always show what was decided,
and later changes appear as corrections. A closed month cannot be opened again.`,
		Example: `  fairroam close --month 2026-09`,
		Args:    cobra.NoArgs,
		RunE: a.withStore(func(ctx context.Context, s *store.Store, _ []string) error {
			var r *analysis.Result
			var already bool
			if err := a.working(words.T("Closing", "Abschließen"), func() (err error) {
				r, already, err = analysis.Close(ctx, s, a.request(when))
				return err
			}); err != nil {
				return err
			}
			done := words.T("Closed %v", "%v ist abgeschlossen", r.AsOf.Month())
			if already {
				done = words.T("%v was already closed on %v, and stays as it was", "%v wurde bereits am %v abgeschlossen und bleibt unverändert", r.AsOf.Month(), rules.DayOf(r.ClosedAt))
			}
			a.say(words.T("%v: %v charged, %v EUR net; warnings due: %v.", "%v: %v verrechnet, %v EUR netto; fällige Warnhinweise: %v.",
				done, words.Subscribers(r.Totals.Charged), words.Cents(r.Totals.NetEUR), r.Totals.ByStatus[rules.StatusWarn]))
			if len(r.Corrections) > 0 && !already {
				a.say(words.T("Corrections to earlier months that now count as reported: %v. They stay in this month's workbook, and leave later ones.",
					"Korrekturen früherer Monate, die nun als gemeldet gelten: %v. Sie bleiben in der Arbeitsmappe dieses Monats und fehlen in späteren.", len(r.Corrections)))
			}
			return nil
		}),
	}
	when.addMonthFlag(c)
	require(c, "month")
	return c
}
