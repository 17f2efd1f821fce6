package store

import (
	"context"
	"database/sql"
	"slices"

	"fairroam/internal/input/parsed"
	"fairroam/rules"
)

// Each month's files reach a workspace after earlier months are closed, and hardly any of them
// bear on those. So each load notes for whom it changes a closed day, and only they are judged again.

// watchChanges runs a load of files of the given kinds, and notes for whom it changes what closed months rest on.
func (s *Store) watchChanges(ctx context.Context, kinds []parsed.Kind, firstNewFile rules.FileID, load func() error) error {
	var closed bool
	if err := s.query(ctx, "select count(*) > 0 from closings()").one(&closed); err != nil {
		return err
	}
	if !closed {
		return load()
	}
	if err := s.watchFacts(ctx, kinds, load); err != nil || !slices.Contains(kinds, parsed.Usage) {
		return err
	}
	networks, err := s.networks(ctx)
	if err != nil {
		return err
	}
	policy, err := s.policy()
	if err != nil {
		return err
	}
	return s.execFile(ctx, "changes/late_records", homeNetworks(policy, networks), sql.Named("first_new_file", firstNewFile))
}

// watchFacts runs a load, and compares the contracts, products and events before and after it.
func (s *Store) watchFacts(ctx context.Context, kinds []parsed.Kind, load func() error) error {
	// A subscriber list says whose the names in all other files are.
	touches := func(kind parsed.Kind) bool {
		return slices.Contains(kinds, kind) || slices.Contains(kinds, parsed.Subscribers)
	}
	if !touches(parsed.Subscriptions) && !touches(parsed.Events) && !touches(parsed.Products) {
		return load()
	}
	facts := func(name string) (relation, error) {
		return s.keep(ctx, name, "changes/facts", sql.Named("contracts", touches(parsed.Subscribers)),
			sql.Named("subscriptions", touches(parsed.Subscriptions)), sql.Named("events", touches(parsed.Events)))
	}
	before, err := facts("before")
	if err != nil {
		return err
	}
	if err := load(); err != nil {
		return err
	}
	after, err := facts("after")
	if err != nil {
		return err
	}
	return inOrder(
		func() error { return s.execFile(ctx, "changes/differing", before, after) },
		func() error { return s.release(ctx, before, after) },
	)
}

// noteChangeForEveryone notes that closed months may come out otherwise for anyone, from a day on.
func (s *Store) noteChangeForEveryone(ctx context.Context, from rules.Day) error {
	return s.execFile(ctx, "changes/everyone", sql.Named("first_day", from))
}

// Changed says for whom the result of a closed month may be another now than at its closing.
type Changed struct {
	Everyone    bool
	Subscribers []rules.SubscriberID
}

// ChangedSinceClosing has an entry for each closed month that later files have touched.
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
