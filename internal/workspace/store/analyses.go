package store

import (
	"context"
	"database/sql"

	"github.com/shopspring/decimal"

	"fairroam/internal/money/changes"
	"fairroam/internal/money/holds"
	"fairroam/internal/money/ledger"
	"fairroam/rules"
)

// Draft is the last analysis of a month: where it went, and what it rested on.
type Draft struct {
	Month      rules.Month
	Folder     string
	Policy     string // its settings that bear on results
	AcceptGaps bool
	BilledBy   rules.Biller
	// The store sets the rest. Complete is false if release 1.1.0 noted the analysis, which kept only its charges.
	Complete     bool
	LastEntry    ledger.EntryID
	ErasedBefore rules.Day
}

// Drafts returns the last analysis of each month, in order.
func (s *Store) Drafts(ctx context.Context) ([]Draft, error) {
	const query = `select month, folder, policy, coalesce(accept_gaps, false), coalesce(billed_by, ''), files is not null,
		coalesce(last_entry, 0), coalesce(erased_before, always()) from analyses order by month`
	return collect(s.query(ctx, query), func(d *Draft) []any {
		return []any{&d.Month, &d.Folder, &d.Policy, &d.AcceptGaps, &d.BilledBy, &d.Complete, &d.LastEntry, &d.ErasedBefore}
	})
}

// Shown returns what the last analysis of a month showed.
func (s *Store) Shown(ctx context.Context, month rules.Month) (changes.Shown, error) {
	shown := changes.Shown{}
	var item changes.Item
	var netEUR decimal.Decimal
	return shown, s.query(ctx, "select name, month, kind, net_eur from shown join names using (name_id) where analysed = ?", month).
		each(func() { shown[item] = netEUR }, &item.Subscriber, &item.Month, &item.Kind, &netEUR)
}

// RecordDraft replaces what is known of a month's last analysis, which has read the given edition.
func (s *Store) RecordDraft(ctx context.Context, read Edition, d Draft, shown changes.Shown, held holds.Shown) error {
	return s.transaction(ctx, func() error {
		items, err := s.relationOf(ctx, "shown", "name varchar, month integer, kind varchar, net_eur varchar", func(add appendRow) {
			for item, netEUR := range shown {
				add(item.Subscriber, item.Month, item.Kind, netEUR)
			}
		})
		if err != nil {
			return err
		}
		signs, err := s.relationOfSigns(ctx, held)
		if err != nil {
			return err
		}
		return read.execFile(ctx, "analyses/record", items, signs, sql.Named("month", d.Month), sql.Named("folder", validText(d.Folder)),
			sql.Named("policy", d.Policy), sql.Named("accept_gaps", d.AcceptGaps), sql.Named("billed_by", d.BilledBy))
	})
}

// FileSince is a file that has been loaded or unloaded since an analysis.
type FileSince struct {
	Origin   // only its name, sheet and kind
	ID       rules.FileID
	Unloaded bool
	// FirstDay is the first day that the file bears on.
	FirstDay rules.Day
}

// FilesSince returns the files in which the edition differs from what a month's last analysis read, by the subscribers on
// whom they may bear. The empty id has every such file.
func (e Edition) FilesSince(ctx context.Context, month rules.Month, wanted []rules.SubscriberID) (map[rules.SubscriberID][]FileSince, error) {
	files := map[rules.SubscriberID][]FileSince{}
	var id rules.SubscriberID
	var f FileSince
	return files, e.queryFile(ctx, "analyses/files_since", sql.Named("month", month), texts("wanted", wanted)).
		each(func() { files[id] = append(files[id], f) }, &id, &f.FirstDay, &f.ID, &f.Name, &f.Sheet, &f.Kind, &f.Unloaded)
}
