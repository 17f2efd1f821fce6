package store

import (
	"context"
	"database/sql"

	"fairroam/internal/input/listing"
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

// RecordMessages keeps the messages that a month's sms.csv has from today on. It keeps their texts for good, for disputes.
func (s *Store) RecordMessages(ctx context.Context, month rules.Month, messages []listing.Message, today rules.Day) error {
	return s.transaction(ctx, func() error {
		listed, err := s.relationOf(ctx, "listed", "name varchar, as_of integer, kind varchar, text varchar, number varchar", func(add appendRow) {
			for _, m := range messages {
				add(m.Subscriber, m.AsOf, m.Kind, m.Text, m.Number)
			}
		})
		if err != nil {
			return err
		}
		return s.execFile(ctx, "messages/record", listed, sql.Named("month", month), sql.Named("today", today))
	})
}

// ListedMessages returns the messages of the last half year that has any, by month and subscriber.
func (s *Store) ListedMessages(ctx context.Context) ([]listing.Message, error) {
	return recall(s.Present(), &s.memo.messages, func() ([]listing.Message, error) {
		return collect(s.queryFile(ctx, "messages/listed"), func(m *listing.Message) []any {
			return []any{&m.Subscriber, &m.Number, &m.AsOf, &m.Kind, &m.Text, &m.Listed.First, &m.Listed.Last, &m.RecordedIn, &m.RecordedLater, &m.FailedOn}
		})
	})
}

// MonthsOfNotices returns, for each subscriber, the notices that were recorded for a certain month: by their days, those months.
func (s *Store) MonthsOfNotices(ctx context.Context) (map[rules.SubscriberID]map[rules.Day][]rules.Month, error) {
	notices := map[rules.SubscriberID]map[rules.Day][]rules.Month{}
	var id rules.SubscriberID
	var day rules.Day
	var month rules.Month
	const query = `select name, day, listed_for from owned_events(present()) join names on names.name_id = owner_id
		where kind = 'cap_notice_sent' and listed_for is not null and not withdraws`
	return notices, s.query(ctx, query).each(func() {
		if notices[id] == nil {
			notices[id] = map[rules.Day][]rules.Month{}
		}
		notices[id][day] = append(notices[id][day], month)
	}, &id, &day, &month)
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
