package analysis

import (
	"context"
	"maps"
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/internal/money/holds"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// CaseFile is what a dossier says of one subscriber.
type CaseFile struct {
	// Months follow each other. Each is as it was closed, under its own policy.
	Months []*Explanation
	// Operator and Address come from today's policy. The caller sets the Reference.
	Operator, Address, Reference string
	// StatedOn is the day up to which a run of months tells of events. It is rules.Never for a single month.
	StatedOn rules.Day
	// Later are the events that none of the months has. Withdrawn are the events that one of the
	// months has and that have been withdrawn since, each with the reason in place of its note.
	Later, Withdrawn []rules.Event
	// Issued are the texts that analyses have listed to be sent, and Undelivered what a gateway reports as failed.
	Issued      []store.Message
	Undelivered []holds.Undelivered
	// InDispute is for the team's note, and in no dossier.
	InDispute bool
}

// IsRun reports whether the case file was asked for with a first month, even if that is also its last.
func (c *CaseFile) IsRun() bool { return c.StatedOn != rules.Never }

// Last returns the last month.
func (c *CaseFile) Last() *Explanation { return c.Months[len(c.Months)-1] }

// AsStated returns the case file as a dossier states it. The dossier of a single closed month leaves out later
// events and refunds that are only due, so that it can be written again with the same bytes. leavesOut says whether there are any.
func (c *CaseFile) AsStated() (stated *CaseFile, leavesOut bool) {
	month := *c.Last()
	if c.IsRun() || month.ClosedAt.IsZero() {
		return c, false
	}
	file := *c
	month.Account.RefundDueEUR = decimal.Zero
	file.Months, file.Later, file.Withdrawn = []*Explanation{&month}, nil, nil
	if then := month.Policy.Operator; then.Name != "" {
		file.Operator, file.Address = then.Name, then.Address
	}
	return &file, c.Last().Account.RefundDueEUR.IsPositive() || len(c.Later)+len(c.Withdrawn) > 0
}

// NewHolderFrom returns the first month in which the contract has another customer, or began anew.
func (c *CaseFile) NewHolderFrom() (rules.Month, bool) {
	for i, e := range c.Months[1:] {
		if now := e.Working.Contract; !sameHolder(c.Months[i].Working.Contract, now.Activated, now.Customer) {
			return e.AsOf.Month(), true
		}
	}
	return 0, false
}

func sameHolder(then rules.Contract, activated rules.Day, customer string) bool {
	return activated <= then.Activated && (customer == then.Customer || customer == "" || then.Customer == "")
}

// OpenCaseFile gathers the request's month for a subscriber, named as for [Explain].
func OpenCaseFile(ctx context.Context, s *store.Store, request Request, name string) (*CaseFile, error) {
	e, err := Explain(ctx, s, request, name)
	if err != nil {
		return nil, err
	}
	c := &CaseFile{Months: []*Explanation{e}, StatedOn: rules.Never}
	return c, c.addWhatIsKnownNow(ctx, s, request.Policy, request.AsOf)
}

// OpenCaseFileFrom gathers a subscriber's months, from the given one to the request's. If any cannot be shown, it says which and why.
func OpenCaseFileFrom(ctx context.Context, s *store.Store, request Request, name string, from rules.Month) (*CaseFile, error) {
	w, subscriber, err := openFor(ctx, s, name)
	if err != nil {
		return nil, err
	}
	c := &CaseFile{StatedOn: request.Today}
	failed := map[rules.Month]error{}
	for month := min(from, request.AsOf.Month()); month <= request.AsOf.Month(); month++ {
		own := request
		own.AsOf = min(month.Last(), request.AsOf)
		e, err := w.explain(ctx, own, subscriber)
		switch {
		case err == nil:
			c.Months = append(c.Months, e)
		case !isIncomplete(err):
			return nil, words.T("%v: %v", "%v: %v", month, err)
		default:
			failed[month] = err
		}
	}
	if len(failed) > 0 {
		return nil, c.errMissing(failed)
	}
	return c, c.addWhatIsKnownNow(ctx, s, request.Policy, max(request.Today, request.AsOf))
}

// errMissing gives one reason for each run of months that cannot be shown.
func (c *CaseFile) errMissing(failed map[rules.Month]error) error {
	months := slices.Sorted(maps.Keys(failed))
	text := words.T("%v cannot be shown, so no dossier was written", "%v lässt sich nicht darstellen, daher wurde kein Dossier geschrieben", words.Months(months))
	for _, month := range months {
		if failed[month+1] == nil {
			text = words.T("%v.\n%v: %v", "%v.\n%v: %v", text, month, failed[month])
		}
	}
	var shown []rules.Month
	for _, e := range c.Months {
		shown = append(shown, e.AsOf.Month())
	}
	if len(shown) > 0 {
		text = words.T("%v.\n%v can be shown; choose that with --from and --month", "%v.\nDarstellen lässt sich %v; wählen Sie das mit --from und --month", text, words.Months(shown))
	}
	return Incomplete{text}
}

// addWhatIsKnownNow adds the events, delivery reports and SMS texts that the workspace has today, up to the given day.
// A closed month has only what was known when it was closed.
func (c *CaseFile) addWhatIsKnownNow(ctx context.Context, s *store.Store, policy *rules.Policy, until rules.Day) error {
	c.Operator, c.Address = policy.Operator.Name, policy.Operator.Address
	last := c.Last()
	contract := last.Working.Contract
	activated, customer, err := s.Holder(ctx, contract.Subscriber)
	if err != nil {
		return err
	}
	if !sameHolder(contract, activated, customer) {
		until = last.AsOf // What came after is the next holder's.
	}
	own := rules.Span{First: last.holderSince, Last: until}
	events, err := s.EventsOf(ctx, contract.Subscriber)
	if err != nil {
		return err
	}
	c.InDispute = len(inDispute(events)) > 0
	for _, e := range events {
		shown := slices.ContainsFunc(c.Months, func(month *Explanation) bool { return month.HasEvent(e.Event) })
		if e.Withdrawn && shown {
			e.Note = e.WithdrawnBecause
			c.Withdrawn = append(c.Withdrawn, e.Event)
		} else if !e.Withdrawn && own.Contains(e.Date) && (!shown || e.Delivered && !slices.Contains(last.Working.Events, e.Event)) {
			c.Later = append(c.Later, e.Event)
		}
	}
	c.Undelivered, err = s.UndeliveredTo(ctx, contract.Subscriber)
	if err != nil {
		return err
	}
	within := rules.Day(last.Policy.Delivery.WithinDays)
	c.Undelivered = slices.DeleteFunc(c.Undelivered, func(u holds.Undelivered) bool { return u.Date < own.First || u.Date > own.Last+within })
	c.Issued, err = s.MessagesTo(ctx, contract.Subscriber)
	// A text that was never recorded as sent is no part of the case.
	var sent []store.Message
	for _, notice := range c.Notices() {
		sent = append(sent, notice.Issued...)
	}
	c.Issued = slices.DeleteFunc(c.Issued, func(m store.Message) bool { return !slices.Contains(sent, m) || m.AsOf < own.First })
	return err
}

// HasEvent reports whether the month has an event, whatever its note and its delivery.
func (e *Explanation) HasEvent(event rules.Event) bool {
	return slices.ContainsFunc(e.Working.Events, func(own rules.Event) bool {
		return own.Kind == event.Kind && own.Date == event.Date && own.Until == event.Until
	})
}
