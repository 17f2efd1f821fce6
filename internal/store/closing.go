package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"time"

	"github.com/shopspring/decimal"

	"fairroam/internal/ingest"
	"fairroam/rules"
)

// present is the edition that imports change.
const present = 0

// Closing is a frozen month.
type Closing struct {
	Month      rules.Month
	ClosedAt   time.Time
	Policy     string // as TOML
	AcceptGaps bool
	// Outdated says that files have been loaded or unloaded since.
	Outdated bool
}

// Closings returns the closed months in order.
func (s *Store) Closings(ctx context.Context) ([]Closing, error) {
	return collect(s.queryFile(ctx, "close/closings"), func(c *Closing) []any {
		return []any{&c.Month, &c.ClosedAt, &c.Policy, &c.AcceptGaps, &c.Outdated}
	})
}

// AsClosed lets a function read the workspace as it stood when a month was closed.
func (s *Store) AsClosed(ctx context.Context, month rules.Month, read func() error) error {
	if err := s.exec(ctx, fmt.Sprintf("set variable edition = %d", month)); err != nil {
		return err
	}
	err := read()
	if reset := s.exec(context.WithoutCancel(ctx), fmt.Sprintf("set variable edition = %d", present)); err == nil {
		return reset
	}
	return err
}

// Decision is what a closed month holds about one subscriber.
type Decision struct {
	Status  rules.Status
	Ground  rules.Ground
	Cases   []rules.Case
	Charges []rules.Charge // only their ground, service, quantity and amount
}

// Decisions are by subscriber. One who is left out was ok, and had neither a warning nor a charge.
type Decisions map[rules.SubscriberID]Decision

// Reported is a correction to a closed month that a later workbook has shown.
type Reported struct {
	In, Month             rules.Month
	Subscriber            rules.SubscriberID
	Kind, Ground, Service string
	WarnedOn              rules.Day
	NetEUR                decimal.Decimal
}

// CloseMonth freezes the present as a month's edition, with what was decided and reported.
func (s *Store) CloseMonth(ctx context.Context, closing Closing, decisions Decisions, reported []Reported, summary string) error {
	month := closing.Month
	return s.transaction(ctx, func() error {
		if err := s.readDictionary(ctx); err != nil {
			return err
		}
		if err := s.exec(ctx, fmt.Sprintf("set variable closing = %d", month)); err != nil {
			return err
		}
		if err := s.execFile(ctx, "close/freeze"); err != nil {
			return err
		}
		return errors.Join(
			s.exec(ctx, "insert into closings values (?, ?, ?, ?)", month, time.Now().UTC(), closing.Policy, closing.AcceptGaps),
			s.settleCases(int32(month), decisions),
			s.appendTo("closed_findings", func(add appendRow) {
				for id, d := range decisions {
					add(month, s.nameID(id), d.Status, d.Ground)
				}
			}),
			s.appendTo("closed_charges", func(add appendRow) {
				for id, d := range decisions {
					for _, c := range d.Charges {
						add(month, s.nameID(id), c.Ground, c.Service, c.Quantity, c.NetEUR)
					}
				}
			}),
			s.appendTo("closed_corrections", func(add appendRow) {
				for _, r := range reported {
					add(month, r.Month, s.nameID(r.Subscriber), r.Kind, r.Ground, r.Service, r.WarnedOn, r.NetEUR)
				}
			}),
			s.Log(ctx, Entry{Action: Closed, Detail: summary}),
		)
	})
}

func (s *Store) nameID(id rules.SubscriberID) int32 { return s.dictionary.names.id(ingest.Name(id)) }

func (s *Store) settleCases(edition int32, decisions Decisions) error {
	return s.appendTo("settled_cases", func(add appendRow) {
		for id, d := range decisions {
			for _, c := range d.Cases {
				add(edition, s.nameID(id), c.WarnedOn, c.Ground, c.ClosedOn, c.Outcome)
			}
		}
	})
}

// Decisions returns what was decided in a closed month.
func (s *Store) Decisions(ctx context.Context, month rules.Month) (Decisions, error) {
	return s.decisions(ctx, month, "")
}

// Decision returns what was decided about one subscriber in a closed month.
func (s *Store) Decision(ctx context.Context, month rules.Month, id rules.SubscriberID) (Decision, error) {
	decisions, err := s.decisions(ctx, month, id)
	return decisions[id], err
}

func (s *Store) decisions(ctx context.Context, month rules.Month, only rules.SubscriberID) (Decisions, error) {
	decisions := Decisions{}
	args := []any{sql.Named("month", month), sql.Named("only", only)}
	var (
		id     rules.SubscriberID
		found  Decision
		c      rules.Case
		charge rules.Charge
	)
	return decisions, errors.Join(
		s.queryFile(ctx, "close/findings", args...).each(
			func() { decisions[id] = found }, &id, &found.Status, &found.Ground),
		s.queryFile(ctx, "close/cases", args...).each(func() {
			d := decisions[id]
			d.Cases = append(d.Cases, c)
			decisions[id] = d
		}, &id, &c.WarnedOn, &c.Ground, &c.ClosedOn, &c.Outcome),
		s.queryFile(ctx, "close/charges", args...).each(func() {
			d := decisions[id]
			d.Charges = append(d.Charges, charge)
			decisions[id] = d
		}, &id, &charge.Ground, &charge.Service, &charge.Quantity, &charge.NetEUR),
	)
}

// Reported returns the corrections that the workbooks of closed months have shown.
func (s *Store) Reported(ctx context.Context) ([]Reported, error) {
	return collect(s.queryFile(ctx, "close/reported"), func(r *Reported) []any {
		return []any{&r.In, &r.Month, &r.Subscriber, &r.Kind, &r.Ground, &r.Service, &r.WarnedOn, &r.NetEUR}
	})
}
