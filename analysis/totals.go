package analysis

import (
	"context"
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/internal/money/figures"
	"fairroam/internal/money/holds"
	"fairroam/internal/money/ledger"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// Totals are a month's figures.
type Totals struct {
	ByStatus map[rules.Status]int // without the subscribers who are ok
	Charged  int                  // subscribers with a charge
	OverCap  int                  // subscribers with a charge for data over the cap
	// GrossEUR sums the subscribers' rounded gross totals.
	NetEUR, GrossEUR decimal.Decimal
}

func resultOf(f *rules.Finding) store.Result {
	return store.Result{Status: f.Status, Ground: f.Ground, Cases: f.Cases, Charges: f.Charges}
}

func resultsOf(findings []rules.Finding) store.Results {
	results := store.Results{}
	for i := range findings {
		if f := &findings[i]; f.Status != rules.StatusOK || len(f.Cases) > 0 || len(f.Charges) > 0 {
			results[f.Contract.Subscriber] = resultOf(f)
		}
	}
	return results
}

func totalsOf(policy *rules.Policy, results store.Results, held holds.Holds) Totals {
	t := Totals{ByStatus: map[rules.Status]int{}}
	for id, r := range results {
		if r.Status != rules.StatusOK {
			t.ByStatus[r.Status]++
		}
		if len(r.Charges) == 0 || !held[id].Charges.Leaves() {
			continue
		}
		net := ledger.AmountsOf(r.Charges).Sum()
		t.Charged++
		t.NetEUR = t.NetEUR.Add(net)
		t.GrossEUR = t.GrossEUR.Add(policy.GrossEUR(net))
		if slices.ContainsFunc(r.Charges, func(c rules.Charge) bool { return c.Ground == rules.ChargeDataCap }) {
			t.OverCap++
		}
	}
	return t
}

// previousTotals returns the month before as it was closed or, if it was not, as
// the rules give it now. Without a covered window it has no totals.
func (w *workspace) previousTotals(ctx context.Context, basis Basis, history []MonthTotals) (*Totals, error) {
	month := basis.AsOf.Month() - 1
	if i := slices.IndexFunc(history, func(closed MonthTotals) bool { return closed.Month == month }); i >= 0 {
		return new(history[i].Totals), nil
	}
	before, err := w.completeBasis(ctx, w.Present(), Request{Policy: basis.Policy, AsOf: month.Last()}, w.horizon, w.closings)
	if isIncomplete(err) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	findings, err := before.judge(ctx, candidates(before.Run))
	return new(totalsOf(basis.Policy, resultsOf(findings), nil)), err
}

// closedWith returns the results and holds of a closed month.
func (w *workspace) closedWith(ctx context.Context, month rules.Month) (store.Results, holds.Holds, error) {
	results, err := w.ClosedResults(ctx, month, "")
	if err != nil {
		return nil, nil, err
	}
	held, err := w.ClosedHolds(ctx, month)
	return results, held, err
}

// closedTotals prefers the figures that a closing has kept, which outlast its subscribers.
func (w *workspace) closedTotals(ctx context.Context, policy *rules.Policy, month rules.Month, kept figures.Values) (Totals, error) {
	if !kept.Has(figures.Charged) {
		results, held, err := w.closedWith(ctx, month)
		return totalsOf(policy, results, held), err
	}
	count := func(f figures.Figure) int { return int(kept[f].IntPart()) }
	t := Totals{ByStatus: map[rules.Status]int{}, Charged: count(figures.Charged), OverCap: count(figures.OverCap), NetEUR: kept[figures.NetEUR], GrossEUR: kept[figures.GrossEUR]}
	for _, status := range []rules.Status{rules.StatusWaived, rules.StatusSurcharge, rules.StatusGrace, rules.StatusCured, rules.StatusWarn} {
		if kept.Has(figures.WithStatus(status)) {
			t.ByStatus[status] = count(figures.WithStatus(status))
		}
	}
	return t, nil
}

func (t Totals) figures() figures.Values {
	values := figures.Values{figures.NetEUR: t.NetEUR, figures.GrossEUR: t.GrossEUR}
	values.Count(figures.Charged, int64(t.Charged))
	values.Count(figures.OverCap, int64(t.OverCap))
	for status, n := range t.ByStatus {
		values.Count(figures.WithStatus(status), int64(n))
	}
	return values
}

// MonthTotals are the figures of a closed month.
type MonthTotals struct {
	Month rules.Month
	Totals
}

// closedMonthsBefore returns the totals of up to a year of closed months before the basis' month, the oldest first.
func (w *workspace) closedMonthsBefore(ctx context.Context, basis Basis) ([]MonthTotals, error) {
	const mostMonths = 12
	kept, err := w.KeptFigures(ctx)
	if err != nil {
		return nil, err
	}
	var all []MonthTotals
	for _, closing := range slices.Backward(w.closings) {
		if closing.Month >= basis.AsOf.Month() || len(all) == mostMonths {
			continue
		}
		totals, err := w.closedTotals(ctx, basis.Policy, closing.Month, kept[closing.Month])
		if err != nil {
			return nil, err
		}
		all = append(all, MonthTotals{Month: closing.Month, Totals: totals})
	}
	slices.Reverse(all)
	return all, nil
}
