package analysis

import (
	"context"
	"maps"
	"slices"

	"fairroam/internal/money/holds"
	"fairroam/internal/money/ledger"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// accounts sets the ledger, which has what was billed and refunded, beside what the rules give for the same months today.
type accounts struct {
	lines     []ledger.Line
	book      ledger.Book
	decisions holds.Decisions
	owing     []owing
	// unchecked are the months that cannot be judged again.
	unchecked []rules.Month
}

func (w *workspace) readAccounts(ctx context.Context) (*accounts, error) {
	lines, err := w.Lines(ctx)
	if err != nil {
		return nil, err
	}
	billed, err := w.Billed(ctx)
	if err != nil {
		return nil, err
	}
	decisions, err := w.Verdicts(ctx)
	return &accounts{lines: lines, book: ledger.NewBook(lines, billed), decisions: decisions}, err
}

// scope says which closed months to work out.
type scope bool

const (
	everyMonth scope = true
	// changedMonths leaves out a month that no file, export of billing or decision has touched since it was closed.
	changedMonths scope = false
)

// judgeAgain works out what is owed today for each closed month, and for each month that lies before the given one
// and that billing's export shows as charged. A month whose records are incomplete is noted as unchecked.
func (w *workspace) judgeAgain(ctx context.Context, a *accounts, policy *rules.Policy, before rules.Month, which scope) error {
	months := slices.DeleteFunc(a.book.Months(), func(m rules.Month) bool { return m >= before || !a.book.Loaded(m) })
	for _, closing := range w.closings {
		months = append(months, closing.Month)
	}
	for _, month := range slices.Compact(slices.Sorted(slices.Values(months))) {
		changed, err := w.changedIn(ctx, month)
		if err != nil {
			return err
		}
		if which == changedMonths && !changed.Everyone && len(changed.Subscribers) == 0 && !a.book.Adjusted(month) && len(a.decisions.Standing(month)) == 0 {
			continue
		}
		o, err := w.owedNow(ctx, month, policy, a.book, changed)
		if isIncomplete(err) {
			a.unchecked = append(a.unchecked, month)
			continue
		} else if err != nil {
			return err
		}
		a.owing = append(a.owing, o)
	}
	return nil
}

// afterDecisions returns what is owed for a month, without the charges that were dropped.
func (a *accounts) afterDecisions(o owing) owing {
	o.amounts = maps.Clone(o.amounts)
	for id, standing := range a.decisions.Standing(o.month) {
		if standing.Charges.Verdict == holds.Drop {
			delete(o.amounts, id)
		}
	}
	return o
}

func (a *accounts) corrections() []Correction {
	var all []Correction
	for _, o := range a.owing {
		all = append(all, a.afterDecisions(o).corrections(a.book)...)
	}
	return all
}

// addBilling gives a result its corrections, its billing file and its billing check.
func (w *workspace) addBilling(ctx context.Context, r *Result, request Request) error {
	month := r.AsOf.Month()
	a, err := w.readAccounts(ctx)
	if err != nil {
		return err
	}
	if err := w.judgeAgain(ctx, a, request.Policy, month, changedMonths); err != nil {
		return err
	}
	// Billing's export is for a whole month, so a day within it cannot be checked.
	r.Billing.Loaded = a.book.Loaded(month) && r.AsOf == month.Last()
	if r.Billing.Loaded && r.ClosedAt.IsZero() {
		own := owing{month: month, now: store.Results{}, amounts: map[rules.SubscriberID]ledger.Amounts{}}
		own.take(resultsOf(r.Findings))
		a.owing = append(a.owing, own)
	}
	reported, err := w.Reported(ctx)
	if err != nil {
		return err
	}
	r.Quality.Unchecked = a.unchecked
	r.Billing.Unknown = a.unknown()
	for _, closing := range w.closings {
		if closing.BillingFileDue && closing.Month != month {
			r.Billing.Unwritten = append(r.Billing.Unwritten, closing.Month)
		}
	}
	if r.ClosedAt.IsZero() {
		r.Corrections = withoutReported(a.corrections(), reported)
		r.Billing.Lines = a.draft(r)
	} else {
		a.asClosed(r, reported)
	}
	if err := w.addOtherDrafts(ctx, r); err != nil {
		return err
	}
	return w.addChecks(ctx, r, a)
}

// addOtherDrafts names the other open months that were analysed, since their drafts may list the same refunds.
func (w *workspace) addOtherDrafts(ctx context.Context, r *Result) error {
	if refunded, _ := ledger.Total(r.Billing.Lines, ledger.Refund); refunded == 0 || !r.ClosedAt.IsZero() {
		return nil
	}
	drafts, err := w.Drafts(ctx)
	for _, draft := range drafts {
		if w.isOpen(draft.Month) && draft.Month != r.AsOf.Month() {
			r.Billing.OtherDrafts = append(r.Billing.OtherDrafts, draft.Month)
		}
	}
	return err
}

// draft returns the lines that closing the result's month would record.
func (a *accounts) draft(r *Result) []ledger.Line {
	month := r.AsOf.Month()
	var lines []ledger.Line
	for _, f := range r.Findings {
		if r.Billing.Loaded || !r.Holds[f.Contract.Subscriber].Charges.Leaves() {
			continue
		}
		for _, c := range f.Charges {
			key := ledger.Key{Subscriber: f.Contract.Subscriber, Month: month}
			lines = append(lines, ledger.Line{Key: key, Kind: ledger.Charge, Position: ledger.PositionOf(c), Quantity: c.Quantity, NetEUR: c.NetEUR})
		}
	}
	for _, c := range r.Corrections {
		if c.Kind == Refund {
			key := ledger.Key{Subscriber: c.Subscriber, Month: c.Month}
			lines = append(lines, ledger.Line{Key: key, Kind: ledger.Refund, Position: c.position(), NetEUR: c.RefundEUR().Neg(), CreditedEUR: a.book.Of(key).CreditedEUR})
		}
	}
	disputed := setOf(inDispute(r.Events))
	for i := range lines {
		lines[i].Dispute = disputed[lines[i].Subscriber]
	}
	ledger.Number(month, lines)
	return lines
}

// asClosed gives a closed month its billing file and corrections as they were. What has fallen due since waits for the next.
func (a *accounts) asClosed(r *Result, reported []store.Reported) {
	month := r.AsOf.Month()
	r.Billing.Lines = ledger.FileOf(month, a.lines)
	for _, shown := range reported {
		if shown.In == month {
			r.Corrections = append(r.Corrections, correctionOf(shown))
		}
	}
	for _, c := range a.corrections() {
		r.Billing.PendingEUR = r.Billing.PendingEUR.Add(c.RefundEUR())
	}
}

// unknown returns the amounts of billing's exports that name nobody whom the workspace knows.
func (a *accounts) unknown() []ledger.Check {
	var checks []ledger.Check
	for _, month := range a.book.Months() {
		for _, id := range slices.Sorted(maps.Keys(a.book[month])) {
			if account := a.book[month][id]; account.Unknown {
				check, _ := account.Compare(ledger.Key{Subscriber: id, Month: month}, nil)
				checks = append(checks, check)
			}
		}
	}
	return checks
}

// UnknownBilled returns the amounts of billing's exports that name nobody whom the workspace knows.
func UnknownBilled(ctx context.Context, s *store.Store) ([]ledger.Check, error) {
	billed, err := s.Billed(ctx)
	return (&accounts{book: ledger.NewBook(nil, billed)}).unknown(), err
}
