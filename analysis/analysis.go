// Package analysis is the monthly run: it takes facts from the store, asks
// package rules, and returns findings for the reports.
package analysis

import (
	"context"
	"time"

	"fairroam/internal/money/changes"
	"fairroam/internal/money/holds"
	"fairroam/internal/money/ledger"
	"fairroam/internal/money/settings"
	"fairroam/internal/system/steps"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// Request says what to analyse.
type Request struct {
	Policy *rules.Policy
	AsOf   rules.Day
	// AcceptGaps treats days without home records as covered.
	AcceptGaps bool
	// All asks for a finding on every contract.
	All bool
	// Today decides only whether to warn of late records, and who can still be sent a message.
	Today rules.Day
	// DefaultPolicy says that Policy is the built-in one only because none was named or adopted.
	DefaultPolicy bool
}

// Basis is what a result rests on. For the last day of a closed month that is
// the policy and the files of the closing, whatever the request says.
type Basis struct {
	rules.Run
	// Gaps are the days of the window without home records, which were accepted.
	Gaps       rules.Spans
	AcceptGaps bool
	ClosedAt   time.Time // zero unless the month is closed

	edition  store.Edition // the files that are read: today's, or those of the closing
	recorded rules.Spans   // the days that do have home records
	spared   []sparedRun
}

// Window returns the observation period of the as-of day.
func (b Basis) Window() rules.Span { return b.Policy.Window(b.AsOf) }

// Result is all that the reports of a monthly run show.
type Result struct {
	Basis
	Subscribers int64
	All         bool // as requested
	// Findings are in order of subscriber. Unless all were asked for, a subscriber has one only
	// if they are listed, watched or warned, or have a note. A finding has all that the rules give, held or not.
	Findings []rules.Finding
	Holds    holds.Holds
	Unsent   map[rules.SubscriberID]holds.Unsent
	Billing  ledger.Statement
	Totals   Totals  // without what is held or dropped
	Previous *Totals // of the month before, if it can be known
	// History has the last closed months before this one, the oldest first.
	History     []MonthTotals
	Events      []store.RecordedEvent
	Audit       []rules.Audit
	Corrections []Correction
	// Since is what differs from the month's last analysis.
	Since   changes.Since
	Quality Quality

	// settings are those of the policy that bear on results.
	settings settings.Settings
}

// Analyse runs the rules over a workspace.
func Analyse(ctx context.Context, s *store.Store, request Request) (*Result, error) {
	w, err := openWorkspace(ctx, s)
	if err != nil {
		return nil, err
	}
	return w.analyse(ctx, request)
}

func (w *workspace) analyse(ctx context.Context, request Request) (*Result, error) {
	basis, err := w.basisFor(ctx, request, w.horizon)
	if err != nil {
		return nil, err
	}
	r := &Result{Basis: basis, All: request.All}
	a, err := w.readAccounts(ctx)
	if err != nil {
		return nil, err
	}
	if err := w.addFindings(ctx, r, a, request); err != nil {
		return nil, err
	}
	// Events are shown as they are now, so that a closed month's can still be withdrawn.
	r.Events, err = w.Events(ctx)
	if err != nil {
		return nil, err
	}
	r.Quality.addEvents(r.Events, r.Findings)
	if err := w.addUnsent(ctx, r, request.Today); err != nil {
		return nil, err
	}
	r.History, err = w.closedMonthsBefore(ctx, r.Basis)
	if err != nil {
		return nil, err
	}
	r.Previous, err = w.previousTotals(ctx, r.Basis, r.History)
	if err != nil {
		return nil, err
	}
	if err := steps.Do(ctx, "work out refunds", func(ctx context.Context) error { return w.addBilling(ctx, r, a, request) }); err != nil {
		return nil, err
	}
	return r, steps.Do(ctx, "find what changed", func(ctx context.Context) error { return w.addChanges(ctx, r, a) })
}

// addFindings gives a result its findings, holds and totals, and what is wrong with the data behind them.
func (w *workspace) addFindings(ctx context.Context, r *Result, a *accounts, request Request) (err error) {
	r.Subscribers, err = r.edition.CountContracts(ctx)
	if err != nil {
		return err
	}
	if r.Subscribers == 0 {
		return errNoSubscribers()
	}
	sieve := candidates(r.Run)
	if request.All {
		sieve.Reach = store.Everyone
	}
	examined, err := w.examine(ctx, a, r.Basis, request, sieve)
	if err != nil {
		return err
	}
	r.Findings, r.Holds = examined.findings, examined.holds
	r.Totals = totalsOf(r.Policy, resultsOf(r.Findings), r.Holds)
	r.Audit = r.Policy.Audit(r.Catalogue, r.AsOf)
	r.Quality, err = inspect(ctx, r.edition, r.Run, r.Window(), request.Today)
	r.Quality.Faults = examined.faults
	return err
}

// Audit checks the workspace's products against the law on a day.
func Audit(ctx context.Context, s *store.Store, policy *rules.Policy, on rules.Day) ([]rules.Audit, error) {
	if err := policy.CheckDay(on); err != nil {
		return nil, Incomplete{words.Value(err)}
	}
	products, err := s.Products(ctx)
	return policy.Audit(policy.Catalogue(products), on), err
}
