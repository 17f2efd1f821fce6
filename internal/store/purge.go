package store

import (
	"context"
	"errors"
	"fmt"

	"fairroam/rules"
)

// Horizon says how far back the records reach. Both days are [rules.Always] before the first purge.
type Horizon struct {
	ErasedBefore   rules.Day
	SettledThrough rules.Day // as in [rules.Run]
}

const horizonColumns = "coalesce(erased_before, always()), coalesce(settled_through, always())"

// Horizon returns the horizon of the workspace.
func (s *Store) Horizon(ctx context.Context) (h Horizon, err error) {
	err = s.query(ctx, "select "+horizonColumns+" from workspace").one(&h.ErasedBefore, &h.SettledThrough)
	return h, err
}

// HorizonOf returns a subscriber's own horizon, which is earlier if purges have spared them.
func (s *Store) HorizonOf(ctx context.Context, id rules.SubscriberID) (Horizon, error) {
	h, err := s.Horizon(ctx)
	return h, errors.Join(err, s.query(ctx, "select "+horizonColumns+" from spared join names using (name_id) where name = ?", id).
		one(&h.ErasedBefore, &h.SettledThrough))
}

// Erasure is what a purge erases, and whom it spares.
type Erasure struct {
	Records, Names int64
	Days           rules.Span
	SparedSIMs     int64
}

// PlanPurge works out what [Store.Purge] would do, and changes nothing.
func (s *Store) PlanPurge(ctx context.Context, before rules.Day, inDispute []rules.SubscriberID) (e Erasure, err error) {
	if err := s.exec(ctx, fmt.Sprintf("set variable before = %d; create or replace temp table in_dispute (subscriber varchar)", before)); err != nil {
		return e, err
	}
	if err := s.appendTo("in_dispute", func(add appendRow) {
		for _, id := range inDispute {
			add(id)
		}
	}); err != nil {
		return e, err
	}
	if err := s.execFile(ctx, "purge/kept_names"); err != nil {
		return e, err
	}
	err = s.queryFile(ctx, "purge/plan").one(&e.Records, &e.Names, &e.Days.First, &e.Days.Last, &e.SparedSIMs)
	return e, err
}

// Purge erases what the last [Store.PlanPurge] found. The cases are those on the
// new horizon's settled day. [Store.Compact] must follow.
func (s *Store) Purge(ctx context.Context, horizon Horizon, cases Decisions, summary string) error {
	defer func() { s.dictionary = nil }() // Names are erased too.
	return s.transaction(ctx, func() error {
		if err := s.readDictionary(ctx); err != nil {
			return err
		}
		if cases != nil {
			if err := errors.Join(s.exec(ctx, "delete from settled_cases where edition = ?", present), s.settleCases(present, cases)); err != nil {
				return err
			}
		}
		if err := s.execFile(ctx, "purge/erase"); err != nil {
			return err
		}
		return errors.Join(
			s.exec(ctx, "update workspace set erased_before = ?, settled_through = ?, compaction_due = true", horizon.ErasedBefore, horizon.SettledThrough),
			s.Log(ctx, Entry{Action: Purged, Detail: summary}),
		)
	})
}

// CompactionDue reports whether deleted records may still be in the file.
func (s *Store) CompactionDue(ctx context.Context) (due bool, err error) {
	err = s.query(ctx, "select compaction_due from workspace").one(&due)
	return due, err
}

// Compact writes the database anew. DuckDB only marks deleted rows, so their
// bytes would stay in the old file.
func (s *Store) Compact(ctx context.Context) error {
	if err := s.replaceDatabase(ctx, func() error {
		// In their old order the records keep their compression and their index of days.
		return s.exec(ctx, `checkpoint store; set preserve_insertion_order = true; copy from database store to fresh;
			set preserve_insertion_order = false; update fresh.workspace set compaction_due = false`)
	}); err != nil {
		return err
	}
	return s.attach(ctx)
}
