package analysis

import (
	"context"
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/internal/money/ledger"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// addBilling gives a result its corrections, its billing file and its billing check.
func (w *workspace) addBilling(ctx context.Context, r *Result, a *accounts, request Request) error {
	month := r.AsOf.Month()
	if err := w.judgeAgain(ctx, a, request.Policy, month, changedMonths); err != nil {
		return err
	}
	// Billing's export is for a whole month, so a day within it cannot be checked.
	whole := r.AsOf == month.Last()
	r.Billing.Loaded = whole && a.book.Loaded(month)
	if whole && a.book.Posted(month) && r.ClosedAt.IsZero() {
		own := newOwing(month)
		own.take(resultsOf(r.Findings))
		if err := w.addDoubts(ctx, &own, a.book, func() (Basis, error) { return r.Basis, nil }); err != nil {
			return err
		}
		a.owing = append(a.owing, own)
	}
	reported, err := w.Reported(ctx)
	if err != nil {
		return err
	}
	a.noteOpenPoints(&r.Billing)
	a.noteBiller(r)
	r.Quality.Unchecked = a.unchecked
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

// noteBiller says who makes the charges of a result's month: whoever did at its closing, or whom the policy names.
// Where the policy does not say, a month with a charge by billing is billing's.
func (a *accounts) noteBiller(r *Result) {
	month, s := r.AsOf.Month(), &r.Billing
	if closing, closed := a.ClosingOf(month); closed {
		s.BilledBy, s.Stated, s.TakenIn = closing.BilledBy, true, closing.TakenIn
		return
	}
	if r.Policy.BilledBy != "" {
		s.BilledBy, s.Stated = r.Policy.BilledBy, true
		return
	}
	owing := r.billable()
	charged := a.book.Has(month, ledger.Account.ChargedByBilling)
	for id := range owing {
		// That billing charges nothing to someone who owes is its word on the month too.
		account := a.book.Of(ledger.Key{Subscriber: id, Month: month})
		charged = charged || account.Loaded && account.Billed.Sum().IsZero()
	}
	implausible := slices.ContainsFunc(s.Questions, func(q ledger.Question) bool {
		return q.Doubt == ledger.ExportImplausible && slices.ContainsFunc(q.Accounts, func(k ledger.Key) bool { return k.Month == month })
	})
	expected := a.wasBillings(month - 1)
	s.BilledBy = rules.ByFairroam
	if charged || expected && len(owing) == 0 {
		s.BilledBy = rules.ByBilling
	}
	s.ExportAwaited = r.AsOf == month.Last() && len(owing) > 0 && (expected && (!charged || implausible) || !charged && implausible)
}

// wasBillings reports whether billing has made an earlier month's charges.
func (a *accounts) wasBillings(month rules.Month) bool {
	if closing, closed := a.ClosingOf(month); closed {
		return closing.BilledBy == rules.ByBilling
	}
	return a.book.Has(month, ledger.Account.ChargedByBilling)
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

// billable returns each subscriber's net total in charges.csv.
func (r *Result) billable() map[rules.SubscriberID]decimal.Decimal {
	charges := map[rules.SubscriberID]decimal.Decimal{}
	for i := range r.Findings {
		if f := &r.Findings[i]; len(f.Charges) > 0 && r.Holds[f.Contract.Subscriber].Charges.Leaves() {
			charges[f.Contract.Subscriber] = f.NetEUR()
		}
	}
	return charges
}

// draft returns the lines that closing the result's month would record.
func (a *accounts) draft(r *Result) []ledger.Line {
	month := r.AsOf.Month()
	var lines []ledger.Line
	for _, f := range r.Findings {
		if r.Billing.BilledBy == rules.ByBilling || !r.Holds[f.Contract.Subscriber].Charges.Leaves() {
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
	return a.book.Draft(month, lines)
}

// asClosed gives a closed month its billing file and corrections as they were. What has fallen due since waits for the next.
func (a *accounts) asClosed(r *Result, reported []store.Reported) {
	month := r.AsOf.Month()
	r.Billing.Lines = ledger.FileOf(month, a.Lines)
	for _, shown := range reported {
		if shown.In == month {
			r.Corrections = append(r.Corrections, correctionOf(shown))
		}
	}
	for _, c := range a.corrections() {
		r.Billing.PendingEUR = r.Billing.PendingEUR.Add(c.RefundEUR())
	}
}
