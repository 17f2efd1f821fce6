package month

import (
	"context"
	"slices"
	"strings"

	"fairroam/internal/input/listing"
	"fairroam/internal/input/parsed"
	"fairroam/internal/office"
	"fairroam/internal/words"
	"fairroam/internal/workspace/importer"
	"fairroam/rules"
)

// Sending says that a month's sms.csv went out on a day.
type Sending struct {
	Month rules.Month
	On    rules.Day
	// Except names the subscribers whose messages did not go out.
	Except []string
}

// Sent records the messages that a month's sms.csv had on a day as sent on that day. A message that came onto the list
// later cannot have gone out then, and stays to be sent. Recording the list again corrects the day.
func Sent(ctx context.Context, d office.Desk, how Sending) error {
	all, err := d.Store.ListedMessages(ctx)
	if err != nil {
		return err
	}
	all = slices.DeleteFunc(all, func(m listing.Message) bool { return m.AsOf.Month() != how.Month })
	if err := checkSending(d, all, how); err != nil {
		return err
	}
	except, err := excepted(ctx, d, all, how)
	if err != nil {
		return err
	}
	var rows []parsed.EventRow
	var numberless, listedLater []rules.SubscriberID
	for _, m := range all {
		isOurs := strings.HasPrefix(m.RecordedIn, importer.SentPrefix)
		wasListed := m.Listed.Contains(how.On) || isOurs && m.Listed.First <= how.On
		switch {
		case except[m.Subscriber], m.RecordedIn != "" && !isOurs, m.FailedOn >= how.On:
		case !wasListed:
			if m.Listed.Last == rules.Never && m.RecordedIn == "" {
				listedLater = append(listedLater, m.Subscriber)
			}
		case m.Number == "":
			numberless = append(numberless, m.Subscriber)
		case !slices.ContainsFunc(rows[max(0, len(rows)-1):], func(row parsed.EventRow) bool { return row.Name == parsed.Name(m.Subscriber) && row.Kind == m.Kind }):
			rows = append(rows, parsed.EventRow{Line: int64(len(rows) + 1), Name: parsed.Name(m.Subscriber), Event: rules.Event{Kind: m.Kind, Date: how.On, Until: rules.Never}, ListedFor: how.Month})
		}
	}
	if len(rows) > 0 {
		if err := importer.RecordSent(ctx, d.Store, rows); err != nil {
			return err
		}
	}
	d.Say(words.T("Recorded as sent on %v: %v SMS of %v.", "Als am %v gesendet erfasst: %v SMS für %v.", how.On, len(rows), how.Month))
	if len(numberless) > 0 {
		d.Warn(words.T("Not recorded, since they have no phone number: %v. Add the numbers to the subscriber list.", "Nicht erfasst, da ohne Rufnummer: %v. Ergänzen Sie die Rufnummern in der Teilnehmerliste.", words.Some(numberless)))
	}
	listedLater = slices.DeleteFunc(listedLater, func(id rules.SubscriberID) bool {
		return slices.ContainsFunc(rows, func(row parsed.EventRow) bool { return row.Name == parsed.Name(id) })
	})
	if len(listedLater) > 0 {
		d.Warn(words.T("Still to be sent, since they came onto the list after that day: %v.", "Noch zu senden, da erst nach diesem Tag gelistet: %v.", words.Some(listedLater)))
	}
	return nil
}

// checkSending refuses a day on which the list cannot have gone out.
func checkSending(d office.Desk, all []listing.Message, how Sending) error {
	first := rules.Never
	for _, m := range all {
		first = min(first, m.Listed.First)
	}
	switch {
	case first == rules.Never:
		return office.Refused{Text: words.T("no sms.csv of %v has had a message; analyse the month first", "keine sms.csv für %v enthielt eine Nachricht; werten Sie den Monat zuerst aus", how.Month)}
	case how.On > d.Today():
		return office.Refused{Text: words.T("%v is in the future; record the sending once it has happened", "der %v liegt in der Zukunft; erfassen Sie den Versand, sobald er geschehen ist", how.On)}
	case how.On < first:
		return office.Refused{Text: words.T("the sms.csv of %v was first written on %v, so it cannot have been sent on %v", "die sms.csv für %v wurde erstmals am %v geschrieben und kann daher nicht am %v gesendet worden sein", how.Month, first, how.On)}
	default:
		return nil
	}
}

// excepted returns the subscribers whom a sending leaves out. It refuses a name that is not on the list, since a slip in it would record a message that was never sent.
func excepted(ctx context.Context, d office.Desk, all []listing.Message, how Sending) (map[rules.SubscriberID]bool, error) {
	ids := map[rules.SubscriberID]bool{}
	for _, name := range how.Except {
		named, err := d.Store.SubscribersNamed(ctx, name)
		if err != nil {
			return nil, err
		}
		if !slices.ContainsFunc(all, func(m listing.Message) bool { return slices.Contains(named, m.Subscriber) }) {
			return nil, office.Refused{Text: words.T("%q is not in the sms.csv of %v, so nothing was recorded; check the name", "%q steht nicht in der sms.csv für %v; es wurde daher nichts erfasst. Prüfen Sie den Namen", name, how.Month)}
		}
		for _, id := range named {
			ids[id] = true
		}
	}
	return ids, nil
}
