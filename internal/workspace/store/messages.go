package store

import (
	"context"
	"database/sql"

	"fairroam/internal/money/holds"
	"fairroam/rules"
)

// Message is an SMS that an analysis has listed to be sent.
type Message struct {
	Subscriber rules.SubscriberID
	AsOf       rules.Day
	Kind       rules.EventKind // that records it as sent
	Text       string
}

// RecordMessages keeps the texts that were issued, each once.
func (s *Store) RecordMessages(ctx context.Context, messages []Message) error {
	if len(messages) == 0 {
		return nil
	}
	listed, err := s.relationOf(ctx, "listed", "name varchar, as_of integer, kind varchar, text varchar", func(add appendRow) {
		for _, m := range messages {
			add(m.Subscriber, m.AsOf, m.Kind, m.Text)
		}
	})
	if err != nil {
		return err
	}
	return s.transaction(ctx, func() error { return s.execFile(ctx, "messages/record", listed) })
}

// MessagesTo returns the texts that were issued for a subscriber, the oldest first.
func (s *Store) MessagesTo(ctx context.Context, id rules.SubscriberID) ([]Message, error) {
	return collect(s.queryFile(ctx, "messages/issued", sql.Named("subscriber", id)), func(m *Message) []any {
		return []any{&m.Subscriber, &m.AsOf, &m.Kind, &m.Text}
	})
}

// UndeliveredTo returns the messages to a subscriber that a gateway reports as failed, the oldest first.
func (s *Store) UndeliveredTo(ctx context.Context, id rules.SubscriberID) ([]holds.Undelivered, error) {
	return collect(s.queryFile(ctx, "messages/undelivered", sql.Named("subscriber", id)), func(u *holds.Undelivered) []any { return []any{&u.Kind, &u.Date} })
}

// Holder returns the day of activation and the customer that a contract has now.
func (s *Store) Holder(ctx context.Context, id rules.SubscriberID) (activated rules.Day, customer string, err error) {
	err = s.query(ctx, "select activated, customer from contracts(present()) where subscriber = ?", id).one(&activated, &customer)
	return activated, customer, err
}
