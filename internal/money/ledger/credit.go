package ledger

import (
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/internal/money/pick"
)

// withoutOurRefunds leaves out the credits with which billing has paid out our refunds without giving their ids.
// Such a credit comes after the refund, and is to the cent the same. A larger credit may contain a refund, and a
// credit may repeat one that another export gave with its id. These two count as ours only if that is assumed.
func (s *sheet) withoutOurRefunds(counted rows, assumeOurs bool) rows {
	open := pick.Where(s.lines, func(l Line) bool { return l.Kind == Refund })
	var kept rows
	for _, r := range counted {
		if !r.isCredit() || isOurID(r.LineID) || r.refunds {
			kept = append(kept, r)
			continue
		}
		candidates := pick.Where(open, func(l Line) bool {
			byID := slices.IndexFunc(counted, func(other row) bool { return other.refunds && other.LineID == l.ID })
			return l.Entry < r.Entry && (byID < 0 || assumeOurs && counted[byID].Export != r.Export)
		})
		paidOut := equalTo(r.Posting, candidates)
		if paidOut == nil && (assumeOurs || s.answers.overlap[r.Export] == Replaces) && s.answers.overlap[r.Export] != Adds {
			paidOut = containedIn(r.Posting, candidates)
		}
		open = pick.Where(open, func(l Line) bool {
			return !slices.ContainsFunc(paidOut, func(paid Line) bool { return paid.ID == l.ID })
		})
		if r.NetEUR = r.NetEUR.Sub(sumOf(paidOut)); r.isCredit() {
			kept = append(kept, r)
		}
	}
	return kept
}

// equalTo returns the refunds whose sum equals a credit, or nil. It tries a single line, then a billing file's lines
// for one month, then all lines for one month, then all of a billing file's lines. Billing may book the credit under
// the month that the refunds concern, or under the month in which it paid them out.
func equalTo(credit Posting, refunds []Line) []Line {
	for _, together := range []func(a, b Line) bool{
		func(a, b Line) bool { return a.ID == b.ID },
		func(a, b Line) bool { return a.In == b.In && a.Month == b.Month },
		func(a, b Line) bool { return a.Month == b.Month },
		func(a, b Line) bool { return a.In == b.In },
	} {
		for _, refund := range refunds {
			lines := pick.Where(refunds, func(l Line) bool { return together(refund, l) })
			if (credit.Month == refund.Month || credit.Month >= refund.In) && sumOf(lines).Equal(credit.NetEUR) {
				return lines
			}
		}
	}
	return nil
}

// containedIn returns as many of the refunds for a credit's month as the credit is large enough to contain.
func containedIn(credit Posting, refunds []Line) (lines []Line) {
	for _, refund := range refunds {
		if refund.Month == credit.Month && sumOf(lines).Add(refund.NetEUR).GreaterThanOrEqual(credit.NetEUR) {
			lines = append(lines, refund)
		}
	}
	return lines
}

func sumOf(lines []Line) (netEUR decimal.Decimal) {
	for _, line := range lines {
		netEUR = netEUR.Add(line.NetEUR)
	}
	return netEUR
}
