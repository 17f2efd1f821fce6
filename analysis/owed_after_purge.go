package analysis

import (
	"context"
	"maps"
	"slices"

	"fairroam/internal/money/ledger"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// owedAfterPurge judges a month whose window is erased in part: in full for the subscribers
// whom the purge spared, and for all others who were billed as far as the remaining days can show.
func (w *workspace) owedAfterPurge(ctx context.Context, o *owing, basis Basis, book *ledger.Book, changed store.Changed) error {
	baselines, err := w.Baselines(ctx, o.month)
	if err != nil {
		return err
	}
	if _, closed := w.closing(o.month); baselines == nil && !closed {
		return Incomplete{words.T("the records of %v have been purged", "die Datensätze von %v wurden gelöscht", o.month)}
	}
	ids := slices.Concat(slices.Collect(maps.Keys(baselines)), slices.Collect(maps.Keys(o.closed)))
	ids = slices.DeleteFunc(ids, func(id rules.SubscriberID) bool {
		return len(baselines[id].Owed) == 0 && len(o.closed[id].Charges) == 0
	})
	ids = append(ids, book.Subscribers(o.month)...)
	for _, spared := range basis.spared {
		ids = append(ids, spared.subscribers...)
	}
	if !changed.Everyone {
		asked := setOf(changed.Subscribers)
		ids = slices.DeleteFunc(ids, func(id rules.SubscriberID) bool { return !asked[id] })
	}
	o.purged = true
	return basis.eachWorking(ctx, ids, func(working *rules.Working) {
		id := working.Contract.Subscriber
		remaining := ledger.AmountsOf(working.Charges)
		horizon := w.horizonOf(id)
		if reaches(horizon, basis.Policy, basis.AsOf) {
			o.now[id], o.amounts[id] = resultOf(&working.Finding), remaining
			return
		}
		// Where the cases are no longer known, nothing shows that a charge was wrong.
		unknown := slices.ContainsFunc(working.Cases, func(c rules.Case) bool {
			return c.Outcome == rules.CaseUncovered || c.Outcome == rules.WarningUnchecked
		})
		erased := o.month.Span().Intersect(rules.Span{First: rules.Always, Last: horizon.ErasedBefore - 1})
		baseline := baselines[id]
		if baselines == nil {
			// A release that noted no baselines has purged the month.
			baseline = ledger.Baseline{Owed: ledger.AmountsOf(o.closed[id].Charges), Remaining: remaining}
			if erased.Len() == 0 && !unknown {
				baseline.Remaining = baseline.Owed
			}
		}
		o.amounts[id] = baseline.OwedNow(remaining, func(p ledger.Position) bool {
			return erased.Len() == 0 || unknown && p.Ground == rules.ChargeFairUse && !waivedThroughout(working, erased) || stillCharged(working, p.Ground, erased)
		})
	})
}

// stillCharged reports whether the ground could still lead to a charge on at least one of the days.
func stillCharged(working *rules.Working, ground rules.ChargeGround, days rules.Span) bool {
	for i, day := range working.Calendar {
		now := working.DayGrounds[i]
		if days.Contains(day.Day) && now != rules.NotCharged && (now != rules.ChargeDataCap || ground == rules.ChargeDataCap) {
			return true
		}
	}
	return false
}

// waivedThroughout reports whether nothing at all can be charged on the days, not even data over the cap.
func waivedThroughout(working *rules.Working, days rules.Span) bool {
	return !stillCharged(working, rules.ChargeDataCap, days)
}

// eachWorking works out the given subscribers' findings with their working.
func (b Basis) eachWorking(ctx context.Context, ids []rules.SubscriberID, take func(*rules.Working)) error {
	return b.eachBatch(ctx, named(ids...), func(read batch) error {
		for customer := range read.Len() {
			sims := read.Customer(customer)
			for i := range sims {
				if read.wanted(sims[i].Contract.Subscriber) {
					take(new(read.run.Explain(sims, i)))
				}
			}
		}
		return nil
	})
}
