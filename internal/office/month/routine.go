package month

import (
	"cmp"
	"context"
	"os"
	"path/filepath"
	"slices"

	"fairroam/analysis"
	"fairroam/internal/office"
	"fairroam/internal/report/console"
	"fairroam/internal/report/overview"
	"fairroam/internal/system/disk"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// Routine is the monthly work in one folder, which contains the inbox, the workspace and a folder for each month.
type Routine struct {
	*office.Office
	Dir                     string
	AcceptGaps, SkipBadRows bool
	// Guide is set if there is someone to ask how files are read.
	Guide Guide

	// Workbooks has the path of each open month's workbook, and Latest the last of these months' results, as far as the last pass has got.
	Workbooks map[rules.Month]string
	Latest    *analysis.Result
}

// Inbox returns the folder into which the team puts its exports.
func (r *Routine) Inbox() string { return filepath.Join(r.Dir, "inbox") }

// FolderOf returns the folder of a month's workbook and other files.
func (r *Routine) FolderOf(month rules.Month) string { return filepath.Join(r.Dir, month.String()) }

// MakeInbox creates the inbox, unless it is there.
func (r *Routine) MakeInbox() error {
	if err := os.MkdirAll(r.Inbox(), disk.OwnerFolder); err != nil {
		return words.T("cannot create %v: %v; start the program in a folder that you may write to",
			"%v lässt sich nicht anlegen: %v; starten Sie das Programm in einem Ordner mit Schreibrecht", r.Inbox(), err)
	}
	return nil
}

// Pass goes as far as the inputs allow, and ends with what is to be done. It never closes a month.
func (r *Routine) Pass(ctx context.Context) error {
	r.Workbooks, r.Latest = map[rules.Month]string{}, nil
	if entries, _ := os.ReadDir(r.Inbox()); len(entries) == 0 && !store.Exists(r.Workspace) {
		r.sayFirstStep()
		return nil
	}
	return r.Open(ctx, func(d office.Desk) error {
		if err := d.CheckFitToBill(); err != nil {
			return err
		}
		if err := r.loadInbox(ctx, d); err != nil {
			return err
		}
		files, err := d.Store.Files(ctx)
		if err != nil {
			return err
		}
		if len(files) == 0 {
			r.sayFirstStep()
			return nil
		}
		if err := r.loadWorkbooks(ctx, d); err != nil {
			return err
		}
		if err := finishClosings(ctx, d); err != nil {
			return err
		}
		if d.Interactive() {
			if err := r.askWhatIsOpen(ctx, d, files); err != nil {
				return err
			}
		}
		return r.analyseOpen(ctx, d)
	})
}

// CloseMonth closes a month that the last pass has analysed.
func (r *Routine) CloseMonth(ctx context.Context, month rules.Month) error {
	return r.Open(ctx, func(d office.Desk) error {
		period, err := r.PeriodOf(ctx, d, month)
		if err != nil {
			return err
		}
		if err := Close(ctx, d, Closing{Period: period, Folder: r.Dir}); err != nil {
			return err
		}
		delete(r.Workbooks, month)
		r.AcceptGaps = r.AcceptGaps && len(r.Workbooks) > 0
		return nil
	})
}

// PeriodOf returns a whole month, with gaps accepted if the month's last analysis has accepted them.
func (r *Routine) PeriodOf(ctx context.Context, d office.Desk, month rules.Month) (office.Period, error) {
	drafts, err := d.Store.Drafts(ctx)
	accepted := slices.ContainsFunc(drafts, func(draft store.Draft) bool { return draft.Month == month && draft.AcceptGaps })
	return office.Period{AsOf: month.Last(), AcceptGaps: accepted}, err
}

// finishClosings writes each billing file that was recorded just before a kill.
func finishClosings(ctx context.Context, d office.Desk) error {
	closings, err := d.Store.Closings(ctx)
	for _, c := range closings {
		if !c.BillingFileDue {
			continue
		}
		if err := Close(ctx, d, Closing{Period: office.Period{AsOf: c.Month.Last()}}); err != nil {
			return err
		}
	}
	return err
}

// analyseOpen analyses each open month, and shows the agenda. A month that lacks home records does not keep the others
// from being analysed, and its error comes last.
func (r *Routine) analyseOpen(ctx context.Context, d office.Desk) error {
	calendar, err := analysis.FindCalendar(ctx, d.Store, d.Request(office.Period{}))
	if err != nil {
		return err
	}
	agenda := overview.Agenda{Calendar: calendar, Today: d.Today(), Dir: r.Dir}
	if !d.Interactive() {
		agenda.Workspace = r.Workspace
	}
	var gap error
	// The latest month comes first, since it takes over the warnings of the others.
	for _, open := range slices.Backward(calendar.Open) {
		period := office.Period{AsOf: open.Month.Last(), AcceptGaps: r.AcceptGaps || open.GapsAccepted && open.Month < calendar.Month}
		analysed, err := analyse(ctx, d, Analysis{Period: period, Out: r.FolderOf(open.Month), superseded: r.Latest != nil})
		if analysis.IsGap(err) {
			gap = err
			continue
		} else if err != nil {
			return err
		}
		tellOfBillingFile(d, analysed.Result, r.FolderOf(open.Month), analysed.Written)
		r.Workbooks[open.Month], r.Latest = analysed.Workbook, cmp.Or(r.Latest, analysed.Result)
		agenda.Results = slices.Insert(agenda.Results, 0, analysed.Result)
	}
	if gap != nil && r.Latest == nil {
		return gap
	}
	closed, err := r.relistClosed(ctx, d, calendar)
	if err != nil {
		return err
	}
	agenda.Results = append(closed, agenda.Results...)
	return cmp.Or(console.Agenda(d.Out, d.Language, agenda, r.Workbooks), gap)
}

func (r *Routine) sayFirstStep() {
	r.SayNext(words.T("Put your exports into %v: a list of subscribers with their tariffs, the price list, and four months of usage at home and abroad. Then start again.",
		"Legen Sie Ihre Exporte in %v: eine Teilnehmerliste samt Tarif, die Preisliste und vier Monate Nutzung im In- und Ausland. Starten Sie dann noch einmal.", r.Inbox()))
}
