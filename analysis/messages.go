package analysis

import (
	"context"
	"maps"
	"slices"

	"fairroam/internal/input/listing"
	"fairroam/internal/input/value"
	"fairroam/internal/money/holds"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// addUnsent finds the messages that are due by the rules, and yet are not to be
// sent. That goes by all that the workspace knows today, also of later days.
func (w *workspace) addUnsent(ctx context.Context, r *Result) error {
	due := map[rules.SubscriberID]*rules.Finding{}
	for i := range r.Findings {
		if f := &r.Findings[i]; f.Status == rules.StatusWarn || f.CapNoticeDue() {
			due[f.Contract.Subscriber] = f
		}
	}
	if len(due) == 0 {
		return nil
	}
	unregulated, err := w.unregulatedProducts(ctx, r.Policy, r.Today)
	if err != nil {
		return err
	}
	addressees, err := w.Addressees(ctx, slices.Collect(maps.Keys(due)), unregulated, r.AsOf, r.Today)
	if err != nil {
		return err
	}
	noticeMonths, err := w.MonthsOfNotices(ctx)
	if err != nil {
		return err
	}
	messages, err := w.ListedMessages(ctx)
	events, listed := eventsBySubscriber(r.Events), listing.Of(messages)
	r.Unsent = map[rules.SubscriberID]holds.Unsent{}
	for _, a := range addressees {
		id := a.Subscriber
		f, hold := due[id], r.Holds[id]
		u := holds.Unsent{Unlisted: a.Unlisted, WarnedOn: firstAfter(events[id], r.AsOf, rules.WarningSent)}
		gone := unreachable(a, f, events[id], r.Today)
		if gone.IsZero() && a.NumbersKnown && value.Diallable(a.MSISDN, string(id)) == "" {
			u.NoNumber, gone = true, words.T("No SMS: no phone number", "Keine SMS: keine Rufnummer")
		}
		u.CapNotice = firstOf(sentOn(noticeFor(f, events[id], noticeMonths[id])), keptBack(hold.CapNotice), gone)
		u.Warning = firstOf(sentOn(u.WarnedOn), keptBack(hold.Warning), gone)
		if r.Superseded {
			u.Warning = firstOf(u.Warning, words.T("A later month's list has it, if it is still due", "Steht, falls noch fällig, in der Liste eines späteren Monats"))
		}
		if since := listed.WaitingSince(id, rules.WarningSent); since < r.AsOf.Month().First() {
			u.ListedFor = since.Month()
		}
		r.Unsent[id] = u
	}
	return err
}

// firstAfter returns the day of the first event of one of some kinds after a day, or zero.
func firstAfter(events []rules.Event, day rules.Day, kinds ...rules.EventKind) rules.Day {
	if i := slices.IndexFunc(events, func(e rules.Event) bool { return e.Date > day && slices.Contains(kinds, e.Kind) }); i >= 0 {
		return events[i].Date
	}
	return 0
}

// Proof says where the requests for proof stand today.
type Proof struct {
	// Due are the findings of those to ask, and Awaited of those who have not answered since their day in AskedOn.
	Due, Awaited []*rules.Finding
	AskedOn      map[rules.SubscriberID]rules.Day
}

// Proof goes by the events of later days too, since the team works after a month's end.
func (r *Result) Proof() Proof {
	events := eventsBySubscriber(r.Events)
	p := Proof{AskedOn: map[rules.SubscriberID]rules.Day{}}
	for i := range r.Findings {
		f := &r.Findings[i]
		id := f.Contract.Subscriber
		askedOn := f.ProofAwaitedSince
		if later := firstAfter(events[id], r.AsOf, rules.ProofRequested); later != 0 && f.ProofDue {
			askedOn = later
		}
		switch {
		case r.Superseded, firstAfter(events[id], r.AsOf, rules.ProofProvided, rules.ProofFailed) != 0:
		case askedOn != rules.Never:
			p.Awaited, p.AskedOn[id] = append(p.Awaited, f), askedOn
		case f.ProofDue:
			p.Due = append(p.Due, f)
		}
	}
	return p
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

// noticeFor returns the day of a cap notice for a finding's month, or zero. A notice that was not recorded for a certain month counts
// from the day on which the volume was used up to the end of the next month, in which a team that runs once a month sends it.
func noticeFor(f *rules.Finding, events []rules.Event, recordedFor map[rules.Day][]rules.Month) rules.Day {
	month := f.Window.Span.Last.Month()
	days := rules.Span{First: f.Allowance.UsedUpOn, Last: (month + 1).Last()}
	for _, e := range events {
		if months := recordedFor[e.Date]; e.Kind == rules.CapNoticeSent && (slices.Contains(months, month) || len(months) == 0 && days.Contains(e.Date)) {
			return e.Date
		}
	}
	return 0
}

func sentOn(day rules.Day) words.Text {
	if day == 0 {
		return words.Text{}
	}
	return words.T("Sent on %v", "Gesendet am %v", day)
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
