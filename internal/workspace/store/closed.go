package store

import (
	"context"
	"database/sql"

	"fairroam/internal/input/parsed"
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
		return []any{&r.In, &r.Month, &r.Subscriber, &r.Kind, &r.Ground, &r.Service, &r.WarnedOn, &r.BilledEUR, &r.RefundedEUR, &r.NowEUR, &r.Doubt}
	})
}

// MissingFile is a file that a month rests on, and that has been unloaded and not replaced.
type MissingFile struct {
	Name string
	Kind parsed.Kind
	// ClosedWith says that the month was closed with the file.
	ClosedWith bool
}

// MissingFiles returns, for each of some subscribers, the files that a month lacks. Usage counts only within the given days.
func (s *Store) MissingFiles(ctx context.Context, month rules.Month, within rules.Span, wanted []rules.SubscriberID) (map[rules.SubscriberID][]MissingFile, error) {
	var everUnloaded bool
	if err := s.query(ctx, "select exists (from files anti join loaded(present()) using (file_id))").one(&everUnloaded); err != nil || !everUnloaded {
		return nil, err
	}
	missing := map[rules.SubscriberID][]MissingFile{}
	var id rules.SubscriberID
	var file MissingFile
	return missing, s.queryFile(ctx, "journal/missing_files", days(within, sql.Named("month", month), texts("wanted", wanted))...).
		each(func() { missing[id] = append(missing[id], file) }, &id, &file.Name, &file.Kind, &file.ClosedWith)
}
