package main

import (
	"cmp"
	"context"
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"fairroam/analysis"
	"fairroam/internal/report/console"
	"fairroam/internal/report/csvfiles"
	"fairroam/internal/report/overview"
	"fairroam/internal/system/disk"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// closing holds the flags of close.
type closing struct {
	period
	out             string
	unreviewed, yes bool
}

func (a *app) closeCommand() *cobra.Command {
	var how closing
	c := &cobra.Command{
		Use:   "close --month MONTH",
		Short: "Freeze a month, and write the one file that goes to billing",
		Long: `Writes billing-MONTH.csv, with the month's charges and all refunds that are due, and records it.
What is still held is not billed. A closed month cannot be opened again; closing it again writes the same file.`,
		Example: `  fairroam close --month 2026-09`,
		Args:    cobra.NoArgs,
		RunE: a.withStore(func(ctx context.Context, s *store.Store, _ []string) error {
			// A script that ran twice would close a second month.
			if how.asOf == 0 && (how.yes || !a.interactive()) {
				return wrongCall{words.T("closing cannot be undone, so name the month with --month", "ein Abschluss ist endgültig; nennen Sie den Monat daher mit --month")}
			}
			if err := a.defaultToDue(ctx, s, &how.period); err != nil {
				return err
			}
			return a.closeMonth(ctx, s, how)
		}),
	}
	how.addMonthFlag(c)
	c.Flags().StringVar(&how.out, "out", "", "the `folder` for the billing file (default: that of the month's last analysis)")
	c.Flags().BoolVar(&how.unreviewed, "unreviewed", false, "go on although the result is not the one that was reviewed")
	c.Flags().BoolVar(&how.yes, "yes", false, "do not ask on a terminal")
	c.Flags().Lookup("month").Usage = "the month, such as 2026-09 (default, on a terminal: the one that is due)"
	return c
}

func (a *app) closeMonth(ctx context.Context, s *store.Store, how closing) error {
	var plan *analysis.Closing
	if err := a.working(words.T("Closing", "Abschließen"), func() (err error) {
		plan, err = analysis.PlanClose(ctx, s, a.request(how.period))
		return err
	}); err != nil {
		return err
	}
	month, reviewed := plan.AsOf.Month(), besideWorkspace(s, plan.Folder)
	done := words.T("%v was already closed on %v, and stays as it was.", "%v wurde bereits am %v abgeschlossen und bleibt unverändert.", month, rules.DayOf(plan.ClosedAt))
	if plan.ClosedAt.IsZero() {
		done = words.T("Closed %v.", "%v ist abgeschlossen.", month)
		if err := a.approve(ctx, s, plan, reviewed, how); err != nil {
			return err
		}
	}
	// The file appears only once it is recorded. After a kill between the two, closing again writes it.
	path := filepath.Join(cmp.Or(how.out, reviewed), overview.BillingFile(month))
	file := disk.Output{Path: path, Write: func(w io.Writer) error { return csvfiles.Billing(w, plan.Billing.Lines) }}
	if err := disk.WriteWith(func() error { return plan.Record(ctx, s) }, file); err != nil {
		return err
	}
	if err := s.BillingFileWritten(context.WithoutCancel(ctx), month); err != nil {
		return err
	}
	a.say(done)
	if err := console.ClosingTotals(a.out, a.language, plan); err != nil {
		return err
	}
	if plan.Repeated {
		a.say(words.T("This is a copy of what was recorded then. Give it to billing only if they have not had these lines: %v",
			"Das ist eine Kopie des damals Erfassten. Geben Sie sie nur an die Abrechnung, wenn diese die Zeilen noch nicht hat: %v", path))
		return nil
	}
	a.say(words.T("Give this file, and no other, to billing: %v", "Geben Sie diese Datei, und nur diese, an die Abrechnung: %v", path))
	return nil
}

// approve tells what there is to know, refuses what nobody has reviewed, and on a terminal asks.
func (a *app) approve(ctx context.Context, s *store.Store, plan *analysis.Closing, reviewed string, how closing) error {
	month := plan.AsOf.Month()
	notes := console.ClosingNotes(plan, filepath.Join(reviewed, "charges.csv"))
	var objections []words.Text
	if len(plan.More) > 0 {
		objections = append(objections, words.T("It would bill more than the last analysis showed, by %v.", "Es würde mehr verrechnet, als die letzte Auswertung zeigte, um %v.", console.ChangesText(plan.More)))
	}
	if plan.OtherPolicy {
		objections = append(objections, words.T("The last analysis had another policy; name it with --policy, or adopt it.", "Die letzte Auswertung hatte eine andere Richtlinie; nennen Sie sie mit --policy oder übernehmen Sie sie."))
	}
	unread, err := a.unreadWorkbooks(ctx, s, reviewed, month)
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
	if how.unreviewed {
		notes, objections = append(objections, notes...), nil
	}
	for _, note := range notes {
		a.warn(note)
	}
	if len(objections) > 0 {
		return refused{words.T("%v was not closed:\n  %v\nAnalyse it again and review that, or go on with --unreviewed", "%v wurde nicht abgeschlossen:\n  %v\nWerten Sie den Monat neu aus und prüfen Sie das Ergebnis, oder fahren Sie mit --unreviewed fort",
			month, words.Join("\n  ", objections...))}
	}
	if how.yes || !a.interactive() {
		return nil
	}
	a.tell(words.T("Closing %v cannot be undone.", "Der Abschluss von %v lässt sich nicht rückgängig machen.", month))
	if err := console.ClosingTotals(a.errOut, a.language, plan); err != nil {
		return err
	}
	if !a.confirm(ctx) {
		return words.T("%v was not closed", "%v wurde nicht abgeschlossen", month)
	}
	return nil
}

// besideWorkspace resolves a folder as the workspace remembers it. No folder is the one that holds the workspace.
func besideWorkspace(s *store.Store, folder string) string {
	if !filepath.IsAbs(folder) {
		folder = filepath.Join(s.Dir(), filepath.FromSlash(cmp.Or(folder, "..")))
	}
	if here, err := os.Getwd(); err == nil {
		if short, err := filepath.Rel(here, folder); err == nil && filepath.IsLocal(short) {
			return short
		}
	}
	return folder
}

// seenFromWorkspace returns a folder in a form that stays true when both are moved, or mounted elsewhere by a colleague.
func seenFromWorkspace(s *store.Store, folder string) (string, error) {
	folder, err := filepath.Abs(folder)
	if relative, notBeside := filepath.Rel(s.Dir(), folder); notBeside == nil {
		return filepath.ToSlash(relative), err
	}
	return folder, err
}
