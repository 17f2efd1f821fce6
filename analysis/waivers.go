package analysis

import (
	"context"
	"maps"
	"slices"

	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// WaiverEffects tells of new waivers that may not do what the team expects: waivers
// that change no charge so far, and waivers that end a running case.
func WaiverEffects(ctx context.Context, s *store.Store, policy *rules.Policy, events []store.RecordedEvent) ([]words.Text, error) {
	waivers := eventsBySubscriber(slices.DeleteFunc(slices.Clone(events), func(e store.RecordedEvent) bool { return e.Kind != rules.Waiver }))
	if len(waivers) == 0 {
		return nil, nil
	}
	w, err := openWorkspace(ctx, s)
	if err != nil {
		return nil, err
	}
	last, err := w.lastRecordedDay(ctx, policy)
	if err != nil || !reaches(w.horizon, policy, last) || policy.CheckDay(last) != nil {
		return nil, err
	}
	first := last
	for _, own := range waivers {
		first = min(first, own[0].Date)
	}
	const mostMonths = 12
	ids := slices.Sorted(maps.Keys(waivers))
	lowers, ends := map[rules.SubscriberID]bool{}, map[rules.SubscriberID]bool{}
	for month := max(first.Month(), last.Month()-mostMonths, policy.Validity().First.Month()); month <= last.Month(); month++ {
		basis, err := w.newBasis(ctx, w.Present(), Request{Policy: policy, AsOf: min(last, month.Last())}, w.horizon, w.closings)
		if err != nil {
			return nil, err
		}
		if err := basis.eachBatch(ctx, named(ids...), func(b batch) error {
			for customer := range b.Len() {
				sims := b.Customer(customer)
				with, without := b.run.Judge(sims), b.run.Judge(withoutEvents(sims, waivers))
				for i := range sims {
					if id := sims[i].Contract.Subscriber; b.wanted(id) {
						lowers[id] = lowers[id] || with[i].NetEUR().LessThan(without[i].NetEUR())
						ends[id] = ends[id] || b.run.AsOf == last && endsRunningCase(waivers[id], &without[i])
					}
				}
			}
			return nil
		}); err != nil {
			return nil, err
		}
	}
	var notes []words.Text
	if idle := slices.DeleteFunc(slices.Clone(ids), func(id rules.SubscriberID) bool { return lowers[id] }); len(idle) > 0 {
		notes = append(notes, words.T("The waiver of %v changes no charge up to %v. To forgo a month's charge, drop it on the Surcharges sheet, or with `fairroam decide --drop`.",
			"Der Verzicht für %v ändert bis %v keinen Betrag. Um auf den Betrag eines Monats zu verzichten, streichen Sie ihn im Blatt Aufschläge oder mit `fairroam decide --drop`.", words.Some(idle), last))
	}
	if ended := slices.DeleteFunc(ids, func(id rules.SubscriberID) bool { return !ends[id] }); len(ended) > 0 {
		notes = append(notes, words.T("The waiver of %v ends a running case, so that only a new warning leads to a surcharge again. If the case is to run on, withdraw the waiver, and drop the charge in its place.",
			"Der Verzicht für %v beendet einen laufenden Fall; erst ein neuer Warnhinweis führt wieder zu einem Aufschlag. Soll der Fall weiterlaufen, ziehen Sie den Verzicht zurück und streichen Sie stattdessen den Betrag.", words.Some(ended)))
	}
	return notes, nil
}

func withoutEvents(sims []rules.SIM, events map[rules.SubscriberID][]rules.Event) []rules.SIM {
	sims = slices.Clone(sims)
	for i := range sims {
		sims[i].Events = slices.DeleteFunc(slices.Clone(sims[i].Events), func(e rules.Event) bool { return slices.Contains(events[sims[i].Contract.Subscriber], e) })
	}
	return sims
}

// endsRunningCase reports whether a case would be open on one of the waivers' days without them.
func endsRunningCase(waivers []rules.Event, without *rules.Finding) bool {
	return slices.ContainsFunc(without.Cases, func(c rules.Case) bool {
		return c.Opened() && slices.ContainsFunc(waivers, func(e rules.Event) bool { return e.Date < c.ClosedOn && e.Until >= c.WarnedOn })
	})
}
