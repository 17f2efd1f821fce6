package store

import (
	"context"
	"database/sql"
	"errors"

	"fairroam/internal/value"
	"fairroam/rules"
)

// CountContracts returns the number of subscribers.
func (s *Store) CountContracts(ctx context.Context) (n int64, err error) {
	err = s.query(ctx, "select count(*) from contracts").one(&n)
	return n, err
}

// SubscribersNamed returns the subscriber with an id or, failing that, those with that IMSI or phone number.
func (s *Store) SubscribersNamed(ctx context.Context, name string) ([]rules.SubscriberID, error) {
	return collect(s.queryFile(ctx, "read/subscribers_named", sql.Named("name", validText(name)), sql.Named("phone", value.Phone(name))),
		func(id *rules.SubscriberID) []any { return []any{id} })
}

// Products returns the rows of the products files that are in force.
func (s *Store) Products(ctx context.Context) ([]rules.Product, error) {
	var products []rules.Product
	var p rules.Product
	var domestic string
	var parseErr error
	err := s.queryFile(ctx, "read/products").each(func() {
		parseErr = errors.Join(parseErr, p.Domestic.UnmarshalText([]byte(domestic)))
		products = append(products, p)
	}, &p.ID, &p.Kind, &p.FeeGrossEUR, &domestic, &p.PublishedGB, &p.BlockKB, &p.ValidFrom)
	return products, errors.Join(err, parseErr)
}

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
func (s *Store) Events(ctx context.Context) ([]RecordedEvent, error) {
	return collect(s.queryFile(ctx, "read/events"), func(e *RecordedEvent) []any {
		return []any{&e.Subscriber, &e.Known, &e.Kind, &e.Date, &e.Until, &e.Note, &e.File, &e.Withdrawn, &e.WithdrawnBecause, &e.WithdrawnIn, &e.LastFile}
	})
}
