package main

import (
	"context"
	"fmt"
	"io"
	"path/filepath"

	"github.com/spf13/cobra"

	"fairroam/analysis"
	"fairroam/internal/money/figures"
	"fairroam/internal/report/statistics"
	"fairroam/internal/system/disk"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

const statisticsFolder = "statistics"

func (a *app) statisticsCommand() *cobra.Command {
	var from, to rules.Day
	var out string
	c := &cobra.Command{
		Use:   "statistics [--from MONTH] [--month MONTH] [--out FOLDER]",
		Short: "Write totals by month and quarter, naming nobody",
		Long: `Writes a workbook and statistics.csv with subscribers, roamers, volumes, warnings, cures, surcharges, refunds
and disputes. Each figure is defined there. The totals of closed months outlast every purge.`,
		Example: `  fairroam statistics --from 2026-07 --month 2026-09 --out statistics`,
		Args:    cobra.NoArgs,
		RunE: a.withStore(func(ctx context.Context, s *store.Store, _ []string) error {
			return a.writeStatistics(ctx, s, from, to, out)
		}),
	}
	c.Flags().Var(monthFlag(&from), "from", "the first month (default: the first that is closed)")
	c.Flags().Var(monthFlag(&to), "month", "the last month (default: the last that is closed)")
	c.Flags().StringVar(&out, "out", statisticsFolder, "the `folder` to write to")
	return c
}

// writeStatistics takes a day of the first month and one of the last, or 0 for those of the closings.
func (a *app) writeStatistics(ctx context.Context, s *store.Store, from, to rules.Day, out string) error {
	closings, err := s.Closings(ctx)
	switch {
	case err != nil:
		return err
	case to == 0 && len(closings) == 0:
		return wrongCall{words.T("no month is closed yet, so name the months with --from and --month", "noch ist kein Monat abgeschlossen; nennen Sie die Monate daher mit --from und --month")}
	case to == 0:
		to = closings[len(closings)-1].Month.Last()
	}
	if from == 0 && len(closings) > 0 {
		from = min(to, closings[0].Month.Last())
	} else if from == 0 {
		from = to
	}
	if err := checkRun(from, to); err != nil {
		return err
	}
	months, err := analysis.Statistics(ctx, s, a.policy, from.Month(), to.Month())
	if err != nil {
		return err
	}
	path := filepath.Join(out, fmt.Sprintf("statistics-%s-to-%s.xlsx", from.Month(), to.Month()))
	if err := disk.Write(
		disk.Output{Path: path, Write: func(w io.Writer) error { return statistics.Workbook(ctx, w, a.language, a.policy, months) }},
		disk.Output{Path: filepath.Join(out, "statistics.csv"), Write: func(w io.Writer) error { return statistics.CSV(w, a.policy, months) }},
	); err != nil {
		return err
	}
	a.say(words.T("Workbook: %v", "Arbeitsmappe: %v", path))
	if open := monthsWhere(months, func(m analysis.MonthFigures) bool { return !m.Closed }); !open.IsZero() {
		a.warn(words.T("Not closed: %v. Those figures may still change, and have no cases or surcharges.", "Nicht abgeschlossen: %v. Diese Zahlen können sich noch ändern und enthalten keine Fälle oder Aufschläge.", open))
	}
	if lost := monthsWhere(months, func(m analysis.MonthFigures) bool { return !m.Has(figures.Subscribers) }); !lost.IsZero() {
		a.warn(words.T("An earlier release has purged records of %v, so its subscribers and volumes stay empty.", "Eine frühere Version hat Datensätze von %v gelöscht; Teilnehmer und Mengen bleiben dort daher leer.", lost))
	}
	return nil
}

func monthsWhere(all []analysis.MonthFigures, holds func(analysis.MonthFigures) bool) words.Text {
	var months []rules.Month
	for _, m := range all {
		if holds(m) {
			months = append(months, m.Month)
		}
	}
	return words.Months(months)
}
