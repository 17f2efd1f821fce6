package store

import (
	"context"

	"github.com/duckdb/duckdb-go/v2/mapping"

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
	if err := s.queryFile(ctx, "migrate/2_duplicates", days(within)...).eachPart(func(c columns) {
		edition, file, day, network := columnOf[int32](c, 0), columnOf[int32](c, 1), columnOf[int32](c, 2), columnOf[int32](c, 3)
		line, service := columnOf[int64](c, 4), columnOf[uint8](c, 5)
		for i := range c.rows {
			if editions[edition[i]] == nil {
				editions[edition[i]] = map[recordfile.Key]recordfile.Lines{}
			}
			sets, key := editions[edition[i]], recordfile.Key{File: rules.FileID(file[i]), Day: rules.Day(day[i]), Network: network[i]}
			sets[key] = sets[key].With(line[i], rules.Service(service[i]))
		}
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
	return s.queryFile(ctx, "migrate/2_records", days(within)...).eachPart(func(c columns) {
		file, line, name, day, start := columnOf[int32](c, 0), columnOf[int64](c, 1), columnOf[int32](c, 2), columnOf[int32](c, 3), columnOf[int64](c, 4)
		network, service, regulated := columnOf[int32](c, 5), columnOf[uint8](c, 6), columnOf[bool](c, 7)
		quantity, id := columnOf[int64](c, 8), columnOf[mapping.StringT](c, 9)
		for i := range c.rows {
			take(name[i], network[i], &rules.Record{
				ID: mapping.StringTData(&id[i]), StartUnix: start[i], Quantity: quantity[i], Line: line[i],
				File: rules.FileID(file[i]), Day: rules.Day(day[i]), Service: rules.Service(service[i]), Regulated: regulated[i],
			})
		}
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
