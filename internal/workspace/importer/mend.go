package importer

import (
	"context"
	"errors"
	"slices"

	"fairroam/internal/input/ingest"
	"fairroam/internal/input/parsed"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// remedy is a source whose records the workspace has in a damaged record file. A workbook has an export for each
// sheet, and a file that was loaded again after a closing has one for each time.
type remedy struct {
	*member
	exports []store.Export
}

// mend writes anew the damaged records of each source that is loaded already. It returns the members that are still to be loaded.
func (g *group) mend(ctx context.Context, members []*member) ([]*member, error) {
	remedies, err := g.findRemedies(ctx, members)
	if err != nil || len(remedies) == 0 {
		return members, err
	}
	failed, err := g.apply(ctx, remedies)
	if err != nil {
		return nil, err
	}
	for _, r := range remedies {
		// An export that only closed months have was unloaded on purpose, and mending it must not bring it back.
		goesOn := g.Again && slices.ContainsFunc(r.exports, func(e store.Export) bool { return e.IsPresent })
		i := slices.IndexFunc(r.exports, func(e store.Export) bool { return failed[e.ID] })
		if i < 0 {
			g.report.Mended = append(g.report.Mended, r.source.Path)
		} else if !goesOn {
			g.report.problem(&parsed.Refusal{Path: r.source.Path, Cause: errReadOtherwise(r.exports[i])})
		}
		if !goesOn {
			g.Options.Progress(r.source.Size)
			members = slices.DeleteFunc(members, func(m *member) bool { return m == r.member })
		}
	}
	g.exports, err = g.readExports(ctx)
	return members, err
}

func errReadOtherwise(e store.Export) error {
	how := words.T("without flags, so check how its layout is read", "ohne Optionen geladen; prüfen Sie daher, wie ihr Aufbau gelesen wird")
	if e.Settings != "" {
		how = words.T("with %v, so give the same flags or mapping", "mit %v geladen; geben Sie daher dieselben Optionen oder dieselbe Zuordnung an", e.Settings)
	}
	return words.T("it now gives other records than at first, and so cannot mend the damaged ones. It was loaded %v. Otherwise copy the record file from a backup",
		"sie ergibt jetzt andere Datensätze als beim ersten Mal und kann die beschädigten daher nicht ersetzen. Sie wurde %v. Kopieren Sie die Datensatzdatei sonst aus einer Sicherung", how)
}

// readExports returns the workspace's exports by their sizes.
func (im *Importer) readExports(ctx context.Context) (map[int64][]store.Export, error) {
	all, err := im.Store.Exports(ctx)
	bySize := map[int64][]store.Export{}
	for _, e := range all {
		bySize[e.Size] = append(bySize[e.Size], e)
	}
	return bySize, err
}

func (g *group) findRemedies(ctx context.Context, members []*member) ([]remedy, error) {
	var remedies []remedy
	taken := map[parsed.Digest]bool{}
	for _, m := range members {
		if len(g.exports[m.source.Size]) == 0 {
			continue
		}
		digest, err := m.digest()
		if err != nil || taken[digest] {
			continue // The load tells of either.
		}
		r := remedy{member: m}
		for _, e := range g.exports[m.source.Size] {
			if e.Digest != digest {
				continue
			}
			if damage, err := g.Store.DamageIn(ctx, e.In...); err != nil {
				return nil, err
			} else if len(damage) > 0 {
				r.exports = append(r.exports, e)
			}
		}
		if len(r.exports) > 0 {
			remedies, taken[digest] = append(remedies, r), true
		}
	}
	return remedies, nil
}

// apply mends all exports in one transaction. If any gives other records than at first, it tries again without that export.
func (g *group) apply(ctx context.Context, remedies []remedy) (map[rules.FileID]bool, error) {
	failed := map[rules.FileID]bool{}
	for {
		err := g.attempt(ctx, remedies, failed)
		differing, ok := errors.AsType[store.Differing](err)
		if !ok {
			return failed, err
		}
		for _, id := range differing {
			failed[id] = true
		}
	}
}

func (g *group) attempt(ctx context.Context, remedies []remedy, failed map[rules.FileID]bool) error {
	// The store compares the records, so whatever was let through at first may be let through now.
	options := g.Options
	options.SkipBadRows, options.TestFiles, options.Progress = true, true, func(int64) {}
	var all []store.Remedy
	for _, r := range remedies {
		for _, e := range r.exports {
			if failed[e.ID] {
				continue
			}
			opened, err := ingest.Open(ctx, r.source, &options)
			if err != nil {
				failed[e.ID] = true
				continue
			}
			defer opened.Close()
			reading := member{source: r.source, opened: opened, digest: r.digest}
			sheets := reading.incoming(e.Settings, options.Today)
			if i := slices.IndexFunc(sheets, func(in store.Incoming) bool { return in.Sheet == e.Sheet && in.Kind == parsed.Usage }); i >= 0 {
				all = append(all, store.Remedy{Export: e, Incoming: sheets[i]})
			} else {
				failed[e.ID] = true
			}
		}
	}
	if len(all) == 0 {
		return ctx.Err()
	}
	return g.Store.Mend(ctx, all)
}
