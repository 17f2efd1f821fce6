package analysis

import (
	"context"
	"errors"
	"slices"

	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// workspace is a store together with its closings and purges, which every analysis needs to know.
type workspace struct {
	*store.Store
	closings []store.Closing
	horizon  store.Horizon
	spared   map[store.Horizon][]rules.SubscriberID
	// acceptedWith has, for each month that was closed with gaps accepted, the days and networks of its records at the time.
	acceptedWith map[rules.Month][]store.NetworkDay
	// changed says whom later files have touched in each closed month. It is read when it is first needed.
	changed map[rules.Month]store.Changed
}

func openWorkspace(ctx context.Context, s *store.Store) (*workspace, error) {
	closings, err := s.Closings(ctx)
	if err != nil {
		return nil, err
	}
	horizon, err := s.Horizon(ctx)
	if err != nil {
		return nil, err
	}
	spared, err := s.Spared(ctx)
	if err != nil {
		return nil, err
	}
	w := &workspace{Store: s, closings: closings, horizon: horizon, spared: spared, acceptedWith: map[rules.Month][]store.NetworkDay{}}
	for _, closing := range closings {
		if !closing.AcceptGaps {
			continue
		}
		if w.acceptedWith[closing.Month], err = s.AsClosed(closing.Month).NetworkDays(ctx); err != nil {
			return nil, err
		}
	}
	return w, nil
}

func (w *workspace) closing(month rules.Month) (store.Closing, bool) {
	i := slices.IndexFunc(w.closings, func(c store.Closing) bool { return c.Month == month })
	if i < 0 {
		return store.Closing{}, false
	}
	return w.closings[i], true
}

// horizonOf returns a subscriber's own horizon, which is earlier if purges have spared them.
func (w *workspace) horizonOf(id rules.SubscriberID) store.Horizon {
	for horizon, subscribers := range w.spared {
		if slices.Contains(subscribers, id) {
			return horizon
		}
	}
	return w.horizon
}

// acceptedGaps returns the days without home records on which closed months rest. They stay accepted.
func (w *workspace) acceptedGaps(p *rules.Policy, closings []store.Closing) rules.Spans {
	var accepted rules.Spans
	for _, closing := range closings {
		if closing.AcceptGaps {
			last := closing.Month.Last()
			relied := rules.Span{First: p.Window(min(closing.OldestWarning, closing.Month.First())).First, Last: last}
			accepted = append(accepted, homeDays(p, w.acceptedWith[closing.Month]).Missing(relied)...)
		}
	}
	return accepted
}

// lastRecordedDay returns the last day that has home records, or rules.Always.
func (w *workspace) lastRecordedDay(ctx context.Context, p *rules.Policy) (rules.Day, error) {
	days, err := w.NetworkDays(ctx)
	recorded := homeDays(p, days)
	if len(recorded) == 0 {
		return rules.Always, err
	}
	return min(recorded[len(recorded)-1].Last, p.Validity().Last), err
}

func isIncomplete(err error) bool {
	_, incomplete := errors.AsType[Incomplete](err)
	return incomplete
}
