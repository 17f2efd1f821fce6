package analysis

import (
	"maps"

	"github.com/shopspring/decimal"

	"fairroam/internal/money/holds"
	"fairroam/internal/money/ledger"
	"fairroam/rules"
)

// afterDecisions returns what is owed for a month, without the charges that were dropped. A dropped charge is not owed, whatever is in doubt.
func (a *accounts) afterDecisions(o owing) owing {
	o.amounts, o.doubts = maps.Clone(o.amounts), maps.Clone(o.doubts)
	for id, standing := range a.Decisions.Standing(o.month) {
		if standing.Charges.Verdict == holds.Drop {
			delete(o.amounts, id)
			delete(o.doubts, id)
		}
	}
	return o
}

// refund is what is to be paid back for one account.
type refund struct {
	due []ledger.Difference
	// held is the rest, which is in doubt. Its amount is zero if there is none.
	held ledger.HeldRefund
	// decided says that a person has paid or refused the rest, so that it does not wait.
	decided bool
}

func (r refund) waits() bool { return r.held.NetEUR.IsPositive() && !r.decided }

// refundOf returns an account's refund, given what is owed after the decisions on charges, and the decision on the refund, if any.
// What is due under every reading is paid. A decision on the rest covers no more than the amount that was shown.
func (a *accounts) refundOf(o owing, id rules.SubscriberID, decision holds.Decision) refund {
	key := ledger.Key{Subscriber: id, Month: o.month}
	account, owed := a.book.Of(key), o.amounts[id]
	if account.Unknown {
		return refund{}
	}
	held := ledger.HeldRefund{Key: key, Doubt: account.Doubt}
	if name, loaded := a.names[account.DoubtedExport]; loaded {
		held.Files = []string{name}
	}
	atMost := owed
	if d, doubted := o.doubts[id]; doubted {
		limit := account.Most().Billed.Sum()
		if d.atMostEUR.Valid {
			limit = d.atMostEUR.Decimal
		}
		atMost = ledger.Amounts{}
		maps.Copy(atMost, owed)
		atMost.Add(ledger.Position{}, decimal.Max(decimal.Zero, limit.Sub(owed.Sum())))
		if account.Doubt != ledger.ExportImplausible && limit.GreaterThan(owed.Sum()) {
			held.Doubt, held.Files = d.Doubt, d.files
		}
	}
	held.NetEUR = account.Most().DueEUR(owed).Sub(account.Least().DueEUR(atMost))
	r := refund{due: account.Least().Refunds(atMost), held: held}
	// A decision to pay is spent once a billing file has a refund for the account.
	switch covered := held.NetEUR.LessThanOrEqual(decision.NetEUR); {
	case covered && decision.Verdict == holds.Pay && decision.Entry > account.LastRefund:
		r.due, r.decided = account.Most().Refunds(owed), true
	case covered && decision.Verdict == holds.Bill:
		r.decided = true
	}
	return r
}

// eachRefund yields the refund of each account in the months that have been judged again.
func (a *accounts) eachRefund(yield func(refund) bool) {
	for _, o := range a.owing {
		o, standing := a.afterDecisions(o), a.Decisions.Standing(o.month)
		for _, id := range a.book.Subscribers(o.month) {
			if !yield(a.refundOf(o, id, standing[id].Refund)) {
				return
			}
		}
	}
}

// heldRefunds returns the refunds that wait for a decision, or for the data to be mended.
func (a *accounts) heldRefunds() []ledger.HeldRefund {
	var all []ledger.HeldRefund
	for r := range a.eachRefund {
		if r.waits() {
			all = append(all, r.held)
		}
	}
	return all
}
