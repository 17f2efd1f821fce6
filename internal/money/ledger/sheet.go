package ledger

import (
	"cmp"
	"maps"
	"slices"

	"fairroam/internal/money/pick"
	"fairroam/rules"
)

// sheet has one subscriber's lines and postings. All their months are drawn up together, because billing
// may book the credit for one month's refund under a later month.
type sheet struct {
	*Book
	lines []Line
	rows  rows
}

// assumptions settle what the exports leave open. The zero value is the reading under which the subscriber has paid less.
type assumptions struct {
	// exportsAdd says that an export which may add or replace adds.
	exportsAdd bool
	// creditsAreOurs says that a credit which may contain one of our refunds does.
	creditsAreOurs bool
}

// drawUp returns the subscriber's accounts, each with the other readings that its postings allow.
func (s *sheet) drawUp() map[rules.Month]*Account {
	accounts := s.accountsUnder(assumptions{})
	if len(s.rows) > 0 {
		added, ours, both := s.accountsUnder(assumptions{exportsAdd: true}), s.accountsUnder(assumptions{creditsAreOurs: true}),
			s.accountsUnder(assumptions{exportsAdd: true, creditsAreOurs: true})
		for month, account := range accounts {
			_, open := s.count(month, Replaces)
			for _, export := range open {
				s.ask(export, ExportOverlaps, Key{Subscriber: s.rows[0].Subscriber, Month: month})
				account.putInDoubt(ExportOverlaps, export, *added[month])
			}
			if len(account.credits) > 0 {
				account.putInDoubt(CreditUnclear, account.credits[0].Export, *ours[month])
				account.putInDoubt(CreditUnclear, account.credits[0].Export, *both[month])
			}
		}
	}
	for month, account := range accounts {
		s.doubtRejectedLines(month, account)
	}
	return accounts
}

func (s *sheet) accountsUnder(assumed assumptions) map[rules.Month]*Account {
	accounts := map[rules.Month]*Account{}
	open := func(month rules.Month) *Account {
		if accounts[month] == nil {
			accounts[month] = &Account{Billed: Amounts{}, Refunded: Amounts{}, ours: Amounts{}, unposted: Amounts{}}
		}
		return accounts[month]
	}
	for _, line := range s.lines {
		open(line.Month)
	}
	for _, r := range s.rows {
		a := open(r.Month)
		a.Unknown, a.Erased = !r.Known, r.Erased
	}
	unanswered := Replaces
	if assumed.exportsAdd {
		unanswered = Adds
	}
	var counted rows
	for month := range accounts {
		own, _ := s.count(month, unanswered)
		counted = append(counted, own...)
	}
	slices.SortFunc(counted, func(a, b row) int { return cmp.Compare(a.Entry, b.Entry) })
	counted = s.withoutOurRefunds(counted, assumed.creditsAreOurs)
	for month, account := range accounts {
		s.fill(account, month, pick.Where(counted, func(r row) bool { return r.Month == month }))
	}
	return accounts
}

// fill gives an account its amounts, from our lines and from the postings that count for its month.
func (s *sheet) fill(a *Account, month rules.Month, counted rows) {
	for _, line := range pick.Where(s.lines, func(l Line) bool { return l.Month == month }) {
		carriedOut := rows(pick.Where(counted, func(r row) bool { return r.refunds && r.LineID == line.ID }))
		switch {
		case line.Kind == Charge:
			a.ours.Add(line.Position, line.NetEUR)
			a.chargedAt = cmp.Or(a.chargedAt, line.Entry)
			if !slices.ContainsFunc(counted, func(r row) bool { return r.speaksOf(line) }) {
				a.unposted.Add(line.Position, line.NetEUR)
				a.Billed.Add(line.Position, line.NetEUR)
			}
			continue
		case len(carriedOut) > 0:
			a.Refunded.Add(line.Position, carriedOut.sum().Neg())
		default:
			a.Refunded.Add(line.Position, line.NetEUR.Neg())
		}
		a.LastRefund = line.Entry
	}
	for _, r := range withoutCancellations(counted, a.ours) {
		switch {
		case r.refunds:
		case r.isCredit():
			a.credits = append(a.credits, r.Posting)
			a.CreditedEUR = a.CreditedEUR.Sub(r.NetEUR)
		default:
			a.charges = append(a.charges, r.Posting)
			a.Billed.Add(r.Position, r.NetEUR)
			a.Loaded = true
			a.chargedByCopy = a.chargedByCopy || !r.carriesOut && isOurID(r.LineID)
		}
	}
}

// speaksOf reports whether a posting says what billing has made of one of our charges.
func (r row) speaksOf(line Line) bool {
	if isOurID(r.LineID) || r.carriesOut {
		return r.LineID == line.ID && r.carriesOut
	}
	// That nothing had been charged before our file was written says nothing of that file.
	return r.isCharge() && r.covers(line.Position) && (r.NetEUR.IsPositive() || r.Entry > line.Entry)
}

// withoutCancellations leaves out each charge that billing has cancelled and made anew, together with its cancellation.
// The cancelled charge may be that of our billing file, which no posting shows.
func withoutCancellations(counted rows, ours Amounts) rows {
	for _, credit := range pick.Where(counted, func(r row) bool { return r.isCredit() && !r.refunds }) {
		charges := counted.charges()
		cancelled := slices.IndexFunc(charges, func(r row) bool { return cancels(r, credit) })
		switch {
		case cancelled >= 0 && len(charges) > 1:
			counted = counted.without(rows{credit, charges[cancelled]}, sameEntry)
		case cancelled < 0 && len(charges) > 0 && ours.sumUnder(credit.Position).Equal(credit.NetEUR.Neg()) && charges.sum().LessThan(ours.Sum()):
			counted, ours = counted.without(rows{credit}, sameEntry), nil
		}
	}
	return counted
}

// doubtRejectedLines notes our lines that billing seems to have rejected. A refund must not rest on such a charge. The
// sign is an export that has the ids of other lines of the same billing file, or that charges something else in the line's place.
func (s *sheet) doubtRejectedLines(month rules.Month, a *Account) {
	other := a.Least()
	other.Billed = maps.Clone(other.Billed)
	chargesOtherwise := slices.ContainsFunc(a.charges, func(p Posting) bool {
		return p.NetEUR.IsPositive() && !isOurID(p.LineID) && a.ours.sumUnder(p.Position).IsZero()
	})
	for _, line := range pick.Where(s.lines, func(l Line) bool { return l.Month == month }) {
		_, unposted := a.unposted[line.Position]
		switch echoed := s.echoed[echo{in: line.In, kind: Charge}] > 0; {
		case line.Kind == Charge && unposted && (echoed || chargesOtherwise):
			other.Billed.Add(line.Position, line.NetEUR.Neg())
			s.rejected = append(s.rejected, line)
		case line.Kind == Refund && !slices.ContainsFunc(s.rows, func(r row) bool { return r.LineID == line.ID }):
			s.rejected = append(s.rejected, line)
		}
	}
	a.putInDoubt(LineRejected, 0, other)
}
