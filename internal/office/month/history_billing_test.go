package month_test

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/internal/money/ledger"
	ot "fairroam/internal/office/officetest"
)

// billingSystem keeps the books from which subscribers really pay.
type billingSystem struct {
	makesCharges bool
	taken        map[string]bool
	postings     []posting
	// exported counts the postings that an export has had.
	exported int
}

type posting struct {
	ledger.Key
	netEUR decimal.Decimal
	id     string
	// ourRefund says that the posting carries out a refund of a billing file.
	ourRefund bool
}

// take carries out a line of a billing file, unless it has had the line's id.
func (b *billingSystem) take(line ledger.Line) bool {
	if b.taken[line.ID] {
		return false
	}
	b.taken[line.ID] = true
	b.postings = append(b.postings, posting{Key: line.Key, netEUR: line.NetEUR, id: line.ID, ourRefund: line.Kind == ledger.Refund})
	return true
}

// balance returns what a subscriber has paid for a month without our refunds, and with them.
func (b *billingSystem) balance(key ledger.Key) (charged, paid decimal.Decimal) {
	for _, p := range b.postings {
		if p.Key == key {
			paid = paid.Add(p.netEUR)
			if !p.ourRefund {
				charged = charged.Add(p.netEUR)
			}
		}
	}
	return charged, paid
}

func exportOf(postings []posting, withIDs bool) string {
	text := "subscriber,month,net_eur,line_id\n"
	for _, p := range postings {
		if !withIDs {
			p.id = ""
		}
		text += fmt.Sprintf("%s,%s,%s,%s\n", p.Subscriber, p.Month, p.netEUR.StringFixed(2), p.id)
	}
	return text
}

// export loads what billing has posted, in one of the shapes that exports have.
func (h *history) export() {
	if h.billing.makesCharges {
		h.chargeAndExport()
		return
	}
	fresh := h.billing.postings[h.billing.exported:]
	if len(fresh) == 0 {
		return
	}
	h.billing.exported = len(h.billing.postings)
	h.leastSeen(map[string]func(){
		"export with ids":    func() { h.load(exportOf(fresh, true)) },
		"export of the year": func() { h.load(exportOf(h.billing.postings, true)) },
		"export of sums": func() {
			var sums []posting
			for _, p := range fresh {
				if !slices.ContainsFunc(sums, func(sum posting) bool { return sum.Key == p.Key }) {
					_, paid := h.billing.balance(p.Key)
					sums = append(sums, posting{Key: p.Key, netEUR: paid})
				}
			}
			h.load(exportOf(sums, false))
		},
	})
}

// chargeAndExport lets billing charge the month, often too much. Its exports also have the refunds that it has paid out.
func (h *history) chargeAndExport() {
	var charges []posting
	for _, id := range everyone() {
		key := ledger.Key{Subscriber: id, Month: h.month}
		if netEUR := h.owed(key).Add(eur([]string{"0", "6.07"}[h.IntN(2)])); netEUR.IsPositive() {
			charges = append(charges, posting{Key: key, netEUR: netEUR})
		}
	}
	changed := func(id string, change func(decimal.Decimal) decimal.Decimal) []posting {
		all := slices.Clone(charges)
		for i := range all {
			all[i].netEUR, all[i].id = change(all[i].netEUR), fmt.Sprint(id, h.month, i)
		}
		return all
	}
	plus := func(netEUR string) func(decimal.Decimal) decimal.Decimal { return eur(netEUR).Add }
	firstCycle, secondCycle := changed("A", func(decimal.Decimal) decimal.Decimal { return eur("0.37") }), changed("B", plus("-0.37"))
	// A faulty export must move no money while it is loaded.
	faulty := func(factor string) func() {
		return func() {
			before := h.shown
			path := h.load(exportOf(changed("", eur(factor).Mul), false))
			h.analyse()
			if !maps.Equal(before, h.shown) {
				h.t.Errorf("the faulty export changes %v to %v", before, h.shown)
			}
			h.Do(ot.Unloading(path))
			h.causes = append(h.causes, filepath.Base(path))
		}
	}
	h.leastSeen(map[string]func(){"cents": faulty("100"), "wrong sign": faulty("-1"), "no faulty export": func() {}})
	h.leastSeen(map[string]func(){
		"two invoices": func() { h.load(exportOf(firstCycle, true)); h.load(exportOf(secondCycle, true)) },
		"two cycles": func() {
			h.load(exportOf(firstCycle, false))
			h.Do(ot.Answering(h.load(exportOf(secondCycle, false)), ledger.Adds))
		},
		"cancellation": func() {
			h.load(exportOf(changed("", plus("3")), false))
			h.load(exportOf(append(changed("", func(d decimal.Decimal) decimal.Decimal { return plus("3")(d).Neg() }), charges...), false))
		},
		"corrected export": func() {
			h.load(exportOf(changed("", plus("3")), false))
			h.Do(ot.Answering(h.load(exportOf(charges, false)), ledger.Replaces))
		},
	})
	refunds := slices.DeleteFunc(slices.Clone(h.billing.postings[h.billing.exported:]), func(p posting) bool { return !p.ourRefund })
	if len(refunds) > 0 {
		h.load(exportOf(refunds, h.IntN(2) == 0))
	}
	h.billing.postings = append(h.billing.postings, charges...)
	h.billing.exported = len(h.billing.postings)
}
