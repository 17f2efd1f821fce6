package ledger

import (
	"maps"
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/rules"
)

// Account is what one subscriber was billed for one month, and what has been paid back.
type Account struct {
	// Billed is the charges in billing's export or, if that has none, in our billing file.
	Billed Amounts
	Loaded bool // Billed is from the export
	// Unknown says that the export names nobody whom the workspace knows.
	Unknown  bool
	Refunded Amounts // what our billing files have refunded
	// CreditedEUR is what billing has paid back of its own accord.
	CreditedEUR decimal.Decimal
}

// Book has the accounts of all who were billed, by month and subscriber.
type Book map[rules.Month]map[rules.SubscriberID]*Account

func (b Book) account(k Key) *Account {
	if b[k.Month] == nil {
		b[k.Month] = map[rules.SubscriberID]*Account{}
	}
	if b[k.Month][k.Subscriber] == nil {
		b[k.Month][k.Subscriber] = &Account{Billed: Amounts{}, Refunded: Amounts{}}
	}
	return b[k.Month][k.Subscriber]
}

// Of returns an account, which is empty if nothing was billed.
func (b Book) Of(k Key) Account {
	if account := b[k.Month][k.Subscriber]; account != nil {
		return *account
	}
	return Account{}
}

// Loaded reports whether billing's export has charges for a month. Billing has then made them, and a closing adds none.
func (b Book) Loaded(month rules.Month) bool {
	for _, account := range b[month] {
		if account.Loaded {
			return true
		}
	}
	return false
}

// Adjusted reports whether a month has a refund, a credit, or a charge from billing's export.
func (b Book) Adjusted(month rules.Month) bool {
	for _, account := range b[month] {
		if account.Loaded || len(account.Refunded) > 0 || !account.CreditedEUR.IsZero() {
			return true
		}
	}
	return false
}

// NewBook draws up the accounts. The lines of our billing files must be in the
// order of their closings, and the rows of billing's exports in the order of their files.
func NewBook(lines []Line, rows []Billed) Book {
	b := Book{}
	refunds := map[rules.SubscriberID][]Line{}
	for _, line := range lines {
		if line.Subscriber == "" {
			continue // The contract is erased, and with it all that could be owed.
		}
		account := b.account(line.Key)
		if line.Kind == Charge {
			account.Billed.Add(line.Position, line.NetEUR)
			continue
		}
		account.Refunded.Add(line.Position, line.NetEUR.Neg())
		refunds[line.Subscriber] = append(refunds[line.Subscriber], line)
	}
	credits := map[rules.SubscriberID][]Billed{}
	for _, row := range countedRows(rows) {
		account := b.account(row.Key)
		account.Unknown = !row.Known
		if row.isCredit() {
			credits[row.Subscriber] = append(credits[row.Subscriber], row)
			continue
		}
		if !account.Loaded {
			account.Billed = Amounts{}
			account.Loaded = true
		}
		account.Billed.Add(row.Position, row.NetEUR)
	}
	for id := range credits {
		for month, netEUR := range ownCredits(credits[id], refunds[id]) {
			b[month][id].CreditedEUR = netEUR
		}
	}
	return b
}

// Months returns the months that have accounts, in order.
func (b Book) Months() []rules.Month { return slices.Sorted(maps.Keys(b)) }
