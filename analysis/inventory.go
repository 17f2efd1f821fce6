package analysis

import (
	"context"
	"errors"

	"fairroam/internal/store"
	"fairroam/rules"
)

// Inventory is what a workspace holds.
type Inventory struct {
	Subscribers int64
	Services    []store.ServiceTotal
	// Days reach from the first record to the last. Covered are those with home records, and Gaps the others.
	Days          rules.Span
	Covered, Gaps rules.Spans
	// Ready are the months whose last day has a covered window.
	Ready        []rules.Month
	Closed       []rules.Month
	ErasedBefore rules.Day // or rules.Always
	Quality      Quality
}

// Records returns how many records count.
func (v *Inventory) Records() int64 {
	var records int64
	for _, total := range v.Services {
		records += total.Records
	}
	return records
}

// TakeInventory looks at all that is loaded.
func TakeInventory(ctx context.Context, s *store.Store, policy *rules.Policy, today rules.Day) (*Inventory, error) {
	v := &Inventory{Days: rules.Span{First: rules.Never, Last: rules.Always}}
	horizon, horizonErr := s.Horizon(ctx)
	feeds, feedsErr := s.NetworkDays(ctx)
	closings, closingsErr := s.Closings(ctx)
	products, productsErr := s.Products(ctx)
	events, eventsErr := s.Events(ctx)
	var contractsErr, servicesErr error
	v.Subscribers, contractsErr = s.CountContracts(ctx)
	v.Services, servicesErr = s.ServiceTotals(ctx)
	if err := errors.Join(horizonErr, feedsErr, closingsErr, productsErr, eventsErr, contractsErr, servicesErr); err != nil {
		return nil, err
	}

	for _, feed := range feeds {
		if feed.Day >= horizon.ErasedBefore {
			v.Days = rules.Span{First: min(v.Days.First, feed.Day), Last: max(v.Days.Last, feed.Day)}
		}
	}
	v.ErasedBefore, v.Covered = horizon.ErasedBefore, coveredDays(policy, feeds, horizon)
	v.Gaps = v.Covered.Missing(v.Days)
	for month := v.Days.First.Month(); month <= v.Days.Last.Month(); month++ {
		if len(v.Covered.Missing(policy.Window(month.Last()))) == 0 {
			v.Ready = append(v.Ready, month)
		}
	}
	for _, closing := range closings {
		v.Closed = append(v.Closed, closing.Month)
	}

	run := rules.Run{Policy: policy, AsOf: v.Days.Last, Catalogue: policy.Catalogue(products)}
	var err error
	v.Quality, err = inspect(ctx, s, run, v.Days, today)
	v.Quality.addEvents(events, nil)
	return v, err
}
