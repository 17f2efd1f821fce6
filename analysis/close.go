package analysis

import (
	"context"
	"fmt"

	"fairroam/internal/store"
	"fairroam/internal/words"
)

// Close freezes the month that ends on the request's day, with its policy and
// its files. It returns the month's result, and whether it was closed already,
// in which case nothing changes.
func Close(ctx context.Context, s *store.Store, request Request) (r *Result, already bool, err error) {
	month := request.AsOf.Month()
	if r, err = Analyse(ctx, s, request); err != nil || !r.ClosedAt.IsZero() {
		return r, err == nil, err
	}
	if r.Gaps.Contains(request.AsOf) && request.AsOf >= request.Today {
		return nil, false, Incomplete{words.T("%v is not over yet; close it once its records are loaded", "%v ist noch nicht zu Ende; schließen Sie den Monat ab, sobald seine Datensätze geladen sind", month)}
	}
	policy, err := r.Policy.Text()
	if err != nil {
		return nil, false, err
	}
	reported := make([]store.Reported, len(r.Corrections))
	for i, c := range r.Corrections {
		reported[i] = c.reported()
	}
	summary := fmt.Sprintf("%s: %d charged, %s EUR net, %d corrections to earlier months", month, r.Totals.Charged, r.Totals.NetEUR.StringFixed(2), len(reported))
	return r, false, s.CloseMonth(ctx, store.Closing{Month: month, Policy: policy, AcceptGaps: r.AcceptGaps}, decisionsOf(r.Findings), reported, summary)
}
