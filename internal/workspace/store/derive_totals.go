package store

import (
	"context"
	"database/sql"
	"slices"

	"fairroam/internal/workspace/recordfile"
	"fairroam/internal/workspace/tally"
	"fairroam/rules"
)

// countRecords stores the totals of the new files, and the duplicates of each day on which they may have changed.
func (s *Store) countRecords(ctx context.Context, c change) error {
	found, err := findSegments(s.queryFile(ctx, "records/of_changed_days", days(c.recheck, sql.Named("first_new_file", c.firstNewFile))...))
	if err != nil {
		return err
	}
	counter, err := s.newCounter(ctx, c.firstNewFile)
	if err != nil {
		return err
	}
	// Late records are few beside their day's. So at first only their owners' records are read,
	// and the whole day follows only if one of the late records repeats another.
	var few, whole []tally.Day
	for _, day := range tally.ByDay(found) {
		if counter.HasFewNew(day) && !c.recheck.Contains(day[0].Day) {
			few = append(few, tally.Day{Segments: day, OnlyNewOwners: true})
		} else {
			whole = append(whole, tally.Day{Segments: day})
		}
	}
	var services []tally.ServiceTotal
	store := func(counted []tally.Counted) error {
		for _, c := range counted {
			services = append(append(services, c.ServiceTotals...), c.Repeats.ServiceTotals...)
		}
		return s.storeCounted(ctx, counted)
	}
	repeating := map[rules.Day]bool{}
	if err := counter.Count(ctx, few, func(counted []tally.Counted) error {
		for i, c := range counted {
			repeating[c.Day] = repeating[c.Day] || c.NewRepeats
			counted[i].Repeats = tally.Repeats{}
		}
		return store(counted)
	}); err != nil {
		return err
	}
	for _, day := range few {
		if repeating[day.Segments[0].Day] {
			whole = append(whole, tally.Day{Segments: day.Segments, Totalled: true})
		}
	}
	return inOrder(
		func() error { return s.forgetRepeats(ctx, whole, c.recheck) },
		func() error { return counter.Count(ctx, whole, store) },
		func() error { return s.storeServiceTotals(ctx, services) },
	)
}

// newCounter returns a counter that knows the present's names and networks.
func (s *Store) newCounter(ctx context.Context, firstNewFile rules.FileID) (counter *tally.Counter, err error) {
	counter = &tally.Counter{Folder: s.folder, FirstNewFile: firstNewFile, RecordsInHand: s.options.recordsInHand()}
	if counter.Aliases, err = readOwners(s.queryFile(ctx, "records/aliases")); err != nil {
		return nil, err
	}
	if counter.Replaced, err = s.replacedDays(ctx); err != nil {
		return nil, err
	}
	networks, err := s.networks(ctx)
	if err != nil {
		return nil, err
	}
	policy, err := s.policy()
	if err != nil {
		return nil, err
	}
	for _, code := range networks {
		counter.Networks = append(counter.Networks, tally.Network{Code: code, Home: policy.IsHome(code)})
	}
	return counter, s.query(ctx, "select coalesce(max(name_id), 0) + 1 from names").one(&counter.Names)
}

// forgetRepeats takes out what is known of the duplicates on the days that are counted again, and on those to recheck.
func (s *Store) forgetRepeats(ctx context.Context, again []tally.Day, recheck rules.Span) error {
	known, err := collect(s.query(ctx, "select distinct day from repeated_services(present())"), single[rules.Day])
	stale := slices.DeleteFunc(known, func(day rules.Day) bool {
		return !recheck.Contains(day) && !slices.ContainsFunc(again, func(d tally.Day) bool { return d.Segments[0].Day == day })
	})
	if err != nil || len(stale) == 0 {
		return err
	}
	return s.execFile(ctx, "load/forget_repeats", numbers("days", stale))
}

func (s *Store) storeCounted(ctx context.Context, counted []tally.Counted) error {
	var totals, repeated [][]tally.Total
	var conflicts []tally.Conflict
	for _, c := range counted {
		totals, repeated = append(totals, c.Totals), append(repeated, c.Repeats.Totals)
		conflicts = append(conflicts, c.Repeats.Conflicts...)
	}
	return inOrder(
		func() error { return s.insertTotals(ctx, "insert into day_totals from new_totals()", totals) },
		func() error {
			return s.insertTotals(ctx, "insert into edition_repeated_totals select present(), * from new_totals()", repeated)
		},
		func() error {
			return s.appendTo(ctx, "edition_repeated_lines", func(add appendRow) {
				for _, c := range counted {
					addLines(add, present, c.Repeats.Lines)
				}
			})
		},
		func() error {
			return s.appendTo(ctx, "edition_conflicts", func(add appendRow) {
				for _, c := range conflicts {
					add(present, c.File, c.Line, c.Service, c.Name, c.Day, c.Network, c.Regulated, c.Quantity, c.Counted)
				}
			})
		},
	)
}

func (s *Store) storeServiceTotals(ctx context.Context, totals []tally.ServiceTotal) error {
	const columns = "file_id integer, day integer, network_id integer, service utinyint, likeness varchar, records bigint, quantity bigint"
	counted, err := s.relationOf(ctx, "counted", columns, func(add appendRow) {
		for _, t := range totals {
			add(t.File, t.Day, t.Network, t.Service, t.Likeness, t.Records, t.Quantity)
		}
	})
	if err != nil {
		return err
	}
	return s.execFile(ctx, "load/service_totals", counted)
}

func addLines(add appendRow, edition editionNumber, lines map[recordfile.Key][]byte) {
	for key, stored := range lines {
		add(edition, key.File, key.Day, key.Network, stored)
	}
}
