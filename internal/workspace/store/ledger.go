package store

import (
	"context"
	"database/sql"

	"github.com/shopspring/decimal"

	"fairroam/internal/money/ledger"
	"fairroam/rules"
)

// Lines returns the lines of all billing files, in the order of their closings.
func (s *Store) Lines(ctx context.Context) ([]ledger.Line, error) {
	return collect(s.queryFile(ctx, "ledger/lines"), func(l *ledger.Line) []any {
		return []any{&l.ID, &l.In, &l.Subscriber, &l.Month, &l.Kind, &l.Ground, &l.Service, &l.Quantity, &l.NetEUR, &l.Dispute, &l.CreditedEUR}
	})
}

// Billed returns the rows of billing's own exports, in the order of their files.
func (s *Store) Billed(ctx context.Context) ([]ledger.Billed, error) {
	return collect(s.queryFile(ctx, "ledger/billed"), func(b *ledger.Billed) []any {
		return []any{&b.File, &b.Subscriber, &b.Month, &b.Known, &b.Ground, &b.Service, &b.NetEUR, &b.LineID}
	})
}

// Draft is what the last analysis of a month showed, and where it went.
type Draft struct {
	Month  rules.Month
	Folder string
	Policy string // its settings that bear on results
}

// Drafts returns the last analysis of each month, in order.
func (s *Store) Drafts(ctx context.Context) ([]Draft, error) {
	return collect(s.query(ctx, "select month, folder, policy from analyses order by month"), func(d *Draft) []any { return []any{&d.Month, &d.Folder, &d.Policy} })
}

// DraftCharges returns what the last analysis of a month charged each subscriber.
func (s *Store) DraftCharges(ctx context.Context, month rules.Month) (map[rules.SubscriberID]decimal.Decimal, error) {
	charges := map[rules.SubscriberID]decimal.Decimal{}
	var id rules.SubscriberID
	var netEUR decimal.Decimal
	return charges, s.query(ctx, "select name, net_eur from analysed_charges join names using (name_id) where month = ?", month).
		each(func() { charges[id] = netEUR }, &id, &netEUR)
}

// RecordDraft replaces what is known of a month's last analysis.
func (s *Store) RecordDraft(ctx context.Context, d Draft, charges map[rules.SubscriberID]decimal.Decimal) error {
	return s.transaction(ctx, func() error {
		charged, err := s.relationOf(ctx, "charged", "name varchar, net_eur varchar", func(add appendRow) {
			for id, netEUR := range charges {
				add(id, netEUR)
			}
		})
		if err != nil {
			return err
		}
		return s.execFile(ctx, "ledger/record_draft", charged,
			sql.Named("month", d.Month), sql.Named("folder", validText(d.Folder)), sql.Named("policy", d.Policy))
	})
}
