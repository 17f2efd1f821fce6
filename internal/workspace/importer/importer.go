// Package importer brings files into a workspace, and takes them out again.
package importer

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync"

	"fairroam/internal/input/find"
	"fairroam/internal/input/ingest"
	"fairroam/internal/input/listing"
	"fairroam/internal/input/mapping"
	"fairroam/internal/input/parsed"
	"fairroam/internal/money/holds"
	"fairroam/internal/system/progress"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// A transaction takes as long as loading a few megabytes of records, so small files share a transaction.
const (
	groupFiles = 1000
	groupBytes = 256 << 20
)

// Report says what became of each file.
type Report struct {
	Loaded []store.File
	// Events are the events that the workspace did not have before, or that are newly withdrawn.
	Events []store.RecordedEvent
	// Replaced are the events that a corrected cell of a workbook has taken the place of.
	Replaced  []store.RecordedEvent
	Decisions holds.Decisions
	// Notes tell of files, sheets, columns, rows and withdrawn events that were passed over.
	Notes []words.Speaker
	// Alerts tell of lists that disagree.
	Alerts []words.Text
	// Mended are the paths of the files that have replaced their own records in damaged record files.
	Mended []string
	// Known counts the files that were skipped because they are loaded already.
	Known int
	// Refused has a [parsed.Refusal] for each file that was not loaded.
	Refused []error
}

func (r *Report) problem(err error) {
	if refusal, ok := errors.AsType[*parsed.Refusal](err); ok && refusal.Harmless {
		r.Notes = append(r.Notes, refusal)
	} else {
		r.Refused = append(r.Refused, err)
	}
}

// Importer loads files into a store.
type Importer struct {
	Store    *store.Store
	Options  ingest.Options
	Meter    progress.Meter
	Language rules.Language
	// Settings is as in [store.Incoming]. Again loads a known file anew, in place of its earlier import.
	Settings string
	Again    bool
	// Routine is for a folder that is read again and again. Known files go
	// without a word, and a file that was unloaded stays out.
	Routine bool
	// Inbox, if set, is the one path that is imported. A file there replaces the one that it has overwritten.
	Inbox string
	// SkipBadRowsOf are the paths of files whose good rows are loaded, whatever the options say.
	SkipBadRowsOf []string
	// Only, if set, leaves out the files of any other layout.
	Only mapping.Signature
	// Vet, if set, checks what was typed into a workbook before it is stored.
	Vet func(context.Context, *parsed.Review) error

	inbox
	report   Report
	notes    fileNotes
	digests  map[parsed.Digest][]store.File // of what is loaded; a workbook has a file for each sheet
	sizes    map[int64]bool
	exports  map[int64][]store.Export // by their sizes
	unloaded map[parsed.Digest]bool   // in a routine
	loaded   map[rules.FileID]bool    // by this import
	// failure is the store's, while a file was being opened. Nothing is loaded after it.
	failure error
	// sameAge has, by a list's path, the names of the lists that are loaded after it without being known to be newer.
	sameAge map[string][]string
	// eventsBefore is first called before the first file of events is stored.
	eventsBefore func() ([]store.RecordedEvent, error)
}

// Import loads the files at the paths. Each is stored whole or not at all, and a refused file does not keep the others out.
// The error reports a failure that is no file's fault; the report then covers what was loaded before it.
func (im *Importer) Import(ctx context.Context, paths []string) (Report, error) {
	inputs := find.Files(paths, im.Store.Dir())
	defer inputs.Close()
	for _, problem := range inputs.Problems {
		im.report.problem(problem)
	}
	im.Options.TempDir, im.Options.Routine = im.Store.TempDir(), im.Routine
	listed := sync.OnceValues(func() (listing.Listing, error) {
		messages, err := im.Store.ListedMessages(ctx)
		return listing.Of(messages), err
	})
	im.Options.Listing = func() listing.Listing {
		l, err := listed()
		im.failure = cmp.Or(im.failure, err)
		return l
	}
	sources := slices.DeleteFunc(slices.Clone(inputs.Sources), func(source *find.Source) bool {
		return im.Only != "" && ingest.SignatureOf(ctx, source, im.Options) != im.Only
	})
	im.sameAge = map[string][]string{}
	var total int64
	for _, source := range sources {
		total += source.Size
	}
	task := im.Meter.Start(words.T("Loading", "Laden").In(im.Language), total)
	defer task.Done()
	im.Options.Progress = task.Add

	err := im.reporting(ctx, func(files []store.File) error {
		if im.Inbox != "" {
			if err := im.survey(ctx, inputs, files); err != nil {
				return err
			}
		}
		im.orderLists(ctx, sources)
		for len(sources) > 0 {
			n := groupLen(sources)
			if err := im.loadGroup(ctx, sources[:n]); err != nil {
				return err
			}
			sources = sources[n:]
		}
		return nil
	})
	im.report.Notes = append(im.notes.merged(), im.report.Notes...)
	if err == nil {
		err = im.reportTies(ctx)
	}
	if err == nil && len(im.newest) > 0 {
		err = im.reportVersions(ctx)
	}
	return im.report, err
}

// groupLen returns how many of the first sources share a transaction.
func groupLen(sources []*find.Source) int {
	var size int64
	for i, source := range sources {
		size += source.Size
		if i == groupFiles || i > 0 && size > groupBytes {
			return i
		}
	}
	return len(sources)
}

// reporting completes the report with what a function has loaded.
func (im *Importer) reporting(ctx context.Context, load func(before []store.File) error) error {
	files, err := im.Store.Files(ctx)
	if err != nil {
		return err
	}
	im.digests = map[parsed.Digest][]store.File{}
	im.sizes = map[int64]bool{}
	im.loaded = map[rules.FileID]bool{}
	for _, file := range files {
		im.digests[file.Digest] = append(im.digests[file.Digest], file)
		im.sizes[file.Size] = true
	}
	if im.exports, err = im.readExports(ctx); err != nil {
		return err
	}
	if im.Routine {
		im.unloaded, err = im.Store.EverUnloaded(ctx)
		if err != nil {
			return err
		}
	}
	im.eventsBefore = sync.OnceValues(func() ([]store.RecordedEvent, error) { return im.Store.Events(ctx) })
	if err := load(files); err != nil || len(im.loaded) == 0 {
		return err
	}
	files, err = im.Store.Files(ctx)
	if err != nil {
		return err
	}
	im.report.Loaded = slices.DeleteFunc(files, func(f store.File) bool { return !im.loaded[f.ID] })
	if !slices.ContainsFunc(im.report.Loaded, func(f store.File) bool { return f.Kind == parsed.Events }) {
		return nil
	}
	before, _ := im.eventsBefore() // The load has checked it.
	after, err := im.Store.Events(ctx)
	im.compareEvents(before, after)
	return err
}

func (im *Importer) compareEvents(before, after []store.RecordedEvent) {
	// The file that first had an event changes when a workbook is loaded again.
	standing := func(e store.RecordedEvent) store.RecordedEvent {
		e.File = ""
		return e
	}
	type identity struct {
		subscriber  rules.SubscriberID
		kind        rules.EventKind
		date, until rules.Day
	}
	had, has := map[store.RecordedEvent]bool{}, map[identity]bool{}
	for _, e := range before {
		had[standing(e)] = true
	}
	for _, e := range after {
		has[identity{subscriber: e.Subscriber, kind: e.Kind, date: e.Date, until: e.Until}] = true
		switch {
		case im.loaded[e.LastFile]:
			im.report.Notes = append(im.report.Notes, words.T("%v: %v on %v does not count, because %v withdraws it. If it should, unload that file.",
				"%v: %v am %v zählt nicht, weil %v es zurückzieht. Soll es zählen, entladen Sie diese Datei.", e.Subscriber, e.Kind, e.Date, e.WithdrawnIn))
		case !had[standing(e)]:
			im.report.Events = append(im.report.Events, e)
		}
	}
	for _, e := range before {
		if e.Known && !has[identity{subscriber: e.Subscriber, kind: e.Kind, date: e.Date, until: e.Until}] &&
			slices.ContainsFunc(im.report.Events, func(now store.RecordedEvent) bool { return now.Subscriber == e.Subscriber && now.Kind == e.Kind }) {
			im.report.Replaced = append(im.report.Replaced, e)
		}
	}
}

// loadGroup loads files in one transaction. If any file is refused, it tries again without that file.
func (im *Importer) loadGroup(ctx context.Context, sources []*find.Source) error {
	for len(sources) > 0 {
		g := group{Importer: im}
		err := g.load(ctx, sources)
		if _, refused := errors.AsType[*parsed.Refusal](err); !refused || ctx.Err() != nil {
			return err
		}
		sources = g.retryable()
	}
	return nil
}
