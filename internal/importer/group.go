package importer

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync"

	"fairroam/internal/ingest"
	"fairroam/internal/store"
	"fairroam/internal/words"
	"fairroam/rules"
)

// group is one attempt to load some sources in one transaction.
type group struct {
	*Importer
	members []*member
	// sameContent have the same bytes as a member, and wait for its outcome.
	sameContent []*member
}

type member struct {
	source  *ingest.Source
	opened  *ingest.Opened
	digest  func() (ingest.Digest, error)
	refusal error
	notes   fileNotes
}

func (g *group) load(ctx context.Context, sources []*ingest.Source) error {
	ctx, stopHashing := context.WithCancel(ctx)
	defer stopHashing()
	defer func() {
		for _, m := range g.members {
			_ = m.opened.Close() // It was only read.
		}
	}()
	var incoming []store.Incoming
	for _, m := range hashAhead(ctx, sources) {
		admitted, err := g.admit(ctx, m, len(sources) == 1)
		if _, refused := errors.AsType[*ingest.Refusal](err); refused {
			g.report.problem(err)
		} else if err != nil {
			return err
		} else if admitted {
			g.members = append(g.members, m)
			incoming = append(incoming, m.incoming()...)
		}
	}
	if len(incoming) == 0 {
		return nil
	}
	first, err := g.Store.Load(ctx, incoming)
	if err != nil {
		return err
	}
	for i := range incoming {
		g.loaded[first+rules.FileID(i)] = true
	}
	for _, m := range g.members {
		digest, _ := m.digest() // The load has checked it.
		g.digests[digest] = store.File{Origin: store.Origin{Name: m.source.Name()}}
		g.sizes[m.source.Size] = true
		for _, note := range m.opened.Passed {
			g.report.Notes = append(g.report.Notes, note)
		}
		g.notes = append(g.notes, m.notes...)
	}
	for _, same := range g.sameContent {
		digest, _ := same.digest()
		g.skipKnown(same.source, g.digests[digest])
	}
	return nil
}

// hashAhead works through the sources' digests in the background.
func hashAhead(ctx context.Context, sources []*ingest.Source) []*member {
	members := make([]*member, len(sources))
	for i, source := range sources {
		members[i] = &member{source: source, digest: sync.OnceValues(func() (ingest.Digest, error) { return source.Digest(ctx) })}
	}
	go func() {
		for _, m := range members {
			_, _ = m.digest() // The result is kept for whoever asks next.
		}
	}()
	return members
}

// admit opens a source, unless its bytes are loaded already. A large file of a
// new size cannot be, so it is hashed while it loads.
func (g *group) admit(ctx context.Context, m *member, alone bool) (admitted bool, err error) {
	if !alone || g.sizes[m.source.Size] {
		digest, err := m.digest()
		if err != nil {
			return false, err
		}
		if earlier, known := g.digests[digest]; known {
			g.skipKnown(m.source, earlier)
			return false, nil
		}
		if slices.ContainsFunc(g.members, func(other *member) bool { d, _ := other.digest(); return d == digest }) {
			g.sameContent = append(g.sameContent, m)
			return false, nil
		}
	}
	m.opened, err = ingest.Open(ctx, m.source, &g.Options)
	return err == nil, err
}

func (g *group) skipKnown(source *ingest.Source, earlier store.File) {
	note := words.T("Skipped %v: the same file is already loaded as %v.", "Übersprungen: %v: dieselbe Datei ist bereits als %v geladen.", source.Path, earlier.Name)
	if earlier.Erased > 0 {
		note = words.T("%v A purge has erased %v of it, and they stay erased.", "%v Daraus wurden %v gelöscht; sie bleiben gelöscht.", note, words.Records(earlier.Erased))
	}
	g.report.Notes = append(g.report.Notes, note)
	g.report.Known++
	g.Options.Progress(source.Size)
}

func (m *member) incoming() []store.Incoming {
	incoming := make([]store.Incoming, len(m.opened.Files))
	for i, file := range m.opened.Files {
		origin := store.Origin{Path: m.source.Path, Name: m.source.Name(), Sheet: file.Sheet, Size: m.source.Size, Kind: file.Kind, Format: file.Format}
		if file.TAP != nil {
			origin.TAP = *file.TAP
		}
		incoming[i] = store.Incoming{Origin: origin, Next: file.Next, Finish: func() (ingest.Receipt, ingest.Digest, error) {
			digest, digestErr := m.digest()
			receipt, err := file.Receipt()
			m.notes.add(file, receipt)
			m.refusal = cmp.Or(m.refusal, err, digestErr)
			return receipt, digest, m.refusal
		}}
	}
	return incoming
}

// retryable reports the members that were refused, and returns the sources to try again.
func (g *group) retryable() []*ingest.Source {
	var again []*ingest.Source
	for _, m := range slices.Concat(g.members, g.sameContent) {
		if m.refusal != nil {
			g.report.problem(m.refusal)
		} else {
			again = append(again, m.source)
		}
	}
	return again
}
