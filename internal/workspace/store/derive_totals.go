package store

import (
	"context"
	"slices"

	"fairroam/internal/workspace/packs"
	"fairroam/internal/workspace/tally"
	"fairroam/rules"
)

// countRecords stores the totals of the new files, and the duplicates of each day on which they may have changed.
func (s *Store) countRecords(ctx context.Context, c change) error {
	args := dayNumbers(c.recheck)
	args["first_new_file"] = int64(c.firstNewFile)
	found, err := s.findPacks(ctx, "records/of_changed_days", args)
	if err != nil {
		return err
	}
	counter := tally.Counter{Folder: s.folder(), FirstNewFile: c.firstNewFile, RecordsInHand: s.options.recordsInHand()}
	if err := s.inform(ctx, &counter); err != nil {
		return err
	}
	// Late records are few beside their day's. Unless one of them repeats another, their owners' are all that is read.
	var few, whole []tally.Day
	for _, day := range tally.ByDay(found) {
		if counter.HasFewNew(day) && !c.recheck.Contains(day[0].Day) {
			few = append(few, tally.Day{Packs: day, OnlyNewOwners: true})
		} else {
			whole = append(whole, tally.Day{Packs: day})
		}
	}
	if err := counter.Count(ctx, few, func(counted []tally.Counted) error {
		for i := range counted {
			day := few[slices.IndexFunc(few, func(d tally.Day) bool { return d.Packs[0].Day == counted[i].Day })]
			if counted[i].NewRepeats && !slices.ContainsFunc(whole, func(d tally.Day) bool { return d.Packs[0].Day == counted[i].Day }) {
				whole = append(whole, tally.Day{Packs: day.Packs, Totalled: true})
			}
			counted[i].Repeats = tally.Repeats{}
		}
		return s.storeCounted(ctx, counted)
	}); err != nil {
		return err
	}
	if err := s.forgetRepeats(ctx, whole, c.recheck); err != nil {
		return err
	}
	if err := counter.Count(ctx, whole, func(counted []tally.Counted) error { return s.storeCounted(ctx, counted) }); err != nil {
		return err
	}
	return s.execFile(ctx, "load/feeds")
}

// inform tells a counter of the names and networks, and makes room for its feeds.
func (s *Store) inform(ctx context.Context, counter *tally.Counter) (err error) {
	counter.Aliases, err = s.readOwners(ctx, "records/aliases")
	if err != nil {
		return err
	}
	networks, err := s.networks(ctx)
	if err != nil {
		return err
	}
	for _, code := range networks {
		counter.Networks = append(counter.Networks, tally.Network{Code: code, Home: s.options.Policy.IsHome(code)})
	}
	if err := s.query(ctx, "select coalesce(max(name_id), 0) + 1 from names").one(&counter.Names); err != nil {
		return err
	}
	return s.exec(ctx, "create or replace temp table new_feeds (file_id integer, day integer, network_id integer, service utinyint, kind varchar, records bigint, quantity bigint)")
}

// forgetRepeats takes out what is known of the duplicates on some days, where there can be any.
func (s *Store) forgetRepeats(ctx context.Context, again []tally.Day, recheck rules.Span) error {
	var known bool
	if err := s.query(ctx, "select count(*) > 0 from edition_repeated_feeds where edition = 0").one(&known); err != nil || !known {
		return err
	}
	if err := s.tempTable(ctx, "counted_again", "first_day integer, last_day integer", func(add appendRow) {
		add(recheck.First, recheck.Last)
		for _, day := range again {
			add(day.Packs[0].Day, day.Packs[0].Day)
		}
	}); err != nil {
		return err
	}
	return s.execFile(ctx, "load/forget_repeats")
}

func (s *Store) storeCounted(ctx context.Context, counted []tally.Counted) error {
	var totals, repeated [][]tally.Total
	var feeds []tally.ServiceTotal
	var conflicts []tally.Conflict
	for _, c := range counted {
		totals, repeated = append(totals, c.Totals), append(repeated, c.Repeats.Totals)
		feeds = append(append(feeds, c.ServiceTotals...), c.Repeats.ServiceTotals...)
		conflicts = append(conflicts, c.Repeats.Conflicts...)
	}
	return inOrder(
		func() error { return s.insertTotals(ctx, "insert into day_totals from new_totals()", totals) },
		func() error {
			return s.insertTotals(ctx, "insert into edition_repeated_totals select 0, * from new_totals()", repeated)
		},
		func() error {
			return s.appendTo("new_feeds", func(add appendRow) {
				for _, f := range feeds {
					add(f.File, f.Day, f.Network, f.Service, f.Likeness, f.Records, f.Quantity)
				}
			})
		},
		func() error {
			return s.appendTo("edition_repeated_lines", func(add appendRow) {
				for _, c := range counted {
					addLines(add, present, c.Repeats.Lines)
				}
			})
		},
		func() error {
			return s.appendTo("edition_duplicates", func(add appendRow) {
				for _, c := range conflicts {
					add(present, c.File, c.Line, c.Service, c.Name, c.Day, c.Network, c.Regulated, c.Quantity, c.Counted, "conflict")
				}
			})
		},
	)
}

func addLines(add appendRow, edition int32, lines map[packs.Key][]byte) {
	for key, stored := range lines {
		add(edition, key.File, key.Day, key.Network, stored)
	}
}
