// Package listing has the messages that fairroam has listed in sms.csv, so that a gateway's log and a typed date can be matched to them.
package listing

import (
	"slices"
	"strings"

	"fairroam/internal/input/value"
	"fairroam/rules"
)

// Message is an SMS that an analysis has listed.
type Message struct {
	Subscriber rules.SubscriberID
	Number     string
	AsOf       rules.Day
	Kind       rules.EventKind // that records it as sent
	Text       string
	// Listed runs from the day on which it came into its month's sms.csv to the day before it left. It is empty if that is not known.
	Listed rules.Span
	// RecordedIn is the file that has recorded it as sent, if any has. FailedOn is the day of a gateway's last failure, or rules.Always.
	RecordedIn string
	FailedOn   rules.Day
	// RecordedLater says that the record was typed into a later month's workbook.
	RecordedLater bool
}

// Failed reports whether a gateway has tried the message, and could not deliver it.
func (m Message) Failed() bool { return m.FailedOn >= m.AsOf }

// Listing has the messages by their subscribers' ids, and by their numbers. The nil listing has none.
type Listing map[string][]Message

// Of returns the listing of some messages.
func Of(messages []Message) Listing {
	l := Listing{}
	for _, m := range messages {
		l[string(m.Subscriber)] = append(l[string(m.Subscriber)], m)
		if phone := value.Phone(m.Number); phone != "" && phone != string(m.Subscriber) {
			l[phone] = append(l[phone], m)
		}
	}
	return l
}

// LeastLetters is how many letters and digits of a text tell one kind of message from another.
const LeastLetters = 16

// Find returns the message that a gateway has sent to a number, or a subscriber, on a day. Gateways shorten a text, split it
// and replace its umlauts, so a part of the text or its start is enough. Of two that fit equally, the later listed wins.
func (l Listing) Find(name, text string, sentOn rules.Day) (found Message, listed bool) {
	sent, best := value.Key(text), LeastLetters
	for _, m := range slices.Concat(l[name], l[value.Phone(name)]) {
		ours := value.Key(m.Text)
		alike := commonStart(ours, sent)
		if strings.Contains(ours, sent) || strings.Contains(sent, ours) {
			alike = min(len(sent), len(ours))
		}
		if m.AsOf <= sentOn && (alike > best || alike == best && m.AsOf >= found.AsOf) {
			found, best, listed = m, alike, true
		}
	}
	return found, listed
}

func commonStart(a, b string) (bytes int) {
	for bytes < min(len(a), len(b)) && a[bytes] == b[bytes] {
		bytes++
	}
	return bytes
}

// WaitingSince returns the as-of day of the first list that had a subscriber's message which is still not recorded as sent
// for that list's month. It returns rules.Never if there is none.
func (l Listing) WaitingSince(subscriber rules.SubscriberID, kind rules.EventKind) rules.Day {
	since := rules.Never
	for _, m := range l[string(subscriber)] {
		if m.Subscriber == subscriber && m.Kind == kind && !m.Failed() && (m.RecordedIn == "" || m.RecordedLater) {
			since = min(since, m.AsOf)
		}
	}
	return since
}
