package store

import (
	"context"
	"database/sql"

	"fairroam/internal/money/holds"
	"fairroam/internal/words"
	"fairroam/rules"
)

// ClosedResults returns what a month was closed with, for one subscriber or, with no id, for all.
func (s *Store) ClosedResults(ctx context.Context, month rules.Month, only rules.SubscriberID) (Results, error) {
	results := Results{}
	inputs := []input{sql.Named("month", month), sql.Named("only", only)}
	var (
		id     rules.SubscriberID
		found  Result
		c      rules.Case
		charge rules.Charge
	)
	return results, inOrder(
		func() error {
			return s.queryFile(ctx, "close/findings", inputs...).each(func() { results[id] = found }, &id, &found.Status, &found.Ground)
		},
		func() error {
			return s.queryFile(ctx, "close/cases", inputs...).each(func() {
				r := results[id]
				r.Cases = append(r.Cases, c)
				results[id] = r
			}, &id, &c.WarnedOn, &c.Ground, &c.ClosedOn, &c.Outcome)
		},
		func() error {
			return s.queryFile(ctx, "close/charges", inputs...).each(func() {
				r := results[id]
				r.Charges = append(r.Charges, charge)
				results[id] = r
			}, &id, &charge.Ground, &charge.Service, &charge.Quantity, &charge.NetEUR)
		},
	)
}

// ClosedHolds returns what was held, released or dropped when a month was closed.
func (s *Store) ClosedHolds(ctx context.Context, month rules.Month) (holds.Holds, error) {
	all := holds.Holds{}
	var h holds.Hold
	var english, german string
	return all, s.queryFile(ctx, "close/holds", sql.Named("month", month)).each(func() {
		h.Detail = words.Text{}
		if english != "" {
			h.Detail = words.Stored(english, german)
		}
		all[h.Subscriber] = h
	}, &h.Subscriber, &h.Charges, &h.Warning, &h.CapNotice, causesInto(&h.Causes), &h.NetEUR, &h.OtherwiseEUR, &english, &german, &h.Reason)
}

// Reported returns the corrections that were shown when months were closed.
func (s *Store) Reported(ctx context.Context) ([]Reported, error) {
	return collect(s.queryFile(ctx, "close/reported"), func(r *Reported) []any {
		return []any{&r.In, &r.Month, &r.Subscriber, &r.Kind, &r.Ground, &r.Service, &r.WarnedOn, &r.BilledEUR, &r.RefundedEUR, &r.NowEUR}
	})
}

// LostContracts returns the subscribers of a closed month whose contract the present no longer has.
func (s *Store) LostContracts(ctx context.Context, month rules.Month) ([]rules.SubscriberID, error) {
	return collect(s.queryFile(ctx, "ledger/lost_contracts", sql.Named("month", month), sql.Named("month_last", month.Last())), single[rules.SubscriberID])
}
