package ledger

import (
	"cmp"
	"iter"
	"maps"
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/internal/money/pick"
	"fairroam/rules"
)

// Account is what one subscriber was billed for one month, and what has been paid back.
type Account struct {
	// Billed is what billing's postings show, and the charges of our billing file as far as no posting speaks of them.
	Billed Amounts
	// Loaded says that a posting is a charge, even of nothing.
	Loaded bool
	// Unknown says that the postings name nobody whom the workspace knows. Erased is as in [Posting].
	Unknown, Erased bool
	Refunded        Amounts // what our billing files have refunded
	// CreditedEUR is what billing has paid back of its own accord.
	CreditedEUR decimal.Decimal
	// LastRefund is the entry of our last refund, or zero.
	LastRefund EntryID
	// Doubt is set if the postings can be read in several ways; see [Account.Least] and [Account.Most].
	Doubt         Doubt
	DoubtedExport rules.FileID

	least, most *Account
	// ours is the charges of our billing file, and unposted those of them that no posting speaks of.
	ours, unposted Amounts
	// charges and credits are the postings that count. The credits are billing's own.
	charges, credits []Posting
	// chargedAt is the entry of our first charge, or zero.
	chargedAt EntryID
	// chargedByCopy says that a posting carries out a charge of a billing file which the journal does not have.
	chargedByCopy bool
}

// Book has the accounts of all who were billed.
type Book struct {
	accounts map[rules.Month]map[rules.SubscriberID]*Account
	answers  answers
	asked    map[exportDoubt][]Key
	// usedIDs are the ids of all lines, and of all postings.
	usedIDs map[string]bool
	// echoed has, for each billing file and kind of line, the last posting that has the id of such a line.
	echoed   map[echo]EntryID
	rejected []Line
}

type echo struct {
	in   rules.Month
	kind LineKind
}

// NewBook draws up the accounts.
func NewBook(j Journal) *Book {
	b := &Book{
		accounts: map[rules.Month]map[rules.SubscriberID]*Account{}, answers: j.latestAnswers(),
		asked: map[exportDoubt][]Key{}, usedIDs: map[string]bool{}, echoed: map[echo]EntryID{},
	}
	sheets := map[rules.SubscriberID]*sheet{}
	sheetOf := func(id rules.SubscriberID) *sheet {
		if sheets[id] == nil {
			sheets[id] = &sheet{Book: b}
		}
		return sheets[id]
	}
	byID := map[string]Line{}
	for _, line := range j.Lines {
		// With its contract, all that could be owed for an erased line is gone. A billing file that was taken in may repeat a
		// line of another file, and billing has then refused it the second time.
		if !line.IsErased() && !b.usedIDs[line.ID] {
			b.usedIDs[line.ID], byID[line.ID] = true, line
			sheetOf(line.Subscriber).lines = append(sheetOf(line.Subscriber).lines, line)
		}
	}
	for _, p := range j.standingPostings() {
		r := rowOf(p, byID)
		if line := byID[r.LineID]; r.carriesOut {
			b.echoed[echo{in: line.In, kind: line.Kind}] = p.Entry
		}
		b.usedIDs[p.LineID] = true
		sheetOf(r.Subscriber).rows = append(sheetOf(r.Subscriber).rows, r)
	}
	for id, s := range sheets {
		for month, account := range s.drawUp() {
			if b.accounts[month] == nil {
				b.accounts[month] = map[rules.SubscriberID]*Account{}
			}
			b.accounts[month][id] = account
		}
	}
	for month := range b.accounts {
		b.checkSigns(month)
	}
	return b
}

// Of returns an account, which is empty if nothing was billed.
func (b *Book) Of(k Key) Account {
	if account := b.accounts[k.Month][k.Subscriber]; account != nil {
		return *account
	}
	return Account{}
}

// Months returns the months that have accounts, in order.
func (b *Book) Months() []rules.Month { return slices.Sorted(maps.Keys(b.accounts)) }

// Subscribers returns those who have an account for a month, in order.
func (b *Book) Subscribers(month rules.Month) []rules.SubscriberID {
	return slices.Sorted(maps.Keys(b.accounts[month]))
}

// All yields every account, in the order of months and subscribers.
func (b *Book) All() iter.Seq2[Key, Account] {
	return func(yield func(Key, Account) bool) {
		for _, month := range b.Months() {
			for _, id := range b.Subscribers(month) {
				if !yield(Key{Subscriber: id, Month: month}, *b.accounts[month][id]) {
					return
				}
			}
		}
	}
}

// Has reports whether any of a month's accounts passes a test.
func (b *Book) Has(month rules.Month, is func(Account) bool) bool {
	for _, account := range b.accounts[month] {
		if is(*account) {
			return true
		}
	}
	return false
}

// Loaded reports whether billing's exports have charges for a month.
func (b *Book) Loaded(month rules.Month) bool {
	return b.Has(month, func(a Account) bool { return a.Loaded })
}

// Posted reports whether billing's exports have charges for a month, or credits of billing's own.
func (b *Book) Posted(month rules.Month) bool {
	return b.Has(month, func(a Account) bool { return a.Loaded || len(a.credits) > 0 })
}

// Adjusted reports whether a month's accounts are anything but the charges of its billing file.
func (b *Book) Adjusted(month rules.Month) bool {
	return b.Posted(month) || b.Has(month, func(a Account) bool { return len(a.Refunded) > 0 })
}

// ChargedByBilling reports whether billing has charged the subscriber something, and not by a line of ours.
func (a Account) ChargedByBilling() bool {
	return slices.ContainsFunc(a.charges, func(p Posting) bool { return p.NetEUR.IsPositive() && !isOurID(p.LineID) })
}

// RejectedSince returns our lines that no posting carries out, although a posting after the given entry has the id of
// another line of the same billing file. Billing has most likely rejected them.
func (b *Book) RejectedSince(entry EntryID) []Line {
	lines := pick.Where(b.rejected, func(l Line) bool {
		return max(b.echoed[echo{in: l.In, kind: Charge}], b.echoed[echo{in: l.In, kind: Refund}]) > entry
	})
	slices.SortFunc(lines, func(a, b Line) int { return cmp.Compare(a.Entry, b.Entry) })
	return lines
}
