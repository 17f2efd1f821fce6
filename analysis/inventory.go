package analysis

import (
	"context"
	"slices"

	"fairroam/internal/calendar"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// Inventory is what a workspace contains.
type Inventory struct {
	Subscribers int64
	Services    []store.ServiceTotal
	// Days reach from the first record to the last. Covered are the days that have home records, and Gaps the others.
	Days          rules.Span
	Covered, Gaps rules.Spans
	// Accepted are the days without home records on which closed months rest.
	Accepted rules.Spans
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
	v, err := takeCoverage(ctx, s, policy)
	if err != nil {
		return nil, err
	}
	return v, v.count(ctx, s, policy, today)
}

// takeCoverage returns an inventory that has only its days and months, which are quick to find.
func takeCoverage(ctx context.Context, s *store.Store, policy *rules.Policy) (*Inventory, error) {
	w, err := openWorkspace(ctx, s)
	if err != nil {
		return nil, err
	}
	days, err := s.NetworkDays(ctx)
	if err != nil {
		return nil, err
	}
	v := &Inventory{Days: calendar.NoDays(), ErasedBefore: w.horizon.ErasedBefore}
	for _, day := range days {
		if day.Day >= v.ErasedBefore {
			v.Days = calendar.Hull(v.Days, rules.Span{First: day.Day, Last: day.Day})
		}
	}
	v.Covered = daysFrom(v.ErasedBefore, homeDays(policy, days))
	v.Accepted = daysFrom(v.ErasedBefore, w.acceptedGaps(policy, w.closings).Joined())
	v.Gaps = v.Covered.Missing(v.Days)
	for month := v.Days.First.Month(); month <= v.Days.Last.Month(); month++ {
		if len(slices.Concat(v.Covered, v.Accepted).Missing(policy.Window(month.Last()))) == 0 {
			v.Ready = append(v.Ready, month)
		}
	}
	for _, closing := range w.closings {
		v.Closed = append(v.Closed, closing.Month)
	}
	return v, nil
}

func (v *Inventory) count(ctx context.Context, s *store.Store, policy *rules.Policy, today rules.Day) (err error) {
	v.Subscribers, err = s.CountContracts(ctx)
	if err != nil {
		return err
	}
	v.Services, err = s.ServiceTotals(ctx)
	if err != nil {
		return err
	}
	products, err := s.Products(ctx)
	if err != nil {
		return err
	}
	v.Quality, err = inspect(ctx, s.Present(), rules.Run{Policy: policy, AsOf: v.Days.Last, Catalogue: policy.Catalogue(products)}, v.Days, today)
	if err != nil {
		return err
	}
	lately := slices.DeleteFunc(slices.Clone(v.Quality.Files), func(f store.File) bool { return f.Days.Last < policy.Window(v.Days.Last).First })
	v.Quality.Faults, err = SuspectFiles(ctx, s, policy, lately)
	if err != nil {
		return err
	}
	events, err := s.Events(ctx)
	v.Quality.addEvents(events, nil)
	return err
}
