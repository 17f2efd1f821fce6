package main

import (
	"cmp"
	"context"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"fairroam/analysis"
	"fairroam/internal/report/overview"
	"fairroam/internal/report/render/term"
	"fairroam/internal/system/disk"
	"fairroam/internal/words"
	"fairroam/internal/workspace/importer"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// routine is the month in one folder, which holds the inbox, the workspace and a folder for each month.
type routine struct {
	*app
	dir        string
	acceptGaps bool
	reading    reading
	// languageGiven says that --lang has answered the first question.
	languageGiven bool

	// due is known once a pass has got that far, and workbook once it has analysed.
	due      analysis.Due
	workbook string
}

func (a *app) runCommand() *cobra.Command {
	r := &routine{app: a, dir: ".", reading: reading{routine: true}}
	c := &cobra.Command{
		Use:   "run [FOLDER]",
		Short: "Do the month: load the inbox, analyse, and say what comes next",
		Long: `Loads what is new in FOLDER/inbox and what was typed into the workbook, and analyses the month that is due.
Starting it again is always safe. On a terminal it ends with a menu; without one it asks nothing, and never closes.`,
		Example: "  fairroam run\n  fairroam run compliance --lang de",
		Args:    cobra.MaximumNArgs(1),
		PreRun: func(c *cobra.Command, args []string) {
			if len(args) > 0 {
				r.dir = args[0]
			}
			if !c.Flags().Changed("workspace") {
				a.workspace = filepath.Join(r.dir, a.workspace)
			}
			r.languageGiven = c.Flags().Changed("lang")
		},
		RunE: a.action(func(ctx context.Context, _ []string) error {
			if err := os.MkdirAll(r.inbox(), disk.OwnerFolder); err != nil {
				return words.T("cannot create %v: %v; start the program in a folder that you may write to", "%v lässt sich nicht anlegen: %v; starten Sie das Programm in einem Ordner mit Schreibrecht", r.inbox(), err)
			}
			if a.interactive() {
				return r.converse(ctx)
			}
			return r.pass(ctx)
		}),
	}
	c.Flags().BoolVar(&r.acceptGaps, "accept-gaps", false, "go on although some days have no home records")
	c.Flags().BoolVar(&r.reading.SkipBadRows, "skip-bad-rows", false, "load the good rows, and keep the bad ones for the report")
	return c
}

func (r *routine) inbox() string { return filepath.Join(r.dir, "inbox") }

func (r *routine) folderOf(month rules.Month) string { return filepath.Join(r.dir, month.String()) }

// pass goes as far as the inputs allow, and ends with the one thing to do next.
func (r *routine) pass(ctx context.Context) error {
	r.workbook = ""
	if entries, _ := os.ReadDir(r.inbox()); len(entries) == 0 && !store.Exists(r.workspace) {
		r.sayFirstStep()
		return nil
	}
	return r.inWorkspace(ctx, r.workspace, func(s *store.Store) error {
		if err := r.loadInbox(ctx, s); err != nil {
			return err
		}
		files, err := s.Files(ctx)
		if err != nil {
			return err
		}
		if len(files) == 0 {
			r.sayFirstStep()
			return nil
		}
		if err := r.loadWorkbooks(ctx, s); err != nil {
			return err
		}
		if err := r.finishClosings(ctx, s); err != nil {
			return err
		}
		return r.analyseDue(ctx, s)
	})
}

func (r *routine) sayFirstStep() {
	r.sayNext(words.T("Put your exports into %v: a list of subscribers, and four months of usage at home and abroad. Then start again.",
		"Legen Sie Ihre Exporte in %v: eine Teilnehmerliste und vier Monate Nutzung im In- und Ausland. Starten Sie dann noch einmal.", r.inbox()))
}

// loadInbox stops the month at a file that is refused: without it, the result could be wrong.
func (r *routine) loadInbox(ctx context.Context, s *store.Store) error {
	report, err := r.importNew(ctx, s, r.inbox())
	if err != nil {
		return err
	}
	if len(report.Refused) == 0 || !r.interactive() {
		return r.tellRefusals(report)
	}
	learnt, err := r.learnLayouts(ctx, s, r.inbox(), report.Refused)
	if err != nil {
		return err
	}
	if learnt {
		notes := report.Notes
		report, err = r.importNew(ctx, s, r.inbox())
		report.Notes = slices.Concat(notes, slices.DeleteFunc(report.Notes, func(note words.Speaker) bool {
			return slices.ContainsFunc(notes, func(told words.Speaker) bool { return told.In(r.language) == note.In(r.language) })
		}))
	}
	return cmp.Or(err, r.tellRefusals(report))
}

// loadWorkbooks takes in the edited workbooks of every month, in the order in which they were saved.
func (r *routine) loadWorkbooks(ctx context.Context, s *store.Store) error {
	entries, err := os.ReadDir(r.dir)
	for _, entry := range entries {
		month, notAMonth := rules.ParseMonth(entry.Name())
		if notAMonth != nil {
			continue
		}
		if err := checkNotOpen(r.folderOf(month), month); err != nil {
			return err
		}
		for _, path := range editedWorkbooks(r.folderOf(month), month) {
			report, err := r.importNew(ctx, s, path)
			if err != nil {
				return err
			}
			if err := r.tellProblems(report, 1); err != nil {
				return err
			}
		}
	}
	return err
}

func (r *routine) importNew(ctx context.Context, s *store.Store, path string) (importer.Report, error) {
	return r.importPaths(ctx, s, []string{path}, r.reading, r.out)
}

// finishClosings writes a billing file that was recorded just before a kill.
func (r *routine) finishClosings(ctx context.Context, s *store.Store) error {
	closings, err := s.Closings(ctx)
	for _, c := range closings {
		if !c.BillingFileDue {
			continue
		}
		if err := r.closeMonth(ctx, s, closing{period: period{asOf: c.Month.Last()}}); err != nil {
			return err
		}
	}
	return err
}

func (r *routine) analyseDue(ctx context.Context, s *store.Store) (err error) {
	r.due, err = analysis.FindDue(ctx, s, r.policy)
	if err != nil {
		return err
	}
	if r.due.Waiting {
		r.sayNext(words.T("Once %v is over, put its exports into %v, and start again.", "Wenn %v vorbei ist, legen Sie die Exporte des Monats in %v und starten Sie noch einmal.", r.due.Month, r.inbox()))
		return nil
	}
	result, workbook, err := r.analyse(ctx, s, r.request(r.period()), r.folderOf(r.due.Month))
	if err != nil {
		return err
	}
	r.workbook = workbook
	r.sayNext(r.nextStep(result))
	return nil
}

func (r *routine) period() period { return period{asOf: r.due.Month.Last(), acceptGaps: r.acceptGaps} }

func (r *routine) nextStep(result *analysis.Result) words.Text {
	pending := overview.PendingOf(result)
	switch {
	case pending.Held > 0:
		return words.T("Open the workbook, and look at the sheet %v. Mend the data, or decide in the yellow cells. Save and close it, and start again.",
			"Öffnen Sie die Arbeitsmappe, Blatt %v. Berichtigen Sie die Daten oder entscheiden Sie in den gelben Zellen. Speichern und schließen Sie die Mappe und starten Sie noch einmal.", overview.SheetHeld)
	case pending.Warnings+pending.CapNotices > 0:
		return words.T("Review the workbook, give %v to the SMS gateway, and type the day of sending into the yellow cells. Save and close it, and start again.",
			"Prüfen Sie die Arbeitsmappe, geben Sie %v an das SMS-Gateway und tragen Sie den Versandtag in die gelben Zellen ein. Speichern und schließen Sie die Mappe und starten Sie noch einmal.",
			filepath.Join(r.folderOf(r.due.Month), "sms.csv"))
	case r.interactive():
		return words.T("Review the workbook, and close %v as late as billing allows.", "Prüfen Sie die Arbeitsmappe und schließen Sie %v so spät ab, wie es die Abrechnung erlaubt.", r.due.Month)
	default:
		return words.T("Review the workbook, and close %v as late as billing allows: fairroam close --month %v --workspace %q",
			"Prüfen Sie die Arbeitsmappe und schließen Sie %v so spät ab, wie es die Abrechnung erlaubt: fairroam close --month %v --workspace %q", r.due.Month, r.due.Month.String(), filepath.ToSlash(r.workspace))
	}
}

func (a *app) sayNext(step words.Text) {
	t := term.New(a.out, a.language)
	t.Blank()
	t.Wrapped(words.T("Next: ", "Als Nächstes: ").In(a.language), step)
	_ = t.Done() // There is nowhere else to say so.
}
