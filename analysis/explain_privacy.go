package analysis

import (
	"slices"

	"fairroam/internal/money/holds"
	"fairroam/rules"
)

// Handover is a subscriber list's undated change, across which records or events may be another person's.
type Handover struct {
	File       rules.FileID
	Subscriber rules.SubscriberID
	// Number has moved between contracts. Without one, the contract has passed to another customer.
	Number string
}

// takeWhatIsNeeded works out the finding of the first of a customer's SIMs. An explanation
// may be handed to the subscriber, so it keeps other people out unless they bear on the result.
func (e *Explanation) takeWhatIsNeeded(sims []holds.SIM) {
	own := sims[0]
	e.SIMs = []rules.SIM{own.SIM}
	for _, other := range sims[1:] {
		bare := rules.SIM{Contract: other.Contract, Records: other.Records}
		bare.Contract.MSISDN = ""
		bare.Contract.CostLimit = rules.CostLimit{}
		e.SIMs = append(e.SIMs, bare)
	}
	e.keepCountedRecords()
	e.Working = e.Explain(e.SIMs, 0)

	if alone := e.Explain(e.SIMs[:1], 0); e.agreesWith(&alone) && slices.Equal(alone.Cases, e.Working.Cases) && slices.Equal(alone.Notes, e.Working.Notes) {
		e.SIMs, e.Working = e.SIMs[:1], alone
	}
	e.holderSince = own.Contract.Activated
	// Where earlier records are needed, the earlier events are their context, and the handover is reported.
	if own.Handover != nil && !hasRecordBefore(e.SIMs[0], own.Handover.Since) {
		e.holderSince = max(e.holderSince, own.Handover.Since)
	}
	e.leaveOutEventsBefore(e.holderSince)
	e.leaveOutSubscriptions()
	e.leaveOutCases()
	e.keepCountedRecords()
	e.Working = e.Explain(e.SIMs, 0)

	for i, kept := range e.SIMs {
		if e.Handover = e.handoverIn(kept, sims[i]); e.Handover != nil {
			return
		}
	}
}

// keepCountedRecords leaves out the records before the first day that counts, and
// the records outside their contract, which may be another holder's of the number.
func (e *Explanation) keepCountedRecords() {
	counted := rules.Span{First: e.FirstDay(e.SIMs[0]), Last: e.AsOf}
	for i := range e.SIMs {
		sim := &e.SIMs[i]
		days := counted.Intersect(sim.Contract.Term())
		sim.Records = slices.DeleteFunc(sim.Records, func(r rules.Record) bool { return !days.Contains(r.Day) })
		sim.Totals = rules.TotalsOf(sim.Records)
	}
}

// agreesWith reports whether another working gives the same findings.csv and charges.csv.
func (e *Explanation) agreesWith(other *rules.Working) bool {
	open, _ := e.Working.OpenCase()
	otherOpen, _ := other.OpenCase()
	return sameResult(resultOf(&other.Finding), resultOf(&e.Working.Finding)) && other.ProofDue == e.Working.ProofDue && otherOpen == open
}

// workingWith returns the working that a change to the subscriber's SIM would give. The change must not write to its slices.
func (e *Explanation) workingWith(change func(*rules.SIM)) *rules.Working {
	sims := slices.Clone(e.SIMs)
	change(&sims[0])
	return new(e.Explain(sims, 0))
}

// needed returns a list without as many of its doubtful entries as can go. suffice reports whether a shorter list gives the same result.
func needed[T any](all []T, doubtful func(T) bool, suffice func([]T) bool) []T {
	// Entries that cancel each other can go only together.
	if rest := slices.DeleteFunc(slices.Clone(all), doubtful); len(rest) == len(all) || suffice(rest) {
		return rest
	}
	kept := all
	for i, entry := range slices.Backward(all) {
		if !doubtful(entry) {
			continue
		}
		if rest := slices.Concat(kept[:i], kept[i+1:]); suffice(rest) {
			kept = rest
		}
	}
	return kept
}

// leaveOutEventsBefore leaves out a former holder's events. One that still has
// an effect, as a waiver without an end has, stays without its note.
func (e *Explanation) leaveOutEventsBefore(since rules.Day) {
	own := &e.SIMs[0]
	own.Events = needed(own.Events, func(event rules.Event) bool { return event.Date < since }, func(rest []rules.Event) bool {
		return e.agreesWith(e.workingWith(func(sim *rules.SIM) { sim.Events = rest }))
	})
	for i, event := range own.Events {
		if event.Date < own.Contract.Activated {
			own.Events[i].Note = ""
		}
	}
}

// leaveOutSubscriptions leaves out a former holder's subscriptions, and subscriptions that ended before
// the month, unless they were for another roaming tariff, whose days count as waived.
func (e *Explanation) leaveOutSubscriptions() {
	own := &e.SIMs[0]
	own.Subscriptions = slices.DeleteFunc(own.Subscriptions, func(s rules.Subscription) bool {
		return s.Held.Last < e.AsOf.Month().First() && !slices.ContainsFunc(e.Working.OtherTariffs, func(other rules.Subscription) bool {
			return other.Product == s.Product && other.Held.Intersect(s.Held).Len() > 0
		})
	})
	own.Subscriptions = needed(own.Subscriptions, func(s rules.Subscription) bool { return s.Held.Last < own.Contract.Activated }, func(rest []rules.Subscription) bool {
		return e.agreesWith(e.workingWith(func(sim *rules.SIM) { sim.Subscriptions = rest }))
	})
}

// leaveOutCases keeps the settled cases of the warnings that are left, and the
// ended cases that the records alone would not end on the same day.
func (e *Explanation) leaveOutCases() {
	own := &e.SIMs[0]
	own.Settled = slices.DeleteFunc(own.Settled, func(c rules.Case) bool {
		return !slices.ContainsFunc(own.Events, func(event rules.Event) bool { return event.Kind == rules.WarningSent && event.Date == c.WarnedOn })
	})
	if len(own.Ended) == 0 {
		return
	}
	cases := e.Explain(e.SIMs, 0).Cases
	own.Ended = needed(own.Ended, func(rules.Case) bool { return true }, func(rest []rules.Case) bool {
		return slices.Equal(cases, e.workingWith(func(sim *rules.SIM) { sim.Ended = rest }).Cases)
	})
}

func hasRecordBefore(sim rules.SIM, day rules.Day) bool {
	return slices.ContainsFunc(sim.Records, func(r rules.Record) bool { return r.Day < day })
}

// handoverIn returns an undated change that puts in doubt whether all of a SIM's kept records and events are its holder's.
func (e *Explanation) handoverIn(kept rules.SIM, whole holds.SIM) *Handover {
	subscriber := kept.Contract.Subscriber
	if h := whole.Handover; h != nil {
		if hasRecordBefore(kept, h.Since) || slices.ContainsFunc(kept.Events, func(event rules.Event) bool { return event.Date < h.Since }) {
			return &Handover{File: h.File, Subscriber: subscriber}
		}
	}
	for _, move := range whole.Moves {
		if _, listed := e.Sources[move.File]; listed && hasAnyOf(kept, move) {
			return &Handover{File: move.File, Subscriber: subscriber, Number: move.Number}
		}
	}
	return nil
}

// hasAnyOf reports whether a SIM has a record or an event that was recorded under a moved number on the days in doubt.
func hasAnyOf(sim rules.SIM, move holds.Move) bool {
	for _, total := range move.Totals {
		if slices.ContainsFunc(sim.Records, func(r rules.Record) bool {
			return r.File == total.File && r.Day == total.Day && r.Network == total.Network
		}) {
			return true
		}
	}
	for _, moved := range move.Events {
		if slices.ContainsFunc(sim.Events, func(event rules.Event) bool { return event.Kind == moved.Kind && event.Date == moved.Date }) {
			return true
		}
	}
	return false
}
