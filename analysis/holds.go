package analysis

import (
	"context"
	"slices"

	"fairroam/internal/calendar"
	"fairroam/internal/input/parsed"
	"fairroam/internal/money/holds"
	"fairroam/internal/system/steps"
	"fairroam/internal/workspace/recordfile"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// examined is findings with their holds, and with the faults in the data that cause the holds.
type examined struct {
	findings []rules.Finding
	holds    holds.Holds
	faults   []holds.Fault
}

// examine judges the SIMs that pass a sieve, and takes a closer look at each that is about to be charged or
// sent a message. A closed month has its holds as they were, whatever a later release would find.
func (w *workspace) examine(ctx context.Context, a *accounts, basis Basis, request Request, sieve store.Sieve) (e examined, err error) {
	month := basis.AsOf.Month()
	if !basis.ClosedAt.IsZero() {
		e.findings, err = basis.judge(ctx, sieve)
		if err == nil {
			e.holds, err = w.ClosedHolds(ctx, month)
		}
		return e, err
	}
	inspector, err := steps.Get(ctx, "survey", func(ctx context.Context) (*holds.Inspector, error) { return w.inspector(ctx, a, basis, request) })
	if err != nil {
		return e, err
	}
	found := holds.Found{Holds: holds.Holds{}}
	e.findings, err = basis.judgeAnd(ctx, sieve, func(ctx context.Context, b batch, findings [][]rules.Finding) error {
		return steps.Do(ctx, "look for holds", func(ctx context.Context) error { return lookCloser(ctx, inspector.For(b.run), b, findings, &found) })
	})
	if err != nil {
		return e, err
	}
	found.Holds.Apply(a.Decisions.Standing(month), e.findings)
	e.holds, e.faults = found.Holds, inspector.Faults(found)
	return e, nil
}

// lookCloser adds the holds of a batch's customers who are due a charge or a message.
func lookCloser(ctx context.Context, inspector *holds.Inspector, b batch, findings [][]rules.Finding, into *holds.Found) error {
	var due []int
	for i, customer := range findings {
		if slices.ContainsFunc(customer, func(f rules.Finding) bool { return holds.Due(&f) }) {
			due = append(due, i)
		}
	}
	if len(due) == 0 {
		return nil
	}
	customer, err := b.Closer(ctx, due)
	if err != nil {
		return err
	}
	for _, found := range inParallel(len(due), func(i int) holds.Found { return inspector.Examine(customer(due[i]), findings[due[i]]) }) {
		into.Add(found)
	}
	return nil
}

// inspector returns an inspector that has surveyed the days from the window of the oldest running case to the as-of day.
// It reads single records of the as-of day's month only: those of earlier months were checked when they were loaded.
func (w *workspace) inspector(ctx context.Context, a *accounts, basis Basis, request Request) (*holds.Inspector, error) {
	oldest, err := w.OldestWarning(ctx, basis.AsOf.Month())
	if err != nil {
		return nil, err
	}
	first := basis.FirstDay(rules.SIM{Events: []rules.Event{{Kind: rules.WarningSent, Date: oldest}}})
	survey, err := w.Survey(ctx, basis.Policy, rules.Span{First: first, Last: basis.AsOf}, basis.recorded, basis.AsOf.Month().First())
	if err != nil {
		return nil, err
	}
	survey.Paid = a.paid()
	err = w.addPolicies(ctx, &survey, request)
	return holds.NewInspector(basis.Run, survey), err
}

// SuspectFiles returns the faults in the data that involve any of the files that were just loaded.
func SuspectFiles(ctx context.Context, s *store.Store, policy *rules.Policy, loaded []store.File) ([]holds.Fault, error) {
	w, err := openWorkspace(ctx, s)
	if err != nil {
		return nil, err
	}
	last, err := w.lastRecordedDay(ctx, policy)
	if err != nil {
		return nil, err
	}
	days := calendar.NoDays()
	var ids []rules.FileID
	for _, file := range loaded {
		if last != rules.Always && (file.Kind == parsed.Subscribers || file.Kind == parsed.Products) {
			file.Days = rules.Span{First: last.Month().First(), Last: last}
		}
		if file.Days.Len() > 0 {
			days = calendar.Hull(days, file.Days)
			ids = append(ids, file.ID)
		}
	}
	if len(ids) == 0 {
		return nil, nil
	}
	basis, err := w.newBasis(ctx, w.Present(), Request{Policy: policy, AsOf: days.Last}, w.horizon, nil)
	if err != nil {
		return nil, err
	}
	survey, err := w.Survey(ctx, policy, days, basis.recorded, days.First)
	if recordfile.IsDamage(err) {
		return nil, nil // This is only an early look. The analysis looks again, and fails until the damage is mended.
	}
	return holds.NewInspector(basis.Run, survey).FaultsOf(ids), err
}
