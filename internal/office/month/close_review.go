package month

import (
	"context"
	"path/filepath"
	"slices"

	"fairroam/analysis"
	"fairroam/internal/money/changes"
	"fairroam/internal/money/ledger"
	"fairroam/internal/office"
	"fairroam/internal/report/console"
	"fairroam/internal/report/overview"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// approve tells the team what it should know before a closing, and refuses a result that nobody has reviewed.
func approve(ctx context.Context, d office.Desk, plan *analysis.Closing, how Closing) error {
	month, reviewed := plan.AsOf.Month(), besideWorkspace(d.Store, plan.Folder)
	if err := console.Changes(d.Err, d.Language, plan.Since.Changes); err != nil {
		return err
	}
	if isBillerOpen(plan) && !how.Unreviewed {
		return office.Refused{Text: words.T("%v was not closed, because it is open who makes its charges. %v", "%v wurde nicht abgeschlossen, weil offen ist, wer den Monat verrechnet. %v", month, overview.BillerText(plan.Result))}
	}
	notes, objections := console.ClosingNotes(plan, filepath.Join(reviewed, "charges.csv")), objectionsTo(plan)
	if upgraded, err := isFirstBillingFile(ctx, d, plan); err != nil {
		return err
	} else if upgraded {
		notes = append(notes, words.T("This is the first billing file since release 1.0.0, under which charges.csv went to billing. If billing has had the charges.csv of %v, do not give it this file; load that one with `fairroam import --kind billed` before you close.",
			"Das ist die erste Abrechnungsdatei seit Version 1.0.0, unter der charges.csv an die Abrechnung ging. Hat diese charges.csv für %v erhalten, geben Sie ihr diese Datei nicht; laden Sie jene vor dem Abschluss mit `fairroam import --kind billed`.", month))
	}
	found := workbooksIn(ctx, d, reviewed)
	if how.Folder != "" {
		below := findWorkbooks(ctx, d, how.Folder, "")
		found.marks = append(found.marks, below.marks...)
		found.edited = append(found.edited, slices.DeleteFunc(below.edited, func(path string) bool { return sameFolder(filepath.Dir(path), reviewed) })...)
	}
	found = found.of(month)
	if open := found.checkNoneOpen(); open != nil && !how.Unreviewed {
		return open
	} else if open != nil {
		notes = append(notes, words.T("The workbook in %v is still open. What is typed there does not count.", "Die Arbeitsmappe in %v ist noch geöffnet. Was dort eingetragen ist, zählt nicht.", filepath.Dir(found.marks[0])))
	}
	unread, err := unreadWorkbooks(ctx, d, found)
	if err != nil {
		return err
	}
	for _, workbook := range unread {
		if workbook.Lowers {
			objections = append(objections, unreadText(workbook))
		} else {
			notes = append(notes, unreadText(workbook))
		}
	}
	if how.Unreviewed {
		notes = append(objections, notes...)
	}
	for _, note := range notes {
		d.Warn(note)
	}
	if len(objections) > 0 && !how.Unreviewed {
		return office.Refused{Text: words.T("%v was not closed:\n  %v\nAnalyse it again and review that, or go on with --unreviewed", "%v wurde nicht abgeschlossen:\n  %v\nWerten Sie den Monat neu aus und prüfen Sie das Ergebnis, oder fahren Sie mit --unreviewed fort",
			month, words.Join("\n  ", objections...))}
	}
	return nil
}

// objectionsTo says in which ways a closing would be worse for anyone than the month's last analysis showed.
func objectionsTo(plan *analysis.Closing) []words.Text {
	worse := func(kind changes.Kind) []changes.Change {
		return slices.DeleteFunc(slices.Clone(plan.Since.Changes), func(c changes.Change) bool { return c.Kind != kind || !c.IsWorse() })
	}
	var objections []words.Text
	if more := worse(changes.Charge); len(more) > 0 && plan.Billing.BilledBy == rules.ByFairroam {
		objections = append(objections, words.T("It would bill more than the last analysis showed, by %v.", "Es würde mehr verrechnet, als die letzte Auswertung zeigte, um %v.", console.ChangesText(more)))
	}
	if less := worse(changes.Refund); len(less) > 0 {
		objections = append(objections, words.T("It would refund less than the last analysis showed, by %v.", "Es würde weniger gutgeschrieben, als die letzte Auswertung zeigte, um %v.", console.ChangesText(less)))
	}
	if charged, _ := ledger.Total(plan.Billing.Lines, ledger.Charge); charged > 0 && plan.Since.BilledBy == rules.ByBilling && !plan.Billing.Stated {
		objections = append(objections, words.T("The billing file would have charges that the last analysis showed as billing's.", "Die Abrechnungsdatei enthielte Beträge, die laut der letzten Auswertung die Abrechnung verrechnet."))
	}
	if keys := plan.Since.Settings; len(keys) > 0 {
		objections = append(objections, words.T("The last analysis had another policy (%v); name it with --policy, or adopt it.",
			"Die letzte Auswertung hatte eine andere Richtlinie (%v); nennen Sie sie mit --policy oder übernehmen Sie sie.", words.Some(keys)))
	}
	return objections
}

// isBillerOpen reports whether closing could charge people twice, or leave reviewed charges to nobody, because the policy
// does not say who bills. That billing has missed a few charges is no such case, once an analysis has shown it.
func isBillerOpen(plan *analysis.Closing) bool {
	s := &plan.Billing
	unbilled := plan.Since.Analysed && len(s.Unbilled) > 0 && (s.AllUnbilled || plan.Since.BilledBy == rules.ByFairroam)
	return s.ExportAwaited || unbilled && !s.Stated
}

// isFirstBillingFile reports whether release 1.0.0, which wrote no billing files, had the month's usage, and no later release has closed a month.
func isFirstBillingFile(ctx context.Context, d office.Desk, plan *analysis.Closing) (bool, error) {
	closings, err := d.Store.Closings(ctx)
	charged, _ := ledger.Total(plan.Billing.Lines, ledger.Charge)
	hadMonth := slices.ContainsFunc(plan.Quality.Files, func(f store.File) bool { return f.ReadUnder == 1 && f.Days.Contains(plan.AsOf) })
	return charged > 0 && hadMonth && !slices.ContainsFunc(closings, func(c store.Closing) bool { return c.Format > 1 }), err
}
