package store

import (
	"cmp"
	"context"

	"github.com/duckdb/duckdb-go/v2/mapping"

	"fairroam/internal/workspace/packs"
	"fairroam/rules"
)

// packRecordsOfFormat1 moves the table of records into packs, and the lines of its duplicates into sets.
func (s *Store) packRecordsOfFormat1(ctx context.Context) error {
	recorded, err := collect(s.query(ctx, "select distinct day from feeds where records > 0 order by day"), single[rules.Day])
	if err != nil {
		return err
	}
	// An earlier attempt may have been killed, and format 1 has no record files.
	if err := s.folder().KeepOnly(nil); err != nil {
		return err
	}
	var rows int64
	if err := s.query(ctx, "select count(*) from records").one(&rows); err != nil {
		return err
	}
	// So many days at a time have about as many records as a core may work on.
	step := max(1, int(int64(len(recorded))*int64(s.options.recordsInHand())/max(rows, 1)))
	if err := s.addPacks(ctx, func(to *packs.Writer) error {
		for i := 0; i < len(recorded); i += step {
			days := rules.Span{First: recorded[i], Last: recorded[min(i+step, len(recorded))-1]}
			if err := inOrder(func() error { return s.packDays(ctx, days, to) }, func() error { return s.packDuplicates(ctx, days) }); err != nil {
				return err
			}
		}
		return nil
	}); err != nil {
		return err
	}
	return s.execFile(ctx, "migrate/2_packed")
}

func (s *Store) packDays(ctx context.Context, within rules.Span, to *packs.Writer) error {
	var packer packs.Packer
	var failure error
	err := s.queryFile(ctx, "migrate/2_records", days(within)...).eachPart(func(c columns) {
		file, line, name, day, start := columnOf[int32](c, 0), columnOf[int64](c, 1), columnOf[int32](c, 2), columnOf[int32](c, 3), columnOf[int64](c, 4)
		network, service, regulated, quantity, id := columnOf[int32](c, 5), columnOf[uint8](c, 6), columnOf[bool](c, 7), columnOf[int64](c, 8), columnOf[mapping.StringT](c, 9)
		for i := range c.rows {
			packer.Add(rules.FileID(file[i]), name[i], network[i], &rules.Record{
				ID: mapping.StringTData(&id[i]), StartUnix: start[i], Quantity: quantity[i], Line: line[i], Day: rules.Day(day[i]), Service: rules.Service(service[i]), Regulated: regulated[i],
			})
		}
		if packer.Has(s.options.recordsInHand()) && failure == nil {
			failure = packer.Flush(to)
		}
	})
	if err := cmp.Or(err, failure); err != nil {
		return err
	}
	return packer.Flush(to)
}

func (s *Store) packDuplicates(ctx context.Context, within rules.Span) error {
	editions := map[int32]map[packs.Key]packs.Lines{}
	if err := s.queryFile(ctx, "migrate/2_duplicates", days(within)...).eachPart(func(c columns) {
		edition, file, day, network := columnOf[int32](c, 0), columnOf[int32](c, 1), columnOf[int32](c, 2), columnOf[int32](c, 3)
		line, service := columnOf[int64](c, 4), columnOf[uint8](c, 5)
		for i := range c.rows {
			if editions[edition[i]] == nil {
				editions[edition[i]] = map[packs.Key]packs.Lines{}
			}
			sets, key := editions[edition[i]], packs.Key{File: rules.FileID(file[i]), Day: rules.Day(day[i]), Network: network[i]}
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
