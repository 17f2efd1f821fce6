// Package month does the team's monthly work on a workspace: it loads files, analyses, stores decisions, closes
// and erases. Every guard on that work is here, so that it applies to a command and to the menu alike.
package month

import (
	"cmp"
	"context"
	"os"
	"path/filepath"

	"fairroam/analysis"
	"fairroam/internal/advice/sms"
	"fairroam/internal/office"
	"fairroam/internal/report/console"
	"fairroam/internal/report/monthly"
	"fairroam/internal/system/steps"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
)

// Analysis says which month to analyse, and how.
type Analysis struct {
	office.Period // the month that is due, unless it names a day
	// Out is the folder to write to. If it is empty, that is the month's name.
	Out string
	// All also lists the subscribers who are ok.
	All bool

	// superseded is as in [analysis.Request].
	superseded bool
}

// Analysed is a result that has been written.
type Analysed struct {
	*analysis.Result
	monthly.Written
}

// Analyse writes a month's workbook and CSV files, records what they show, and prints the summary.
func Analyse(ctx context.Context, d office.Desk, how Analysis) (a Analysed, err error) {
	if err := d.CheckFitToBill(); err != nil {
		return a, err
	}
	if how.Period, err = d.OrDue(ctx, how.Period); err != nil {
		return a, err
	}
	how.Out = cmp.Or(how.Out, how.AsOf.Month().String())
	if a, err = analyse(ctx, d, how); err != nil {
		return a, err
	}
	if err := console.Summary(d.Out, d.Language, a.Result); err != nil {
		return a, err
	}
	d.Say(words.T("\nWorkbook: %v", "\nArbeitsmappe: %v", a.Workbook))
	tellOfBillingFile(d, a.Result, how.Out, a.Written)
	if a.Kept != "" {
		err = tellOfKeptWorkbook(ctx, d, a.Kept)
	}
	return a, err
}

// analyse is [Analyse] for a given day and folder, and prints nothing.
func analyse(ctx context.Context, d office.Desk, how Analysis) (a Analysed, err error) {
	request := d.Request(how.Period)
	request.All, request.Superseded = how.All, how.superseded
	err = d.Working(ctx, "analyse", words.T("Analysing", "Auswerten"), func(ctx context.Context) (err error) {
		if a.Result, err = analysis.Analyse(ctx, d.Store, request); err != nil {
			return err
		}
		a.Written, err = write(ctx, d, a.Result, how.Out)
		return err
	})
	return a, err
}

// write puts a result's files into a folder. The workspace keeps the SMS texts for disputes,
// and the amounts, so that the next analysis and the closing can tell what has changed.
func write(ctx context.Context, d office.Desk, r *analysis.Result, out string) (monthly.Written, error) {
	messages, err := sms.List(r)
	if err != nil {
		return monthly.Written{}, err
	}
	written, err := steps.Get(ctx, "write the files", func(ctx context.Context) (monthly.Written, error) {
		return monthly.WriteFolder(ctx, out, r, messages, d.Language, d.Store.TempDir())
	})
	if err != nil {
		return written, err
	}
	if d.Store.IsProtected() {
		d.WarnOnce(words.T("The workspace is write-protected, so it keeps no trace of this analysis. Send no SMS and bill nothing from it.",
			"Der Arbeitsbereich ist schreibgeschützt und vermerkt diese Auswertung daher nicht. Senden Sie daraus keine SMS und verrechnen Sie nichts."))
		return written, nil
	}
	if err := recordListed(ctx, d, r, messages); err != nil {
		return written, err
	}
	folder, err := seenFromWorkspace(d.Store, out)
	if err != nil {
		return written, err
	}
	return written, r.NoteWritten(ctx, d.Store, folder)
}

// tellOfKeptWorkbook says that an edited workbook was not overwritten, and whether its entries are loaded.
func tellOfKeptWorkbook(ctx context.Context, d office.Desk, path string) error {
	unread, err := unreadWorkbooks(ctx, d, workbooksIn(ctx, d, filepath.Dir(path)))
	if err == nil && len(unread) == 0 {
		d.Tell(words.T("%v has been edited, so it was not overwritten. All its entries are loaded.", "%v wurde bearbeitet und daher nicht überschrieben. Alle Einträge sind geladen.", path))
	}
	for _, workbook := range unread {
		d.Warn(unreadText(workbook))
	}
	return err
}

// seenFromWorkspace returns a folder's path in a form that stays true when it is moved with the workspace, or mounted elsewhere by a colleague.
func seenFromWorkspace(s *store.Store, folder string) (string, error) {
	folder, err := filepath.Abs(folder)
	if relative, notBeside := filepath.Rel(s.Dir(), folder); notBeside == nil {
		return filepath.ToSlash(relative), err
	}
	return folder, err
}

// besideWorkspace is the reverse of [seenFromWorkspace]. For an empty path it returns the folder in which the workspace lies.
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
