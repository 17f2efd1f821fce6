package store

import (
	"context"
	"database/sql"

	"fairroam/rules"
)

// RecordedEvent is an event as the workspace has it.
type RecordedEvent struct {
	rules.Event
	Subscriber rules.SubscriberID
	// Known is false if the event names no subscriber, or several. It then counts for nobody.
	Known bool
	// File is the first to have had the event. It is empty if there is only a withdrawal.
	File             string
	Withdrawn        bool
	WithdrawnBecause string
	// For a withdrawn event: the file of the withdrawal, and the last to have had the event.
	WithdrawnIn string
	LastFile    rules.FileID
}

// Events returns all events, withdrawn ones too, by subscriber and date.
func (e Edition) Events(ctx context.Context) ([]RecordedEvent, error) {
	return recall(e, &e.memo.events, func() ([]RecordedEvent, error) { return e.EventsOf(ctx, "") })
}

// EventsOf is as [Store.Events], for one subscriber unless the id is empty.
func (e Edition) EventsOf(ctx context.Context, only rules.SubscriberID) ([]RecordedEvent, error) {
	return collect(e.queryFile(ctx, "read/events", sql.Named("only", only)), func(r *RecordedEvent) []any {
		return []any{&r.Subscriber, &r.Known, &r.Kind, &r.Date, &r.Until, &r.Note, &r.Delivered, &r.File, &r.Withdrawn, &r.WithdrawnBecause, &r.WithdrawnIn, &r.LastFile}
	})
}
