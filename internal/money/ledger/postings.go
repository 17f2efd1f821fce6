package ledger

import (
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/internal/money/pick"
	"fairroam/rules"
)

// Exports overlap: the same one is loaded again in another order, one has the year so far, or one corrects another.
// This file works out which of an account's postings count. Each counts once, and different postings add up. Where a
// later export has another charge in place of an earlier one, only the team can say whether it adds or replaces.

// row is a posting that has been looked up among our lines.
type row struct {
	Posting
	// carriesOut says that the posting has the id of one of our lines. It then has that line's account and position.
	carriesOut bool
	// refunds says that the line is a refund.
	refunds bool
}

// rowOf returns a posting as a row. A posting with our id carries out that line, whatever month it names.
func rowOf(p Posting, byID map[string]Line) row {
	line, ours := byID[p.LineID]
	// Before release 1.2.0 an id was a row number, which a restored copy may have given to someone else.
	if !ours || p.Known && p.Subscriber != line.Subscriber {
		return row{Posting: p}
	}
	p.Key, p.Position, p.Known, p.Erased = line.Key, line.Position, true, false
	if line.Kind == Refund {
		p.NetEUR = p.NetEUR.Abs().Neg() // Some books give credit notes without a minus.
		return row{Posting: p, carriesOut: true, refunds: true}
	}
	if p.isCredit() {
		p.LineID = "" // It only refers to the charge that it takes back.
	}
	return row{Posting: p, carriesOut: !p.isCredit()}
}

func (r row) isCharge() bool { return !r.isCredit() && !r.refunds }

// rows are postings of one account.
type rows []row

func (all rows) sum() (netEUR decimal.Decimal) {
	for _, r := range all {
		netEUR = netEUR.Add(r.NetEUR)
	}
	return netEUR
}

func (all rows) charges() rows { return pick.Where(all, row.isCharge) }

// without returns the rows that are left when each of the others has taken out one that it matches.
func (all rows) without(others rows, matches func(a, b row) bool) rows {
	left := slices.Clone(all)
	for _, other := range others {
		if i := slices.IndexFunc(left, func(r row) bool { return matches(r, other) }); i >= 0 {
			left = slices.Delete(left, i, i+1)
		}
	}
	return left
}

func samePosting(a, b row) bool {
	return a.LineID == b.LineID && a.Position == b.Position && a.NetEUR.Equal(b.NetEUR)
}

func sameEntry(a, b row) bool { return a.Entry == b.Entry }

func cancels(charge, credit row) bool {
	return charge.NetEUR.IsPositive() && charge.NetEUR.Equal(credit.NetEUR.Neg()) && charge.overlaps(credit.Position) && !credit.refunds
}

// mayReplace reports whether a later row may be a corrected version of an earlier one. Two ids say that they are two postings.
func mayReplace(later, earlier row) bool {
	return later.overlaps(earlier.Position) && (later.LineID == earlier.LineID || later.LineID == "" || earlier.LineID == "")
}

// followedBy returns the rows that count once a further export has come, with the team's answer on that export, if any.
// If it is open whether the export adds or replaces, it takes the reading given as unanswered, and reports that.
func (all rows) followedBy(export rows, answer, unanswered Reading) (counted rows, open bool) {
	if answer == Adds {
		withID := pick.Where(all, func(r row) bool { return r.LineID != "" })
		return slices.Concat(all, export.without(withID, samePosting)), false
	}
	fresh, lacking := export.without(all, samePosting), all.without(export, samePosting)
	// A charge that has been cancelled is accounted for, and so is its cancellation.
	credits := pick.Where(slices.Concat(lacking, fresh), func(r row) bool { return r.isCredit() })
	standing := lacking.charges().without(credits, cancels)

	isRival := func(earlier row) bool {
		if answer == Replaces {
			return slices.ContainsFunc(export.charges(), func(r row) bool { return r.overlaps(earlier.Position) })
		}
		return slices.ContainsFunc(fresh.charges(), func(r row) bool { return mayReplace(r, earlier) })
	}
	replaced := rows(pick.Where(standing, isRival))
	if len(replaced) == 0 || replaced.sum().IsZero() {
		return slices.Concat(all, fresh), false
	}
	if answer == "" && replaced.sum().Equal(fresh.charges().sum()) {
		// The export gives the same charges in another shape, such as their sum.
		return slices.Concat(all, fresh.without(fresh.charges(), sameEntry)), false
	}
	if answer == "" && unanswered == Adds {
		return slices.Concat(all, fresh), true
	}
	// An export that is replaced takes its credits with it, since the later one may have deducted them.
	for _, r := range lacking.without(lacking.charges(), func(credit, charge row) bool { return cancels(charge, credit) }) {
		if r.isCredit() && !r.refunds && slices.ContainsFunc(replaced, func(c row) bool { return c.Export == r.Export }) {
			replaced = append(replaced, r)
		}
	}
	return slices.Concat(all.without(replaced, sameEntry), fresh), answer == ""
}

// count returns the postings of one month that count, and the exports of which it is open whether they add or replace.
func (s *sheet) count(month rules.Month, unanswered Reading) (counted rows, open []rules.FileID) {
	own := pick.Where(s.rows, func(r row) bool { return r.Month == month })
	for len(own) > 0 {
		id := own[0].Export
		export := rows(pick.Where(own, func(r row) bool { return r.Export == id }))
		own = own[len(export):]
		var inDoubt bool
		counted, inDoubt = counted.followedBy(s.beforeRefunds(export, counted), s.answers.overlap[id], unanswered)
		if inDoubt {
			open = append(open, id)
		}
	}
	return counted, open
}

// beforeRefunds adds our refunds back to an export that has deducted them: one that has only charges, whose sum is to
// the cent what had been billed less what we had refunded.
func (s *sheet) beforeRefunds(export, earlier rows) rows {
	var ours, refunded decimal.Decimal
	for _, line := range s.lines {
		switch {
		case line.Month != export[0].Month || line.Entry > export[0].Entry:
		case line.Kind == Charge:
			ours = ours.Add(line.NetEUR)
		default:
			refunded = refunded.Sub(line.NetEUR)
		}
	}
	billed := ours
	if len(earlier.charges()) > 0 {
		billed = earlier.charges().sum()
	}
	plain := !slices.ContainsFunc(export, func(r row) bool { return r.isCredit() || r.carriesOut })
	if plain && export.sum().Add(refunded).Equal(billed) && s.answers.overlap[export[0].Export] != Adds {
		export[0].NetEUR = export[0].NetEUR.Add(refunded)
	}
	return export
}
