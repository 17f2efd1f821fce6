package store

import (
	"context"
	"database/sql"

	"fairroam/internal/calendar"
	"fairroam/internal/money/figures"
	"fairroam/rules"
)

// EndedContract is one whose retention period is over.
type EndedContract struct {
	Subscriber rules.SubscriberID
	// InDispute is set for the same customer's other SIMs too.
	InDispute bool
	// BearsOnRecords says that records which stay after the purge are its own, or are judged with it.
	BearsOnRecords bool
}

// EndedContracts returns the contracts that ended before a day, with what still needs them after a purge.
func (s *Store) EndedContracts(ctx context.Context, plan PurgePlan, before rules.Day) ([]EndedContract, error) {
	q := s.queryFile(ctx, "purge/ended", sql.Named("ended_before", before), sql.Named("before", plan.before), numbers("spared", plan.spared))
	return collect(q, func(c *EndedContract) []any {
		return []any{&c.Subscriber, &c.InDispute, &c.BearsOnRecords}
	})
}

// EraseContracts erases all that names the subscribers, and keeps the figures that they have counted for. [Store.FinishErasing] must follow.
func (s *Store) EraseContracts(ctx context.Context, ids []rules.SubscriberID, endedBefore rules.Day, kept figures.Months, summary string) error {
	s.dictionary = nil
	return s.transaction(ctx, func() error {
		return inOrder(
			func() error { return s.keepFigures(ctx, kept) },
			func() error { return s.enterErasure(ctx, endedBefore.Month()) },
			func() error { return s.eraseRowsOf(ctx, ids) },
			func() error { return s.forgetAndNote(ctx) },
			func() error {
				return s.derive(ctx, change{firstNewFile: noNewFile, names: true, recheck: calendar.NoDays()})
			},
			func() error { return s.Log(ctx, Entry{Action: Purged, Detail: summary}) },
		)
	})
}

// enterErasure notes that contracts which ended before a month are gone, so that a later export of billing is not taken at its word for them.
func (s *Store) enterErasure(ctx context.Context, before rules.Month) error {
	var lastFile rules.FileID
	if err := s.query(ctx, "select max(file_id) from files").one(&lastFile); err != nil {
		return err
	}
	return s.enterOne(ctx, erasureEntry, "month integer, file_id integer", before, lastFile)
}

func (s *Store) eraseRowsOf(ctx context.Context, subscribers []rules.SubscriberID) error {
	ids, err := collect(s.query(ctx, "select name_id from names where name in (select unnest($wanted::varchar[]))", texts("wanted", subscribers)), single[int32])
	if err != nil {
		return err
	}
	gone := numbers("gone", ids)
	goneNames, err := s.keep(ctx, "gone_names", "purge/gone_names", gone)
	if err != nil {
		return err
	}
	return s.execFile(ctx, "purge/erase_contracts", gone, goneNames)
}
