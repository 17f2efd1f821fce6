package importer

import (
	"context"
	"slices"

	"fairroam/internal/input/parsed"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// Withdraw takes back a subscriber's events of one kind and date, and returns
// them. The withdrawal is stored as a file of its own, so the record of both
// stays, and unloading it restores the events.
func Withdraw(ctx context.Context, s *store.Store, name string, kind rules.EventKind, date rules.Day, reason string) ([]store.RecordedEvent, error) {
	subscribers, err := s.SubscribersNamed(ctx, name)
	if err != nil {
		return nil, err
	}
	if len(subscribers) == 1 {
		name = string(subscribers[0])
	}
	events, err := s.Events(ctx)
	if err != nil {
		return nil, err
	}
	events = slices.DeleteFunc(events, func(e store.RecordedEvent) bool {
		return e.Withdrawn || string(e.Subscriber) != name || e.Kind != kind || e.Date != date
	})
	if len(events) == 0 {
		return nil, NotLoaded{words.T("%v has no event %v on %v; `fairroam log` and the workbook's Events sheet list those that are recorded",
			"für %v gibt es kein Ereignis %v am %v; `fairroam log` und das Blatt Ereignisse zeigen die erfassten", name, kind, date)}
	}
	var rows []parsed.EventRow
	for i := range events {
		events[i].Withdrawn, events[i].WithdrawnBecause = true, reason
		row := parsed.EventRow{Line: int64(i + 1), Name: parsed.Name(name), Event: events[i].Event, Withdraws: true}
		row.Note = reason
		rows = append(rows, row)
	}
	return events, loadCommand(ctx, s, "withdrawal", rows, nil)
}
