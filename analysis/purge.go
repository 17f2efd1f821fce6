package analysis

import (
	"context"
	"maps"
	"slices"

	"fairroam/internal/money/holds"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// Purge is a plan to erase old records.
type Purge struct {
	store.Erasure
	Before    rules.Day
	InDispute []rules.SubscriberID
	// Unprovable are the closed months for which no more evidence can be written, except for subscribers in dispute.
	Unprovable []rules.Month
	// Unclosable are the months that were analysed or loaded as billed, and cannot be closed afterwards.
	Unclosable []rules.Month
	// RefundsDue are the corrections that wait for the next billing file. The purge keeps them.
	RefundsDue []Correction
	// StillHeld are the charges of the last closed month that were held, and so not billed.
	StillHeld []holds.Hold
	// Ended is nil unless ended contracts were asked for.
	Ended *EndedContracts

	workspace *workspace
	plan      store.PurgePlan
	request   Request // of the last closing
	accounts  *accounts
}

// PlanPurge works out what erasing the records before a day would do. It
// refuses to erase what a month that is not closed still needs.
func PlanPurge(ctx context.Context, s *store.Store, before rules.Day) (*Purge, error) {
	events, err := s.Events(ctx)
	if err != nil {
		return nil, err
	}
	p := &Purge{Before: before, InDispute: inDispute(events)}
	p.workspace, err = openWorkspace(ctx, s)
	if err != nil {
		return nil, err
	}
	p.plan, err = s.PlanPurge(ctx, before, p.InDispute)
	if err != nil {
		return nil, err
	}
	p.Erasure = p.plan.Erasure
	closings := p.workspace.closings
	if len(closings) == 0 && p.Records > 0 {
		return nil, Incomplete{words.T("no month is closed yet, so every record may still be needed; run `fairroam close --month` for the months that are billed, then purge",
			"noch ist kein Monat abgeschlossen, daher kann jeder Datensatz noch gebraucht werden; schließen Sie die verrechneten Monate mit `fairroam close --month` ab und löschen Sie danach")}
	}
	if len(closings) == 0 {
		return p, nil
	}
	if err := p.checkAgainst(closings); err != nil || p.Records == 0 {
		return p, err
	}
	return p, p.lookAtTheLedger(ctx)
}

// lookAtTheLedger works out what is owed for each month while its records are there, and refuses if that cannot be done for a closed one.
func (p *Purge) lookAtTheLedger(ctx context.Context) (err error) {
	w, last := p.workspace, p.request.AsOf.Month()
	p.accounts, err = w.readAccounts(ctx)
	if err != nil {
		return err
	}
	if err := w.judgeAgain(ctx, p.accounts, p.request.Policy, last, everyMonth); err != nil {
		return err
	}
	for _, month := range p.accounts.unchecked {
		if _, closed := w.closing(month); closed && p.request.Policy.Window(month.Last()).First < p.Before {
			return Incomplete{words.T("files that %v was closed with have been unloaded and not replaced, so its refunds cannot be worked out; load them again, then purge",
				"Dateien des Abschlusses von %v wurden entladen und nicht ersetzt, daher lassen sich seine Gutschriften nicht ermitteln; laden Sie sie neu und löschen Sie danach", month)}
		}
	}
	if err := p.findUnclosable(ctx); err != nil {
		return err
	}
	p.RefundsDue = slices.DeleteFunc(p.accounts.corrections(), func(c Correction) bool { return c.Kind != Refund })
	held, err := w.ClosedHolds(ctx, last)
	for _, id := range slices.Sorted(maps.Keys(held)) {
		if held[id].Charges == holds.Held {
			p.StillHeld = append(p.StillHeld, held[id])
		}
	}
	return err
}

func (p *Purge) findUnclosable(ctx context.Context) error {
	drafts, err := p.workspace.Drafts(ctx)
	months := slices.DeleteFunc(p.accounts.book.Months(), func(m rules.Month) bool { return !p.accounts.book.Loaded(m) })
	for _, draft := range drafts {
		months = append(months, draft.Month)
	}
	for _, month := range slices.Compact(slices.Sorted(slices.Values(months))) {
		if _, closed := p.workspace.closing(month); !closed && p.cutsInto(month) {
			p.Unclosable = append(p.Unclosable, month)
		}
	}
	return err
}

// cutsInto reports whether this purge is the first to erase a part of a month's window.
func (p *Purge) cutsInto(month rules.Month) bool {
	first := p.request.Policy.Window(month.Last()).First
	return first < p.Before && first >= p.workspace.horizon.ErasedBefore
}

// checkAgainst refuses to erase what the first open month needs, and notes the closed months that will lose a part of their window.
func (p *Purge) checkAgainst(closings []store.Closing) (err error) {
	// Months before the first closing are taken for the run-up, which is never billed.
	last := closings[0]
	for _, closing := range closings[1:] {
		if closing.Month == last.Month+1 || last.Month.Last() < p.workspace.horizon.SettledThrough {
			last = closing
		}
	}
	p.request, err = requestOf(last)
	if err != nil {
		return err
	}
	// A case is followed day by day, so the open month needs the window of its first day.
	open := last.Month + 1
	if needed := p.request.Policy.Window(open.First()).First; p.Before > needed {
		return Incomplete{words.T("%v is not closed, and needs the records from %v on; purge with --before %v, or run `fairroam close --month %v` first",
			"%v ist nicht abgeschlossen und braucht die Datensätze ab %v; löschen Sie mit --before %v oder schließen Sie den Monat zuerst mit `fairroam close --month %v` ab",
			open, needed, needed.String(), open.String())}
	}
	for _, closing := range closings {
		if p.cutsInto(closing.Month) {
			p.Unprovable = append(p.Unprovable, closing.Month)
		}
	}
	return nil
}

func inDispute(events []store.RecordedEvent) []rules.SubscriberID {
	bySubscriber := eventsBySubscriber(events)
	maps.DeleteFunc(bySubscriber, func(_ rules.SubscriberID, events []rules.Event) bool { return !rules.DisputeOpen(events) })
	return slices.Sorted(maps.Keys(bySubscriber))
}

// ErasesAnything reports whether there is anything to ask about.
func (p *Purge) ErasesAnything() bool { return p.Records > 0 || p.erasesContracts() }

func (p *Purge) erasesContracts() bool { return p.Ended != nil && len(p.Ended.Erased) > 0 }

// Run erases the records, and their bytes in the workspace's files. First it notes what they have shown, so that no later bill rises and no refund is lost.
func (p *Purge) Run(ctx context.Context, s *store.Store) error {
	if p.Records > 0 {
		settlement, err := p.settle(ctx)
		if err != nil {
			return err
		}
		if err := s.Purge(ctx, p.plan, settlement); err != nil {
			return err
		}
	}
	if p.erasesContracts() {
		if err := p.eraseContracts(ctx); err != nil {
			return err
		}
	}
	return s.FinishErasing(ctx)
}
