package store

import (
	"context"
	"database/sql"
	"fmt"

	"github.com/shopspring/decimal"

	"fairroam/internal/input/parsed"
	"fairroam/internal/input/value"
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
	spared map[parsed.Name]rules.Spans
}

func (e expiry) covers(r parsed.UsageRow) bool {
	if r.Day >= e.before {
		return false
	}
	kept, known := e.spared[r.Name]
	if !known && len(e.spared) > 0 {
		kept = e.spared[parsed.Name(value.Phone(string(r.Name)))] // A number can be written in several ways.
	}
	return !kept.Contains(r.Day)
}

func (s *Store) expiry(ctx context.Context) (expiry, error) {
	horizon, err := s.Horizon(ctx)
	e := expiry{before: horizon.ErasedBefore, spared: map[parsed.Name]rules.Spans{}}
	if err != nil || e.before == rules.Always {
		return e, err
	}
	var name parsed.Name
	var kept rules.Span
	return e, s.queryFile(ctx, "purge/spared_names").each(func() { e.spared[name] = append(e.spared[name], kept) }, &name, &kept.First, &kept.Last)
}

// Baselines are what each subscriber owed for a month when a purge erased records that it rests on.
type Baselines map[rules.SubscriberID]ledger.Baseline

// Baselines returns the baselines of a month, or nil if no purge has noted them.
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

// PurgePlan says what [Store.Purge] is to erase.
type PurgePlan struct {
	Erasure
	before rules.Day
	spared []int32 // the ids of the subscribers whose records stay
}

// PlanPurge works out what erasing the records before a day would do, and changes nothing.
func (s *Store) PlanPurge(ctx context.Context, before rules.Day, inDispute []rules.SubscriberID) (p PurgePlan, err error) {
	p.before = before
	if p.spared, err = collect(s.queryFile(ctx, "purge/to_spare", texts("in_dispute", inDispute)), single[int32]); err != nil {
		return p, err
	}
	p.SparedSIMs = int64(len(p.spared))
	kept, err := s.keptNames(ctx, p)
	if err != nil {
		return p, err
	}
	err = s.queryFile(ctx, "purge/plan", sql.Named("before", before), kept).one(&p.Records, &p.Names, &p.Days.First, &p.Days.Last)
	return p, err
}

// keptNames returns the ids, IMSIs and phone numbers whose records a purge spares.
func (s *Store) keptNames(ctx context.Context, plan PurgePlan) (relation, error) {
	return s.keep(ctx, "kept_names", "purge/kept_names", numbers("spared", plan.spared))
}

// Settlement is what a purge keeps of the records that it erases.
type Settlement struct {
	Horizon Horizon
	// Cases are as they stood on the horizon's settled day, or nil if that has not moved.
	Cases   Results
	Carried map[rules.SubscriberID][]holds.Carried
	// Under is the closed month under whose policy the cases were judged.
	Under rules.Month
	// HeldRefunds are the doubts about what is owed, which the remaining records could not show any more.
	HeldRefunds []PurgedDoubt
	Figures     figures.Months
	// Baselines is called once the records are gone, within the same transaction.
	Baselines func() (map[rules.Month]Baselines, error)
	Summary   string // for the log
}

// Purge erases what a plan says. [Store.FinishErasing] must follow.
func (s *Store) Purge(ctx context.Context, plan PurgePlan, settlement Settlement) error {
	horizon := settlement.Horizon
	return s.transaction(ctx, func() error {
		return inOrder(
			func() error { return s.readDictionary(ctx) },
			func() error { return s.settle(ctx, settlement) },
			func() error { return s.keepFigures(ctx, settlement.Figures) },
			func() error { return s.eraseRecords(ctx, plan) },
			func() error {
				return s.exec(ctx, "update workspace set erased_before = ?, settled_through = ?", horizon.ErasedBefore, horizon.SettledThrough)
			},
			func() error { return s.noteDoubts(ctx, settlement.HeldRefunds) },
			func() error { return s.noteBaselines(ctx, settlement) },
			func() error { return s.forgetAndNote(ctx) },
			func() error { return s.Log(ctx, Entry{Action: Purged, Detail: settlement.Summary}) },
		)
	})
}

func (s *Store) settle(ctx context.Context, settlement Settlement) error {
	if err := s.appendTo(ctx, "carried_doubts", func(add appendRow) {
		for id, doubts := range settlement.Carried {
			for _, doubt := range doubts {
				add(s.nameID(id), doubt.WarnedOn, doubt.Cause)
			}
		}
	}); err != nil || settlement.Cases == nil {
		return err
	}
	if err := s.exec(ctx, "delete from settled_cases where edition = present();\nupdate workspace set settled_under = $month", sql.Named("month", settlement.Under)); err != nil {
		return err
	}
	return s.appendTo(ctx, "settled_cases", s.caseRows(present, settlement.Cases))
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
		if err := s.appendTo(ctx, "purged_amounts", func(add appendRow) {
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
