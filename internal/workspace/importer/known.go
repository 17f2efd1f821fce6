package importer

import (
	"context"
	"slices"

	"fairroam/internal/input/find"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
)

// mayReplace reports whether a file that is loaded already is to be loaded anew. A file that a purge has reached is never
// loaded anew, because that would lose the records that the purge spared.
func (g *group) mayReplace(source *find.Source, earlier []store.File) bool {
	justLoaded := earlier[0].ID == 0
	return (g.Again || g.restored[source]) && !justLoaded && !slices.ContainsFunc(earlier, func(f store.File) bool { return f.Erased > 0 })
}

// whyLoadAgain says why skipping a known file may not be what the user wants.
func (g *group) whyLoadAgain(ctx context.Context, earlier []store.File) (words.Text, error) {
	if earlier[0].ID == 0 || slices.ContainsFunc(earlier, func(f store.File) bool { return f.Erased > 0 }) {
		return words.Text{}, nil
	}
	again := words.T("To load it anew in its place, add --again.", "Um sie an ihrer Stelle neu zu laden, geben Sie --again an.")
	if earlier[0].Settings != g.Settings && g.Settings != "" {
		return words.Sentences(words.T("It was read with other settings then, and stays as it was read.", "Sie wurde damals mit anderen Einstellungen gelesen und bleibt so."), again), nil
	}
	for _, file := range earlier {
		if !file.Kind.IsList() {
			continue
		}
		later, err := g.Store.Overriders(ctx, file.ID)
		if err != nil || len(later) > 0 {
			return words.Sentences(words.T("Later files have overridden it: %v.", "Spätere Dateien haben sie überschrieben: %v.", words.Some(later)), again), err
		}
	}
	return words.Text{}, nil
}

func (g *group) skip(source *find.Source, earlier store.File, why words.Text) {
	note := words.T("Skipped %v: the same file is already loaded as %v.", "Übersprungen: %v: dieselbe Datei ist bereits als %v geladen.", source.Path, earlier.Name)
	if earlier.Erased > 0 {
		why = words.T("A purge has erased %v of it, and they stay erased.", "Daraus wurden %v gelöscht; sie bleiben gelöscht.", words.Records(earlier.Erased))
	}
	if !g.Routine {
		g.report.Notes = append(g.report.Notes, words.Sentences(note, why))
	}
	g.report.Known++
	g.Options.Progress(source.Size)
}

func (g *group) keepOut(source *find.Source) {
	g.report.Notes = append(g.report.Notes, words.T("%v was unloaded, and stays out. Delete it there or, to have it count again, load it with `fairroam import`.",
		"%v wurde entladen und bleibt draußen. Löschen Sie die Datei dort, oder laden Sie sie mit `fairroam import`, wenn sie wieder zählen soll.", source.Path))
	g.Options.Progress(source.Size)
}
