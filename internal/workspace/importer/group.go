package importer

import (
	"cmp"
	"context"
	"errors"
	"runtime"
	"slices"
	"sync"

	"fairroam/internal/input/find"
	"fairroam/internal/input/ingest"
	"fairroam/internal/input/parsed"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// group is one attempt to load several sources in one transaction.
type group struct {
	*Importer
	members []*member
	// sameContent are the sources that have the same bytes as a member. They wait for that member's outcome.
	sameContent []*member
}

type member struct {
	source   *find.Source
	opened   *ingest.Opened
	digest   func() (parsed.Digest, error)
	refusal  error
	notes    fileNotes
	replaces []store.File
}

func (g *group) load(ctx context.Context, sources []*find.Source) error {
	ctx, stopHashing := context.WithCancel(ctx)
	defer stopHashing()
	defer func() {
		for _, m := range g.members {
			_ = m.opened.Close() // It was only read.
		}
	}()
	var incoming []store.Incoming
	var replaced []store.File
	members, err := g.mend(ctx, hashAhead(ctx, sources))
	if err != nil {
		return err
	}
	for _, m := range members {
		admitted, err := g.admit(ctx, m, len(sources) == 1)
		if _, refused := errors.AsType[*parsed.Refusal](err); refused {
			g.report.problem(err)
		} else if err != nil {
			return err
		} else if admitted {
			g.members = append(g.members, m)
			incoming = append(incoming, g.incoming(m)...)
			replaced = append(replaced, m.replaces...)
		}
	}
	if len(incoming) == 0 {
		return nil
	}
	if slices.ContainsFunc(incoming, func(f store.Incoming) bool { return f.Kind == parsed.Events }) {
		if _, err := g.eventsBefore(); err != nil {
			return err
		}
	}
	first, err := g.Store.Load(ctx, incoming, replaced...)
	if err != nil {
		return err
	}
	for i := range incoming {
		g.loaded[first+rules.FileID(i)] = true
	}
	for _, m := range g.members {
		digest, _ := m.digest() // The load has checked it.
		g.digests[digest] = []store.File{{Origin: store.Origin{Name: m.source.Name()}}}
		g.sizes[m.source.Size] = true
		for _, note := range m.opened.Passed {
			g.report.Notes = append(g.report.Notes, note)
		}
		g.notes = append(g.notes, m.notes...)
		for _, file := range m.opened.Files {
			if file.Review != nil {
				g.report.Decisions = append(g.report.Decisions, file.Review.Decisions...)
			}
		}
	}
	for _, same := range g.sameContent {
		digest, _ := same.digest()
		g.skip(same.source, g.digests[digest][0], words.Text{})
	}
	return nil
}

// hashAhead works through the sources' digests in the background.
func hashAhead(ctx context.Context, sources []*find.Source) []*member {
	members := make([]*member, len(sources))
	for i, source := range sources {
		members[i] = &member{source: source, digest: sync.OnceValues(func() (parsed.Digest, error) { return source.Digest(ctx) })}
	}
	cores := min(runtime.GOMAXPROCS(0), len(members))
	for core := range cores {
		go func() {
			for i := core; i < len(members); i += cores {
				_, _ = members[i].digest() // The result is kept for whoever asks next.
			}
		}()
	}
	return members
}

// admit opens a source, unless its bytes are loaded already. A large file of a
// new size cannot be, so it is hashed while it loads.
func (g *group) admit(ctx context.Context, m *member, alone bool) (admitted bool, err error) {
	if !alone || g.sizes[m.source.Size] || len(g.unloaded) > 0 {
		digest, err := m.digest()
		if err != nil {
			return false, err
		}
		m.replaces = g.digests[digest]
		if len(m.replaces) > 0 && !g.mayReplace(m.source, m.replaces) {
			why, err := g.whyLoadAgain(ctx, m.replaces)
			g.skip(m.source, m.replaces[0], why)
			return false, err
		}
		if len(m.replaces) == 0 && g.unloaded[digest] {
			g.keepOut(m.source)
			return false, nil
		}
		if slices.ContainsFunc(g.members, func(other *member) bool { d, _ := other.digest(); return d == digest }) {
			g.sameContent = append(g.sameContent, m)
			return false, nil
		}
	}
	options := g.Options
	options.SkipBadRows = options.SkipBadRows || slices.Contains(g.SkipBadRowsOf, m.source.Path)
	m.opened, err = ingest.Open(ctx, m.source, &options)
	if err != nil {
		return false, cmp.Or(g.failure, err)
	}
	if err := cmp.Or(g.failure, g.vet(ctx, m), g.checkMeantAsList(ctx, m)); err != nil {
		_ = m.opened.Close() // It was only read.
		return false, err
	}
	return true, nil
}

func (g *group) vet(ctx context.Context, m *member) error {
	for _, file := range m.opened.Files {
		if file.Review == nil || g.Vet == nil {
			continue
		}
		if err := g.Vet(ctx, file.Review); err != nil {
			return cmp.Or[error](ctx.Err(), &parsed.Refusal{Path: m.source.Path, Cause: err})
		}
	}
	return nil
}

// incoming returns a member's files for the store, with their place in the inbox.
func (g *group) incoming(m *member) []store.Incoming {
	incoming := m.incoming(g.Settings, g.Options.Today)
	place := g.placeOf(m.source)
	_, overwrites := g.newest[folded(place)]
	for i := range incoming {
		if incoming[i].Format != parsed.Reviewed {
			incoming[i].Place, incoming[i].Overwrites = place, overwrites
		}
	}
	return incoming
}

func (m *member) incoming(settings string, today rules.Day) []store.Incoming {
	incoming := make([]store.Incoming, len(m.opened.Files))
	for i, file := range m.opened.Files {
		origin := store.Origin{Path: m.source.Path, Name: m.source.Name(), Sheet: file.Sheet, Size: m.source.Size, Kind: file.Kind, Format: file.Format}
		if file.TAP != nil {
			origin.TAP = *file.TAP
		}
		incoming[i] = store.Incoming{Origin: origin, Settings: settings, Next: file.Next, Finish: func() (parsed.Receipt, parsed.Digest, error) {
			digest, digestErr := m.digest()
			receipt, err := file.Receipt()
			m.notes.add(file, receipt)
			m.refusal = cmp.Or(m.refusal, err, digestErr)
			return receipt, digest, m.refusal
		}}
		if file.Kind.IsList() {
			incoming[i].ListedOn, incoming[i].Lacks = min(today, rules.DayOf(m.source.SavedAt())), file.Layout.Lacking()
			if day, dated := dateOf(file); dated {
				incoming[i].ListedOn = min(day, today)
			}
		}
		if file.Review != nil {
			incoming[i].Workbook, incoming[i].Decisions = file.Review.Stamp, file.Review.Decisions
		}
	}
	return incoming
}

// retryable reports the members that were refused, and returns the sources to try again.
func (g *group) retryable() []*find.Source {
	var again []*find.Source
	for _, m := range slices.Concat(g.members, g.sameContent) {
		if m.refusal != nil {
			g.report.problem(m.refusal)
		} else {
			again = append(again, m.source)
		}
	}
	return again
}
