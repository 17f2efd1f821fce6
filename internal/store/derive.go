package store

import (
	"context"
	"database/sql"

	"fairroam/rules"
)

// After a load or an unload, this file works out what follows from the files:
// the present contracts, whose each phone number and IMSI is, the day totals,
// and which records repeat others. Each step looks only at what has changed.

// chunkRecords is about how many records one step groups. It keeps hash tables
// near the size of the cache, and memory independent of the size of a file.
const chunkRecords = 1 << 20

var (
	allDays = rules.Span{First: rules.Always, Last: rules.Never}
	noDays  = rules.Span{First: rules.Never, Last: rules.Always}
)

func hull(a, b rules.Span) rules.Span {
	return rules.Span{First: min(a.First, b.First), Last: max(a.Last, b.Last)}
}

// change is what a load or an unload has touched.
type change struct {
	firstNewFile            rules.FileID
	contracts, names, usage bool
	recheck                 rules.Span // days whose duplicates must be found afresh
}

// derive brings the present edition up to date.
func (s *Store) derive(ctx context.Context, c change) error {
	newFiles := sql.Named("first_new_file", c.firstNewFile)
	if c.contracts {
		if err := s.execFile(ctx, "load/contracts"); err != nil {
			return err
		}
	}
	if c.contracts || c.names {
		var renamed rules.Span
		if err := s.execFile(ctx, "load/aliases"); err != nil {
			return err
		}
		if err := s.queryFile(ctx, "load/renamed_days", newFiles).one(&renamed.First, &renamed.Last); err != nil {
			return err
		}
		c.recheck = hull(c.recheck, renamed)
	}
	if c.usage {
		if err := s.execFile(ctx, "load/feeds", newFiles); err != nil {
			return err
		}
		chunks, err := s.chunks(ctx, newFiles, allDays)
		if err != nil {
			return err
		}
		for _, k := range chunks {
			if err := s.execFile(ctx, "load/day_totals", days(k.days, newFiles)...); err != nil {
				return err
			}
		}
		if err := s.findDuplicates(ctx, newFiles, chunks); err != nil {
			return err
		}
	}
	if c.recheck.Len() == 0 {
		return nil
	}
	if err := s.exec(ctx, "delete from edition_duplicates where edition = 0 and day between $first_day and $last_day", days(c.recheck)...); err != nil {
		return err
	}
	allFiles := sql.Named("first_new_file", 0)
	chunks, err := s.chunks(ctx, allFiles, c.recheck)
	if err != nil {
		return err
	}
	return s.findDuplicates(ctx, allFiles, chunks)
}

// chunk is a run of days that have new records.
type chunk struct {
	days    rules.Span
	older   rules.Span // those that also have older records
	records int64
}

func (s *Store) chunks(ctx context.Context, newFiles sql.NamedArg, within rules.Span) ([]chunk, error) {
	var chunks []chunk
	var day rules.Day
	var records int64
	var hasOlder bool
	err := s.queryFile(ctx, "load/day_sizes", days(within, newFiles)...).each(func() {
		if len(chunks) == 0 || chunks[len(chunks)-1].records >= chunkRecords {
			chunks = append(chunks, chunk{days: noDays, older: noDays})
		}
		k, today := &chunks[len(chunks)-1], rules.Span{First: day, Last: day}
		k.days = hull(k.days, today)
		k.records += records
		if hasOlder {
			k.older = hull(k.older, today)
		}
	}, &day, &records, &hasOlder)
	return chunks, err
}

// findDuplicates gathers suspects chunk by chunk. Comparing them exactly has a
// high fixed cost, so that waits until there are enough.
func (s *Store) findDuplicates(ctx context.Context, newFiles sql.NamedArg, chunks []chunk) error {
	const enough = chunkRecords / 16
	if err := s.exec(ctx, "create or replace temp table suspects (owner_id integer, start bigint, service utinyint)"); err != nil {
		return err
	}
	if _, err := s.markNetworks(ctx, s.options.Policy); err != nil {
		return err
	}
	waiting := noDays
	for i, k := range chunks {
		suspects, err := s.addSuspects(ctx, newFiles, k)
		if err != nil {
			return err
		}
		if suspects == 0 {
			continue
		}
		waiting = hull(waiting, k.days)
		if suspects < enough && i < len(chunks)-1 {
			continue
		}
		if err := s.execFile(ctx, "load/ranked", days(waiting)...); err != nil {
			return err
		}
		if err := s.execFile(ctx, "load/duplicates"); err != nil {
			return err
		}
		waiting = noDays
	}
	return nil
}

// addSuspects returns how many there are in all.
func (s *Store) addSuspects(ctx context.Context, newFiles sql.NamedArg, k chunk) (suspects int64, err error) {
	if err := s.execFile(ctx, "load/suspects", days(k.days, newFiles)...); err != nil {
		return 0, err
	}
	if k.older.Len() > 0 {
		if err := s.execFile(ctx, "load/suspects_with_older", days(k.older, newFiles)...); err != nil {
			return 0, err
		}
	}
	err = s.query(ctx, "select count(*) from suspects").one(&suspects)
	return suspects, err
}
