package analysis

import (
	"context"
	"errors"
	"maps"
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/internal/money/holds"
	"fairroam/internal/money/ledger"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// Undecidable says that a decision names someone who has nothing to decide.
type Undecidable struct{ words.Text }

// decidable is what there is to decide on for one subscriber and month.
type decidable struct {
	hold             holds.Hold
	netEUR           decimal.Decimal
	accepted         holds.Causes // by an earlier decision to bill
	charged, warned  bool
	closed, standing bool // the month is closed; a decision has been made
}

// decidables returns what there is to decide on for the given subscribers. Without any, it looks at all who have a finding.
func (w *workspace) decidables(ctx context.Context, request Request, ids []rules.SubscriberID) (map[rules.SubscriberID]decidable, error) {
	month := request.AsOf.Month()
	a, err := w.readAccounts(ctx)
	if err != nil {
		return nil, err
	}
	standing := a.Decisions.Standing(month)
	all := map[rules.SubscriberID]decidable{}
	if closing, closed := a.ClosingOf(month); closed {
		results, err := w.ClosedResults(ctx, month, "")
		if err != nil {
			return nil, err
		}
		for _, id := range ids {
			paid := a.book.Of(ledger.Key{Subscriber: id, Month: month}).Most().PaidEUR()
			if closing.BilledBy == rules.ByBilling && !a.book.Loaded(month) {
				paid = ledger.AmountsOf(results[id].Charges).Sum() // The refund follows once billing's export shows the charge.
			}
			all[id] = decidable{netEUR: paid, charged: paid.IsPositive() && standing[id].Charges.Verdict != holds.Drop, closed: true}
		}
		return all, nil
	}
	basis, err := w.completeBasis(ctx, w.Present(), request, w.horizon, w.closings)
	if err != nil {
		return nil, err
	}
	chosen := candidates(basis.Run)
	if len(ids) > 0 {
		chosen = named(ids...)
	}
	e, err := w.examine(ctx, a, basis, request, chosen)
	for i := range e.findings {
		f := &e.findings[i]
		id := f.Contract.Subscriber
		earlier := standing[id]
		decided := earlier.Charges.Verdict != "" || earlier.Warning.Verdict != ""
		d := decidable{hold: e.holds[id], netEUR: f.NetEUR(), charged: len(f.Charges) > 0, warned: f.Status == rules.StatusWarn, standing: decided}
		for _, decision := range []holds.Decision{earlier.Charges, earlier.Warning} {
			if decision.Verdict == holds.Bill && d.netEUR.LessThanOrEqual(decision.NetEUR) {
				d.accepted = decision.Causes
			}
		}
		all[id] = d
	}
	return all, err
}

// refusal says why a verdict cannot be given, if it cannot.
func (d decidable) refusal(decision holds.Decision) words.Text {
	switch {
	case d.closed && decision.Verdict != holds.Drop:
		return words.T("%v is closed, so its charges can only be dropped, which refunds them", "%v ist abgeschlossen; seine Beträge lassen sich nur noch streichen und werden dann gutgeschrieben", decision.Month)
	case decision.Verdict == holds.Undo && !d.standing:
		return words.T("there is no decision for %v to take back", "für %v gibt es keine Entscheidung, die sich zurücknehmen ließe", decision.Month)
	case decision.Verdict != holds.Undo && !d.charged && !d.warned:
		return words.T("there is nothing to decide for %v: no charge, and no warning that is due", "für %v gibt es nichts zu entscheiden: keinen Betrag und keinen fälligen Warnhinweis", decision.Month)
	default:
		return words.Text{}
	}
}

func undecidable(refusals []words.Text) error {
	const shown = 10
	if len(refusals) == 0 {
		return nil
	}
	if more := len(refusals) - shown; more > 0 {
		refusals = append(refusals[:shown], words.T("and %v more", "und %v weitere", more))
	}
	return Undecidable{words.T("no decision was stored:\n  %v", "keine Entscheidung wurde gespeichert:\n  %v", words.Join("\n  ", refusals...))}
}

// Decide works out the decisions that give one verdict on the named subscribers' charges
// and warnings in the request's month or, without names, on all that are held for a cause. A verdict may also
// be about held refunds, whose doubts count as causes. It stores nothing.
func Decide(ctx context.Context, s *store.Store, request Request, names []string, cause holds.Cause, verdict holds.Verdict, reason string) (holds.Decisions, error) {
	w, err := openWorkspace(ctx, s)
	if err != nil {
		return nil, err
	}
	var ids []rules.SubscriberID
	for _, name := range names {
		id, err := findSubscriber(ctx, s, name)
		if err != nil {
			return nil, err
		}
		if !slices.Contains(ids, id) {
			ids = append(ids, id)
		}
	}
	template := holds.Decision{Month: request.AsOf.Month(), Verdict: verdict, Reason: reason}
	if verdict == holds.Pay || slices.Contains(ledger.Doubts(), ledger.Doubt(cause)) {
		return w.decideOnRefunds(ctx, request, ids, ledger.Doubt(cause), template)
	}
	decisions, err := w.decideOnCharges(ctx, request, ids, cause, template)
	// Where there is no charge to release or decision to take back, the verdict can only be about a held refund.
	if _, nothing := errors.AsType[Undecidable](err); nothing && verdict != holds.Drop && cause == "" {
		if onRefunds, none := w.decideOnRefunds(ctx, request, ids, "", template); none == nil {
			return onRefunds, nil
		}
	}
	return decisions, err
}

func (w *workspace) decideOnCharges(ctx context.Context, request Request, ids []rules.SubscriberID, cause holds.Cause, template holds.Decision) (holds.Decisions, error) {
	all, err := w.decidables(ctx, request, ids)
	if err != nil {
		return nil, err
	}
	verdict := template.Verdict
	month := request.AsOf.Month()
	if len(ids) == 0 {
		ids = slices.DeleteFunc(slices.Sorted(maps.Keys(all)), func(id rules.SubscriberID) bool {
			h := all[id].hold
			return !slices.Contains(h.Causes, cause) || verdict == holds.Undo && !all[id].standing || verdict != holds.Undo && !h.Undecided()
		})
	}
	if len(ids) == 0 {
		return nil, Undecidable{words.T("nothing of %v is waiting for that under the cause %v; held.csv lists what is held", "für %v wartet unter der Ursache %v nichts darauf; held.csv zeigt, was zurückgehalten ist", month, cause)}
	}
	var decisions holds.Decisions
	var refusals []words.Text
	for _, id := range ids {
		d := all[id]
		template.Subscriber = id
		decision := d.decision(template, cause)
		refusal := d.refusal(decision)
		switch {
		case !refusal.IsZero():
		case cause != "" && !slices.Contains(d.hold.Causes, cause):
			refusal = words.T("nothing of %v is held for the cause %v", "für %v ist unter der Ursache %v nichts zurückgehalten", month, cause)
		case verdict == holds.Bill && d.hold.Charges == holds.Clear && d.hold.Warning == holds.Clear:
			refusal = words.T("nothing of %v is held, so there is nothing to release", "für %v ist nichts zurückgehalten, also auch nichts freizugeben", month)
		}
		if !refusal.IsZero() {
			refusals = append(refusals, words.T("%v: %v", "%v: %v", id, refusal))
		}
		decisions = append(decisions, decision)
	}
	return decisions, undecidable(refusals)
}

// decision completes a verdict with what it is about: the items that are held
// or decided, and otherwise the charges or, without any, the warning.
func (d decidable) decision(decision holds.Decision, cause holds.Cause) holds.Decision {
	decision.NetEUR, decision.Causes = d.netEUR, d.hold.Causes
	if cause != "" {
		// Someone who is held for a second cause too stays held, until that is decided as well.
		decision.Causes = holds.ParseCauses(string(cause) + "+" + d.accepted.String())
	}
	decision.Charges, decision.Warning = d.hold.Charges != holds.Clear, d.hold.Warning != holds.Clear
	if !decision.Charges && !decision.Warning {
		decision.Charges, decision.Warning = d.charged, !d.charged
	}
	return decision
}
