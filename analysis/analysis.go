// Package analysis is the monthly run: it takes facts from the store, asks
// package rules, and returns findings for the reports.
package analysis

import (
	"context"
	"slices"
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
	// Superseded says that a later month is analysed too. The warnings and the requests for proof then stand in that month's lists alone.
	Superseded bool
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
	// All and Superseded are as requested. Today is too, but is at least the day after the as-of day.
	All, Superseded bool
	Today           rules.Day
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
	r := &Result{Basis: basis, All: request.All, Superseded: request.Superseded, Today: max(request.Today, basis.AsOf+1)}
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
	if err := w.addUnsent(ctx, r); err != nil {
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
	r.Quality, err = inspect(ctx, r.edition, r.Run, r.Window(), request.Today)
	if err != nil {
		return err
	}
	r.Quality.Faults = examined.faults
	products, err := r.edition.Products(ctx)
	r.Audit = ownOrHeld(r.Policy.Audit(r.Catalogue, r.AsOf), products, r.Quality.Holders)
	if err != nil || !r.ClosedAt.IsZero() {
		return err
	}
	r.Quality.Left, err = w.leftSince(ctx, r.Window().First)
	return err
}

// Audit checks the workspace's products against the law on a day. Without a price list, those are the built-in ones.
func Audit(ctx context.Context, s *store.Store, policy *rules.Policy, on rules.Day) ([]rules.Audit, error) {
	if err := policy.CheckDay(on); err != nil {
		return nil, Incomplete{words.Value(err)}
	}
	products, err := s.Products(ctx)
	audits := policy.Audit(policy.Catalogue(products), on)
	if err != nil || len(products) == 0 {
		return audits, err
	}
	inUse, err := s.ProductsInUse(ctx, on.Month().Span())
	holders := map[rules.ProductID]int64{}
	for _, product := range inUse {
		holders[rules.ProductID(product.Name)] = product.Count
	}
	return ownOrHeld(audits, products, holders), err
}

// ownOrHeld leaves out the audits of the built-in products that nobody holds.
func ownOrHeld(audits []rules.Audit, loaded []rules.Product, holders map[rules.ProductID]int64) []rules.Audit {
	builtIn, _ := rules.ParsePolicy(nil) // A test makes sure that it is valid.
	return slices.DeleteFunc(audits, func(a rules.Audit) bool {
		id := a.Now.Product.ID
		_, isBuiltIn := builtIn.Products[id]
		return isBuiltIn && holders[id] == 0 && !slices.ContainsFunc(loaded, func(p rules.Product) bool { return p.ID == id })
	})
}
