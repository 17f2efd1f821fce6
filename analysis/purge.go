package analysis

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"fairroam/internal/store"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Purge is a plan to erase old records.
type Purge struct {
	store.Erasure
	Before    rules.Day
	InDispute []rules.SubscriberID
	// Unprovable are the closed months for which no more evidence can be written, except for those in dispute.
	Unprovable []rules.Month

	horizon store.Horizon
	request Request // of the last closing
}

// PlanPurge works out what erasing the records before a day would do. It
// refuses to erase what a month that is not closed still needs.
func PlanPurge(ctx context.Context, s *store.Store, before rules.Day) (*Purge, error) {
	events, err := s.Events(ctx)
	if err != nil {
		return nil, err
	}
	p := &Purge{Before: before, InDispute: inDispute(events)}
	if p.Erasure, err = s.PlanPurge(ctx, before, p.InDispute); err != nil {
		return nil, err
	}
	if p.horizon, err = s.Horizon(ctx); err != nil {
		return nil, err
	}
	closings, err := s.Closings(ctx)
	if err != nil {
		return nil, err
	}
	if len(closings) == 0 && p.Records > 0 {
		return nil, Incomplete{words.T("no month is closed yet, so every record may still be needed; run `fairroam close --month` for the months that are billed, then purge",
			"noch ist kein Monat abgeschlossen, daher kann jeder Datensatz noch gebraucht werden; schließen Sie die verrechneten Monate mit `fairroam close --month` ab und löschen Sie danach")}
	}
	if len(closings) == 0 {
		return p, nil
	}
	return p, p.checkAgainst(closings)
}

func (p *Purge) checkAgainst(closings []store.Closing) (err error) {
	// Months before the first closing are taken for the run-up, which is never billed.
	last := closings[0]
	for _, closing := range closings[1:] {
		if closing.Month == last.Month+1 || last.Month.Last() < p.horizon.SettledThrough {
			last = closing
		}
	}
	if p.request, err = requestOf(last); err != nil {
		return err
	}
	// A case is followed day by day, so the open month needs the window of its first day.
	open := last.Month + 1
	if needed := p.request.Policy.Window(open.First()).First; p.Before > needed {
		return Incomplete{words.T("%v is not closed, and needs the records from %v on; purge with --before %v, or run `fairroam close --month %v` first",
			"%v ist nicht abgeschlossen und braucht die Datensätze ab %v; löschen Sie mit --before %v oder schließen Sie den Monat zuerst mit `fairroam close --month %v` ab",
			open, needed, needed.String(), open.String())}
	}
	for _, closing := range closings {
		if first := p.request.Policy.Window(closing.Month.Last()).First; first < p.Before && first >= p.horizon.ErasedBefore {
			p.Unprovable = append(p.Unprovable, closing.Month)
		}
	}
	return nil
}

func inDispute(events []store.RecordedEvent) []rules.SubscriberID {
	bySubscriber := map[rules.SubscriberID][]rules.Event{}
	for _, e := range events {
		if e.Known && !e.Withdrawn {
			bySubscriber[e.Subscriber] = append(bySubscriber[e.Subscriber], e.Event)
		}
	}
	maps.DeleteFunc(bySubscriber, func(_ rules.SubscriberID, events []rules.Event) bool { return !rules.DisputeOpen(events) })
	return slices.Sorted(maps.Keys(bySubscriber))
}

// Run erases the records, from the file too. First it settles each case up to
// the last day whose window reaches into them, so that no later result changes.
func (p *Purge) Run(ctx context.Context, s *store.Store) error {
	if p.Records > 0 {
		horizon, cases, err := p.settle(ctx, s)
		if err != nil {
			return err
		}
		summary := fmt.Sprintf("before %s: %d records erased, %d SIMs spared for disputes", p.Before, p.Records, p.SparedSIMs)
		if err := s.Purge(ctx, horizon, cases, summary); err != nil {
			return err
		}
	}
	// An earlier purge may have been killed between the two steps.
	if due, err := s.CompactionDue(ctx); err != nil || !due {
		return err
	}
	return s.Compact(ctx)
}

// settle returns the new horizon, and the cases on it. They are nil if it has not moved.
func (p *Purge) settle(ctx context.Context, s *store.Store) (store.Horizon, store.Decisions, error) {
	request := p.request
	for request.Policy.Window(request.AsOf).First >= p.Before {
		request.AsOf--
	}
	horizon := store.Horizon{ErasedBefore: max(p.Before, p.horizon.ErasedBefore), SettledThrough: max(request.AsOf, p.horizon.SettledThrough)}
	if request.AsOf <= p.horizon.SettledThrough || !request.Policy.Validity().Contains(request.AsOf) {
		return horizon, nil, nil
	}
	basis, err := newBasis(ctx, s, request, p.horizon)
	if err != nil {
		return horizon, nil, err
	}
	findings, err := judge(ctx, s, basis.Run, false)
	return horizon, decisionsOf(findings), err
}
