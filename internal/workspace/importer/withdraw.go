package importer

import (
	"context"
	"crypto/sha256"
	"fmt"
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
	return events, loadEvents(ctx, s, "withdrawal-", rows)
}

// SentPrefix begins the name of each file that [RecordSent] makes.
const SentPrefix = "sent-"

// RecordSent stores messages as sent.
func RecordSent(ctx context.Context, s *store.Store, rows []parsed.EventRow) error {
	return loadEvents(ctx, s, SentPrefix, rows)
}

// loadEvents stores events as a file of their own, so that they are logged, frozen and unloaded like any others.
func loadEvents(ctx context.Context, s *store.Store, prefix string, rows []parsed.EventRow) error {
	state, err := s.State(ctx)
	if err != nil {
		return err
	}
	// The same event may be withdrawn, restored and withdrawn again, so the digest has its place in the log too.
	digest := parsed.Digest(fmt.Sprintf("%x", sha256.Sum256(fmt.Append(nil, state.LogEntry, rows))))
	title := prefix + string(digest[:8])
	receipt := parsed.Receipt{Read: int64(len(rows))}
	_, err = s.Load(ctx, []store.Incoming{{
		Origin: store.Origin{Path: title, Name: title, Kind: parsed.Events, Format: parsed.Text},
		Next: func(batch *parsed.Batch) bool {
			batch.Events, rows = rows, nil
			return batch.Len() > 0
		},
		Finish: func() (parsed.Receipt, parsed.Digest, error) { return receipt, digest, nil },
	}})
	return err
}
