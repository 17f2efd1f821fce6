package month

import (
	"cmp"
	"context"
	"io"

	"fairroam/analysis"
	"fairroam/internal/input/parsed"
	"fairroam/internal/office"
	"fairroam/internal/report/console"
	"fairroam/internal/report/overview"
	"fairroam/internal/system/steps"
	"fairroam/internal/words"
	"fairroam/internal/workspace/importer"
	"fairroam/internal/workspace/recordfile"
	"fairroam/internal/workspace/store"
)

// Import loads files, accounts for them, and says at once what seems wrong with them. It fails if any was refused.
func Import(ctx context.Context, d office.Desk, paths []string, r Reading) error {
	report, err := Load(ctx, d, paths, r, d.Out)
	if len(report.Loaded) == 0 || ctx.Err() != nil {
		return err
	}
	return cmp.Or(err, steps.Do(ctx, "check the new files", func(ctx context.Context) error { return tellSuspects(ctx, d, report.Loaded) }))
}

// Load is [Import] for files that an analysis follows, which will say what is wrong with them. It accounts for them on a writer.
func Load(ctx context.Context, d office.Desk, paths []string, r Reading, account io.Writer) (importer.Report, error) {
	report, err := load(ctx, d, paths, r, account)
	if err != nil {
		return report, err
	}
	if err := tellProblems(d.Office, report); err != nil || r.Routine {
		return report, err
	}
	return report, checkFound(len(report.Loaded) + len(report.Mended) + report.Known)
}

// load is [Load], but leaves it to its caller to tell of the report's notes and refusals.
func load(ctx context.Context, d office.Desk, paths []string, r Reading, account io.Writer) (importer.Report, error) {
	options, err := r.Resolve(d.Office)
	if err != nil {
		return importer.Report{}, err
	}
	im := importer.Importer{
		Store: d.Store, Options: options, Meter: d.Meter, Language: d.Language,
		Settings: r.settings(), Again: r.Again, Routine: r.Routine, Only: r.Only, Inbox: r.Inbox, SkipBadRowsOf: r.SkipBadRowsOf,
		Vet: func(ctx context.Context, typed *parsed.Review) error {
			return analysis.VetReview(ctx, d.Store, d.Request(office.Period{}), typed)
		},
	}
	report, err := steps.Get(ctx, "load", func(ctx context.Context) (importer.Report, error) { return im.Import(ctx, paths) })
	if err != nil {
		return importer.Report{}, cmp.Or(err, tellProblems(d.Office, report))
	}
	if len(report.Mended) > 0 {
		d.Say(words.T("Mended: the records of %v are whole again.", "Behoben: Die Datensätze aus %v sind wieder vollständig.", words.Some(report.Mended)))
	}
	if r.Routine {
		err = console.Arrivals(account, d.Language, report)
	} else if len(report.Loaded) > 0 || len(report.Refused)+len(report.Mended) == 0 {
		err = console.Import(account, d.Language, report)
	}
	if err != nil {
		return report, err
	}
	for _, alert := range report.Alerts {
		d.Warn(alert)
	}
	if r.Invented {
		return report, nil
	}
	effects, err := analysis.WaiverEffects(ctx, d.Store, d.Policy, report.Events)
	for _, effect := range effects {
		d.Warn(effect)
	}
	return report, err
}

// Unload takes out the files that the arguments name, as [importer.Unload] does, and returns them.
func Unload(ctx context.Context, d office.Desk, arguments []string) (files []store.File, err error) {
	err = d.Working(ctx, "unload", words.T("Unloading", "Entladen"), func(ctx context.Context) (err error) {
		files, err = importer.Unload(ctx, d.Store, arguments)
		return err
	})
	if err != nil {
		return nil, err
	}
	decisions, err := d.Store.DecisionsIn(ctx, files)
	if decisions > 0 {
		d.Warn(words.T("The decisions that were typed into it stay (%v). Only `fairroam decide --undo` takes one back.",
			"Die darin eingetragenen Entscheidungen bleiben (%v). Nur `fairroam decide --undo` nimmt eine zurück.", decisions))
	}
	return files, err
}

// tellSuspects says at once what seems wrong with files that were just loaded.
func tellSuspects(ctx context.Context, d office.Desk, loaded []store.File) error {
	quality, err := analysis.InspectFiles(ctx, d.Store, d.Policy)
	if err != nil {
		return err
	}
	quality.Faults, err = analysis.SuspectFiles(ctx, d.Store, d.Policy, loaded)
	if err != nil {
		return err
	}
	if err := console.FileWarnings(d.Err, d.Language, &quality); err != nil || !hasExport(loaded) {
		return err
	}
	open, err := askAboutExports(ctx, d)
	for _, warning := range overview.Headlines(overview.ExportWarnings(&open)) {
		d.Warn(warning.Text)
	}
	if recordfile.IsDamage(err) {
		return nil // This is only an early look. The analysis looks again, and fails until the damage is mended.
	}
	return err
}

// tellProblems lists what was skipped and refused. It fails if anything was refused.
func tellProblems(o *office.Office, report importer.Report) error {
	const shown = 50
	for _, note := range report.Notes[:min(shown, len(report.Notes))] {
		o.Tell(note)
	}
	if more := len(report.Notes) - shown; more > 0 {
		o.Tell(words.T("%v more notes of this kind are not shown.", "%v weitere Hinweise dieser Art werden nicht angezeigt.", more))
	}
	for _, refusal := range report.Refused {
		o.Tell(words.T("%v", "%v", refusal))
	}
	if len(report.Refused) > 0 {
		return office.Refused{Text: words.T("files refused: %v. Mend them, and run the same command again", "abgelehnte Dateien: %v. Korrigieren Sie sie und wiederholen Sie den Befehl", len(report.Refused))}
	}
	return nil
}

// checkFound fails if a path had no usable file.
func checkFound(files int) error {
	if files == 0 {
		return office.Refused{Text: words.T("no input files were found there; check the path", "dort wurden keine Eingabedateien gefunden; prüfen Sie den Pfad")}
	}
	return nil
}
