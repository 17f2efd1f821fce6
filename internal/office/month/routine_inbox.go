package month

import (
	"context"
	"errors"
	"slices"

	"fairroam/internal/input/ingest"
	"fairroam/internal/input/interview"
	"fairroam/internal/input/parsed"
	"fairroam/internal/office"
	"fairroam/internal/words"
	"fairroam/internal/workspace/importer"
)

// Guide asks someone how the inbox's files are to be read.
type Guide interface {
	// ShowNewLayouts shows each layout that is new, before any file is loaded.
	ShowNewLayouts(ctx context.Context, d office.Desk) error
	// Settle asks about a refused file, and says how to go on with it.
	Settle(ctx context.Context, d office.Desk, refusal *parsed.Refusal) (Remedy, error)
}

// Remedy is what has come of asking about a refused file.
type Remedy uint8

// The remedies.
const (
	NoRemedy Remedy = iota
	// ReadAgain says that its layout is now read in another way.
	ReadAgain
	SkipBadRows
)

// Reading returns how the routine reads its inbox.
func (r *Routine) Reading() Reading {
	return Reading{Routine: true, Inbox: r.Inbox(), Options: ingest.Options{SkipBadRows: r.SkipBadRows}}
}

// loadInbox stops the month at a file that is refused: without it, the result could be wrong.
func (r *Routine) loadInbox(ctx context.Context, d office.Desk) error {
	if r.Guide != nil {
		if err := r.Guide.ShowNewLayouts(ctx, d); err != nil {
			return err
		}
	}
	for reading := r.Reading(); ; {
		report, err := load(ctx, d, []string{r.Inbox()}, reading, r.Out)
		if err != nil {
			return err
		}
		remedy, refusal := NoRemedy, new(parsed.Refusal)
		if len(report.Refused) > 0 && r.Guide != nil && errors.As(report.Refused[0], &refusal) && !slices.Contains(reading.SkipBadRowsOf, refusal.Path) {
			_ = tellProblems(r.Office, importer.Report{Notes: report.Notes}) // Without refusals it does not fail.
			report.Notes = nil
			if remedy, err = r.Guide.Settle(ctx, d, refusal); err != nil {
				return err
			}
		}
		if remedy == NoRemedy {
			return tellRefusals(r.Office, report)
		}
		if remedy == SkipBadRows {
			reading.SkipBadRowsOf = append(reading.SkipBadRowsOf, refusal.Path)
		}
	}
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
	if err := tellProblems(o, report); len(notUnderstood) == 0 {
		return err
	}
	return ErrNotUnderstood(notUnderstood...)
}

// ErrNotUnderstood stops the month at files that nobody has explained.
func ErrNotUnderstood(paths ...string) error {
	return office.Refused{Text: words.T("Not understood, and so not loaded: %v. Start `fairroam run` again on a terminal and answer its questions, or take these files out of the inbox.",
		"Nicht verstanden und daher nicht geladen: %v. Starten Sie fairroam noch einmal in einem Fenster und beantworten Sie die Fragen, oder nehmen Sie diese Dateien aus der inbox.", words.Some(paths))}
}

// loadWorkbooks takes in each edited workbook in the folder or below it, in the order in which they were saved.
func (r *Routine) loadWorkbooks(ctx context.Context, d office.Desk) error {
	found := findWorkbooks(ctx, d, r.Dir, r.Inbox())
	if err := found.checkNoneOpen(); err != nil {
		return err
	}
	reading := r.Reading()
	reading.Inbox = ""
	for _, path := range found.edited {
		if _, err := Load(ctx, d, []string{path}, reading, r.Out); err != nil {
			return err
		}
	}
	return nil
}
