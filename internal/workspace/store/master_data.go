package store

import (
	"context"
	"database/sql"

	"fairroam/internal/input/parsed"
	"fairroam/internal/input/value"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/rules"
)

// CountContracts returns the number of subscribers.
func (e Edition) CountContracts(ctx context.Context) (n int64, err error) {
	err = e.query(ctx, "select count(*) from contracts(?)", e.number).one(&n)
	return n, err
}

// SubscribersNamed returns the subscriber with an id or, failing that, the subscribers with that IMSI or phone number or, failing those, with that customer number.
func (s *Store) SubscribersNamed(ctx context.Context, name string) ([]rules.SubscriberID, error) {
	return collect(s.queryFile(ctx, "read/subscribers_named", sql.Named("name", validText(name)), sql.Named("phone", value.Phone(name))),
		func(id *rules.SubscriberID) []any { return []any{id} })
}

// Products returns the rows of the products files that are in force.
func (e Edition) Products(ctx context.Context) ([]rules.Product, error) {
	return recall(e, &e.memo.products, func() ([]rules.Product, error) {
		return collect(e.queryFile(ctx, "read/products"), productFields)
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
	OtherTariff   bool // they have had one of the unregulated products since the as-of day
	// Unlisted says that a later full subscriber list lacks them.
	Unlisted bool
	// NumbersKnown is false if the lists give no phone numbers at all, so that the gateway must know them.
	NumbersKnown bool
}

// Addressees looks up the subscribers with the given ids.
func (s *Store) Addressees(ctx context.Context, ids []rules.SubscriberID, unregulated []rules.ProductID, asOf, today rules.Day) ([]Addressee, error) {
	q := s.queryFile(ctx, "read/addressees", texts("wanted", ids), texts("unregulated", unregulated), sql.Named("as_of", asOf), sql.Named("today", today))
	return collect(q, func(a *Addressee) []any {
		return []any{&a.Subscriber, &a.MSISDN, &a.Terminated, &a.NumberGivenUp, &a.OtherTariff, &a.Unlisted, &a.NumbersKnown}
	})
}

// AlteredContracts counts the rows of a new list that name a contract from a list with more columns, and those of them that would give it
// another day of activation, or that name it by its phone number in place of its id. Lacks are the columns that the new list does not have.
func (s *Store) AlteredContracts(ctx context.Context, rows []parsed.ContractRow, lacks field.Set) (known, altered int64, err error) {
	listed, err := s.relationOf(ctx, "new_contracts", "subscriber varchar, phone varchar, activated integer", func(add appendRow) {
		for _, c := range rows {
			add(validText(string(c.Subscriber)), value.Phone(string(c.Subscriber)), c.Activated)
		}
	})
	if err != nil {
		return 0, 0, err
	}
	var names []string
	for _, f := range lacks {
		names = append(names, f.String())
	}
	err = s.queryFile(ctx, "load/altered", listed, texts("lacks", names)).one(&known, &altered)
	return known, altered, err
}
