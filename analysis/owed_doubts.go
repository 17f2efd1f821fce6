package analysis

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/internal/input/parsed"
	"fairroam/internal/money/holds"
	"fairroam/internal/money/ledger"
	"fairroam/internal/workspace/recordfile"
	"fairroam/rules"
)

// A refund must rest on a new record, event or decision. This file finds the subscribers who only seem to owe less than
// they have paid, because something is missing or unclear. The part of their refund that rests on it waits.

// doubt says why a subscriber may owe more for a month than the rules give today.
type doubt struct {
	ledger.Doubt
	files []string
	// atMostEUR is what is owed if the doubt is justified. It is not valid if that is unknown.
	atMostEUR decimal.NullDecimal
	// isNew says that the doubt has come up since the month was closed.
	isNew bool
	// lacksEvents says that a file of events is among the missing files.
	lacksEvents bool
}

// addDoubts notes the doubts about what is owed for a month, and those about billing's exports that depend on it.
// It asks for the basis only if someone seems to be due a refund.
func (w *workspace) addDoubts(ctx context.Context, o *owing, book *ledger.Book, basisNow func() (Basis, error)) error {
	book.CheckAmounts(o.month, o.amounts)
	ids := slices.DeleteFunc(book.Subscribers(o.month), func(id rules.SubscriberID) bool {
		account := book.Of(ledger.Key{Subscriber: id, Month: o.month})
		return account.Unknown || !account.Most().DueEUR(o.amounts[id]).IsPositive()
	})
	if len(ids) == 0 {
		return nil
	}
	basis, err := basisNow()
	if err != nil {
		return err
	}
	if err := w.doubtMissingFiles(ctx, o, basis, ids); err != nil {
		return err
	}
	// Where a purge has erased a part of the window, the findings no longer show what they rest on.
	whole := slices.DeleteFunc(slices.Clone(ids), func(id rules.SubscriberID) bool { return !reaches(w.horizonOf(id), basis.Policy, basis.AsOf) })
	if err := w.doubtFindings(ctx, o, basis, book, whole); err != nil {
		return err
	}
	purged, err := w.PurgedDoubts(ctx, o.month)
	for _, d := range purged {
		if !slices.Contains(whole, d.Subscriber) {
			o.doubts[d.Subscriber] = doubt{Doubt: d.Doubt, atMostEUR: d.AtMostEUR}
		}
	}
	for _, id := range ids {
		if book.Of(ledger.Key{Subscriber: id, Month: o.month}).Erased {
			o.doubts[id] = doubt{Doubt: ledger.ContractErased}
		}
	}
	return err
}

func (w *workspace) doubtMissingFiles(ctx context.Context, o *owing, basis Basis, ids []rules.SubscriberID) error {
	// A case can rest on the window of a warning that lies long before the month.
	oldest := o.month.First()
	for _, id := range ids {
		for _, c := range slices.Concat(o.closed[id].Cases, o.now[id].Cases) {
			oldest = min(oldest, c.WarnedOn)
		}
	}
	within := rules.Span{First: max(w.horizon.ErasedBefore, basis.Policy.Window(oldest).First), Last: o.month.Last()}
	missing, err := w.MissingFiles(ctx, o.month, within, ids)
	for id, files := range missing {
		d := doubt{Doubt: ledger.FileUnloaded}
		for _, f := range files {
			d.files = append(d.files, f.Name)
			d.isNew = d.isNew || f.ClosedWith
			d.lacksEvents = d.lacksEvents || f.Kind == parsed.Events
		}
		o.doubts[id] = d
	}
	return err
}

// doubtFindings notes the doubts that the subscribers' findings and contracts show. For a closed month it also works out how much
// they owe at most, by the files that the month was closed with and by today's events.
func (w *workspace) doubtFindings(ctx context.Context, o *owing, basis Basis, book *ledger.Book, ids []rules.SubscriberID) error {
	if len(ids) == 0 {
		return nil
	}
	edition := w.Present()
	if o.closed != nil {
		edition = w.AsClosed(o.month)
	}
	earlier, err := edition.EarlierTerms(ctx, o.month, ids)
	if err != nil {
		return err
	}
	findings, err := basis.judge(ctx, named(ids...))
	if err != nil {
		return err
	}
	shown := map[rules.SubscriberID]ledger.Doubt{}
	for i := range findings {
		f := &findings[i]
		id := f.Contract.Subscriber
		shown[id] = doubtIn(basis.Policy, f, book.Of(ledger.Key{Subscriber: id, Month: o.month}))
		d := o.doubts[id]
		if o.uncovered {
			d.Doubt, d.isNew = cmp.Or(d.Doubt, ledger.CaseUnchecked), true
		}
		d.Doubt = cmp.Or(d.Doubt, shown[id])
		if d.Doubt == "" && slices.ContainsFunc(earlier[id], func(t holds.EarlierTerms) bool { return t.ApplyTo(f.Contract, o.month) != f.Contract }) {
			d.Doubt = ledger.TermsUndated
		}
		if d.Doubt != "" {
			o.doubts[id] = d
		}
	}
	if o.closed == nil {
		return nil
	}
	return w.limitDoubts(ctx, o, book, shown)
}

// limitDoubts works out the most that each doubted subscriber owes for a closed month. A doubt that is new puts in question
// all that has fallen since the closing, except by today's events. One that the closing had already puts in question
// only what billing has charged beyond the closing's result. shown has the doubt that each subscriber's finding shows today.
func (w *workspace) limitDoubts(ctx context.Context, o *owing, book *ledger.Book, shown map[rules.SubscriberID]ledger.Doubt) error {
	ids := slices.DeleteFunc(slices.Collect(maps.Keys(shown)), func(id rules.SubscriberID) bool { return o.doubts[id].Doubt == "" || o.doubts[id].lacksEvents })
	if len(ids) == 0 {
		return nil
	}
	closing, _ := w.closing(o.month)
	request, err := requestOf(closing)
	if err != nil {
		return err
	}
	basis, err := w.newBasis(ctx, w.AsClosed(o.month).WithEventsOfToday(), request, w.horizon, w.closings)
	if err != nil {
		return err
	}
	findings, err := basis.judge(ctx, named(ids...))
	if recordfile.IsDamage(err) {
		return nil // The records may have been unloaded because they are damaged. The whole refund then waits.
	}
	for i := range findings {
		f := &findings[i]
		id := f.Contract.Subscriber
		d, account := o.doubts[id], book.Of(ledger.Key{Subscriber: id, Month: o.month})
		then := doubtIn(basis.Policy, f, account)
		isNew := d.isNew || shown[id] != "" && then == ""
		atMost := o.amounts[id].Sum()
		if isNew {
			atMost = decimal.Max(atMost, f.NetEUR())
		}
		if !isNew || then != "" {
			atMost = atMost.Add(decimal.Max(decimal.Zero, account.Most().Billed.Sum().Sub(ledger.AmountsOf(o.closed[id].Charges).Sum())))
		}
		d.atMostEUR = decimal.NewNullDecimal(atMost)
		o.doubts[id] = d
	}
	return err
}

// doubtIn returns what a finding lacks to show that an account's charges were wrong. It is empty if nothing is lacking.
func doubtIn(p *rules.Policy, f *rules.Finding, account ledger.Account) ledger.Doubt {
	month := f.Window.Span.Last.Month()
	var waived rules.Spans
	for _, e := range f.Events {
		if e.Kind == rules.Waiver {
			waived = append(waived, rules.Span{First: e.Date, Last: e.Until})
		}
	}
	if len(waived.Joined().Missing(month.Span())) == 0 {
		return ""
	}
	billed := account.Most().Billed
	tariffDays := 0
	for _, h := range f.Allowance.Holdings {
		if h.Product.Kind == rules.Tariff {
			tariffDays += h.CountedDays
		}
	}
	switch {
	case billed.MayBeFor(rules.ChargeFairUse) && hasUncheckedCase(p, f):
		return ledger.CaseUnchecked
	case billed.MayBeFor(rules.ChargeDataCap) && len(f.Allowance.Unknown) > 0:
		return ledger.ProductUnknown
	case billed.MayBeFor(rules.ChargeDataCap) && tariffDays > month.Span().Len():
		return ledger.TermsUndated
	default:
		return ""
	}
}

// hasUncheckedCase reports whether a case may have run in a finding's month, for all that the loaded days can show.
// A later case that was checked, and that could surcharge from the month's first day, has taken its place.
func hasUncheckedCase(p *rules.Policy, f *rules.Finding) bool {
	for _, c := range slices.Backward(f.Cases) {
		switch {
		case c.Outcome == rules.CaseUncovered || c.Outcome == rules.WarningUnchecked:
			return true
		case c.Outcome != rules.WarningRepeated && p.SurchargeFrom(c.WarnedOn) <= f.Window.Span.Last.Month().First():
			return false
		}
	}
	return false
}
