package store

import (
	"context"

	"github.com/shopspring/decimal"

	"fairroam/internal/money/ledger"
	"fairroam/rules"
)

// PurgedDoubt says that a refund was held when a purge noted what is owed.
type PurgedDoubt struct {
	ledger.Key
	Doubt ledger.Doubt
	// AtMostEUR is what is owed if the doubt is justified. It is not valid if that is unknown.
	AtMostEUR decimal.NullDecimal
}

// PurgedDoubts returns the doubts about a month that purges have noted.
func (s *Store) PurgedDoubts(ctx context.Context, month rules.Month) ([]PurgedDoubt, error) {
	q := s.query(ctx, "select name, month, doubt, at_most_eur from purged_doubts join names using (name_id) where month = ?", month)
	return collect(q, func(d *PurgedDoubt) []any { return []any{&d.Subscriber, &d.Month, &d.Doubt, &d.AtMostEUR} })
}

// noteDoubts replaces the doubts that purges have noted.
func (s *Store) noteDoubts(ctx context.Context, doubts []PurgedDoubt) error {
	if err := s.exec(ctx, "delete from purged_doubts"); err != nil {
		return err
	}
	return s.appendTo(ctx, "purged_doubts", func(add appendRow) {
		for _, d := range doubts {
			add(d.Month, s.nameID(d.Subscriber), d.Doubt, d.AtMostEUR)
		}
	})
}

// SettledUnder returns the closed month under whose policy the last purge settled the cases, or zero if none has.
func (s *Store) SettledUnder(ctx context.Context) (month rules.Month, err error) {
	err = s.query(ctx, "select coalesce(settled_under, 0) from workspace").one(&month)
	return month, err
}
