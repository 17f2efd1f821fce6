package store

import (
	"context"

	"fairroam/internal/workspace/recordfile"
	"fairroam/rules"
)

// Format 1 has a table of single records, and a row for each duplicate.

// stretchesOfFormat1 splits the days that have records into spans with about as many records as a core may work on.
func (s *Store) stretchesOfFormat1(ctx context.Context) ([]rules.Span, error) {
	var stretches []rules.Span
	var day rules.Day
	var records, inLast int
	err := s.query(ctx, "select day, count(*) from records group by day order by day").each(func() {
		if inLast += records; len(stretches) == 0 || inLast > s.options.recordsInHand() {
			stretches, inLast = append(stretches, rules.Span{First: day}), records
		}
		stretches[len(stretches)-1].Last = day
	}, &day, &records)
	return stretches, err
}

// collectDuplicatesOfFormat1 stores the lines of the duplicates as sets, and their totals.
func (s *Store) collectDuplicatesOfFormat1(ctx context.Context) error {
	stretches, err := s.stretchesOfFormat1(ctx)
	if err != nil {
		return err
	}
	for _, within := range stretches {
		if err := s.collectDuplicates(ctx, within); err != nil {
			return err
		}
	}
	return s.execFile(ctx, "migrate/2_totals")
}

func (s *Store) collectDuplicates(ctx context.Context, within rules.Span) error {
	editions := map[int32]map[recordfile.Key]recordfile.Lines{}
	if err := s.queryFile(ctx, "migrate/2_duplicates", days(within)...).eachRow(func(r row) {
		edition, key := r.int32(0), recordfile.Key{File: rules.FileID(r.int32(1)), Day: rules.Day(r.int32(2)), Network: r.int32(3)}
		if editions[edition] == nil {
			editions[edition] = map[recordfile.Key]recordfile.Lines{}
		}
		editions[edition][key] = editions[edition][key].With(r.int64(4), rules.Service(r.int32(5)))
	}); err != nil {
		return err
	}
	return s.appendTo(ctx, "edition_repeated_lines", func(add appendRow) {
		for edition, sets := range editions {
			for key, lines := range sets {
				add(edition, key.File, key.Day, key.Network, lines.Stored())
			}
		}
	})
}

// moveRecordsOfFormat1 writes the table of records into record files.
func (s *Store) moveRecordsOfFormat1(ctx context.Context) error {
	stretches, err := s.stretchesOfFormat1(ctx)
	if err != nil {
		return err
	}
	// They are one piece, since the connection runs one query at a time.
	readAll := func(_ int, take takeRecord) error {
		for _, within := range stretches {
			if err := s.readFormat1(ctx, within, take); err != nil {
				return err
			}
		}
		return nil
	}
	return inOrder(
		func() error { return s.rewrite(ctx, 1, readAll) },
		func() error { return s.exec(ctx, "drop table records") },
		func() error { return s.deriveAnew(ctx) },
	)
}

func (s *Store) readFormat1(ctx context.Context, within rules.Span, take takeRecord) error {
	return s.queryFile(ctx, "migrate/2_records", days(within)...).eachRow(func(r row) {
		take(r.int32(2), r.int32(5), &rules.Record{
			File: rules.FileID(r.int32(0)), Line: r.int64(1), Day: rules.Day(r.int32(3)), StartUnix: r.int64(4),
			Service: rules.Service(r.int32(6)), Regulated: r.int32(7) == 1, Quantity: r.int64(8), ID: r.text(9),
		})
	})
}

// deriveAnew works out the present's owners of numbers and its conflicts afresh, since format 1
// had other rules for them. Closed months stay as they were.
func (s *Store) deriveAnew(ctx context.Context) error {
	var conflicts rules.Span
	const conflictDays = "select coalesce(min(day), never()), coalesce(max(day), always()) from conflicts(present())"
	if err := s.query(ctx, conflictDays).one(&conflicts.First, &conflicts.Last); err != nil {
		return err
	}
	return s.derive(ctx, change{firstNewFile: noNewFile, names: true, recheck: conflicts})
}
