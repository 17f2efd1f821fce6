package month

import (
	"cmp"
	"context"
	"io"
	"os"
	"path/filepath"

	"fairroam/analysis"
	"fairroam/internal/input/billingfile"
	"fairroam/internal/money/ledger"
	"fairroam/internal/office"
	"fairroam/internal/report/console"
	"fairroam/internal/report/csvfiles"
	"fairroam/internal/system/disk"
	"fairroam/internal/system/steps"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Closing says which month to close, and how.
type Closing struct {
	office.Period // on a terminal the month that is due, unless it names a day
	// Out is the folder for the billing file. If it is empty, that is the folder of the month's last analysis.
	Out string
	// Folder, if set, is a further folder in or below which the team may have worked on a workbook.
	Folder string
	// Unreviewed goes on although the result is not the one that was reviewed. Yes leaves out the question.
	Unreviewed, Yes bool
	// TakeIn records the billing file that is there already as the month's, in place of writing one.
	TakeIn bool
}

// Close freezes a month, and writes its billing file. For a month that is closed already, it writes the same file again.
func Close(ctx context.Context, d office.Desk, how Closing) error {
	// A script that ran twice would close a second month.
	if how.AsOf == 0 && (how.Yes || !d.Interactive()) {
		return office.WrongCall{Text: words.T("closing cannot be undone, so name the month with --month", "ein Abschluss ist endgültig; nennen Sie den Monat daher mit --month")}
	}
	period, err := d.OrDue(ctx, how.Period)
	if err != nil {
		return err
	}
	var plan *analysis.Closing
	if err := d.Working(ctx, "plan the closing", words.T("Closing", "Abschließen"), func(ctx context.Context) (err error) {
		plan, err = analysis.PlanClose(ctx, d.Store, d.Request(period))
		return err
	}); err != nil {
		return err
	}
	month, reviewed := plan.AsOf.Month(), besideWorkspace(d.Store, plan.Folder)
	path := filepath.Join(cmp.Or(how.Out, reviewed), ledger.FileName(month))
	done := words.T("Closed %v.", "%v ist abgeschlossen.", month)
	if plan.ClosedAt.IsZero() {
		err = prepare(ctx, d, plan, path, how)
	} else {
		done = words.T("%v was already closed on %v, and stays as it was.", "%v wurde bereits am %v abgeschlossen und bleibt unverändert.", month, rules.DayOf(plan.ClosedAt))
		if billingfile.Differs(path, month, plan.Billing.Lines) {
			err = office.Refused{Text: otherBillingFileText(path, month)}
		}
	}
	if err != nil {
		return err
	}
	if err := steps.Do(ctx, "record the closing", func(ctx context.Context) error { return record(ctx, d, plan, path) }); err != nil {
		return err
	}
	d.Say(done)
	if err := console.ClosingTotals(d.Out, d.Language, plan); err != nil {
		return err
	}
	if plan.Repeated {
		d.Say(words.T("This is a copy of what was recorded then. Give it to billing only if they have not had these lines: %v",
			"Das ist eine Kopie des damals Erfassten. Geben Sie sie nur an die Abrechnung, wenn diese die Zeilen noch nicht hat: %v", path))
		return nil
	}
	d.Say(words.T("Give this file, and no other, to billing: %v", "Geben Sie diese Datei, und nur diese, an die Abrechnung: %v", path))
	return nil
}

// prepare applies every guard on closing an open month, whose billing file is to be at a path.
func prepare(ctx context.Context, d office.Desk, plan *analysis.Closing, path string, how Closing) error {
	if err := d.CheckFitToBill(); err != nil {
		return err
	}
	plan.Repeated = disk.Exists(path) // A copy of this workspace has written it.
	if how.TakeIn || billingfile.Differs(path, plan.AsOf.Month(), plan.Billing.Lines) {
		return takeIn(ctx, d, plan, path, how)
	}
	if err := approve(ctx, d, plan, how); err != nil || how.Yes || !d.Interactive() {
		return err
	}
	return confirmClosing(ctx, d, plan)
}

// record closes the month. Its billing file appears only once that is recorded: after a kill between the two, closing again writes the file.
func record(ctx context.Context, d office.Desk, plan *analysis.Closing, path string) error {
	file := disk.Output{Path: path, Write: func(w io.Writer) error { return csvfiles.Billing(w, plan.Billing.Lines) }}
	if err := disk.WriteWith(func() error { return plan.Record(ctx, d.Store) }, file); err != nil {
		return err
	}
	return d.Store.BillingFileWritten(context.WithoutCancel(ctx), plan.AsOf.Month())
}

func confirmClosing(ctx context.Context, d office.Desk, plan *analysis.Closing) error {
	month := plan.AsOf.Month()
	d.Tell(words.T("Closing %v cannot be undone.", "Der Abschluss von %v lässt sich nicht rückgängig machen.", month))
	if err := console.ClosingTotals(d.Err, d.Language, plan); err != nil {
		return err
	}
	if !d.Confirm(ctx) {
		return words.T("%v was not closed", "%v wurde nicht abgeschlossen", month)
	}
	return nil
}

func sameFolder(a, b string) bool {
	first, errFirst := os.Stat(a)
	second, errSecond := os.Stat(b)
	return errFirst == nil && errSecond == nil && os.SameFile(first, second)
}
