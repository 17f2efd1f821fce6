package importer

import (
	"cmp"
	"context"
	"slices"
	"time"

	"fairroam/internal/input/find"
	"fairroam/internal/input/ingest"
	"fairroam/internal/input/parsed"
	"fairroam/internal/input/value"
	"fairroam/internal/words"
	"fairroam/rules"
)

// The list that is loaded later wins. Of lists that come together the newer must win, so they are loaded in the order of their age.

// sameTime is how close the times of two files can be without telling their order. Copying a folder makes them so close.
const sameTime = 2 * time.Second

// list is a source that has a subscriber list, a price list or subscriptions.
type list struct {
	*find.Source
	// day is the date in its name or title, or else the day of the file's time.
	day rules.Day
}

// dateOf returns the date in a list's name or title, if there is one.
func dateOf(file *ingest.File) (_ rules.Day, dated bool) {
	for _, text := range slices.Concat([]string{file.Source.Name(), file.Sheet}, file.Layout.Titles) {
		if day, found := value.DateWithin(text, rules.DayOf(file.Source.SavedAt())); found {
			return day, true
		}
	}
	return 0, false
}

// orderLists sorts the lists of each kind among the places that they have in the sources, the oldest first.
func (im *Importer) orderLists(ctx context.Context, sources []*find.Source) {
	if len(sources) < 2 {
		return
	}
	places, lists := map[parsed.Kind][]int{}, map[parsed.Kind][]list{}
	for i, source := range sources {
		if im.isKnown(ctx, source) {
			continue
		}
		if kind, l := im.peek(ctx, source); kind.IsList() {
			places[kind], lists[kind] = append(places[kind], i), append(lists[kind], l)
		}
	}
	for kind, own := range lists {
		slices.SortStableFunc(own, func(a, b list) int { return cmp.Or(cmp.Compare(a.day, b.day), a.SavedAt().Compare(b.SavedAt())) })
		for i, l := range own {
			sources[places[kind][i]] = l.Source
			for _, later := range own[i+1:] {
				if later.day == l.day && later.SavedAt().Sub(l.SavedAt()) < sameTime {
					im.sameAge[l.Path] = append(im.sameAge[l.Path], later.Name())
				}
			}
		}
	}
}

// isKnown reports whether a source will be skipped, because it is loaded already.
func (im *Importer) isKnown(ctx context.Context, source *find.Source) bool {
	if im.Again || im.restored[source] || !im.sizes[source.Size] {
		return false
	}
	digest, err := source.Digest(ctx)
	return err == nil && len(im.digests[digest]) > 0
}

// peek returns the kind of a source's first list, if it has any. A source that cannot be opened is refused later.
func (im *Importer) peek(ctx context.Context, source *find.Source) (parsed.Kind, list) {
	options := im.Options
	options.Progress = func(int64) {}
	opened, err := ingest.Open(ctx, source, &options)
	if err != nil {
		return "", list{}
	}
	defer opened.Close()
	for _, file := range opened.Files {
		if file.Kind.IsList() {
			day, dated := dateOf(file)
			if !dated {
				day = rules.DayOf(source.SavedAt())
			}
			return file.Kind, list{Source: source, day: day}
		}
	}
	return "", list{}
}

// reportTies tells of each list that another has overridden, although it is open which of the two is the newer.
func (im *Importer) reportTies(ctx context.Context) error {
	for _, file := range im.report.Loaded {
		if len(im.sameAge[file.Path]) == 0 {
			continue
		}
		later, err := im.Store.Overriders(ctx, file.ID)
		if err != nil {
			return err
		}
		if later = slices.DeleteFunc(later, func(name string) bool { return !slices.Contains(im.sameAge[file.Path], name) }); len(later) > 0 {
			im.report.Alerts = append(im.report.Alerts, words.T(
				"%v and %v disagree, and neither their names nor their times show which is the newer. %v counts. If that is wrong, unload it.",
				"%v und %v widersprechen einander, und weder Name noch Dateizeit zeigen, welche Liste neuer ist. Es gilt %v. Ist das falsch, entladen Sie diese.",
				file.Name, words.Some(later), later[len(later)-1]))
		}
	}
	return nil
}
