package store

import (
	"context"
	"database/sql"
	"fmt"

	"github.com/shopspring/decimal"

	"fairroam/internal/input/ingest"
	"fairroam/internal/money/figures"
	"fairroam/internal/money/holds"
	"fairroam/internal/money/ledger"
	"fairroam/rules"
)

// Horizon says how far back the records reach. Both days are [rules.Always] before the first purge.
type Horizon struct {
	ErasedBefore   rules.Day
	SettledThrough rules.Day // as in [rules.Run]
}

const horizonColumns = "coalesce(erased_before, always()), coalesce(settled_through, always())"

// Horizon returns the horizon of the workspace.
func (s *Store) Horizon(ctx context.Context) (h Horizon, err error) {
	err = s.query(ctx, "select "+horizonColumns+" from workspace").one(&h.ErasedBefore, &h.SettledThrough)
	return h, err
}

// Spared returns the subscribers whom purges have spared, by the horizon that still applies to them.
func (s *Store) Spared(ctx context.Context) (map[Horizon][]rules.SubscriberID, error) {
	spared := map[Horizon][]rules.SubscriberID{}
	var id rules.SubscriberID
	var h Horizon
	return spared, s.query(ctx, "select name, "+horizonColumns+" from spared join names using (name_id) order by name").
		each(func() { spared[h] = append(spared[h], id) }, &id, &h.ErasedBefore, &h.SettledThrough)
}

// expiry tells the records that a purge would have erased, had they come before it.
type expiry struct {
	before rules.Day
	spared map[ingest.Name]rules.Spans
}

func (e expiry) covers(r ingest.UsageRow) bool {
	return r.Day < e.before && !e.spared[r.Name].Contains(r.Day)
}

func (s *Store) expiry(ctx context.Context) (expiry, error) {
	horizon, err := s.Horizon(ctx)
	e := expiry{before: horizon.ErasedBefore, spared: map[ingest.Name]rules.Spans{}}
	if err != nil || e.before == rules.Always {
		return e, err
	}
	var name ingest.Name
	var kept rules.Span
	return e, s.queryFile(ctx, "purge/spared_names").each(func() { e.spared[name] = append(e.spared[name], kept) }, &name, &kept.First, &kept.Last)
}

// Baselines are what each subscriber owed for a month when a purge erased records that it rests on.
type Baselines map[rules.SubscriberID]ledger.Baseline

// Baselines returns a month's, or nil if no purge has noted them.
func (s *Store) Baselines(ctx context.Context, month rules.Month) (Baselines, error) {
	var noted bool
	if err := s.query(ctx, "select count(*) > 0 from purged_months where month = ?", month).one(&noted); err != nil || !noted {
		return nil, err
	}
	var (
		id              rules.SubscriberID
		position        ledger.Position
		owed, remaining decimal.Decimal
	)
	baselines := Baselines{}
	return baselines, s.queryFile(ctx, "purge/baselines", sql.Named("month", month)).each(func() {
		if _, seen := baselines[id]; !seen {
			baselines[id] = ledger.Baseline{Owed: ledger.Amounts{}, Remaining: ledger.Amounts{}}
		}
		baselines[id].Owed.Add(position, owed)
		baselines[id].Remaining.Add(position, remaining)
	}, &id, &position.Ground, &position.Service, &owed, &remaining)
}

// Erasure is what a purge erases, and whom it spares.
type Erasure struct {
	Records, Names int64
	Days           rules.Span
	SparedSIMs     int64
}

// PlanPurge works out what [Store.Purge] would do, and changes nothing.
func (s *Store) PlanPurge(ctx context.Context, before rules.Day, inDispute []rules.SubscriberID) (e Erasure, err error) {
	if err := s.exec(ctx, fmt.Sprintf("set variable before = %d", before)); err != nil {
		return e, err
	}
	if err := s.tempTable(ctx, "in_dispute", "subscriber varchar", each(inDispute)); err != nil {
		return e, err
	}
	if err := s.execFile(ctx, "purge/kept_names"); err != nil {
		return e, err
	}
	err = s.queryFile(ctx, "purge/plan").one(&e.Records, &e.Names, &e.Days.First, &e.Days.Last, &e.SparedSIMs)
	return e, err
}

// Settlement is what a purge keeps of the records that it erases.
type Settlement struct {
	Horizon Horizon
	// Cases are those on the horizon's settled day, or nil if that has not moved.
	Cases   Results
	Carried map[rules.SubscriberID][]holds.Carried
	Figures figures.Months
	// Baselines is called once the records are gone, within the same transaction.
	Baselines func() (map[rules.Month]Baselines, error)
	Summary   string // for the history
}

// Purge erases what the last [Store.PlanPurge] found. [Store.Compact] must follow.
func (s *Store) Purge(ctx context.Context, settlement Settlement) error {
	defer func() { s.dictionary = nil }() // Names are erased too.
	horizon := settlement.Horizon
	return s.transaction(ctx, func() error {
		return inOrder(
			func() error { return s.readDictionary(ctx) },
			func() error { return s.settle(ctx, settlement) },
			func() error { return s.keepFigures(ctx, settlement.Figures) },
			func() error { return s.eraseRecords(ctx) },
			func() error {
				return s.exec(ctx, "update workspace set erased_before = ?, settled_through = ?, compaction_due = true", horizon.ErasedBefore, horizon.SettledThrough)
			},
			func() error { return s.noteBaselines(ctx, settlement) },
			func() error { return s.execFile(ctx, "purge/forget") },
			func() error { return s.Log(ctx, Entry{Action: Purged, Detail: settlement.Summary}) },
		)
	})
}

func (s *Store) settle(ctx context.Context, settlement Settlement) error {
	if err := s.appendTo("carried_doubts", func(add appendRow) {
		for id, doubts := range settlement.Carried {
			for _, doubt := range doubts {
				add(s.nameID(id), doubt.WarnedOn, doubt.Cause)
			}
		}
	}); err != nil || settlement.Cases == nil {
		return err
	}
	if err := s.exec(ctx, "delete from settled_cases where edition = ?", present); err != nil {
		return err
	}
	return s.appendTo("settled_cases", s.caseRows(present, settlement.Cases))
}

func (s *Store) noteBaselines(ctx context.Context, settlement Settlement) error {
	months, err := settlement.Baselines()
	if err != nil {
		return err
	}
	for month, baselines := range months {
		if err := s.exec(ctx, fmt.Sprintf(`delete from purged_months where month = %d; insert into purged_months values (%[1]d);
			delete from purged_amounts where month = %[1]d`, month)); err != nil {
			return err
		}
		if err := s.appendTo("purged_amounts", func(add appendRow) {
			for id, b := range baselines {
				for position, owed := range b.Owed {
					add(month, s.nameID(id), position.Ground, position.Service, owed, b.Remaining[position])
				}
			}
		}); err != nil {
			return err
		}
	}
	return nil
}

// CompactionDue reports whether deleted records may still be in the file.
func (s *Store) CompactionDue(ctx context.Context) (due bool, err error) {
	err = s.query(ctx, "select compaction_due from workspace").one(&due)
	return due, err
}

// Compact writes the database anew, and each volume that has bytes of erased or unloaded
// records. DuckDB only marks deleted rows, so theirs would stay in the old file too.
func (s *Store) Compact(ctx context.Context) error {
	if err := s.moveUsedPacks(ctx); err != nil {
		return err
	}
	if err := s.replaceDatabase(ctx, func() error {
		// In their old order the day totals keep their compression and their index of days.
		return s.exec(ctx, `checkpoint store; set preserve_insertion_order = true; copy from database store to fresh;
			set preserve_insertion_order = false; update fresh.workspace set compaction_due = false`)
	}); err != nil {
		return err
	}
	_, err := s.attach(ctx)
	return err
}
