package month

import (
	"cmp"
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"

	"fairroam/analysis"
	"fairroam/internal/input/ingest"
	"fairroam/internal/input/interview"
	"fairroam/internal/input/parsed"
	"fairroam/internal/office"
	"fairroam/internal/report/overview"
	"fairroam/internal/system/disk"
	"fairroam/internal/words"
	"fairroam/internal/workspace/importer"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// Routine is the monthly work in one folder, which contains the inbox, the workspace and a folder for each month.
type Routine struct {
	*office.Office
	Dir                     string
	AcceptGaps, SkipBadRows bool
	// Learn, if set, asks someone about the inbox's refused files, and reports whether it has learnt how to read any.
	Learn func(ctx context.Context, d office.Desk, refusals []error) (bool, error)

	// Due is known once a pass has got that far, and Workbook once the pass has analysed that month.
	Due      analysis.Due
	Workbook string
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

// Pass goes as far as the inputs allow, and ends with the one thing to do next. It never closes a month.
func (r *Routine) Pass(ctx context.Context) error {
	r.Workbook = ""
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
		if d.Interactive() && hasExport(files) {
			if _, err := askAboutExports(ctx, d); err != nil {
				return err
			}
		}
		return r.analyseDue(ctx, d)
	})
}

// CloseDue closes the month that the last pass has analysed, and turns to the next.
func (r *Routine) CloseDue(ctx context.Context) error {
	how := Closing{Period: r.period(), Folder: r.FolderOf(r.Due.Month)}
	if err := r.Open(ctx, func(d office.Desk) error { return Close(ctx, d, how) }); err != nil {
		return err
	}
	r.Due = analysis.Due{Month: r.Due.Month + 1, AnyClosed: true}
	r.Workbook = ""
	r.AcceptGaps = false
	return nil
}

func (r *Routine) reading() Reading {
	return Reading{Routine: true, Options: ingest.Options{SkipBadRows: r.SkipBadRows}}
}

func (r *Routine) period() office.Period {
	return office.Period{AsOf: r.Due.Month.Last(), AcceptGaps: r.AcceptGaps}
}

// loadInbox stops the month at a file that is refused: without it, the result could be wrong.
func (r *Routine) loadInbox(ctx context.Context, d office.Desk) error {
	report, err := load(ctx, d, []string{r.Inbox()}, r.reading(), r.Out)
	if err != nil {
		return err
	}
	if len(report.Refused) == 0 || r.Learn == nil {
		return tellRefusals(r.Office, report)
	}
	learnt, err := r.Learn(ctx, d, report.Refused)
	if err != nil {
		return err
	}
	if learnt {
		notes := report.Notes
		report, err = load(ctx, d, []string{r.Inbox()}, r.reading(), r.Out)
		report.Notes = slices.Concat(notes, slices.DeleteFunc(report.Notes, func(note words.Speaker) bool {
			return slices.ContainsFunc(notes, func(told words.Speaker) bool { return told.In(r.Language) == note.In(r.Language) })
		}))
	}
	return cmp.Or(err, tellRefusals(r.Office, report))
}

// tellRefusals is [tellProblems], but has one line for all the files that questions could settle.
func tellRefusals(o *office.Office, report importer.Report) error {
	var notUnderstood []string
	report.Refused = slices.DeleteFunc(slices.Clone(report.Refused), func(err error) bool {
		refusal, ok := errors.AsType[*parsed.Refusal](err)
		askable := ok && len(interview.Questions(err)) > 0 && len(refusal.BadRows) == 0
		if askable {
			notUnderstood = append(notUnderstood, refusal.Path)
		}
		return askable
	})
	err := tellProblems(o, report)
	if len(notUnderstood) == 0 {
		return err
	}
	return office.Refused{Text: words.T("Not understood, and so not loaded: %v. Start `fairroam run` again on a terminal and answer its questions, or take these files out of the inbox.",
		"Nicht verstanden und daher nicht geladen: %v. Starten Sie `fairroam run` im Terminal neu und beantworten Sie die Fragen, oder nehmen Sie diese Dateien aus der inbox.", words.Some(notUnderstood))}
}

// loadWorkbooks takes in the edited workbooks of every month, in the order in which they were saved.
func (r *Routine) loadWorkbooks(ctx context.Context, d office.Desk) error {
	entries, err := os.ReadDir(r.Dir)
	for _, entry := range entries {
		month, notAMonth := rules.ParseMonth(entry.Name())
		if notAMonth != nil {
			continue
		}
		if err := checkNotOpen(r.FolderOf(month), month); err != nil {
			return err
		}
		for _, path := range editedWorkbooks(r.FolderOf(month), month) {
			if _, err := Load(ctx, d, []string{path}, r.reading(), r.Out); err != nil {
				return err
			}
		}
	}
	return err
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

func (r *Routine) analyseDue(ctx context.Context, d office.Desk) (err error) {
	if r.Due, err = analysis.FindDue(ctx, d.Store, r.Policy); err != nil {
		return err
	}
	if r.Due.Waiting {
		r.SayNext(words.T("Once %v is over, put its exports into %v, and start again.",
			"Wenn %v vorbei ist, legen Sie die Exporte des Monats in %v und starten Sie noch einmal.", r.Due.Month, r.Inbox()))
		return nil
	}
	analysed, err := Analyse(ctx, d, Analysis{Period: r.period(), Out: r.FolderOf(r.Due.Month)})
	if err != nil {
		return err
	}
	r.Workbook = analysed.Workbook
	r.SayNext(r.nextStep(analysed.Result))
	return nil
}

func (r *Routine) sayFirstStep() {
	r.SayNext(words.T("Put your exports into %v: a list of subscribers, and four months of usage at home and abroad. Then start again.",
		"Legen Sie Ihre Exporte in %v: eine Teilnehmerliste und vier Monate Nutzung im In- und Ausland. Starten Sie dann noch einmal.", r.Inbox()))
}

func (r *Routine) nextStep(result *analysis.Result) words.Text {
	pending := overview.PendingOf(result)
	switch {
	case pending.Held > 0:
		return words.T("Open the workbook, and look at the sheet %v. Mend the data, or decide in the yellow cells. Save and close it, and start again.",
			"Öffnen Sie die Arbeitsmappe, Blatt %v. Berichtigen Sie die Daten oder entscheiden Sie in den gelben Zellen. Speichern und schließen Sie die Mappe und starten Sie noch einmal.", overview.SheetHeld)
	case pending.Warnings+pending.CapNotices > 0:
		return words.T("Review the workbook, give %v to the SMS gateway, and type the day of sending into the yellow cells. Save and close it, and start again.",
			"Prüfen Sie die Arbeitsmappe, geben Sie %v an das SMS-Gateway und tragen Sie den Versandtag in die gelben Zellen ein. Speichern und schließen Sie die Mappe und starten Sie noch einmal.",
			filepath.Join(r.FolderOf(r.Due.Month), "sms.csv"))
	case r.Interactive():
		return words.T("Review the workbook, and close %v as late as billing allows.", "Prüfen Sie die Arbeitsmappe und schließen Sie %v so spät ab, wie es die Abrechnung erlaubt.", r.Due.Month)
	default:
		return words.T("Review the workbook, and close %v as late as billing allows: fairroam close --month %v --workspace %q",
			"Prüfen Sie die Arbeitsmappe und schließen Sie %v so spät ab, wie es die Abrechnung erlaubt: fairroam close --month %v --workspace %q", r.Due.Month, r.Due.Month.String(), filepath.ToSlash(r.Workspace))
	}
}
