package analysis

import (
	"context"
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/internal/money/changes"
	"fairroam/internal/money/holds"
	"fairroam/internal/money/ledger"
	"fairroam/internal/money/settings"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// shown returns the charges, refunds and warnings that a result lets leave the program.
func (r *Result) shown() changes.Shown {
	month, shown := r.AsOf.Month(), changes.Shown{}
	item := func(id rules.SubscriberID, month rules.Month, kind changes.Kind) changes.Item {
		return changes.Item{Key: ledger.Key{Subscriber: id, Month: month}, Kind: kind}
	}
	for id, netEUR := range r.billable() {
		shown[item(id, month, changes.Charge)] = netEUR
	}
	for i := range r.Findings {
		if id := r.Findings[i].Contract.Subscriber; r.Findings[i].Status == rules.StatusWarn && r.Holds[id].Warning.Leaves() {
			shown[item(id, month, changes.Warning)] = decimal.Zero
		}
	}
	for _, c := range r.Corrections {
		if c.Kind == Refund {
			refund := item(c.Subscriber, c.Month, changes.Refund)
			shown[refund] = shown[refund].Add(c.RefundEUR())
		}
	}
	return shown
}

// NoteWritten records that a result's files are in a folder, with what they show, so that the next analysis and the
// closing can tell what has changed. Only an analysis to the end of a month counts.
func (r *Result) NoteWritten(ctx context.Context, s *store.Store, folder string) error {
	month := r.AsOf.Month()
	if r.AsOf != month.Last() {
		return nil
	}
	draft := store.Draft{Month: month, Folder: folder, Policy: r.settings.Text(), AcceptGaps: r.AcceptGaps, BilledBy: r.Billing.BilledBy}
	if err := s.RecordDraft(ctx, r.edition, draft, r.shown(), holds.ShownOf(r.Holds, r.Quality.Faults)); err != nil || r.ClosedAt.IsZero() {
		return err
	}
	return s.BillingFileWritten(ctx, month)
}

// addChanges compares a result with its month's last analysis, and gives each difference its causes.
func (w *workspace) addChanges(ctx context.Context, r *Result, a *accounts) (err error) {
	if r.settings, err = w.settingsOf(r.Basis); err != nil {
		return err
	}
	month := r.AsOf.Month()
	drafts, err := w.Drafts(ctx)
	i := slices.IndexFunc(drafts, func(d store.Draft) bool { return d.Month == month })
	if err != nil || i < 0 || r.AsOf != month.Last() {
		return err
	}
	draft := drafts[i]
	before, err := w.Shown(ctx, month)
	if err != nil {
		return err
	}
	all := changes.Between(before, r.shown())
	if !draft.Complete {
		all = slices.DeleteFunc(all, func(c changes.Change) bool { return c.Kind != changes.Charge })
	}
	r.Since = changes.Since{Analysed: true, Changes: all, BilledBy: draft.BilledBy, Settings: settings.Differing(settings.Parse(draft.Policy), r.settings)}
	if len(all) == 0 {
		return nil
	}
	return w.addCauses(ctx, r, a, draft)
}

// settingsOf returns the settings of a basis that bear on results. One that the adopted policy has left out can hold
// charges, so it counts as a setting with a value of its own.
func (w *workspace) settingsOf(basis Basis) (settings.Settings, error) {
	own, err := ownSettings(basis.Policy)
	if err != nil || !basis.ClosedAt.IsZero() {
		return own, err
	}
	leftOut, err := w.leftOut(basis.Policy)
	for key := range leftOut {
		own[key] = settings.Quote("left out")
	}
	return own, err
}
