// Package analysis is the monthly run: it takes facts from the store, asks
// package rules, and returns findings for the reports.
package analysis

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/shopspring/decimal"

	"fairroam/internal/store"
	"fairroam/internal/words"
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
	// Today decides only whether to warn of late records.
	Today rules.Day
}

// Basis is what a result rests on. For the last day of a closed month that is
// the policy and the files of the closing, whatever the request says.
type Basis struct {
	rules.Run
	// Gaps are the days of the window without home records, which were accepted.
	Gaps       rules.Spans
	AcceptGaps bool
	ClosedAt   time.Time // zero unless the month is closed
}

// Window returns the observation period of the as-of day.
func (b Basis) Window() rules.Span { return b.Policy.Window(b.AsOf) }

// Result is all that the reports of a monthly run show.
type Result struct {
	Basis
	Subscribers int64
	All         bool // as requested
	// Findings are in order of subscriber. Unless all were asked for, they are
	// those with anything to show: listed, watched, warned or with a note.
	Findings    []rules.Finding
	Totals      Totals
	Previous    *Totals // of the month before, if it can be known
	Events      []store.RecordedEvent
	Audit       []rules.Audit
	Corrections []Correction
	Quality     Quality
}

// Analyse runs the rules over a workspace.
func Analyse(ctx context.Context, s *store.Store, request Request) (*Result, error) {
	closings, err := s.Closings(ctx)
	if err != nil {
		return nil, err
	}
	r := &Result{All: request.All}
	if err := onBasis(ctx, s, closings, request, "", func(basis Basis) error {
		r.Basis = basis
		return r.gather(ctx, s, request)
	}); err != nil {
		return nil, err
	}
	// Events are shown as they are now, so that a closed month's can still be withdrawn.
	if r.Events, err = s.Events(ctx); err != nil {
		return nil, err
	}
	r.Quality.addEvents(r.Events, r.Findings)
	if r.Previous, err = previousTotals(ctx, s, closings, r.Basis); err != nil {
		return nil, err
	}
	r.Corrections, r.Quality.Unchecked, err = corrections(ctx, s, closings, r.AsOf.Month())
	return r, err
}

func (r *Result) gather(ctx context.Context, s *store.Store, request Request) (err error) {
	if r.Subscribers, err = s.CountContracts(ctx); err != nil {
		return err
	}
	if r.Subscribers == 0 {
		return errNoSubscribers()
	}
	if r.Findings, err = judge(ctx, s, r.Run, request.All); err != nil {
		return err
	}
	r.Totals = totalsOf(r.Policy, decisionsOf(r.Findings))
	r.Audit = r.Policy.Audit(r.Catalogue, r.AsOf)
	r.Quality, err = inspect(ctx, s, r.Run, r.Window(), request.Today)
	return err
}

// judge returns the findings in order of subscriber.
func judge(ctx context.Context, s *store.Store, run rules.Run, all bool) ([]rules.Finding, error) {
	var findings []rules.Finding
	err := s.EachBatch(ctx, run, sieve(run, all), func(customers [][]rules.SIM) {
		for _, found := range inParallel(customers, run.Judge) {
			findings = append(findings, slices.DeleteFunc(found, func(f rules.Finding) bool { return !all && !noteworthy(&f) })...)
		}
	})
	slices.SortFunc(findings, func(a, b rules.Finding) int { return cmp.Compare(a.Contract.Subscriber, b.Contract.Subscriber) })
	return findings, err
}

func noteworthy(f *rules.Finding) bool {
	return f.Listed() || len(f.Cases) > 0 || len(f.Notes) > 0 || f.Watch.NearDays || f.Watch.NearCap ||
		f.ProofAwaitedSince != rules.Never || f.Allowance.UsedUpOn != rules.Never
}

// sieve gives the least that any ground, note or watch needs.
func sieve(run rules.Run, all bool) store.Sieve {
	p := run.Policy
	s := store.Sieve{
		Everyone:     all,
		OwnDays:      min(p.Permanent.EUDaysOver+1, p.DormantSIM.MinEUDays, p.Review.WatchEUDays),
		TurnDays:     p.SIMRotation.MinOwnEUDays,
		PooledDays:   p.Permanent.EUDaysOver + 1,
		WatchPercent: p.Review.WatchDataPercent,
	}
	last := run.AsOf.Month().Last()
	for id := range run.Catalogue {
		if product, known := run.Catalogue.On(id, last); known {
			gb := p.Entitlement(product, last, p.VATPercent).AllowanceGB
			s.Products = append(s.Products, store.ProductLimit{
				Product: id, AllowanceBytes: gb.Mul(decimal.NewFromInt(p.BytesPerGB())).IntPart(), BlockBytes: product.BlockKB * p.Kilo,
			})
		}
	}
	return s
}

// inParallel applies a function to each input on all cores.
func inParallel[In, Out any](inputs []In, apply func(In) Out) []Out {
	outputs := make([]Out, len(inputs))
	var next atomic.Int64
	var workers sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for i := next.Add(1) - 1; i < int64(len(inputs)); i = next.Add(1) - 1 {
				outputs[i] = apply(inputs[i])
			}
		})
	}
	workers.Wait()
	return outputs
}

// Audit checks the workspace's products against the law on a day.
func Audit(ctx context.Context, s *store.Store, policy *rules.Policy, on rules.Day) ([]rules.Audit, error) {
	if err := policy.CheckDay(on); err != nil {
		return nil, Incomplete{words.Plain(err.Error())}
	}
	products, err := s.Products(ctx)
	return policy.Audit(policy.Catalogue(products), on), err
}
