package store

import (
	"context"
	"database/sql"

	"fairroam/rules"
)

// After a load or an unload, this file works out what follows from the files:
// the present contracts, whose each phone number and IMSI is, the day totals,
// and which records repeat others. Each step looks only at what has changed.

var noDays = rules.Span{First: rules.Never, Last: rules.Always}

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
		if err := s.queryFile(ctx, "load/renamed_days", sql.Named("first_new_file", c.firstNewFile)).one(&renamed.First, &renamed.Last); err != nil {
			return err
		}
		if renamed.Len() > 0 {
			if err := s.execFile(ctx, "changes/renamed", sql.Named("first_new_file", c.firstNewFile)); err != nil {
				return err
			}
		}
		c.recheck = hull(c.recheck, renamed)
	}
	if !c.usage && c.recheck.Len() == 0 {
		return nil
	}
	return s.countRecords(ctx, c)
}
