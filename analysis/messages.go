package analysis

import (
	"context"
	"maps"
	"slices"

	"fairroam/internal/input/value"
	"fairroam/internal/money/holds"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// addUnsent finds the messages that are due by the rules, and yet are not to be
// sent. That goes by all that the workspace knows today, also of later days.
func (w *workspace) addUnsent(ctx context.Context, r *Result, today rules.Day) error {
	due := map[rules.SubscriberID]*rules.Finding{}
	for i := range r.Findings {
		if f := &r.Findings[i]; f.Status == rules.StatusWarn || f.CapNoticeDue() {
			due[f.Contract.Subscriber] = f
		}
	}
	if len(due) == 0 {
		return nil
	}
	today = max(today, r.AsOf+1)
	unregulated, err := w.unregulatedProducts(ctx, r.Policy, today)
	if err != nil {
		return err
	}
	addressees, err := w.Addressees(ctx, slices.Collect(maps.Keys(due)), unregulated, r.AsOf, today)
	if err != nil {
		return err
	}
	events := eventsBySubscriber(r.Events)
	r.Unsent = map[rules.SubscriberID]holds.Unsent{}
	for _, a := range addressees {
		f, hold := due[a.Subscriber], r.Holds[a.Subscriber]
		gone := unreachable(a, f, events[a.Subscriber], today)
		r.Unsent[a.Subscriber] = holds.Unsent{
			Warning:   firstOf(sentBetween(events[a.Subscriber], rules.WarningSent, rules.Span{First: r.AsOf + 1, Last: rules.Never}), gone, keptBack(hold.Warning)),
			CapNotice: firstOf(sentBetween(events[a.Subscriber], rules.CapNoticeSent, noticeDays(f)), gone, keptBack(hold.CapNotice)),
		}
	}
	return nil
}

func (w *workspace) unregulatedProducts(ctx context.Context, p *rules.Policy, on rules.Day) ([]rules.ProductID, error) {
	products, err := w.Products(ctx)
	catalogue := p.Catalogue(products)
	var ids []rules.ProductID
	for id := range catalogue {
		if product, _ := catalogue.On(id, on); product.Unregulated {
			ids = append(ids, id)
		}
	}
	return ids, err
}

// eventsBySubscriber returns each known subscriber's events that are not withdrawn.
func eventsBySubscriber(events []store.RecordedEvent) map[rules.SubscriberID][]rules.Event {
	bySubscriber := map[rules.SubscriberID][]rules.Event{}
	for _, e := range events {
		if e.Known && !e.Withdrawn {
			bySubscriber[e.Subscriber] = append(bySubscriber[e.Subscriber], e.Event)
		}
	}
	return bySubscriber
}

// noticeDays returns the days on which a cap notice is one for a finding's month.
// A team that runs once a month sends it in the month after.
func noticeDays(f *rules.Finding) rules.Span {
	month := f.Window.Span.Last.Month()
	return rules.Span{First: f.Allowance.UsedUpOn, Last: (month + 1).Last()}
}

func sentBetween(events []rules.Event, kind rules.EventKind, days rules.Span) words.Text {
	for _, e := range events {
		if e.Kind == kind && days.Contains(e.Date) {
			return words.T("Sent on %v", "Gesendet am %v", e.Date)
		}
	}
	return words.Text{}
}

// unreachable says why no message can or need be sent to a subscriber any more. It is empty if one can.
func unreachable(a store.Addressee, f *rules.Finding, events []rules.Event, today rules.Day) words.Text {
	waived := slices.ContainsFunc(events, func(e rules.Event) bool {
		return e.Kind == rules.Waiver && e.Date <= today && e.Until > f.Window.Span.Last
	})
	switch {
	case a.Terminated < today:
		return words.T("No SMS: the contract ended on %v", "Keine SMS: Der Vertrag endete am %v", a.Terminated)
	case a.NumberGivenUp || value.Phone(a.MSISDN) != value.Phone(f.Contract.MSISDN) && f.Contract.MSISDN != "":
		return words.T("No SMS: the number has been given up", "Keine SMS: Die Rufnummer wurde aufgegeben")
	case waived || a.OtherTariff:
		return words.T("No SMS: waived since", "Keine SMS: inzwischen Verzicht")
	default:
		return words.Text{}
	}
}

func keptBack(state holds.State) words.Text {
	switch state {
	case holds.Held:
		return words.T("No SMS: held", "Keine SMS: zurückgehalten")
	case holds.Dropped:
		return words.T("No SMS: dropped", "Keine SMS: gestrichen")
	case holds.Clear, holds.Released:
	}
	return words.Text{}
}

func firstOf(texts ...words.Text) words.Text {
	for _, text := range texts {
		if !text.IsZero() {
			return text
		}
	}
	return words.Text{}
}
