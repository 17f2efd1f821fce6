package office

import (
	"context"

	"fairroam/analysis"
	"fairroam/rules"
)

// Period says as of which day a month is judged.
type Period struct {
	// AsOf is 0 if the user has named no day.
	AsOf       rules.Day
	AcceptGaps bool
}

// Request returns the request to analyse a period under the office's policy.
func (o *Office) Request(p Period) analysis.Request {
	return analysis.Request{Policy: o.Policy, AsOf: p.AsOf, AcceptGaps: p.AcceptGaps, Today: o.Today(), DefaultPolicy: o.DefaultPolicy}
}

// OrDue returns a period, with the end of the month that is due if it names no day.
func (d Desk) OrDue(ctx context.Context, p Period) (Period, error) {
	return d.orMonth(ctx, p, func(due analysis.Due) rules.Month { return due.Month })
}

// OrLatest is as [Desk.OrDue], but takes the month before as long as the records of the due month have not come.
func (d Desk) OrLatest(ctx context.Context, p Period) (Period, error) {
	return d.orMonth(ctx, p, func(due analysis.Due) rules.Month {
		if due.Waiting {
			return due.Month - 1
		}
		return due.Month
	})
}

func (d Desk) orMonth(ctx context.Context, p Period, choose func(analysis.Due) rules.Month) (Period, error) {
	if p.AsOf != 0 {
		return p, nil
	}
	due, err := analysis.FindDue(ctx, d.Store, d.Policy)
	p.AsOf = choose(due).Last()
	return p, err
}
