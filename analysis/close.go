package analysis

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/internal/money/changes"
	"fairroam/internal/money/holds"
	"fairroam/internal/money/ledger"
	"fairroam/internal/words"
	"fairroam/internal/workspace/recordfile"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// Closing is a plan to close a month.
type Closing struct {
	*Result
	// Folder is where the month's last analysis went. It is empty if there was none.
	Folder string
	// More and Less are the subscribers who would be billed another amount than that analysis showed.
	More, Less []Change
	// OtherPolicy says that the last analysis had another policy, in a way that bears on results.
	OtherPolicy bool
	// StillOpen are earlier months that were analysed, or follow a closed one, and are not closed.
	StillOpen []rules.Month
	// Repeated says that billing may have had the month's lines already.
	Repeated bool
}

// Change is a subscriber's net charges in the last analysis, and now.
type Change struct {
	Subscriber       rules.SubscriberID
	ShownEUR, NowEUR decimal.Decimal
}

// Close freezes the month that ends on the request's day, with its policy and
// its files, and records its billing file. It returns the month's result, and
// whether it was closed already, in which case nothing changes.
//
// It is [PlanClose] and [Closing.Record] with nothing between them. The program
// itself does not use it, since it first checks the plan against what was reviewed.
func Close(ctx context.Context, s *store.Store, request Request) (r *Result, already bool, err error) {
	c, err := PlanClose(ctx, s, request)
	if err != nil {
		return nil, false, err
	}
	return c.Result, !c.ClosedAt.IsZero(), c.Record(ctx, s)
}

// PlanClose works out what closing a month would record, and how that differs from what was reviewed.
func PlanClose(ctx context.Context, s *store.Store, request Request) (*Closing, error) {
	w, err := openWorkspace(ctx, s)
	if err != nil {
		return nil, err
	}
	month := request.AsOf.Month()
	closing, closed := w.closing(month)
	r, err := w.analyse(ctx, request)
	if closed && (isIncomplete(err) || recordfile.IsDamage(err)) {
		r, err = w.closedResult(ctx, closing)
	}
	if err != nil {
		return nil, err
	}
	if r.ClosedAt.IsZero() && r.Gaps.Contains(request.AsOf) && request.AsOf >= request.Today {
		return nil, Incomplete{words.T("%v is not over yet; close it once its records are loaded", "%v ist noch nicht zu Ende; schließen Sie den Monat ab, sobald seine Datensätze geladen sind", month)}
	}
	drafts, err := s.Drafts(ctx)
	if err != nil {
		return nil, err
	}
	c := &Closing{Result: r, StillOpen: w.stillOpen(drafts, month), Repeated: closed && !closing.BillingFileDue}
	if i := slices.IndexFunc(drafts, func(d store.Draft) bool { return d.Month == month }); i >= 0 {
		c.Folder = drafts[i].Folder
	}
	if r.ClosedAt.IsZero() {
		c.sumUpChanges()
	}
	return c, nil
}

// sumUpChanges fills the fields that say in short what [Result.Since] says in full.
func (c *Closing) sumUpChanges() {
	c.OtherPolicy = len(c.Since.Settings) > 0
	for _, change := range c.Since.Changes {
		to := &c.Less
		if change.IsWorse() {
			to = &c.More
		}
		if change.Kind == changes.Charge && c.Billing.BilledBy == rules.ByFairroam {
			*to = append(*to, Change{Subscriber: change.Subscriber, ShownEUR: change.BeforeEUR, NowEUR: change.NowEUR})
		}
	}
}

// closedResult returns a closed month's totals, holds and billing file, which outlast its records.
func (w *workspace) closedResult(ctx context.Context, closing store.Closing) (*Result, error) {
	request, err := requestOf(closing)
	if err != nil {
		return nil, err
	}
	held, err := w.ClosedHolds(ctx, closing.Month)
	if err != nil {
		return nil, err
	}
	kept, err := w.KeptFigures(ctx)
	if err != nil {
		return nil, err
	}
	totals, err := w.closedTotals(ctx, request.Policy, closing.Month, kept[closing.Month])
	if err != nil {
		return nil, err
	}
	lines, err := w.Lines(ctx)
	return &Result{
		Basis:   Basis{Run: rules.Run{Policy: request.Policy, AsOf: request.AsOf}, ClosedAt: closing.ClosedAt},
		Holds:   held,
		Totals:  totals,
		Billing: ledger.Statement{Lines: ledger.FileOf(closing.Month, lines)},
	}, err
}

// isOpen reports whether a month is neither closed nor settled by a purge.
func (w *workspace) isOpen(month rules.Month) bool {
	_, closed := w.closing(month)
	return !closed && month.Last() > w.horizon.SettledThrough
}

// stillOpen returns the open months before one that were analysed, or that follow the first closed month.
func (w *workspace) stillOpen(drafts []store.Draft, before rules.Month) []rules.Month {
	first := before
	if len(drafts) > 0 {
		first = min(first, drafts[0].Month)
	}
	if len(w.closings) > 0 {
		first = min(first, w.closings[0].Month)
	}
	var open []rules.Month
	for month := first; month < before; month++ {
		analysed := slices.ContainsFunc(drafts, func(d store.Draft) bool { return d.Month == month })
		if w.isOpen(month) && (analysed || len(w.closings) > 0 && month > w.closings[0].Month) {
			open = append(open, month)
		}
	}
	return open
}

// Record closes the month, unless it is closed. Its billing file is then due until the store is told that it is written.
func (c *Closing) Record(ctx context.Context, s *store.Store) error {
	if !c.ClosedAt.IsZero() {
		return nil
	}
	policy, err := c.Policy.Text()
	if err != nil {
		return err
	}
	frozen := store.Frozen{
		Closing: store.Closing{Month: c.AsOf.Month(), Policy: policy, AcceptGaps: c.AcceptGaps, BillingFileDue: true},
		Results: resultsOf(c.Findings), Holds: c.Holds, Lines: c.Billing.Lines, BilledBy: c.Billing.BilledBy, TakenIn: c.Billing.TakenIn,
		SettlesLeftOut: c.billsInSpiteOfPolicy(),
	}
	frozen.Figures, err = usageFigures(ctx, s.Present(), c.Policy, frozen.Month)
	if err != nil {
		return err
	}
	maps.Copy(frozen.Figures, resultFigures(c.Policy, frozen.Month, frozen.Results, c.Holds))
	for _, correction := range c.Corrections {
		// A billing file that is taken in has its own refunds.
		if !c.Billing.TakenIn || correction.Kind != Refund {
			frozen.Reported = append(frozen.Reported, correction.reported())
		}
	}
	charged, chargedEUR := ledger.Total(frozen.Lines, ledger.Charge)
	refunded, refundedEUR := ledger.Total(frozen.Lines, ledger.Refund)
	frozen.Summary = fmt.Sprintf("%s: %d charged, %s EUR net; %d refunded, %s EUR net", frozen.Month, charged, chargedEUR.StringFixed(2), refunded, refundedEUR.StringFixed(2))
	if frozen.TakenIn {
		frozen.Summary += "; an existing billing file was taken in"
	}
	return s.CloseMonth(ctx, frozen)
}

// billsInSpiteOfPolicy reports whether the team has decided to bill what the cause policy held, and has left none of it held.
func (c *Closing) billsInSpiteOfPolicy() bool {
	released := false
	for _, h := range c.Holds {
		if slices.Contains(h.Causes, holds.Policy) {
			if h.Undecided() {
				return false
			}
			released = released || h.Charges == holds.Released || h.Warning == holds.Released
		}
	}
	return released
}
