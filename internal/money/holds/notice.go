package holds

import (
	"fairroam/internal/money/pick"
	"fairroam/internal/words"
	"fairroam/rules"
)

// A surcharge needs a warning that has reached the subscriber, and a grace period after it.
// This file has three detectors.
//
// The first sign is a gateway's report that a message which is recorded as sent was not
// delivered. A long text goes in several parts, and each must arrive. The other reading leaves that message out.
//
// The second sign is another warning during an open case. The rules ignore it, but its text
// has promised a new grace period. In the other reading the later warning counts.
//
// The third sign is a warning that is recorded for a contract without a phone number.
// The other reading leaves it out, unless a gateway has confirmed its delivery.

var (
	failedMessage = &pattern{name: "failed_message", cause: Notice, sameIf: sameSubscriber | sameDays, describe: func(s signWords) (seen, remedy words.Text) {
		return words.T("%v reports that a message which is recorded as sent (%v), or a part of it, was not delivered.", "%v meldet, dass eine als gesendet erfasste Nachricht (%v) oder ein Teil davon nicht zugestellt wurde.", s.files, s.days),
			words.T("Check the gateway's log. If the whole message never arrived, withdraw it and send it again, which starts the grace period anew.",
				"Prüfen Sie das Protokoll des Gateways. Ist die Nachricht nie ganz angekommen, ziehen Sie sie zurück und senden Sie sie neu; die Frist beginnt dann von vorn.")
	}}
	noNumber = &pattern{name: "no_number", cause: Notice, sameIf: sameSubscriber | sameDays, canHold: chargesOnly, describe: func(s signWords) (seen, remedy words.Text) {
		return words.T("A warning is recorded as sent (%v), but the contract has no phone number.", "Ein Warnhinweis ist als gesendet erfasst (%v), der Vertrag hat aber keine Rufnummer.", s.days),
			words.T("Add the number to the subscriber list, or withdraw the warning.", "Ergänzen Sie die Rufnummer in der Teilnehmerliste oder ziehen Sie den Hinweis zurück.")
	}}
	secondWarning = &pattern{name: "second_warning", cause: Notice, sameIf: sameSubscriber | sameDays, canHold: chargesOnly, describe: func(s signWords) (seen, remedy words.Text) {
		return words.T("A second warning (%v) promised a new grace period while a case was open.", "Ein zweiter Warnhinweis (%v) versprach während eines offenen Falls eine neue Frist.", s.days),
			words.T("Withdraw the first warning, so that the second counts, or the second if it was never sent.", "Ziehen Sie den ersten Hinweis zurück, damit der zweite zählt, oder den zweiten, falls er nie gesendet wurde.")
	}}
)

// Concerns reports whether the failed message may be one that is recorded as sent. A gateway tries
// for some days before it gives up, and the team may type a later day than the true one.
func (u Undelivered) Concerns(sent rules.Event, triesFor rules.Day) bool {
	return sent.Kind == u.Kind && sent.Date >= u.Date-triesFor && sent.Date <= u.Date+1
}

// undelivered doubts each message that is reported as failed, unless a further try had delivered it by the day on which it counts.
func (in *Inspector) undelivered(sim *SIM) []doubt {
	policy := in.run.Policy
	var doubts []doubt
	for _, failed := range sim.Undelivered {
		for _, e := range sim.Events {
			if !failed.Concerns(e, rules.Day(policy.Delivery.WithinDays)) || e.Delivered && failed.RetriedOn <= e.Date {
				continue
			}
			sign := Sign{pattern: failedMessage, files: []rules.FileID{failed.File}, days: rules.Spans{oneDay(e.Date)}, variant: string(e.Kind)}
			doubts = append(doubts, doubt{Sign: sign, reread: func(_ *rules.Run, sim *SIM) {
				sim.dropEvents(func(other rules.Event) bool {
					typedForIt := e.Delivered && !other.Delivered && other.Kind == e.Kind && policy.SentAround(e.Date).Contains(other.Date)
					return other == e || typedForIt
				})
			}})
		}
	}
	return doubts
}

// warnedAgain doubts a case during which another warning was sent. The other reading leaves out the case's earlier warnings.
func (in *Inspector) warnedAgain(sim *SIM) []doubt {
	if len(pick.Where(sim.Events, func(e rules.Event) bool { return e.Kind == rules.WarningSent })) <= 1 {
		return nil
	}
	month := in.run.AsOf.Month().Span()
	var first rules.Day
	var doubts []doubt
	for _, c := range in.run.Judge([]rules.SIM{sim.forRules()})[0].Cases {
		if c.Outcome != rules.WarningRepeated {
			first = c.WarnedOn
			continue
		}
		settled := c.WarnedOn <= in.run.SettledThrough
		// Only a promise that reaches into the month can have been broken in it.
		overBeforeMonth := in.run.Policy.Grace(c.WarnedOn).Last < month.First
		if settled || overBeforeMonth {
			continue
		}
		earlier := rules.Span{First: first, Last: c.WarnedOn - 1}
		sign := Sign{pattern: secondWarning, days: rules.Spans{oneDay(c.WarnedOn)}}
		doubts = append(doubts, doubt{Sign: sign, reread: func(_ *rules.Run, sim *SIM) {
			sim.dropEvents(func(e rules.Event) bool { return e.Kind == rules.WarningSent && earlier.Contains(e.Date) })
		}})
	}
	return doubts
}

// warnedWithoutNumber doubts the warnings to a contract that has no phone number.
func (in *Inspector) warnedWithoutNumber(sim *SIM) []doubt {
	isUnproven := func(e rules.Event) bool { return e.Kind == rules.WarningSent && !e.Delivered }
	sign := Sign{pattern: noNumber}
	for _, e := range pick.Where(sim.Events, isUnproven) {
		sign.days = append(sign.days, oneDay(e.Date))
	}
	if !sim.LacksNumber || len(sign.days) == 0 {
		return nil
	}
	return []doubt{{Sign: sign, reread: func(_ *rules.Run, sim *SIM) { sim.dropEvents(isUnproven) }}}
}
