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

	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// eachBatch goes through the SIMs that pass a sieve, each under the run that reaches as far back as its records.
// The function must take only the SIMs for which wanted holds: the others are there for their customer's sake.
func (w *workspace) eachBatch(ctx context.Context, basis Basis, sieve store.Sieve, take func(run rules.Run, b *store.Batch, wanted func(rules.SubscriberID) bool) error) error {
	asked := setOf(sieve.Only)
	taken := map[rules.SubscriberID]bool{}
	for _, spared := range basis.spared {
		ids := slices.DeleteFunc(slices.Clone(spared.subscribers), func(id rules.SubscriberID) bool { return sieve.Only != nil && !asked[id] })
		if len(ids) == 0 {
			continue
		}
		own := setOf(ids)
		maps.Copy(taken, own)
		if err := w.EachBatch(ctx, spared.Run, store.Sieve{Only: ids}, func(b *store.Batch) error {
			return take(spared.Run, b, func(id rules.SubscriberID) bool { return own[id] })
		}); err != nil {
			return err
		}
	}
	if sieve.Only != nil && len(taken) == len(asked) {
		return nil
	}
	return w.EachBatch(ctx, basis.Run, sieve, func(b *store.Batch) error {
		return take(basis.Run, b, func(id rules.SubscriberID) bool { return !taken[id] && (sieve.Only == nil || asked[id]) })
	})
}

func setOf[T comparable](all []T) map[T]bool {
	set := make(map[T]bool, len(all))
	for _, each := range all {
		set[each] = true
	}
	return set
}

// judge returns the findings in order of subscriber. If closer is set, it gets each batch with its findings.
func (w *workspace) judge(ctx context.Context, basis Basis, sieve store.Sieve, closer func(rules.Run, *store.Batch, [][]rules.Finding) error) ([]rules.Finding, error) {
	var findings []rules.Finding
	err := w.eachBatch(ctx, basis, sieve, func(run rules.Run, b *store.Batch, wanted func(rules.SubscriberID) bool) error {
		found := inParallel(b.Len(), func(i int) []rules.Finding { return run.Judge(b.Customer(i)) })
		for _, customer := range found {
			for i := range customer {
				f := &customer[i]
				if !wanted(f.Contract.Subscriber) {
					*f = rules.Finding{} // Nothing is due from it.
				} else if sieve.Everyone || sieve.Only != nil || noteworthy(f) {
					findings = append(findings, *f)
				}
			}
		}
		if closer == nil {
			return nil
		}
		return closer(run, b, found)
	})
	slices.SortFunc(findings, func(a, b rules.Finding) int { return cmp.Compare(a.Contract.Subscriber, b.Contract.Subscriber) })
	return findings, err
}

// noteworthy reports whether any sheet shows a finding.
func noteworthy(f *rules.Finding) bool {
	return f.Listed() || len(f.Cases) > 0 || len(f.Notes) > 0 || len(f.FormerEvents) > 0 || f.Watch.NearDays || f.Watch.NearCap ||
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
				Product: id, AllowanceBytes: gb.Mul(decimal.NewFromInt(p.BytesPerGB())).IntPart(), BlockBytes: product.BlockKB * p.Kilo, Unregulated: product.Unregulated,
			})
		}
	}
	return s
}

// only is the sieve for some subscribers, who may be none.
func only(ids ...rules.SubscriberID) store.Sieve {
	return store.Sieve{Only: append([]rules.SubscriberID{}, ids...)}
}

// inParallel works out so many results on all cores.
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
