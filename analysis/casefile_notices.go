package analysis

import (
	"cmp"
	"slices"

	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// Notice is a message to the subscriber, with what is known of its text and its delivery.
type Notice struct {
	rules.Event
	// DeliveredOn and FailedOn are the days of a gateway's reports, or rules.Never.
	DeliveredOn, FailedOn rules.Day
	// Issued has the text that was listed last before it was sent. It has several if that list was made again with other words.
	Issued []store.Message
}

// Failed reports whether all that is known of the delivery is that it failed.
func (n Notice) Failed() bool { return n.FailedOn != rules.Never && n.DeliveredOn == rules.Never }

// Events returns the events of all months and the later events, each once and in order.
func (c *CaseFile) Events() []rules.Event {
	all := slices.Clone(c.Later)
	for _, e := range slices.Backward(c.Months) {
		all = append(all, e.Working.Events...)
	}
	order := func(a, b rules.Event) int {
		return cmp.Or(cmp.Compare(a.Date, b.Date), cmp.Compare(slices.Index(rules.EventKinds(), a.Kind), slices.Index(rules.EventKinds(), b.Kind)), cmp.Compare(a.Until, b.Until))
	}
	slices.SortStableFunc(all, order) // Of two that are the same, the one that is known last comes first.
	return slices.CompactFunc(all, func(a, b rules.Event) bool { return order(a, b) == 0 })
}

// IsNotice reports whether an event is a message to the subscriber.
func IsNotice(e rules.Event) bool {
	return e.Kind == rules.WarningSent || e.Kind == rules.CapNoticeSent
}

// Notices returns the warnings and cap notices in order. A gateway's report of a message that was typed in
// for a day close by is taken as that message's delivery, and not as a second notice.
func (c *CaseFile) Notices() []Notice {
	policy := c.Last().Policy
	messages := slices.DeleteFunc(c.Events(), func(e rules.Event) bool { return !IsNotice(e) })
	reports := func(report, typed rules.Event) bool {
		return report.Delivered && !typed.Delivered && report.Kind == typed.Kind && policy.SentAround(report.Date).Contains(typed.Date)
	}
	var notices []Notice
	for _, e := range messages {
		if slices.ContainsFunc(messages, func(typed rules.Event) bool { return reports(e, typed) }) {
			continue
		}
		n := Notice{Event: e, DeliveredOn: rules.Never, FailedOn: rules.Never, Issued: c.issuedFor(e)}
		if i := slices.IndexFunc(messages, func(report rules.Event) bool { return reports(report, e) }); i >= 0 {
			n.DeliveredOn = messages[i].Date
		} else if e.Delivered {
			n.DeliveredOn = e.Date
		}
		for _, failed := range c.Undelivered {
			if failed.Concerns(e, rules.Day(policy.Delivery.WithinDays)) {
				n.FailedOn = failed.Date
			}
		}
		notices = append(notices, n)
	}
	return notices
}

// issuedFor returns the texts that the last analysis before a message's sending listed for it.
func (c *CaseFile) issuedFor(sent rules.Event) []store.Message {
	const longestWait = 62 // days from a list's as-of day to its sending
	var texts []store.Message
	for _, m := range c.Issued {
		if m.Kind != sent.Kind || m.AsOf > sent.Date || m.AsOf < sent.Date-longestWait {
			continue
		}
		if len(texts) > 0 && m.AsOf > texts[0].AsOf {
			texts = nil
		}
		texts = append(texts, m)
	}
	return texts
}
