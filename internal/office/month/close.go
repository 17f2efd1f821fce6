package month

import (
	"bytes"
	"cmp"
	"context"
	"io"
	"os"
	"path/filepath"

	"fairroam/analysis"
	"fairroam/internal/office"
	"fairroam/internal/report/console"
	"fairroam/internal/report/csvfiles"
	"fairroam/internal/report/overview"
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
	// Folder, if set, is a further folder in which the team may have worked on the month's workbook.
	Folder string
	// Unreviewed goes on although the result is not the one that was reviewed. Yes leaves out the question.
	Unreviewed, Yes bool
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
	done := words.T("%v was already closed on %v, and stays as it was.", "%v wurde bereits am %v abgeschlossen und bleibt unverändert.", month, rules.DayOf(plan.ClosedAt))
	path := filepath.Join(cmp.Or(how.Out, reviewed), overview.BillingFile(month))
	if plan.ClosedAt.IsZero() {
		done = words.T("Closed %v.", "%v ist abgeschlossen.", month)
		if err := cmp.Or(d.CheckFitToBill(), checkNotBilled(path, plan)); err != nil {
			return err
		}
		plan.Repeated = disk.Exists(path) // A copy of this workspace has written the very same lines.
		if err := approve(ctx, d, plan, reviewed, how); err != nil {
			return err
		}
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

// checkNotBilled refuses to replace a billing file that the ledger does not know with another. It may have gone to billing.
func checkNotBilled(path string, plan *analysis.Closing) error {
	there, missing := os.ReadFile(path)
	var now bytes.Buffer
	if err := csvfiles.Billing(&now, plan.Billing.Lines); err != nil || missing != nil || bytes.Equal(there, now.Bytes()) {
		return err
	}
	return office.Refused{Text: words.T("%v is there already with other lines, although this workspace has not closed %v. So its database may be an older copy; look for the latest. If billing has had that file, load it with `fairroam import --kind billed`. Then move it away, and close again",
		"%v gibt es bereits mit anderen Zeilen, obwohl dieser Arbeitsbereich %v nicht abgeschlossen hat. Seine Datenbank ist daher womöglich eine ältere Kopie; suchen Sie die neueste. Hat die Abrechnung die Datei erhalten, laden Sie sie mit `fairroam import --kind billed`. Verschieben Sie sie dann und schließen Sie neu ab",
		path, plan.AsOf.Month())}
}

// record closes the month. Its billing file appears only once that is recorded: after a kill between the two, closing again writes the file.
func record(ctx context.Context, d office.Desk, plan *analysis.Closing, path string) error {
	file := disk.Output{Path: path, Write: func(w io.Writer) error { return csvfiles.Billing(w, plan.Billing.Lines) }}
	if err := disk.WriteWith(func() error { return plan.Record(ctx, d.Store) }, file); err != nil {
		return err
	}
	return d.Store.BillingFileWritten(context.WithoutCancel(ctx), plan.AsOf.Month())
}

// approve tells the team what it should know before a closing, refuses a result that nobody has reviewed,
// and asks if there is someone to ask. reviewed is the folder of the month's last analysis.
func approve(ctx context.Context, d office.Desk, plan *analysis.Closing, reviewed string, how Closing) error {
	month := plan.AsOf.Month()
	folders := []string{reviewed}
	if how.Folder != "" && !sameFolder(how.Folder, reviewed) {
		folders = append(folders, how.Folder)
	}
	notes := console.ClosingNotes(plan, filepath.Join(reviewed, "charges.csv"))
	var objections []words.Text
	if len(plan.More) > 0 {
		objections = append(objections, words.T("It would bill more than the last analysis showed, by %v.", "Es würde mehr verrechnet, als die letzte Auswertung zeigte, um %v.", console.ChangesText(plan.More)))
	}
	if plan.OtherPolicy {
		objections = append(objections, words.T("The last analysis had another policy; name it with --policy, or adopt it.", "Die letzte Auswertung hatte eine andere Richtlinie; nennen Sie sie mit --policy oder übernehmen Sie sie."))
	}
	for _, folder := range folders {
		if open := checkNotOpen(folder, month); open != nil && !how.Unreviewed {
			return open
		} else if open != nil {
			notes = append(notes, words.T("The workbook in %v is still open. What is typed there does not count.", "Die Arbeitsmappe in %v ist noch geöffnet. Was dort eingetragen ist, zählt nicht.", folder))
		}
		unread, err := unreadWorkbooks(ctx, d, folder, month)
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
	}
	if how.Unreviewed {
		notes, objections = append(objections, notes...), nil
	}
	for _, note := range notes {
		d.Warn(note)
	}
	if len(objections) > 0 {
		return office.Refused{Text: words.T("%v was not closed:\n  %v\nAnalyse it again and review that, or go on with --unreviewed", "%v wurde nicht abgeschlossen:\n  %v\nWerten Sie den Monat neu aus und prüfen Sie das Ergebnis, oder fahren Sie mit --unreviewed fort",
			month, words.Join("\n  ", objections...))}
	}
	if how.Yes || !d.Interactive() {
		return nil
	}
	return confirmClosing(ctx, d, plan)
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
