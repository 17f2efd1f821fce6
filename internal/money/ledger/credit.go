package ledger

import (
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/rules"
)

// ownCredits returns, by month, the part of one subscriber's credits that carries out none of our refunds.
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
	// A credit may also hold a refund for its month, and more besides.
	for _, refund := range slices.Clone(m.open) {
		m.carryOut(refund.Month, refund)
	}
	return m.own
}

// matching takes our refunds out of billing's credits, each once.
type matching struct {
	own map[rules.Month]decimal.Decimal
	// before is what was credited before a refund was made, and so cannot have carried it out.
	before map[rules.Month]decimal.Decimal
	open   []Line
}

// equalTo returns the open refunds that make up a credit: one line, a billing file's
// lines for one month, or all that it has for the subscriber. Billing may give the
// month that they concern, or the one in which it carried them out.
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

// carryOut takes some refunds out of a month's credits, if those have room for them.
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
