package store

import (
	"context"
	"database/sql"
	"slices"

	"fairroam/internal/calendar"
	"fairroam/internal/input/parsed"
	"fairroam/internal/money/holds"
	"fairroam/internal/money/ledger"
	"fairroam/queries"
	"fairroam/rules"
)

// A file that is overwritten in the inbox replaces its earlier version where both speak of the same thing. What it replaces
// is only marked, since a closed month may rest on it. A version of which nothing is left is unloaded. Where a correction
// cannot be told from an addition, the mark says so, and both versions count until the team has answered.

// earlierVersion is a loaded file whose place a new file has taken.
type earlierVersion struct {
	id rules.FileID
	// isNewest says that no other version lies between the two. corrects is about lists, as in versions/earlier.
	isNewest, corrects bool
}

// replaceEarlier notes the places of new files, and marks what they replace. It adds to the change what must be derived anew.
func (s *Store) replaceEarlier(ctx context.Context, arrivals []*arrival, c *change) error {
	placed := slices.DeleteFunc(slices.Clone(arrivals), func(a *arrival) bool { return a.Place == "" })
	if err := s.appendTo(ctx, "places", func(add appendRow) {
		for _, a := range placed {
			add(a.id, validText(string(a.Place)), There, nil)
		}
	}); err != nil {
		return err
	}
	for _, a := range arrivals {
		var err error
		switch {
		case a.Overwrites:
			err = s.replaceVersions(ctx, a, c)
		case slices.ContainsFunc(a.events, func(e parsed.EventRow) bool { return e.ListedFor != 0 && !e.Delivered }):
			err = s.execFile(ctx, "versions/cells", sql.Named("later", a.id))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (s *Store) replaceVersions(ctx context.Context, later *arrival, c *change) error {
	versions, err := collect(s.queryFile(ctx, "versions/earlier", sql.Named("later", later.id), sql.Named("first_new_file", c.firstNewFile)),
		func(v *earlierVersion) []any { return []any{&v.id, &v.isNewest, &v.corrects} })
	for _, earlier := range versions {
		if err := s.markReplaced(ctx, earlier, later, c); err != nil {
			return err
		}
		if err := s.removeIfReplaced(ctx, earlier.id, later.id, c); err != nil {
			return err
		}
	}
	return err
}

func (s *Store) markReplaced(ctx context.Context, earlier earlierVersion, later *arrival, c *change) error {
	switch later.Kind {
	case parsed.Usage:
		return s.markReplacedDays(ctx, earlier, later, c)
	case parsed.Billed:
		return nil // The ledger compares billing's exports, and asks.
	default:
		addons, err := s.addons(ctx)
		if err != nil {
			return err
		}
		return s.execFile(ctx, queries.Name("versions/"+later.Kind), sql.Named("earlier", earlier.id), sql.Named("later", later.id),
			sql.Named("corrects", earlier.corrects), sql.Named("asks", earlier.isNewest), texts("addons", addons))
	}
}

func (s *Store) addons(ctx context.Context) ([]rules.ProductID, error) {
	policy, err := s.policy()
	if err != nil {
		return nil, err
	}
	products, err := s.Products(ctx)
	var ids []rules.ProductID
	for id, terms := range policy.Catalogue(products) {
		if terms[len(terms)-1].Kind != rules.Tariff {
			ids = append(ids, id)
		}
	}
	return ids, err
}

// removeIfReplaced unloads an earlier version of which nothing counts any more, unless a closed month has it.
func (s *Store) removeIfReplaced(ctx context.Context, earlier, later rules.FileID, c *change) error {
	rest, err := s.RemainderOf(ctx, earlier)
	if err != nil || rest.Rows > 0 {
		return err
	}
	var closedWith bool
	if err := s.query(ctx, "select count(*) > 1 from edition_files where file_id = ?", earlier).one(&closedWith); err != nil || closedWith {
		return err
	}
	files, err := s.Files(ctx)
	if err != nil {
		return err
	}
	if err := s.execFile(ctx, "versions/hand_on", sql.Named("earlier", earlier), sql.Named("later", later)); err != nil {
		return err
	}
	return s.takeOut(ctx, slices.DeleteFunc(files, func(f File) bool { return f.ID != earlier }), Removed, c)
}

// Remainder is what still counts of an earlier version: its rows or records, and the days of the records.
type Remainder struct {
	Rows int64
	Days rules.Span
}

// RemainderOf returns what no later version has replaced of a file.
func (s *Store) RemainderOf(ctx context.Context, file rules.FileID) (r Remainder, err error) {
	err = s.queryFile(ctx, "versions/remainder", sql.Named("earlier", file)).one(&r.Rows, &r.Days.First, &r.Days.Last)
	return r, err
}

// Overwritings returns the files of which it is open whether they correct their earlier version or add to it.
func (s *Store) Overwritings(ctx context.Context) ([]holds.Overwriting, error) {
	var anyOpen bool
	const ask = "select exists (from replaced_days where in_doubt) or exists (from edition_replaced_rows where edition = present() and in_doubt)"
	if err := s.query(ctx, ask).one(&anyOpen); err != nil || !anyOpen {
		return nil, err
	}
	var all []holds.Overwriting
	var later, earlier rules.FileID
	var id rules.SubscriberID
	var e rules.Event
	err := s.queryFile(ctx, "versions/open").each(func() {
		if n := len(all); n == 0 || all[n-1].Later != later || all[n-1].Earlier != earlier {
			all = append(all, holds.Overwriting{Later: later, Earlier: earlier, Events: map[rules.SubscriberID][]rules.Event{}})
		}
		o := &all[len(all)-1]
		o.Days = append(o.Days, rules.Span{First: e.Date, Last: e.Date}).Joined()
		if id != "" {
			o.Events[id] = append(o.Events[id], e)
		}
	}, &later, &earlier, &id, &e.Kind, &e.Date, &e.Until)
	return all, err
}

// AnswerOnVersion records whether a file adds to its earlier versions or replaces them, as far as that is open.
func (s *Store) AnswerOnVersion(ctx context.Context, later File, reading ledger.Reading) error {
	return s.transaction(ctx, func() error {
		open, err := s.Overwritings(ctx)
		if err != nil {
			return err
		}
		if err := inOrder(
			func() error { return s.AnswerOn(ctx, later, reading) },
			func() error {
				return s.execFile(ctx, "versions/answer", sql.Named("later", later.ID), sql.Named("replaces", reading == ledger.Replaces))
			},
		); err != nil || reading != ledger.Replaces {
			return err
		}
		c := change{firstNewFile: noNewFile, recheck: calendar.NoDays()}
		for _, o := range open {
			if o.Later != later.ID {
				continue
			}
			c.recheck = calendar.Hull(c.recheck, rules.Span{First: o.Days[0].First, Last: o.Days[len(o.Days)-1].Last})
			if err := s.removeIfReplaced(ctx, o.Earlier, o.Later, &c); err != nil {
				return err
			}
		}
		if err := s.noteChangeForEveryone(ctx, c.recheck.First); err != nil {
			return err
		}
		return s.derive(ctx, c)
	})
}
