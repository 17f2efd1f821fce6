package analysis

import (
	"context"
	"maps"
	"slices"

	"fairroam/internal/money/figures"
	"fairroam/internal/money/holds"
	"fairroam/internal/money/ledger"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// Usage and results are counted once, when a month is closed or a purge reaches it. Events
// and money go on changing, so they are counted each time, and added to what erased contracts have left.

// MonthFigures are a month's totals.
type MonthFigures struct {
	Month  rules.Month
	Closed bool
	figures.Values
}

// Statistics returns the totals of a run of months. The policy is used for the months that are not closed.
func Statistics(ctx context.Context, s *store.Store, policy *rules.Policy, from, to rules.Month) ([]MonthFigures, error) {
	w, err := openWorkspace(ctx, s)
	if err != nil {
		return nil, err
	}
	all, err := w.KeptFigures(ctx)
	if err != nil {
		return nil, err
	}
	var empty []rules.Month
	var months []MonthFigures
	for month := from; month <= to; month++ {
		values := all.Of(month)
		if err := w.completeFigures(ctx, values, policy, month); err != nil {
			return nil, err
		}
		_, closed := w.closing(month)
		if !closed && values[figures.CoveredDays].IsZero() {
			empty = append(empty, month)
		}
		months = append(months, MonthFigures{Month: month, Closed: closed, Values: values})
	}
	if len(empty) > 0 {
		return nil, Incomplete{words.T("there are no figures for %v: the workspace has no home records of that time, and no closing; load them, or choose other months with --from and --month",
			"für %v gibt es keine Zahlen: Der Arbeitsbereich hat aus dieser Zeit weder Inlandsdatensätze noch einen Abschluss; laden Sie sie oder wählen Sie mit --from und --month andere Monate", words.Months(empty))}
	}
	return months, w.addBookFigures(ctx, all)
}

// completeFigures adds a month's usage and results, where they are not kept and can still be counted.
func (w *workspace) completeFigures(ctx context.Context, values figures.Values, policy *rules.Policy, month rules.Month) error {
	closing, closed := w.closing(month)
	edition := w.Present()
	if closed {
		request, err := requestOf(closing)
		if err != nil {
			return err
		}
		edition, policy = w.AsClosed(month), request.Policy
	}
	if !values.Has(figures.Subscribers) && month.First() >= w.horizon.ErasedBefore {
		usage, err := usageFigures(ctx, edition, policy, month)
		if err != nil {
			return err
		}
		maps.Copy(values, usage)
	}
	if !closed || values.Has(figures.Charged) {
		return nil
	}
	results, held, err := w.closedWith(ctx, month)
	maps.Copy(values, resultFigures(policy, month, results, held))
	return err
}

func usageFigures(ctx context.Context, edition store.Edition, policy *rules.Policy, month rules.Month) (figures.Values, error) {
	days, err := edition.NetworkDays(ctx)
	if err != nil {
		return nil, err
	}
	values, err := edition.UsageFigures(ctx, policy, month)
	if err != nil {
		return nil, err
	}
	values.Count(figures.CoveredDays, int64(month.Span().Len()-homeDays(policy, days).Missing(month.Span()).Len()))
	return values, nil
}

func resultFigures(policy *rules.Policy, month rules.Month, results store.Results, held holds.Holds) figures.Values {
	values := totalsOf(policy, results, held).figures()
	for id, r := range results {
		for _, c := range r.Cases {
			switch {
			case !c.Opened() || !month.Span().Contains(c.ClosedOn):
			case c.Outcome == rules.CaseCured:
				values.Count(figures.Cures, 1)
			default:
				values.Count(figures.CasesEnded, 1)
			}
		}
		for _, c := range r.Charges {
			if held[id].Charges.Leaves() {
				values.Count(figures.Surcharged(c.Ground, c.Service), c.Quantity)
			}
		}
	}
	return values
}

// figuresToKeep returns the kept figures, completed for every closed month, and for every
// month that has records before a day. The policy is used for the months that are not closed.
func (w *workspace) figuresToKeep(ctx context.Context, policy *rules.Policy, before rules.Day) (figures.Months, error) {
	kept, err := w.KeptFigures(ctx)
	if err != nil {
		return nil, err
	}
	days, err := w.NetworkDays(ctx)
	if err != nil {
		return nil, err
	}
	var months []rules.Month
	for _, day := range days {
		if day.Day.Month().First() < before {
			months = append(months, day.Day.Month())
		}
	}
	for _, closing := range w.closings {
		months = append(months, closing.Month)
	}
	for _, month := range slices.Compact(slices.Sorted(slices.Values(months))) {
		if err := w.completeFigures(ctx, kept.Of(month), policy, month); err != nil {
			return nil, err
		}
	}
	return kept, nil
}

func (w *workspace) addBookFigures(ctx context.Context, all figures.Months) error {
	events, err := w.Events(ctx)
	if err != nil {
		return err
	}
	all.Add(eventFigures(events))
	a, err := w.readAccounts(ctx)
	if err != nil {
		return err
	}
	for key, account := range a.book.All() {
		addAccountFigures(all.Of(key.Month), account)
	}
	for _, line := range a.Lines {
		figure := figures.FileCharges
		if line.Kind == ledger.Refund {
			figure = figures.FileRefunds
		}
		all.Of(line.In).Add(figure, line.NetEUR.Abs())
	}
	return nil
}

// eventFigures counts a subscriber once a month for each kind, since a gateway's report repeats a message that was typed in.
func eventFigures(events []store.RecordedEvent) figures.Months {
	type occasion struct {
		kind  rules.EventKind
		month rules.Month
	}
	months := figures.Months{}
	for _, own := range eventsBySubscriber(events) {
		seen := map[occasion]bool{}
		for _, e := range own {
			if o := (occasion{kind: e.Kind, month: e.Date.Month()}); !seen[o] {
				seen[o] = true
				months.Of(o.month).Count(figures.Events(e.Kind), 1)
			}
		}
	}
	return months
}

func addAccountFigures(values figures.Values, account ledger.Account) {
	if account.Erased {
		return // The purge has kept its figures.
	}
	for position, netEUR := range account.Billed {
		values.Add(figures.Billed(position.Ground), netEUR)
	}
	for position, netEUR := range account.Refunded {
		values.Add(figures.Refunded(position.Ground), netEUR)
	}
	values.Add(figures.Credited, account.CreditedEUR)
}
