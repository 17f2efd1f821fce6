package store

import (
	"context"
	"database/sql"
	"slices"

	"fairroam/internal/input/ingest"
	"fairroam/rules"
)

// Each month's files reach a workspace after earlier months are closed, and hardly any of them
// bear on those. So each load notes for whom it changes a closed day, and only they are judged again.

// watchChanges notes for whom a function changes what closed months rest on. It is given the kinds of the files that it loads.
func (s *Store) watchChanges(ctx context.Context, kinds []ingest.Kind, firstNewFile rules.FileID, load func() error) error {
	var closed bool
	if err := s.query(ctx, "select count(*) > 0 from closings").one(&closed); err != nil {
		return err
	}
	if !closed {
		return load()
	}
	// A subscriber list says whose the names in all other files are.
	has := func(kind ingest.Kind) bool {
		return slices.Contains(kinds, kind) || slices.Contains(kinds, ingest.Subscribers)
	}
	steps := []func() error{load}
	if has(ingest.Subscriptions) || has(ingest.Events) || has(ingest.Products) {
		noteFacts := func() error {
			return s.execFile(ctx, "changes/facts", sql.Named("contracts", has(ingest.Subscribers)), sql.Named("subscriptions", has(ingest.Subscriptions)), sql.Named("events", has(ingest.Events)))
		}
		steps = []func() error{
			noteFacts, func() error { return s.exec(ctx, "alter table facts rename to facts_before") },
			load,
			noteFacts, func() error { return s.execFile(ctx, "changes/differing") },
		}
	}
	if err := inOrder(steps...); err != nil || !slices.Contains(kinds, ingest.Usage) {
		return err
	}
	if _, err := s.markNetworks(ctx, s.options.Policy); err != nil {
		return err
	}
	return s.execFile(ctx, "changes/late_records", sql.Named("first_new_file", firstNewFile))
}

// Changed is those whose result for a closed month may be another now.
type Changed struct {
	Everyone    bool
	Subscribers []rules.SubscriberID
}

// ChangedSinceClosing returns them for each closed month that has any.
func (s *Store) ChangedSinceClosing(ctx context.Context) (map[rules.Month]Changed, error) {
	changed := map[rules.Month]Changed{}
	var month rules.Month
	var id rules.SubscriberID
	return changed, s.queryFile(ctx, "changes/since_closing").each(func() {
		c := changed[month]
		c.Everyone = c.Everyone || id == ""
		c.Subscribers = append(c.Subscribers, id)
		changed[month] = c
	}, &month, &id)
}
