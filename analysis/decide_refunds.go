package analysis

import (
	"context"
	"slices"

	"fairroam/internal/money/holds"
	"fairroam/internal/money/ledger"
	"fairroam/internal/words"
	"fairroam/rules"
)

// decideOnRefunds works out the decisions that give one verdict on held refunds: those of the given subscribers or, without
// any, all that have a doubt. The month is the one that the refunds concern or else, if it is open, the one that shows them.
func (w *workspace) decideOnRefunds(ctx context.Context, request Request, ids []rules.SubscriberID, doubt ledger.Doubt, template holds.Decision) (holds.Decisions, error) {
	month := template.Month
	if template.Verdict == holds.Drop {
		return nil, Undecidable{words.T("a held refund is paid with --refund, or refused with --bill", "eine zurückgehaltene Gutschrift wird mit --refund ausgezahlt oder mit --bill abgelehnt")}
	}
	a, err := w.accountsOn(ctx, request.Policy, max(request.AsOf, request.Today))
	if err != nil {
		return nil, err
	}
	var held []ledger.HeldRefund
	for r := range a.eachRefund {
		h := r.held
		asked := (len(ids) == 0 || slices.Contains(ids, h.Subscriber)) && (doubt == "" || doubt == h.Doubt)
		// Only a refund that is named can be decided a second time.
		open := r.decided == (template.Verdict == holds.Undo) || r.decided && len(ids) > 0
		if h.NetEUR.IsPositive() && asked && open && h.Month <= month {
			held = append(held, h)
		}
	}
	if _, closed := w.closing(month); closed || slices.ContainsFunc(held, func(h ledger.HeldRefund) bool { return h.Month == month }) {
		held = slices.DeleteFunc(held, func(h ledger.HeldRefund) bool { return h.Month != month })
	}
	none := words.T("no refund for %v is waiting for that; corrections.csv lists the held ones", "für %v wartet keine Gutschrift darauf; corrections.csv zeigt die zurückgehaltenen", month)
	var refusals []words.Text
	for _, id := range ids {
		if !slices.ContainsFunc(held, func(h ledger.HeldRefund) bool { return h.Subscriber == id }) {
			refusals = append(refusals, words.T("%v: %v", "%v: %v", id, none))
		}
	}
	if len(ids)+len(held) == 0 {
		return nil, Undecidable{none}
	}
	decisions := make(holds.Decisions, len(held))
	for i, h := range held {
		template.Subscriber, template.Month, template.Refund, template.NetEUR = h.Subscriber, h.Month, true, h.NetEUR
		decisions[i] = template
	}
	return decisions, undecidable(refusals)
}
