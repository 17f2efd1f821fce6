package importer

import (
	"context"
	"path/filepath"
	"slices"
	"strings"

	"fairroam/internal/input/find"
	"fairroam/internal/input/parsed"
	"fairroam/internal/money/holds"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// In the inbox, what the team sees is what counts. Before anything is loaded, each loaded file is looked for
// there by its content: it may lie where it did, have been renamed, have been overwritten, or have left.

// inbox is what an import of the inbox knows of the files that have lain there.
type inbox struct {
	// newest has the latest loaded file of each place, unless that file is still in the inbox. A new file there overwrites it.
	newest map[store.Place]store.File
	// restored are the sources that are loaded already, but must be loaded anew, since they now take the place of another version.
	restored map[*find.Source]bool
}

// placeOf returns a source's place, which is empty outside the inbox.
func (im *Importer) placeOf(source *find.Source) store.Place {
	if im.Inbox == "" {
		return ""
	}
	within, _ := filepath.Rel(im.Inbox, source.Path) // It was found there.
	return store.Place(filepath.ToSlash(within))
}

// folded returns a place as Windows compares it.
func folded(place store.Place) store.Place { return store.Place(strings.ToLower(string(place))) }

// survey notes where each loaded file lies now.
func (im *Importer) survey(ctx context.Context, inputs *find.Inputs, files []store.File) error {
	before, err := im.Store.Placements(ctx)
	if err != nil {
		return err
	}
	seen := map[parsed.Digest][]*find.Source{}
	known := slices.DeleteFunc(slices.Clone(inputs.Sources), func(source *find.Source) bool { return !im.sizes[source.Size] })
	for _, m := range hashAhead(ctx, known) {
		if digest, err := m.digest(); err == nil { // Otherwise it is refused when it is loaded.
			seen[digest] = append(seen[digest], m.source)
		}
	}
	taken := map[store.Place]bool{}
	for _, source := range inputs.Sources {
		taken[folded(im.placeOf(source))] = true
	}
	im.inbox = inbox{newest: map[store.Place]store.File{}, restored: map[*find.Source]bool{}}
	for _, f := range files {
		if p, placed := before[f.ID]; placed && len(seen[f.Digest]) == 0 {
			im.newest[folded(p.Place)] = f
		}
	}
	changed := map[rules.FileID]store.Placement{}
	for _, f := range files {
		was, placed := before[f.ID]
		now := was
		switch sources := seen[f.Digest]; {
		case f.Format == parsed.Reviewed, len(sources) == 0 && !placed:
		case len(sources) > 0:
			source := sources[max(0, slices.IndexFunc(sources, func(s *find.Source) bool { return im.placeOf(s) == was.Place }))]
			now = store.Placement{Place: im.placeOf(source), Standing: store.There}
			im.restored[source] = im.restored[source] || im.isRestored(f, was.Place, now.Place, files, before)
		case taken[folded(was.Place)]:
			now.Standing = store.There
		case was.Standing == store.There:
			now.Standing = store.Left
		}
		if now != was {
			changed[f.ID] = now
		}
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	return im.Store.NotePlacements(ctx, changed)
}

// isRestored reports whether a loaded file that lies in the inbox must become the latest version: it had been
// overwritten and is back, or it has been renamed over another file.
func (im *Importer) isRestored(f store.File, was, now store.Place, files []store.File, before map[rules.FileID]store.Placement) bool {
	newest, displaces := im.newest[folded(now)]
	if folded(was) == folded(now) {
		return displaces && newest.ID > f.ID
	}
	return displaces || was != "" && slices.ContainsFunc(files, func(other store.File) bool {
		return other.ID > f.ID && other.Digest != f.Digest && folded(before[other.ID].Place) == folded(was)
	})
}

// reportVersions says of each file that has overwritten another what became of the earlier version.
func (im *Importer) reportVersions(ctx context.Context) error {
	open, err := im.Store.Overwritings(ctx)
	if err != nil {
		return err
	}
	for _, f := range im.report.Loaded {
		place := folded(im.placeOf(&find.Source{Path: f.Path}))
		earlier, overwrites := im.newest[place]
		delete(im.newest, place) // A workbook has a file for each sheet.
		if !overwrites || slices.ContainsFunc(open, func(o holds.Overwriting) bool { return o.Later == f.ID }) {
			continue
		}
		rest, err := im.Store.RemainderOf(ctx, earlier.ID)
		if err != nil {
			return err
		}
		im.report.Notes = append(im.report.Notes, versionText(f, earlier, rest))
	}
	return nil
}

func versionText(f, earlier store.File, rest store.Remainder) words.Text {
	switch {
	case rest.Rows == 0:
		return words.T("%v was overwritten, and replaces its earlier version.", "%v wurde überschrieben und ersetzt die frühere Fassung.", f.Name)
	case rest.Days.Len() > 0:
		return words.T("%v was overwritten. Of its earlier version, %v of %v still count, since the new one does not have them.",
			"%v wurde überschrieben. Von der früheren Fassung zählen weiter %v von %v, da die neue sie nicht enthält.", f.Name, words.Records(rest.Rows), rest.Days)
	case rest.Rows == earlier.Stored() && f.Kind.IsList():
		return words.T("%v was overwritten. Its earlier version still counts for earlier months, and for what the new one lacks.",
			"%v wurde überschrieben. Die frühere Fassung zählt weiter für frühere Monate und für alles, was der neuen fehlt.", f.Name)
	default:
		return words.T("%v was overwritten. Of its earlier version, %v still count, since the new one does not have them.",
			"%v wurde überschrieben. Von der früheren Fassung zählen weiter %v, da die neue sie nicht enthält.", f.Name, words.Count(rest.Rows, words.T("row", "Zeile"), words.T("rows", "Zeilen")))
	}
}
