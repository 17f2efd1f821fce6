package analysis

import (
	"context"
	"slices"

	"fairroam/internal/input/parsed"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// Calendar says where the team stands today, over all months.
type Calendar struct {
	Due
	// Open are the months that are complete and not closed, from the first that the team has worked on.
	Open   []OpenMonth
	Closed []rules.Month
	// Next is the first month after all of these. Missing are the usual exports that have not come for it, as in [Checklist].
	Next    rules.Month
	Missing []string
	// PurgeBefore is as in [Checklist].
	PurgeBefore rules.Day
}

// OpenMonth is a month that can be analysed and closed.
type OpenMonth struct {
	Month rules.Month
	// GapsAccepted says that its last analysis went on without the home records of some days.
	GapsAccepted bool
}

// FindCalendar works out which months are open on the request's today.
func FindCalendar(ctx context.Context, s *store.Store, request Request) (Calendar, error) {
	v, err := takeCoverage(ctx, s, request.Policy)
	if err != nil {
		return Calendar{}, err
	}
	c := Calendar{Closed: v.Closed, PurgeBefore: v.purgeBefore(request)}
	if c.Due, err = v.due(); err != nil {
		return c, err
	}
	w, err := openWorkspace(ctx, s)
	if err != nil {
		return c, err
	}
	drafts, err := s.Drafts(ctx)
	if err != nil {
		return c, err
	}
	first := slices.Min(append(slices.Clone(v.Closed), c.Month))
	if len(drafts) > 0 {
		first = min(first, drafts[0].Month)
	}
	for c.Next = first; c.Next < c.Month || c.Next.Last() <= v.lastCovered(); c.Next++ {
		if w.isOpen(c.Next) && reaches(w.horizon, request.Policy, c.Next.Last()) {
			accepted := slices.ContainsFunc(drafts, func(d store.Draft) bool { return d.Month == c.Next && d.AcceptGaps })
			c.Open = append(c.Open, OpenMonth{Month: c.Next, GapsAccepted: accepted})
		}
	}
	if len(c.Open) > 0 && c.Open[0].Month <= c.PurgeBefore.Month()+rules.Month(request.Policy.Permanent.WindowMonths)-1 {
		c.PurgeBefore = rules.Always // A month that is open still needs those records.
	}
	files, err := s.Files(ctx)
	_, c.Missing = feedsOf(files, c.Next)
	return c, err
}

// LeftFiles returns the files that have left the inbox while they bear on a month that is not closed.
func LeftFiles(ctx context.Context, s *store.Store, request Request) ([]store.File, error) {
	if left, err := s.LeftFiles(ctx); err != nil || len(left) == 0 {
		return nil, err
	}
	w := &workspace{Store: s}
	c, err := FindCalendar(ctx, s, request)
	switch {
	case isIncomplete(err):
		return w.leftSince(ctx, rules.Always)
	case err != nil:
		return nil, err
	case len(c.Open) > 0:
		return w.leftSince(ctx, request.Policy.Window(c.Open[0].Month.Last()).First)
	default:
		return w.leftSince(ctx, request.Policy.Window(c.Next.Last()).First)
	}
}

// leftSince returns the files that have left the inbox, without the usage that ends before a day.
func (w *workspace) leftSince(ctx context.Context, first rules.Day) ([]store.File, error) {
	left, err := w.LeftFiles(ctx)
	return slices.DeleteFunc(left, func(f store.File) bool { return f.Kind == parsed.Usage && f.Days.Last < first || f.Read == 0 }), err
}
