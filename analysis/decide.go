package analysis

import (
	"context"
	"errors"
	"maps"
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/internal/money/holds"
	"fairroam/internal/money/ledger"
	"fairroam/internal/money/pick"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// Undecidable says that a decision names someone who has nothing to decide.
type Undecidable struct{ words.Text }

// decidable is what there is to decide on for one subscriber and month.
type decidable struct {
	hold   holds.Hold
	netEUR decimal.Decimal
	// accepted is an earlier decision to bill that still covers the amount.
	accepted         holds.Decision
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
				d.accepted = decision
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
	shown, err := w.shownHolds(ctx, request, all)
	if err != nil {
		return nil, err
	}
	verdict, month := template.Verdict, template.Month
	var decisions holds.Decisions
	if len(ids) == 0 {
		waiting := pick.Where(slices.Sorted(maps.Keys(all)), func(id rules.SubscriberID) bool { return all[id].awaits(verdict, cause) })
		ids = pick.Where(waiting, func(id rules.SubscriberID) bool {
			return verdict != holds.Bill || len(shown.Holds[id].SignsOf(cause)) > 0
		})
		template.Overtaken = len(ids) < len(waiting)
		onSigns, err := w.hasSignsFor(ctx, template, cause, shown)
		if err != nil {
			return nil, err
		}
		if onSigns {
			decisions = append(decisions, holds.Decision{Month: month, Verdict: verdict, Causes: holds.Causes{cause}, Reason: template.Reason, Overtaken: template.Overtaken})
		}
	}
	if len(ids)+len(decisions) == 0 {
		return nil, Undecidable{words.T("the last analysis of %v showed nothing under the cause %v that is waiting for that; analyse the month again, and see held.csv",
			"die letzte Auswertung von %v zeigte unter der Ursache %v nichts, was darauf wartet; werten Sie den Monat neu aus und sehen Sie in held.csv nach", month, cause)}
	}
	var refusals []words.Text
	for _, id := range ids {
		d := all[id]
		template.Subscriber = id
		decision := d.decision(template, cause, shown.Holds[id])
		refusal := d.refusal(decision)
		switch {
		case !refusal.IsZero():
		case cause != "" && !slices.Contains(d.hold.Causes, cause):
			refusal = words.T("nothing of %v is held for the cause %v", "für %v ist unter der Ursache %v nichts zurückgehalten", month, cause)
		case verdict == holds.Bill && d.hold.Charges == holds.Clear && d.hold.Warning == holds.Clear:
			refusal = words.T("nothing of %v is held, so there is nothing to release", "für %v ist nichts zurückgehalten, also auch nichts freizugeben", month)
		case verdict == holds.Bill && len(d.hold.Causes) > 0 && len(decision.Signs) == 0:
			refusal = words.T("the last analysis of %v did not show this hold; analyse the month again, and look at it first",
				"die letzte Auswertung von %v zeigte diesen Fall noch nicht; werten Sie den Monat neu aus und sehen Sie ihn sich zuerst an", month)
		}
		if !refusal.IsZero() {
			refusals = append(refusals, words.T("%v: %v", "%v: %v", id, refusal))
		}
		decisions = append(decisions, decision)
	}
	return decisions, undecidable(refusals)
}

// awaits reports whether a verdict on all that a cause holds is about this subscriber.
func (d decidable) awaits(verdict holds.Verdict, cause holds.Cause) bool {
	if verdict == holds.Undo {
		return slices.Contains(d.hold.Causes, cause) && d.standing
	}
	return slices.Contains(d.hold.Causes, cause) && d.hold.Undecided()
}

// shownHolds returns what the team has been shown of a month's holds. If no analysis of that day is on record, they are taken as they are now.
func (w *workspace) shownHolds(ctx context.Context, request Request, now map[rules.SubscriberID]decidable) (holds.Shown, error) {
	month := request.AsOf.Month()
	drafts, err := w.Drafts(ctx)
	if err != nil {
		return holds.Shown{}, err
	}
	if request.AsOf == month.Last() && slices.ContainsFunc(drafts, func(d store.Draft) bool { return d.Month == month && d.Complete }) {
		return w.ShownHolds(ctx, month)
	}
	held := holds.Holds{}
	for id, d := range now {
		held[id] = d.hold
	}
	return holds.ShownOf(held, nil), nil
}

// hasSignsFor reports whether a verdict on a whole cause has signs to answer, or answers to take back.
func (w *workspace) hasSignsFor(ctx context.Context, verdict holds.Decision, cause holds.Cause, shown holds.Shown) (bool, error) {
	given, err := w.SignAnswers(ctx)
	answered := pick.Where(given.Standing(), func(a holds.Answer) bool { return a.Cause == cause && a.Month <= verdict.Month })
	if verdict.Verdict == holds.Undo {
		return len(answered) > 0, err
	}
	return verdict.Verdict == holds.Bill && w.isOpen(verdict.Month) && slices.ContainsFunc(shown.Signs, func(k holds.Key) bool {
		return k.Cause == cause && !slices.ContainsFunc(answered, func(a holds.Answer) bool { return a.Key == k })
	}), err
}

// decision completes a verdict with what it is about: the items that are held or decided, and otherwise the
// charges or, without any, the warning. A decision to bill covers the signs and the amount that were shown.
func (d decidable) decision(decision holds.Decision, cause holds.Cause, shown holds.ShownHold) holds.Decision {
	decision.NetEUR, decision.Causes = d.netEUR, d.hold.Causes
	decision.Charges, decision.Warning = d.hold.Charges != holds.Clear, d.hold.Warning != holds.Clear
	if !decision.Charges && !decision.Warning {
		decision.Charges, decision.Warning = d.charged, !d.charged
	}
	if cause != "" {
		// Someone who is held for a second cause too stays held, until that is decided as well.
		decision.Causes = holds.ParseCauses(string(cause) + "+" + d.accepted.Causes.String())
	}
	if decision.Verdict == holds.Bill && len(shown.Signs) > 0 {
		decision.NetEUR = shown.NetEUR
		decision.Overtaken = decision.Overtaken || d.netEUR.GreaterThan(shown.NetEUR) ||
			slices.ContainsFunc(d.hold.Shown().Signs, func(k holds.Key) bool { return !slices.Contains(shown.Signs, k) })
		decision.Signs = holds.MarksOf(pick.Where(shown.Signs, func(k holds.Key) bool { return cause == "" || k.Cause == cause || d.accepted.Covers(k) }))
	}
	return decision
}
