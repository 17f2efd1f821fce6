package wording

import (
	"cmp"
	"slices"

	"fairroam/analysis"
	"fairroam/internal/words"
	"fairroam/rules"
)

// TimelineEntry is a line of the timeline.
type TimelineEntry struct {
	Day  rules.Day
	Text words.Text
}

// Timeline returns what happened to a subscriber, in order.
func Timeline(e *analysis.Explanation) []TimelineEntry {
	all := []TimelineEntry{Activation(e.Working.Contract)}
	for _, event := range e.Working.Events {
		all = append(all, TimelineEntry{Day: event.Date, Text: EventText(event)})
		if event.Delivered {
			all = append(all, TimelineEntry{Day: event.Date, Text: words.T("The gateway reports it as delivered.", "Das Gateway meldet die Zustellung.")})
		}
	}
	return InOrder(append(all, Milestones(e)...))
}

// InOrder sorts entries by day, and keeps the order within one.
func InOrder(entries []TimelineEntry) []TimelineEntry {
	slices.SortStableFunc(entries, func(a, b TimelineEntry) int { return cmp.Compare(a.Day, b.Day) })
	return entries
}

// Activation is the first entry of a timeline.
func Activation(c rules.Contract) TimelineEntry {
	return TimelineEntry{Day: c.Activated, Text: words.T("SIM activated.", "SIM aktiviert.")}
}

// EventText is an event as a sentence, with its note.
func EventText(event rules.Event) words.Text {
	name, note := EventName(event.Kind), InBrackets(event.Note)
	switch event.Kind {
	case rules.Waiver:
		return words.T("%v %v%v.", "%v %v%v.", name, UntilText(event.Until), note)
	case rules.ProofFailed:
		return words.T("%v%v. The surcharge applies from the next day.", "%v%v. Ab dem Folgetag gilt der Aufschlag.", name, note)
	case rules.LimitLifted:
		return words.T("%v %v%v.", "%v %v%v.", name, UntilText(event.LiftedDays().Last), note)
	case rules.WarningSent, rules.ProofRequested, rules.ProofProvided, rules.DisputeOpened, rules.DisputeClosed, rules.CapNoticeSent:
	}
	return words.T("%v%v.", "%v%v.", name, note)
}

// Milestones returns what the rules have made of the events and records.
func Milestones(e *analysis.Explanation) []TimelineEntry {
	p, f := e.Policy, &e.Working.Finding
	var all []TimelineEntry
	add := func(day rules.Day, text words.Text) { all = append(all, TimelineEntry{Day: day, Text: text}) }
	for _, c := range f.Cases {
		if c.Opened() {
			add(c.WarnedOn, words.T("Case opened: %v. The grace period is %v.", "Fall eröffnet: %v. Die Frist läuft von %v.", GroundName(c.Ground), p.Grace(c.WarnedOn)))
		}
		if c.Opened() && c.WarnedOn <= e.SettledThrough {
			add(c.WarnedOn, words.T("Its early records have been erased. Up to %v the case is as it was found while they existed.",
				"Seine frühen Datensätze sind gelöscht. Bis %v gilt der Fall, wie er vor der Löschung festgestellt wurde.", e.SettledThrough))
		}
		if days := p.SurchargeDays(c); days.Len() > 0 && days.First <= e.AsOf {
			add(days.First, words.T("First surcharge day.", "Erster Tag mit Aufschlag."))
		} else if c.Outcome == rules.CaseOpen {
			add(days.First, words.T("The surcharge would begin, unless the case closes first.", "Der Aufschlag würde beginnen, sofern der Fall nicht vorher endet."))
		}
		if c.Outcome != rules.CaseOpen {
			add(c.ClosedOn, closingText(e, c))
		}
	}
	for _, other := range e.Working.OtherTariffs {
		add(other.Held.First, words.T("Another roaming tariff, %v, is held from %v. Those days count as waived.",
			"Ein anderer Roamingtarif, %v, gilt von %v. Diese Tage gelten als Verzicht.", ProductName(p, other.Product), other.Held))
	}
	if f.Allowance.UsedUpOn != rules.Never {
		add(f.Allowance.UsedUpOn, words.T("The EU data allowance is used up.", "Die EU-Nutzungsgrenze ist erreicht."))
	}
	if f.Limit.SparedKB > 0 {
		add(f.Limit.ReachedOn, words.T("The cost limit for data is reached.", "Die Kostengrenze für Daten ist erreicht."))
	}
	if f.Contract.Terminated <= e.AsOf {
		add(f.Contract.Terminated, words.T("Last day of the contract.", "Letzter Tag des Vertrags."))
	}
	return all
}

// closingText says why a case has ended: because the records show it, or only because a closed month has ended it.
func closingText(e *analysis.Explanation, c rules.Case) words.Text {
	if slices.ContainsFunc(e.SIMs[0].Ended, func(ended rules.Case) bool { return ended.WarnedOn == c.WarnedOn && ended.ClosedOn == c.ClosedOn }) {
		return words.T("The case closed on %v, as was found when that month was closed. It stays closed, whatever has been loaded since.",
			"Der Fall endete am %v, wie beim Monatsabschluss festgestellt. Dabei bleibt es, auch wenn seither weitere Daten geladen wurden.", c.ClosedOn)
	}
	return outcomeFact(e.Policy, c)
}
