package store

import (
	"context"
	"database/sql"
	"math"

	"fairroam/internal/money/figures"
	"fairroam/rules"
)

// EndedContract is one whose retention period is over.
type EndedContract struct {
	Subscriber rules.SubscriberID
	// InDispute holds for the same customer's other SIMs too.
	InDispute bool
	// BearsOnRecords says that records which stay after the purge are its own, or are judged with it.
	BearsOnRecords bool
}

// EndedContracts returns those that ended before a day. It needs a [Store.PlanPurge].
func (s *Store) EndedContracts(ctx context.Context, before rules.Day) ([]EndedContract, error) {
	return collect(s.queryFile(ctx, "purge/ended", sql.Named("ended_before", before)), func(c *EndedContract) []any {
		return []any{&c.Subscriber, &c.InDispute, &c.BearsOnRecords}
	})
}

// EraseContracts erases all that names some subscribers, and keeps some figures. [Store.Compact] must follow.
func (s *Store) EraseContracts(ctx context.Context, ids []rules.SubscriberID, kept figures.Months, summary string) error {
	s.dictionary = nil
	return s.transaction(ctx, func() error {
		return inOrder(
			func() error { return s.keepFigures(ctx, kept) },
			func() error { return s.markWanted(ctx, ids) },
			func() error { return s.execFile(ctx, "purge/erase_contracts") },
			func() error { return s.execFile(ctx, "purge/forget") },
			func() error { return s.derive(ctx, change{firstNewFile: math.MaxInt32, names: true, recheck: noDays}) },
			func() error { return s.Log(ctx, Entry{Action: Purged, Detail: summary}) },
		)
	})
}
