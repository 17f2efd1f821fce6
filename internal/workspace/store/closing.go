package store

import (
	"context"
	"database/sql"
	"time"

	"fairroam/internal/input/parsed"
	"fairroam/internal/money/figures"
	"fairroam/internal/money/holds"
	"fairroam/internal/money/ledger"
	"fairroam/rules"
)

// Closing is a frozen month.
type Closing struct {
	Month      rules.Month
	ClosedAt   time.Time
	Policy     string // as TOML
	AcceptGaps bool
	Sequence   int // in the order of closing
	Format     int // of the workspace then
	// BillingFileDue says that the billing file is recorded, and may not have reached the disk.
	BillingFileDue bool
	OldestWarning  rules.Day // of the cases that reached into the month, or rules.Never
	// Outdated says that files have been loaded or unloaded since.
	Outdated bool
}

// Closings returns the closed months in order.
func (s *Store) Closings(ctx context.Context) ([]Closing, error) {
	return collect(s.queryFile(ctx, "close/closings"), func(c *Closing) []any {
		return []any{&c.Month, &c.ClosedAt, &c.Policy, &c.AcceptGaps, &c.Sequence, &c.Format, &c.BillingFileDue, &c.OldestWarning, &c.Outdated}
	})
}

// Result is what the rules gave for one subscriber.
type Result struct {
	Status  rules.Status
	Ground  rules.Ground
	Cases   []rules.Case
	Charges []rules.Charge // only their ground, service, quantity and amount
}

// Results are by subscriber. A subscriber who is left out was ok, and had neither a warning nor a charge.
type Results map[rules.SubscriberID]Result

// Reported is a correction that was shown when a month was closed.
type Reported struct {
	In rules.Month
	ledger.Key
	Kind string
	ledger.Difference
	WarnedOn rules.Day
	Doubt    ledger.Doubt // of a refund that was held
}

// Frozen is all that closing a month records.
type Frozen struct {
	Closing
	// BilledBy and TakenIn are as in [ledger.Closing].
	BilledBy rules.Biller
	TakenIn  bool
	Results  Results
	Holds    holds.Holds
	Reported []Reported
	Lines    []ledger.Line
	Figures  figures.Values
	// SettlesLeftOut says that the team has billed in spite of the settings that the policy left out, so they are forgotten.
	SettlesLeftOut bool
	Summary        string // for the log
}

// CloseMonth freezes the present as a month's edition, with its results and its billing file. It succeeds only once
// the closing is in the database's own file, since the billing file is then handed out.
func (s *Store) CloseMonth(ctx context.Context, f Frozen) error {
	month := f.Month
	tables := []struct {
		name string
		rows func(appendRow)
	}{
		{"settled_cases", s.caseRows(editionNumber(month), f.Results)},
		{"closed_findings", func(add appendRow) {
			for id, r := range f.Results {
				add(month, s.nameID(id), r.Status, r.Ground)
			}
		}},
		{"closed_charges", func(add appendRow) {
			for id, r := range f.Results {
				for _, c := range r.Charges {
					add(month, s.nameID(id), c.Ground, c.Service, c.Quantity, c.NetEUR)
				}
			}
		}},
		{"closed_holds", func(add appendRow) {
			for id, h := range f.Holds {
				add(month, s.nameID(id), h.Charges, h.Warning, h.CapNotice, h.Causes.String(), h.NetEUR, h.OtherwiseEUR, h.Detail.In(rules.English), h.Detail.In(rules.German), h.Reason)
			}
		}},
		{"closed_corrections", func(add appendRow) {
			for _, r := range f.Reported {
				difference := r.BilledEUR.Sub(r.RefundedEUR).Sub(r.NowEUR).Abs()
				add(month, r.Month, s.nameID(r.Subscriber), r.Kind, r.Ground, r.Service, r.WarnedOn, difference, r.BilledEUR, r.RefundedEUR, r.NowEUR, r.Doubt)
			}
		}},
	}
	err := s.transaction(ctx, func() error {
		if err := inOrder(
			func() error { return s.readDictionary(ctx) },
			func() error { return s.execFile(ctx, "close/freeze", sql.Named("month", month)) },
			func() error { return s.keepFigures(ctx, figures.Months{month: f.Figures}) },
			func() error {
				const columns = "month integer, policy varchar, accept_gaps boolean, billed_by varchar, taken_in boolean, format integer"
				return s.enterOne(ctx, closingEntry, columns, month, f.Policy, f.AcceptGaps, f.BilledBy, f.TakenIn, FormatVersion)
			},
			func() error { return s.enterLines(ctx, f.Lines) },
			func() error { return s.saveDictionary(ctx) },
		); err != nil {
			return err
		}
		for _, table := range tables {
			if err := s.appendTo(ctx, table.name, table.rows); err != nil {
				return err
			}
		}
		if f.SettlesLeftOut {
			if err := inOrder(func() error { return s.keepLeftOut(ctx, "") }, func() error { return s.readAnswers(ctx) }); err != nil {
				return err
			}
		}
		return s.Log(ctx, Entry{Action: Closed, Detail: f.Summary})
	})
	if err != nil {
		return err
	}
	return s.checkpoint(context.WithoutCancel(ctx))
}

// BillingFileWritten notes that a month's billing file has reached the disk, unless the workspace can only be read.
func (s *Store) BillingFileWritten(ctx context.Context, month rules.Month) error {
	var due bool
	if err := s.query(ctx, "select billing_file_due from closings() where month = ?", month).one(&due); err != nil || !due || !s.isWritable() {
		return err
	}
	return s.transaction(ctx, func() error {
		return s.enterOne(ctx, handoverEntry, "month integer", month)
	})
}

func (s *Store) nameID(id rules.SubscriberID) int32 { return s.dictionary.names.id(parsed.Name(id)) }

func (s *Store) caseRows(edition editionNumber, results Results) func(appendRow) {
	return func(add appendRow) {
		for id, r := range results {
			for _, c := range r.Cases {
				add(edition, s.nameID(id), c.WarnedOn, c.Ground, c.ClosedOn, c.Outcome)
			}
		}
	}
}
