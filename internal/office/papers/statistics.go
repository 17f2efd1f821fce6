package papers

import (
	"context"
	"fmt"
	"io"
	"path/filepath"

	"fairroam/analysis"
	"fairroam/internal/money/figures"
	"fairroam/internal/office"
	"fairroam/internal/report/statistics"
	"fairroam/internal/system/disk"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Statistics writes the totals of a run of months into a folder. It takes a day of the first month
// and a day of the last, each of which may be 0 for the first or last closed month.
func Statistics(ctx context.Context, d office.Desk, from, to rules.Day, out string) error {
	closings, err := d.Store.Closings(ctx)
	switch {
	case err != nil:
		return err
	case to == 0 && len(closings) == 0:
		return office.WrongCall{Text: words.T("no month is closed yet, so name the months with --from and --month", "noch ist kein Monat abgeschlossen; nennen Sie die Monate daher mit --from und --month")}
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
	months, err := analysis.Statistics(ctx, d.Store, d.Policy, from.Month(), to.Month())
	if err != nil {
		return err
	}
	path := filepath.Join(out, fmt.Sprintf("statistics-%s-to-%s.xlsx", from.Month(), to.Month()))
	if err := disk.Write(
		disk.Output{Path: path, Write: func(w io.Writer) error { return statistics.Workbook(ctx, w, d.Language, d.Policy, months) }},
		disk.Output{Path: filepath.Join(out, "statistics.csv"), Write: func(w io.Writer) error { return statistics.CSV(w, d.Policy, months) }},
	); err != nil {
		return err
	}
	d.Say(words.T("Workbook: %v", "Arbeitsmappe: %v", path))
	if open := monthsWhere(months, func(m analysis.MonthFigures) bool { return !m.Closed }); !open.IsZero() {
		d.Warn(words.T("Not closed: %v. Those figures may still change, and have no cases or surcharges.", "Nicht abgeschlossen: %v. Diese Zahlen können sich noch ändern und enthalten keine Fälle oder Aufschläge.", open))
	}
	if lost := monthsWhere(months, func(m analysis.MonthFigures) bool { return !m.Has(figures.Subscribers) }); !lost.IsZero() {
		d.Warn(words.T("An earlier release has purged records of %v, so its subscribers and volumes stay empty.", "Eine frühere Version hat Datensätze von %v gelöscht; Teilnehmer und Mengen bleiben dort daher leer.", lost))
	}
	return nil
}

func monthsWhere(all []analysis.MonthFigures, applies func(analysis.MonthFigures) bool) words.Text {
	var months []rules.Month
	for _, m := range all {
		if applies(m) {
			months = append(months, m.Month)
		}
	}
	return words.Months(months)
}
