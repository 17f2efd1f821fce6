package month

import (
	"cmp"
	"context"
	"errors"
	"os"
	"slices"

	"fairroam/internal/input/columns"
	"fairroam/internal/input/detect"
	"fairroam/internal/office"
	"fairroam/internal/report/console"
	"fairroam/internal/system/disk"
	"fairroam/internal/words"
	"fairroam/internal/workspace/importer"
)

// DryRun shows how files are understood, and stores nothing. With a starterPath, it also writes a mapping to start from.
func DryRun(ctx context.Context, o *office.Office, paths []string, r Reading, starterPath string) error {
	if err := o.Recall(ctx); err != nil {
		return err
	}
	options, err := r.Resolve(o)
	if err != nil {
		return err
	}
	previews, report, err := importer.DryRun(ctx, paths, o.Workspace, &options)
	if err != nil {
		return err
	}
	if err := console.Previews(o.Out, o.Language, o.Policy, previews); err != nil {
		return err
	}
	problems := cmp.Or(tellProblems(o, report), checkFound(len(previews)))
	if starterPath == "" {
		return problems
	}
	// A file that is not understood is what a starter mapping is for, so it is no failure here.
	starter := starterMapping(previews, errors.Join(report.Refused...))
	if starter == "" {
		return cmp.Or[error](problems, office.Refused{Text: words.T("there is no table to write a mapping for", "es gibt keine Tabelle, für die sich eine Zuordnung schreiben ließe")})
	}
	if _, err := os.Stat(starterPath); err == nil {
		return words.T("%v exists already; choose another name for the mapping", "%v gibt es bereits; wählen Sie einen anderen Namen für die Zuordnung", starterPath)
	}
	if err := disk.Write(disk.Bytes(starterPath, []byte(starter))); err != nil {
		return err
	}
	o.Say(words.T("Wrote %v. Complete it, then try it with --dry-run --mapping %v.", "%v wurde geschrieben. Ergänzen Sie die Datei und testen Sie sie mit --dry-run --mapping %v.", starterPath, starterPath))
	return nil
}

// starterMapping returns a mapping for the table that needs one most. It is empty if there is no table.
func starterMapping(previews []importer.Preview, refusals error) string {
	if question, ok := errors.AsType[*columns.Question](refusals); ok {
		return question.Starter()
	}
	if unknown, ok := errors.AsType[*detect.Unrecognised](refusals); ok {
		return unknown.Layout.Starter()
	}
	if i := slices.IndexFunc(previews, func(p importer.Preview) bool { return p.Layout != nil }); i >= 0 {
		return previews[i].Layout.Starter()
	}
	return ""
}
