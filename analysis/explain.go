package analysis

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"fairroam/internal/money/holds"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// Explanation is one subscriber's finding with all that it rests on.
type Explanation struct {
	Basis
	// SIMs begin with the subscriber's. The customer's others follow only if
	// they bear on the finding, and only with their contracts and records.
	SIMs    []rules.SIM
	Working rules.Working
	// Sources has the origin of each of the records' files.
	Sources map[rules.FileID]store.Origin
	// Hold is what keeps the charges or a message back, if anything does.
	Hold holds.Hold
	// Account is empty unless the as-of day is its month's last.
	Account Account
	// Handover is set if the records or events may be another holder's too.
	Handover *Handover

	holderSince rules.Day // the first day that is surely the present holder's
}

// Billable returns the finding without its charges if they are held or dropped.
func (e *Explanation) Billable() rules.Finding {
	f := e.Working.Finding
	if !e.Hold.Charges.Leaves() {
		f.Charges = nil
	}
	return f
}

// Explain works out one subscriber's finding, named by id, IMSI or phone number.
func Explain(ctx context.Context, s *store.Store, request Request, name string) (*Explanation, error) {
	w, subscriber, err := openFor(ctx, s, name)
	if err != nil {
		return nil, err
	}
	return w.explain(ctx, request, subscriber)
}

// openFor opens a workspace, and finds the subscriber with an id, IMSI or phone number in it.
func openFor(ctx context.Context, s *store.Store, name string) (*workspace, rules.SubscriberID, error) {
	w, err := openWorkspace(ctx, s)
	if err != nil {
		return nil, "", err
	}
	subscriber, err := findSubscriber(ctx, s, name)
	return w, subscriber, err
}

func (w *workspace) explain(ctx context.Context, request Request, subscriber rules.SubscriberID) (*Explanation, error) {
	basis, err := w.basisFor(ctx, request, w.horizonOf(subscriber))
	if err != nil {
		return nil, err
	}
	e := &Explanation{Basis: basis, Sources: map[rules.FileID]store.Origin{}}
	if err := e.addWorking(ctx, subscriber); err != nil {
		return nil, err
	}
	a, err := w.readAccounts(ctx)
	if err != nil {
		return nil, err
	}
	if holds.Due(&e.Working.Finding) {
		examined, err := w.examine(ctx, a, basis, request, named(subscriber))
		if err != nil {
			return nil, err
		}
		e.Hold = examined.holds[subscriber]
	}
	if err := e.addAccount(ctx, w, a); err != nil {
		return nil, err
	}
	if e.ClosedAt.IsZero() {
		return e, nil
	}
	// A release must never pass another result off as the one that the month was closed with.
	closed, err := w.ClosedResults(ctx, e.AsOf.Month(), subscriber)
	if err == nil && !sameResult(closed[subscriber], resultOf(&e.Working.Finding)) {
		err = words.T("the records frozen for %v no longer give the result that was decided for %v; use the release of fairroam that closed the month",
			"die für %v eingefrorenen Datensätze ergeben nicht mehr das für %v entschiedene Ergebnis; verwenden Sie die fairroam-Version, die den Monat abgeschlossen hat", e.AsOf.Month(), subscriber)
	}
	return e, err
}

// findSubscriber returns the subscriber who has the name as id, IMSI, phone number or customer number.
// If nobody has, it returns the name itself as the id, since a closed month may still have such a contract.
func findSubscriber(ctx context.Context, s *store.Store, name string) (rules.SubscriberID, error) {
	found, err := s.SubscribersNamed(ctx, name)
	switch {
	case err != nil || len(found) == 0:
		return rules.SubscriberID(name), err
	case len(found) > 1:
		return "", Incomplete{words.T("%q belongs to several subscribers, %v; name one by its id", "%q gehört zu mehreren Teilnehmern, %v; nennen Sie einen mit seiner Kennung", name, fmt.Sprint(found))}
	default:
		return found[0], nil
	}
}

// addWorking reads the SIMs of a subscriber's customer, and works out the subscriber's finding.
func (e *Explanation) addWorking(ctx context.Context, subscriber rules.SubscriberID) error {
	sims, err := e.edition.Customer(ctx, e.Run, subscriber)
	if err != nil {
		return err
	}
	index := slices.IndexFunc(sims, func(sim holds.SIM) bool { return sim.Contract.Subscriber == subscriber })
	if index < 0 {
		return Incomplete{words.T("there is no subscriber %q; give the id, IMSI or phone number as in the subscriber list, or import that list first",
			"einen Teilnehmer %q gibt es nicht; geben Sie Kennung, IMSI oder Rufnummer wie in der Teilnehmerliste an oder importieren Sie diese zuerst", string(subscriber))}
	}
	files, err := e.edition.Files(ctx)
	if err != nil {
		return err
	}
	for _, file := range files {
		e.Sources[file.ID] = file.Origin
	}
	e.takeWhatIsNeeded(slices.Concat(sims[index:index+1], sims[:index], sims[index+1:]))
	return nil
}

// sameResult compares status, ground and charges. A closed month has no result for someone who was ok, so an empty status is that.
func sameResult(a, b store.Result) bool {
	return cmp.Or(a.Status, rules.StatusOK) == cmp.Or(b.Status, rules.StatusOK) && a.Ground == b.Ground &&
		slices.EqualFunc(a.Charges, b.Charges, func(x, y rules.Charge) bool {
			return x.Ground == y.Ground && x.Service == y.Service && x.Quantity == y.Quantity && x.NetEUR.Equal(y.NetEUR)
		})
}
