package main

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"fairroam/analysis"
	"fairroam/internal/input/ingest"
	"fairroam/internal/report/overview"
	"fairroam/internal/system/disk"
	"fairroam/internal/words"
	"fairroam/internal/workspace/importer"
	"fairroam/internal/workspace/layouts"
	"fairroam/internal/workspace/store"
	"fairroam/reports"
)

// reading holds the flags that say how to read files.
type reading struct {
	mappingPath string
	again       bool
	// invented says that the files are the demo's, whose waivers nobody has just decided on.
	invented bool
	// routine and only are as in [importer.Importer].
	routine bool
	only    ingest.Signature
	// given has the flags that change how a file is understood, as they were typed.
	given []string
	ingest.Options
}

// noted is a flag whose text is kept too.
type noted struct {
	pflag.Value
	note func(text string)
}

func (n noted) Set(text string) error {
	n.note(text)
	return n.Value.Set(text)
}

func (r *reading) addFlags(c *cobra.Command) {
	flags, m := c.Flags(), &r.Mapping
	flags.Var(choiceFlag(&m.Kind, ingest.Kinds()...), "kind", "what the files hold (default: told from their columns)")
	flags.StringVar(&r.mappingPath, "mapping", "", "a TOML `file` that describes a foreign layout")
	flags.BoolVar(&r.SkipBadRows, "skip-bad-rows", false, "load the good rows, and keep the bad ones for the report")
	flags.BoolVar(&r.TestFiles, "test-files", false, "also load TAP files that are marked as tests")
	flags.Var(textFlag(&m.DateOrder, "dmy|mdy|ymd"), "date-order", "whether 01/02/26 has the day, the month or the year first")
	flags.Var(textFlag(&m.Mark, "comma|point"), "decimal-mark", "the decimal mark in numbers such as 1.234")
	flags.Var(textFlag(&m.Encoding, "name"), "encoding", "the encoding of text files (default: UTF-8, UTF-16 or Windows-1252, detected)")
	flags.Var(textFlag(&m.TimeZone, "name"), "time-zone", "the zone of times without an offset (default: Europe/Vienna)")
	flags.StringVar(&m.Sheet, "sheet", "", "the `name` of the sheet to read (default: all that hold input)")
	flags.BoolVar(&r.again, "again", false, "load a file that is loaded already anew, in its place")
	for _, name := range []string{"kind", "date-order", "decimal-mark", "encoding", "time-zone", "sheet"} {
		flag := flags.Lookup(name)
		flag.Value = noted{Value: flag.Value, note: func(text string) { r.given = append(r.given, name+"="+text) }}
	}
}

// settings tells this way of reading from another. It is empty without a mapping and such flags.
func (r reading) settings() string {
	given := slices.Sorted(slices.Values(r.given))
	if mapping, err := os.ReadFile(r.mappingPath); err == nil {
		given = append(given, fmt.Sprintf("mapping=%x", sha256.Sum256(mapping)))
	}
	return strings.ToValidUTF8(strings.Join(given, " "), "?")
}

// options lays the flags over the mapping file.
func (a *app) options(r reading) (ingest.Options, error) {
	m, err := readSettings(r.mappingPath, ingest.ParseMapping)
	flags, o := r.Mapping, r.Options
	m.Kind, m.Sheet, m.Encoding = cmp.Or(flags.Kind, m.Kind), cmp.Or(flags.Sheet, m.Sheet), cmp.Or(flags.Encoding, m.Encoding)
	m.DateOrder, m.Mark, m.TimeZone = cmp.Or(flags.DateOrder, m.DateOrder), cmp.Or(flags.Mark, m.Mark), cmp.Or(flags.TimeZone, m.TimeZone)
	o.Mapping, o.Policy, o.Today = m, a.policy, today()
	if err != nil || r.mappingPath != "" || len(r.given) > 0 {
		return o, err
	}
	remembered, err := layouts.Read(a.workspace)
	if err != nil {
		return o, err
	}
	o.Remembered, err = remembered.Mappings()
	return o, err
}

func (a *app) importCommand() *cobra.Command {
	var r reading
	var dryRun bool
	var starterPath string
	c := &cobra.Command{
		Use:   "import PATH...",
		Short: "Load usage, contract data, events or a reviewed workbook",
		Long: `Loads files, folders and ZIP archives: CSV and other text tables, .xlsx, Parquet, .gz and TAP3.
Each file is loaded whole or not at all. A file that is loaded already is skipped.`,
		Example: `  fairroam import exports
  fairroam import september/fair-use-2026-09.xlsx
  fairroam import --dry-run --write-mapping mediation.toml cdr.txt`,
		Args: cobra.MinimumNArgs(1),
		RunE: a.action(func(ctx context.Context, paths []string) error {
			if dryRun || starterPath != "" {
				return a.dryRun(ctx, paths, r, starterPath)
			}
			return a.inWorkspace(ctx, a.workspace, func(s *store.Store) error {
				report, err := a.load(ctx, s, paths, r, a.out)
				if len(report.Loaded) == 0 || ctx.Err() != nil {
					return err
				}
				return cmp.Or(err, a.tellSuspects(ctx, s, report.Loaded))
			})
		}),
	}
	r.addFlags(c)
	c.Flags().BoolVar(&dryRun, "dry-run", false, "show how the files are understood, and store nothing")
	c.Flags().StringVar(&starterPath, "write-mapping", "", "write a mapping `file` to start from; implies --dry-run")
	return c
}

// load imports files, accounts for them on a writer, and fails if any was refused.
func (a *app) load(ctx context.Context, s *store.Store, paths []string, r reading, account io.Writer) (importer.Report, error) {
	report, err := a.importPaths(ctx, s, paths, r, account)
	if err != nil {
		return report, err
	}
	return report, a.tellProblems(report, len(report.Loaded)+report.Known)
}

// importPaths is as load, but leaves the notes and refusals to its caller.
func (a *app) importPaths(ctx context.Context, s *store.Store, paths []string, r reading, account io.Writer) (importer.Report, error) {
	options, err := a.options(r)
	if err != nil {
		return importer.Report{}, err
	}
	im := importer.Importer{
		Store: s, Options: options, Meter: a.meter, Language: a.language, Settings: r.settings(), Again: r.again, Routine: r.routine, Only: r.only,
		Vet: func(ctx context.Context, typed *ingest.Review) error {
			return analysis.VetReview(ctx, s, a.request(period{}), typed)
		},
	}
	report, err := im.Import(ctx, paths)
	if err != nil {
		return importer.Report{}, cmp.Or(err, a.tellProblems(report, 1))
	}
	if len(report.Loaded) > 0 || len(report.Refused) == 0 && !r.routine {
		if err := reports.PrintImport(account, a.language, report); err != nil {
			return report, err
		}
	}
	if r.invented {
		return report, nil
	}
	effects, err := analysis.WaiverEffects(ctx, s, a.policy, report.Events)
	for _, effect := range effects {
		a.warn(effect)
	}
	return report, err
}

// tellSuspects says at once what seems wrong with files that were just loaded.
func (a *app) tellSuspects(ctx context.Context, s *store.Store, loaded []store.File) error {
	quality, err := analysis.InspectFiles(ctx, s, a.policy)
	if err != nil {
		return err
	}
	quality.Faults, err = analysis.SuspectFiles(ctx, s, a.policy, loaded)
	if err != nil {
		return err
	}
	if err := reports.PrintFileDoubts(a.errOut, a.language, &quality); err != nil || !slices.ContainsFunc(loaded, func(f store.File) bool { return f.Kind == ingest.Billed }) {
		return err
	}
	unknown, err := analysis.UnknownBilled(ctx, s)
	if len(unknown) > 0 {
		a.warn(overview.UnknownBilledText(unknown))
	}
	return err
}

// tellProblems lists what was skipped and refused. It fails if anything was refused, or nothing was usable.
func (a *app) tellProblems(report importer.Report, usable int) error {
	const shown = 50
	for _, note := range report.Notes[:min(shown, len(report.Notes))] {
		a.tell(note)
	}
	if more := len(report.Notes) - shown; more > 0 {
		a.tell(words.T("%v more notes of this kind are not shown.", "%v weitere Hinweise dieser Art werden nicht angezeigt.", more))
	}
	for _, refusal := range report.Refused {
		a.tell(words.T("%v", "%v", refusal))
	}
	switch {
	case len(report.Refused) > 0:
		return refused{words.T("files refused: %v. Mend them, and run the same command again", "abgelehnte Dateien: %v. Korrigieren Sie sie und wiederholen Sie den Befehl", len(report.Refused))}
	case usable == 0:
		return refused{words.T("no input files were found there; check the path", "dort wurden keine Eingabedateien gefunden; prüfen Sie den Pfad")}
	default:
		return nil
	}
}

func (a *app) dryRun(ctx context.Context, paths []string, r reading, starterPath string) error {
	options, err := a.options(r)
	if err != nil {
		return err
	}
	previews, report, err := importer.DryRun(ctx, paths, a.workspace, &options)
	if err != nil {
		return err
	}
	if err := reports.PrintPreviews(a.out, a.language, a.policy, previews); err != nil {
		return err
	}
	if starterPath == "" {
		return a.tellProblems(report, len(previews))
	}
	// A file that is not understood is what a starter mapping is for, so it is no failure here.
	problems := a.tellProblems(report, len(previews))
	starter := starterMapping(previews, errors.Join(report.Refused...))
	if starter == "" {
		return cmp.Or[error](problems, refused{words.T("there is no table to write a mapping for", "es gibt keine Tabelle, für die sich eine Zuordnung schreiben ließe")})
	}
	if _, err := os.Stat(starterPath); err == nil {
		return words.T("%v exists already; choose another name for the mapping", "%v gibt es bereits; wählen Sie einen anderen Namen für die Zuordnung", starterPath)
	}
	if err := disk.Write(disk.Bytes(starterPath, []byte(starter))); err != nil {
		return err
	}
	a.say(words.T("Wrote %v. Complete it, then try it with --dry-run --mapping %v.", "%v wurde geschrieben. Ergänzen Sie die Datei und testen Sie sie mit --dry-run --mapping %v.", starterPath, starterPath))
	return nil
}

// starterMapping is for the table that needs one most. It is empty if there is no table.
func starterMapping(previews []importer.Preview, refusals error) string {
	if question, ok := errors.AsType[*ingest.Question](refusals); ok {
		return question.Starter()
	}
	if unknown, ok := errors.AsType[*ingest.Unrecognised](refusals); ok {
		return unknown.Layout.Starter()
	}
	if i := slices.IndexFunc(previews, func(p importer.Preview) bool { return p.Layout != nil }); i >= 0 {
		return previews[i].Layout.Starter()
	}
	return ""
}
