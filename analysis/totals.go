package analysis

import (
	"context"
	"errors"
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/internal/store"
	"fairroam/rules"
)

// Totals are a month's figures.
type Totals struct {
	ByStatus map[rules.Status]int // without those who are ok
	Charged  int                  // subscribers with a charge
	OverCap  int                  // subscribers with a charge for data over the cap
	// GrossEUR sums the subscribers' rounded gross totals.
	NetEUR, GrossEUR decimal.Decimal
}

func decisionOf(f *rules.Finding) store.Decision {
	return store.Decision{Status: f.Status, Ground: f.Ground, Cases: f.Cases, Charges: f.Charges}
}

func decisionsOf(findings []rules.Finding) store.Decisions {
	decisions := store.Decisions{}
	for i := range findings {
		if f := &findings[i]; f.Status != rules.StatusOK || len(f.Cases) > 0 || len(f.Charges) > 0 {
			decisions[f.Contract.Subscriber] = decisionOf(f)
		}
	}
	return decisions
}

func totalsOf(policy *rules.Policy, decisions store.Decisions) Totals {
	t := Totals{ByStatus: map[rules.Status]int{}}
	for _, d := range decisions {
		if d.Status != rules.StatusOK {
			t.ByStatus[d.Status]++
		}
		if len(d.Charges) == 0 {
			continue
		}
		net := (&rules.Finding{Charges: d.Charges}).NetEUR()
		t.Charged++
		t.NetEUR, t.GrossEUR = t.NetEUR.Add(net), t.GrossEUR.Add(policy.GrossEUR(net))
		if slices.ContainsFunc(d.Charges, func(c rules.Charge) bool { return c.Ground == rules.ChargeDataCap }) {
			t.OverCap++
		}
	}
	return t
}

// previousTotals returns the month before as it was closed or, if it was not, as
// it stands. Without a covered window it has no totals.
func previousTotals(ctx context.Context, s *store.Store, closings []store.Closing, basis Basis) (*Totals, error) {
	month := basis.AsOf.Month() - 1
	if _, closed := closingOf(closings, month); closed {
		decisions, err := s.Decisions(ctx, month)
		return new(totalsOf(basis.Policy, decisions)), err
	}
	var totals *Totals
	err := onBasis(ctx, s, nil, Request{Policy: basis.Policy, AsOf: month.Last()}, "", func(before Basis) error {
		findings, err := judge(ctx, s, before.Run, false)
		totals = new(totalsOf(basis.Policy, decisionsOf(findings)))
		return err
	})
	if _, unknown := errors.AsType[Incomplete](err); unknown {
		err = nil
	}
	return totals, err
}
