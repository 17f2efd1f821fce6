package store

import (
	"context"
	"database/sql"

	"fairroam/internal/input/value"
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
	return recall(&s.memo, &s.memo.products, func() ([]rules.Product, error) {
		return collect(s.queryFile(ctx, "read/products"), productFields)
	})
}

func productFields(p *rules.Product) []any {
	domestic := scanner(func(text string) error { return p.Domestic.UnmarshalText([]byte(text)) })
	return []any{&p.ID, &p.Kind, &p.FeeGrossEUR, domestic, &p.PublishedGB, &p.BlockKB, &p.ValidFrom, &p.Unregulated}
}

// Addressee is what is known today of someone who is due a message.
type Addressee struct {
	Subscriber    rules.SubscriberID
	MSISDN        string
	Terminated    rules.Day
	NumberGivenUp bool
	OtherTariff   bool // one of the unregulated products has been held since the as-of day
}

// Addressees looks up some subscribers.
func (s *Store) Addressees(ctx context.Context, ids []rules.SubscriberID, unregulated []rules.ProductID, asOf, today rules.Day) ([]Addressee, error) {
	if err := s.markWanted(ctx, ids); err != nil {
		return nil, err
	}
	if err := s.tempTable(ctx, "unregulated_products", "product varchar", each(unregulated)); err != nil {
		return nil, err
	}
	return collect(s.queryFile(ctx, "read/addressees", sql.Named("as_of", asOf), sql.Named("today", today)), func(a *Addressee) []any {
		return []any{&a.Subscriber, &a.MSISDN, &a.Terminated, &a.NumberGivenUp, &a.OtherTariff}
	})
}
