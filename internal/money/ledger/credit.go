package ledger

import (
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/rules"
)

// ownCredits returns, by month, what billing has credited to one subscriber of its
// own accord. A credit that merely pays out one of our refunds is left out.
func ownCredits(credits []Billed, refunds []Line) map[rules.Month]decimal.Decimal {
	credits = slices.DeleteFunc(slices.Clone(credits), func(credit Billed) bool {
		return slices.ContainsFunc(refunds, func(l Line) bool { return l.ID == credit.LineID })
	})
	m := matching{own: map[rules.Month]decimal.Decimal{}, before: map[rules.Month]decimal.Decimal{}, open: slices.Clone(refunds)}
	for _, credit := range credits {
		m.own[credit.Month] = m.own[credit.Month].Sub(credit.NetEUR)
	}
	for _, refund := range refunds {
		m.before[refund.Month] = decimal.Max(m.before[refund.Month], refund.CreditedEUR)
	}
	for _, credit := range credits {
		if lines := m.equalTo(credit); lines != nil {
			m.carryOut(credit.Month, lines...)
		}
	}
	// A credit may also be larger than a refund for its month, and include that refund.
	for _, refund := range slices.Clone(m.open) {
		m.carryOut(refund.Month, refund)
	}
	return m.own
}

// matching finds the credits with which billing has paid out our refunds.
type matching struct {
	// own is, by month, the credited amount that no refund has been matched to.
	own map[rules.Month]decimal.Decimal
	// before is, by month, what had been credited when a refund was made. That amount cannot be the refund.
	before map[rules.Month]decimal.Decimal
	open   []Line // the refunds that are still to be matched
}

// equalTo returns the open refunds whose sum equals a credit, or nil. It tries a single
// line, then a billing file's lines for one month, then all of a billing file's lines.
// Billing may book the credit under the month that the refunds concern, or under the
// month in which it paid them out.
func (m *matching) equalTo(credit Billed) []Line {
	for _, together := range []func(a, b Line) bool{
		func(a, b Line) bool { return a.ID == b.ID },
		func(a, b Line) bool { return a.In == b.In && a.Month == b.Month },
		func(a, b Line) bool { return a.In == b.In },
	} {
		for _, refund := range m.open {
			if credit.Month != refund.Month && credit.Month < refund.In {
				continue
			}
			lines := slices.DeleteFunc(slices.Clone(m.open), func(l Line) bool { return !together(refund, l) })
			if sumOf(lines).Equal(credit.NetEUR) {
				return lines
			}
		}
	}
	return nil
}

// carryOut deducts refunds from a month's credits, and marks them as matched. It does
// nothing if too little has been credited for that month since they were made.
func (m *matching) carryOut(month rules.Month, lines ...Line) {
	rest := m.own[month].Add(sumOf(lines))
	if rest.LessThan(m.before[month]) {
		return
	}
	m.own[month] = rest
	for _, line := range lines {
		m.open = slices.DeleteFunc(m.open, func(l Line) bool { return l.ID == line.ID })
	}
}

func sumOf(lines []Line) (netEUR decimal.Decimal) {
	for _, line := range lines {
		netEUR = netEUR.Add(line.NetEUR)
	}
	return netEUR
}
