package analysis

import (
	"context"
	"fmt"
	"slices"

	"fairroam/internal/money/ledger"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// EndedContracts are the contracts whose retention period is over, sorted by what a purge does with them.
type EndedContracts struct {
	Before rules.Day // they ended before it
	Erased []rules.SubscriberID
	// The others stay.
	InDispute, RefundDue, WithRecords []rules.SubscriberID
}

// AddEndedContracts lets the purge erase the contracts whose retention period is over, with all that names them.
func (p *Purge) AddEndedContracts(ctx context.Context, policy *rules.Policy, today rules.Day) error {
	months := policy.Retention.EndedContractMonths
	if months == 0 {
		return Incomplete{words.T("the policy sets no retention period for ended contracts; ask counsel for it, and state it with `fairroam policy --set retention.ended_contract_months=N`",
			"die Richtlinie nennt keine Aufbewahrungsfrist für beendete Verträge; klären Sie sie mit der Rechtsabteilung und nennen Sie sie mit `fairroam policy --set retention.ended_contract_months=N`")}
	}
	p.Ended = &EndedContracts{Before: (today.Month() - rules.Month(months)).First()}
	ended, err := p.workspace.EndedContracts(ctx, p.plan, p.Ended.Before)
	if err != nil || len(ended) == 0 {
		return err
	}
	unsettled, err := p.workspace.unsettled(ctx, policy, today)
	for _, c := range ended {
		to := &p.Ended.Erased
		switch {
		case c.InDispute:
			to = &p.Ended.InDispute
		case unsettled[c.Subscriber]:
			to = &p.Ended.RefundDue
		case c.BearsOnRecords:
			to = &p.Ended.WithRecords
		}
		*to = append(*to, c.Subscriber)
	}
	return err
}

// unsettled returns the subscribers to whom a refund is due, or may be.
func (w *workspace) unsettled(ctx context.Context, policy *rules.Policy, today rules.Day) (map[rules.SubscriberID]bool, error) {
	a, err := w.accountsOn(ctx, policy, today)
	if err != nil {
		return nil, err
	}
	ids := map[rules.SubscriberID]bool{}
	for _, c := range a.corrections() {
		ids[c.Subscriber] = ids[c.Subscriber] || c.Kind == Refund || c.Kind == HeldRefund && c.Doubt != ledger.ContractErased
	}
	for _, month := range a.unchecked {
		if _, closed := w.closing(month); closed || w.isOpen(month) {
			for _, id := range a.book.Subscribers(month) {
				ids[id] = true
			}
		}
	}
	for _, line := range a.Lines {
		if closing, _ := w.closing(line.In); closing.BillingFileDue {
			ids[line.Subscriber] = true
		}
	}
	return ids, nil
}

// eraseContracts erases the ended contracts. First it adds their events and amounts to the kept figures, so that no statistic changes.
func (p *Purge) eraseContracts(ctx context.Context) error {
	w, err := openWorkspace(ctx, p.workspace.Store)
	if err != nil {
		return err
	}
	kept, err := w.figuresToKeep(ctx, nil, rules.Always)
	if err != nil {
		return err
	}
	a, err := w.readAccounts(ctx)
	if err != nil {
		return err
	}
	events, err := w.Events(ctx)
	if err != nil {
		return err
	}
	erased := setOf(p.Ended.Erased)
	kept.Add(eventFigures(slices.DeleteFunc(events, func(e store.RecordedEvent) bool { return !erased[e.Subscriber] })))
	for key, account := range a.book.All() {
		if erased[key.Subscriber] {
			addAccountFigures(kept.Of(key.Month), account)
		}
	}
	return w.EraseContracts(ctx, p.Ended.Erased, p.Ended.Before, kept, fmt.Sprintf("%d contracts erased that ended before %s", len(erased), p.Ended.Before))
}
