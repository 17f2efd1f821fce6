package analysis

import (
	"cmp"
	"maps"
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/internal/money/holds"
	"fairroam/internal/money/ledger"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// CorrectionKind says how a closed month has changed.
type CorrectionKind string

// The kinds of correction.
const (
	Refund CorrectionKind = "refund"
	// HeldRefund is in doubt, and waits until the data is mended or a person decides.
	HeldRefund CorrectionKind = "held_refund"
	// Higher is shown, and never billed automatically.
	Higher           CorrectionKind = "higher"
	UnfoundedWarning CorrectionKind = "unfounded_warning"
)

// Correction is a difference between what a month was billed or closed with, and
// what the present data gives under the same policy.
type Correction struct {
	Subscriber rules.SubscriberID
	Month      rules.Month
	Kind       CorrectionKind

	// These describe a charge line. All amounts are net.
	Ground                         rules.ChargeGround
	Service                        rules.Service
	AnyService                     bool // billing has named none
	ClosedEUR, RefundedEUR, NowEUR decimal.Decimal

	// WarnedOn is the day of an unfounded warning. It is rules.Never if the month only listed one as due.
	WarnedOn rules.Day
	// Doubt says why a refund is held.
	Doubt ledger.Doubt
}

// differenceEUR returns the amount to refund, or by which the line is now higher.
func (c Correction) differenceEUR() decimal.Decimal {
	return c.ClosedEUR.Sub(c.RefundedEUR).Sub(c.NowEUR).Abs()
}

// RefundEUR returns what is to be paid back, which is nothing unless the kind is [Refund].
func (c Correction) RefundEUR() decimal.Decimal {
	if c.Kind != Refund {
		return decimal.Zero
	}
	return c.differenceEUR()
}

func (c Correction) position() ledger.Position {
	if c.Kind == UnfoundedWarning || c.AnyService {
		return ledger.Position{Ground: c.Ground}
	}
	return ledger.Position{Ground: c.Ground, Service: c.Service.String()}
}

func (c Correction) reported() store.Reported {
	return store.Reported{
		Key: ledger.Key{Subscriber: c.Subscriber, Month: c.Month}, Kind: string(c.Kind), WarnedOn: c.WarnedOn, Doubt: c.Doubt,
		Difference: ledger.Difference{Position: c.position(), BilledEUR: c.ClosedEUR, RefundedEUR: c.RefundedEUR, NowEUR: c.NowEUR},
	}
}

func correctionOf(r store.Reported) Correction {
	c := Correction{
		Subscriber: r.Subscriber, Month: r.Month, Kind: CorrectionKind(r.Kind), WarnedOn: r.WarnedOn, Doubt: r.Doubt,
		Ground: r.Ground, ClosedEUR: r.BilledEUR, RefundedEUR: r.RefundedEUR, NowEUR: r.NowEUR,
	}
	if service, named := rules.ParseService(r.Service); named {
		c.Service = service
	} else {
		c.AnyService = c.Kind != UnfoundedWarning
	}
	return c
}

// corrections compares what each subscriber was billed for the months that have been judged again with what they owe now.
func (a *accounts) corrections() []Correction {
	var all []Correction
	for _, o := range a.owing {
		o, standing := a.afterDecisions(o), a.Decisions.Standing(o.month)
		ids := slices.Concat(a.book.Subscribers(o.month), slices.Collect(maps.Keys(o.closed)), slices.Collect(maps.Keys(o.now)))
		for _, id := range slices.Compact(slices.Sorted(slices.Values(ids))) {
			all = append(all, a.correctionsOf(o, id, standing[id].Refund)...)
		}
	}
	return all
}

func (a *accounts) correctionsOf(o owing, id rules.SubscriberID, onRefund holds.Decision) []Correction {
	key := ledger.Key{Subscriber: id, Month: o.month}
	account, r := a.book.Of(key), a.refundOf(o, id, onRefund)
	var all []Correction
	add := func(kind CorrectionKind, differences ...ledger.Difference) {
		for _, d := range differences {
			all = append(all, correctionOf(store.Reported{Key: key, Kind: string(kind), Difference: d, WarnedOn: rules.Never}))
		}
	}
	add(Refund, r.due...)
	if r.waits() {
		billed, owed := account.Most().Billed.Sum(), o.amounts[id].Sum()
		add(HeldRefund, ledger.Difference{BilledEUR: billed, RefundedEUR: billed.Sub(owed).Sub(r.held.NetEUR), NowEUR: owed})
		all[len(all)-1].Doubt = r.held.Doubt
	}
	_, judged := o.now[id]
	if _, doubted := o.doubts[id]; o.closed == nil || o.purged && !judged || o.uncovered || doubted && r.held.NetEUR.IsPositive() {
		return all
	}
	add(Higher, account.Most().Higher(ledger.AmountsOf(o.closed[id].Charges), o.amounts[id])...)
	for _, warnedOn := range unfoundedWarnings(o.closed[id], o.now[id]) {
		all = append(all, Correction{Subscriber: id, Month: o.month, Kind: UnfoundedWarning, WarnedOn: warnedOn})
	}
	return all
}

// unfoundedWarnings returns the days of the warnings that opened a case then, and do not now.
// A warning that was only listed as due has the day rules.Never.
func unfoundedWarnings(then, now store.Result) []rules.Day {
	if now.Status == rules.StatusWaived {
		return nil // A waiver takes the ground away, but does not show that there was none.
	}
	var days []rules.Day
	for _, opened := range then.Cases {
		if opened.Opened() && slices.ContainsFunc(now.Cases, func(c rules.Case) bool {
			return c.WarnedOn == opened.WarnedOn && c.Outcome == rules.WarningUnfounded
		}) {
			days = append(days, opened.WarnedOn)
		}
	}
	if then.Status == rules.StatusWarn && now.Ground == rules.NoGround {
		days = append(days, rules.Never)
	}
	return days
}

// correctionKey is equal for two corrections that tell the team the same thing. The key of a
// warning that was sent has no month, since it is the same warning in every month that its case ran through.
type correctionKey struct {
	ledger.Key
	ledger.Position
	kind     CorrectionKind
	warnedOn rules.Day
	netEUR   string
}

func (c Correction) key() correctionKey {
	k := correctionKey{Key: ledger.Key{Subscriber: c.Subscriber}, Position: c.position(), kind: c.Kind, warnedOn: c.WarnedOn, netEUR: c.differenceEUR().String()}
	if c.WarnedOn == rules.Never {
		k.Month = c.Month
	}
	return k
}

// withoutReported leaves out the corrections that an earlier closing has shown already.
// No refund is left out, since the ledger has taken the earlier refunds off its amount.
func withoutReported(corrections []Correction, reported []store.Reported) []Correction {
	shown := map[correctionKey]bool{}
	for _, r := range reported {
		shown[correctionOf(r).key()] = true
	}
	var fresh []Correction
	for _, c := range corrections {
		if c.Kind == Refund || c.Kind == HeldRefund || !shown[c.key()] {
			fresh = append(fresh, c)
			shown[c.key()] = true
		}
	}
	slices.SortStableFunc(fresh, func(a, b Correction) int { return cmp.Compare(a.Subscriber, b.Subscriber) })
	return fresh
}
