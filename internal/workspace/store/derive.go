package store

import (
	"context"
	"database/sql"
	"math"

	"fairroam/internal/calendar"
	"fairroam/internal/system/steps"
	"fairroam/rules"
)

// After a load or an unload, this file works out what follows from the files:
// the present contracts, whose each phone number and IMSI is, the day totals,
// and which records repeat others. Each step looks only at what has changed.

// A list that gives a number to another contract has no date. These two limit the days on which it is open whose the number was.
const (
	// exportDays is how far the next export of usage can reach beyond the last, since exports come monthly.
	exportDays = 31
	// newContractDays is how recent a contract is that may have had the number from its first day: the last two monthly lists.
	newContractDays = 62
)

// noNewFile is above every file's id. It is the first new file of a change that loads none.
const noNewFile rules.FileID = math.MaxInt32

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
		changedOwner, err := s.deriveAliases(ctx, c.firstNewFile)
		if err != nil {
			return err
		}
		c.recheck = calendar.Hull(c.recheck, changedOwner)
	}
	if !c.usage && c.recheck.Len() == 0 {
		return nil
	}
	return steps.Do(ctx, "count records", func(ctx context.Context) error { return s.countRecords(ctx, c) })
}

// deriveAliases works out whose each IMSI and phone number is. It returns the days on which older records have changed their owner.
func (s *Store) deriveAliases(ctx context.Context, firstNewFile rules.FileID) (changedOwner rules.Span, err error) {
	claims, err := s.keep(ctx, "claims", "load/claims", sql.Named("export_days", exportDays))
	if err != nil {
		return changedOwner, err
	}
	renamed, err := s.keep(ctx, "renamed", "load/renamed", claims)
	if err != nil {
		return changedOwner, err
	}
	older := sql.Named("first_new_file", firstNewFile)
	err = inOrder(
		func() error {
			return s.execFile(ctx, "load/moves", claims, sql.Named("new_contract_days", newContractDays))
		},
		func() error { return s.execFile(ctx, "load/aliases", renamed) },
		func() error {
			return s.queryFile(ctx, "load/renamed_days", renamed, older).one(&changedOwner.First, &changedOwner.Last)
		},
		func() error {
			if changedOwner.Len() == 0 {
				return nil
			}
			return s.execFile(ctx, "changes/renamed", renamed, older)
		},
		func() error { return s.release(ctx, claims, renamed) },
	)
	return changedOwner, err
}
