package analysis

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"fairroam/internal/holds"
	"fairroam/internal/store"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Explanation is one subscriber's finding with all that it rests on.
type Explanation struct {
	Basis
	// SIMs begin with the subscriber's. The customer's others follow only if
	// they bear on the finding, and only with their contracts and records.
	SIMs    []rules.SIM
	Working rules.Working
	// Sources holds the origin of each of the records' files.
	Sources map[rules.FileID]store.Origin
	// Hold is what keeps the charges or a message back, if anything does.
	Hold holds.Hold
	// Handover is set if the records may be a former customer's too, because the contract changed hands with no date.
	Handover *holds.Handover
}

// Explain works out one subscriber's finding, named by id, IMSI or phone number.
func Explain(ctx context.Context, s *store.Store, request Request, name string) (*Explanation, error) {
	w, err := openWorkspace(ctx, s)
	if err != nil {
		return nil, err
	}
	subscriber, err := findSubscriber(ctx, s, name)
	if err != nil {
		return nil, err
	}
	e := &Explanation{Sources: map[rules.FileID]store.Origin{}}
	if err := w.onBasis(ctx, request, w.horizonOf(subscriber), func(basis Basis) error {
		e.Basis = basis
		if err := e.gather(ctx, s, subscriber); err != nil || !holds.Due(&e.Working.Finding) {
			return err
		}
		examined, err := w.examine(ctx, basis, request, only(subscriber))
		e.Hold = examined.holds[subscriber]
		return err
	}); err != nil {
		return nil, err
	}
	if e.ClosedAt.IsZero() {
		return e, nil
	}
	// A release must never pass another result off as the one that the month was closed with.
	closed, err := s.ClosedResults(ctx, e.AsOf.Month(), subscriber)
	if err == nil && !sameResult(closed[subscriber], resultOf(&e.Working.Finding)) {
		err = words.T("the records frozen for %v no longer give the result that was decided for %v; use the release of fairroam that closed the month",
			"die für %v eingefrorenen Datensätze ergeben nicht mehr das für %v entschiedene Ergebnis; verwenden Sie die fairroam-Version, die den Monat abgeschlossen hat", e.AsOf.Month(), subscriber)
	}
	return e, err
}

// findSubscriber takes a name that nobody has at present for an id, which a closed month may still know.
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

func (e *Explanation) gather(ctx context.Context, s *store.Store, subscriber rules.SubscriberID) error {
	sims, handover, err := s.Customer(ctx, e.Run, subscriber)
	if err != nil {
		return err
	}
	own := slices.IndexFunc(sims, func(sim rules.SIM) bool { return sim.Contract.Subscriber == subscriber })
	if own < 0 {
		return Incomplete{words.T("there is no subscriber %q; give the id, IMSI or phone number as in the subscriber list, or import that list first",
			"einen Teilnehmer %q gibt es nicht; geben Sie Kennung, IMSI oder Rufnummer wie in der Teilnehmerliste an oder importieren Sie diese zuerst", string(subscriber))}
	}
	first := e.FirstDay(sims[own])
	e.SIMs = []rules.SIM{withCountedRecords(sims[own], first)}
	for i, sim := range sims {
		if i != own {
			bare := rules.SIM{Contract: sim.Contract, Records: sim.Records}
			bare.Contract.MSISDN = ""
			e.SIMs = append(e.SIMs, withCountedRecords(bare, first))
		}
	}
	e.Working = e.Explain(e.SIMs, 0)
	e.leaveOutWhatIsNotNeeded()
	if handover != nil && len(e.SIMs[0].Records) > 0 && e.SIMs[0].Records[0].Day < handover.Since {
		e.Handover = handover
	}

	files, err := s.Files(ctx)
	for _, file := range files {
		e.Sources[file.ID] = file.Origin
	}
	return err
}

// leaveOutWhatIsNotNeeded keeps other people out of a dossier, unless they bear on the result:
// the customer's other SIMs, and events from before the contract, which are a former holder's.
func (e *Explanation) leaveOutWhatIsNotNeeded() {
	same := func(other rules.Working) bool {
		return sameResult(resultOf(&other.Finding), resultOf(&e.Working.Finding)) && other.ProofDue == e.Working.ProofDue
	}
	alone := e.Explain(e.SIMs[:1], 0)
	if same(alone) && slices.Equal(alone.Cases, e.Working.Cases) && slices.Equal(alone.Notes, e.Working.Notes) {
		e.SIMs, e.Working = e.SIMs[:1], alone
	}
	own := slices.Clone(e.SIMs)
	own[0].Events = slices.DeleteFunc(slices.Clone(own[0].Events), func(event rules.Event) bool { return event.Date < own[0].Contract.Activated })
	if len(own[0].Events) == len(e.SIMs[0].Events) {
		return
	}
	if without := e.Explain(own, 0); same(without) {
		e.SIMs, e.Working = own, without
	}
}

// withCountedRecords keeps the records from a day on, within the contract. Those outside it may be a former holder's of the number.
func withCountedRecords(sim rules.SIM, first rules.Day) rules.SIM {
	sim.Records = slices.DeleteFunc(sim.Records, func(r rules.Record) bool { return r.Day < first || !sim.Contract.Term().Contains(r.Day) })
	sim.Totals = rules.TotalsOf(sim.Records)
	return sim
}

// sameResult compares status, ground and charges. A closed month has no result for someone who was ok, so an empty status is that.
func sameResult(a, b store.Result) bool {
	return cmp.Or(a.Status, rules.StatusOK) == cmp.Or(b.Status, rules.StatusOK) && a.Ground == b.Ground &&
		slices.EqualFunc(a.Charges, b.Charges, func(x, y rules.Charge) bool {
			return x.Ground == y.Ground && x.Service == y.Service && x.Quantity == y.Quantity && x.NetEUR.Equal(y.NetEUR)
		})
}
