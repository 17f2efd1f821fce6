package analysis

import (
	"cmp"
	"context"
	"maps"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/shopspring/decimal"

	"fairroam/internal/system/steps"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// batch is SIMs that have been read, with the run under which they are judged.
type batch struct {
	*store.Batch
	run rules.Run
	// wanted reports whether a SIM's finding is asked for. Any other SIM is there only because its customer has one that is.
	wanted func(rules.SubscriberID) bool
}

// eachBatch goes through the SIMs that pass a sieve. A subscriber whom a purge has spared has
// older records than the rest, and so comes in a batch with a run that reaches back as far.
func (b Basis) eachBatch(ctx context.Context, sieve store.Sieve, take func(batch) error) error {
	asked := setOf(sieve.Subscribers)
	isAsked := func(id rules.SubscriberID) bool { return sieve.Reach != store.Named || asked[id] }
	read := func(run rules.Run, sieve store.Sieve, wanted func(rules.SubscriberID) bool) error {
		if sieve.Reach == store.Named && len(sieve.Subscribers) == 0 {
			return nil
		}
		return b.edition.EachBatch(ctx, run, sieve, func(sims *store.Batch) error { return take(batch{Batch: sims, run: run, wanted: wanted}) })
	}
	done := map[rules.SubscriberID]bool{}
	for _, spared := range b.spared {
		ids := slices.DeleteFunc(slices.Clone(spared.subscribers), func(id rules.SubscriberID) bool { return !isAsked(id) })
		group := setOf(ids)
		if err := read(spared.Run, named(ids...), func(id rules.SubscriberID) bool { return group[id] }); err != nil {
			return err
		}
		maps.Copy(done, group)
	}
	sieve.Subscribers = slices.DeleteFunc(slices.Clone(sieve.Subscribers), func(id rules.SubscriberID) bool { return done[id] })
	return read(b.Run, sieve, func(id rules.SubscriberID) bool { return isAsked(id) && !done[id] })
}

func setOf[T comparable](all []T) map[T]bool {
	set := make(map[T]bool, len(all))
	for _, each := range all {
		set[each] = true
	}
	return set
}

// judge returns the findings of the SIMs that pass a sieve, in order of subscriber.
func (b Basis) judge(ctx context.Context, sieve store.Sieve) ([]rules.Finding, error) {
	return b.judgeAnd(ctx, sieve, func(context.Context, batch, [][]rules.Finding) error { return nil })
}

// judgeAnd is judge, and also hands each batch to a function while it is in memory, with the findings of each of its customers.
func (b Basis) judgeAnd(ctx context.Context, sieve store.Sieve, then func(context.Context, batch, [][]rules.Finding) error) ([]rules.Finding, error) {
	var findings []rules.Finding
	err := steps.Do(ctx, "judge", func(ctx context.Context) error {
		return b.eachBatch(ctx, sieve, func(sims batch) error {
			found := inParallel(sims.Len(), func(i int) []rules.Finding { return sims.run.Judge(sims.Customer(i)) })
			for _, customer := range found {
				for i := range customer {
					f := &customer[i]
					if !sims.wanted(f.Contract.Subscriber) {
						*f = rules.Finding{} // Nothing is due from it.
					} else if sieve.Reach != store.Candidates || noteworthy(f) {
						findings = append(findings, *f)
					}
				}
			}
			return then(ctx, sims, found)
		})
	})
	slices.SortFunc(findings, func(a, b rules.Finding) int { return cmp.Compare(a.Contract.Subscriber, b.Contract.Subscriber) })
	return findings, err
}

// noteworthy reports whether any sheet shows a finding.
func noteworthy(f *rules.Finding) bool {
	return f.Listed() || len(f.Cases) > 0 || len(f.Notes) > 0 || len(f.FormerEvents) > 0 || f.Watch.NearDays || f.Watch.NearCap ||
		f.ProofAwaitedSince != rules.Never || f.Allowance.UsedUpOn != rules.Never
}

// candidates returns the sieve for the SIMs that may have a finding. Its thresholds are the least that any ground, note or watch needs.
func candidates(run rules.Run) store.Sieve {
	p := run.Policy
	s := store.Sieve{
		Reach:        store.Candidates,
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
				Product: id, AllowanceBytes: gb.Mul(decimal.NewFromInt(p.BytesPerGB())).IntPart(), BlockBytes: product.BlockKB * p.Kilo, Unregulated: product.Unregulated,
			})
		}
	}
	return s
}

// named returns the sieve that takes the given subscribers. Without any, it takes nobody.
func named(ids ...rules.SubscriberID) store.Sieve {
	return store.Sieve{Reach: store.Named, Subscribers: ids}
}

// inParallel calls work for each index from 0 to n-1, on all cores, and returns the results in that order.
func inParallel[Out any](n int, work func(i int) Out) []Out {
	outputs := make([]Out, n)
	var next atomic.Int64
	var workers sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
				outputs[i] = work(i)
			}
		})
	}
	workers.Wait()
	return outputs
}
