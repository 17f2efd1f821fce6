package ledger

import (
	"maps"
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/rules"
)

// Billed is a row of billing's own export.
type Billed struct {
	File rules.FileID
	Key
	Known bool // the row names exactly one subscriber
	Position
	NetEUR decimal.Decimal // negative for a credit
	LineID string
}

// Account is one subscriber's month.
type Account struct {
	// Billed is what billing's export says or, without that, the billing file.
	Billed Amounts
	Loaded bool // Billed is from the export
	// Unknown says that the export names nobody whom the workspace knows.
	Unknown  bool
	Refunded Amounts // by the billing files
	// CreditedEUR is what billing has paid back of its own accord.
	CreditedEUR decimal.Decimal

	refunds []Line
}

// Book has the accounts of all who were billed, by month.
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

// NewBook draws up the accounts. The lines are in the order of their closings, and the rows in that of their files.
func NewBook(lines []Line, rows []Billed) Book {
	b := Book{}
	refundsOf := map[rules.SubscriberID][]Line{}
	for _, line := range lines {
		account := b.account(line.Key)
		if line.Kind == Charge {
			account.Billed.Add(line.Position, line.NetEUR)
			continue
		}
		account.Refunded.Add(line.Position, line.NetEUR.Neg())
		account.refunds = append(account.refunds, line)
		refundsOf[line.Subscriber] = append(refundsOf[line.Subscriber], line)
	}
	byKey := map[Key][]Billed{}
	for _, row := range rows {
		if row.NetEUR.IsNegative() {
			row.Month = monthCredited(row, refundsOf[row.Subscriber])
		}
		byKey[row.Key] = append(byKey[row.Key], row)
	}
	services := servicesOf(rows)
	for key, rows := range byKey {
		b.account(key).load(rows, services)
	}
	return b
}

// monthCredited returns the month that a credit concerns. Billing may give the
// month in which it carried out one of our refunds, and not the refund's own.
func monthCredited(credit Billed, refunds []Line) rules.Month {
	if i := slices.IndexFunc(refunds, func(l Line) bool { return l.ID == credit.LineID }); i >= 0 {
		return refunds[i].Month
	}
	if slices.ContainsFunc(refunds, func(l Line) bool { return l.Month == credit.Month }) {
		return credit.Month
	}
	for _, refund := range refunds {
		var whole decimal.Decimal
		for _, l := range refunds {
			if l.In == refund.In && l.Month == refund.Month {
				whole = whole.Add(l.NetEUR)
			}
		}
		if lag := credit.Month - refund.In; (lag == 0 || lag == 1) && (credit.NetEUR.Equal(refund.NetEUR) || credit.NetEUR.Equal(whole)) {
			return refund.Month
		}
	}
	return credit.Month
}

// fileServices are the services that each file charges for. The empty one stands for all.
type fileServices map[rules.FileID]map[string]bool

func servicesOf(rows []Billed) fileServices {
	services := fileServices{}
	for _, row := range rows {
		if services[row.File] == nil {
			services[row.File] = map[string]bool{}
		}
		services[row.File][row.Service] = true
	}
	return services
}

// apart reports whether two files are parts of one export, split by service.
func (s fileServices) apart(a, b rules.FileID) bool {
	for service := range s[a] {
		if service == "" || s[b][""] || s[b][service] {
			return false
		}
	}
	return true
}

// load takes an account's rows. A file with charges replaces what earlier files
// said. One with credits alone adds them, each amount as often as the file that
// has it most often. So neither the same export nor a newer one doubles anything.
func (a *Account) load(rows []Billed, services fileServices) {
	var charging []rules.FileID
	for _, row := range rows {
		if !row.NetEUR.IsNegative() {
			charging = append(charging, row.File)
		}
	}
	type credit struct {
		file   rules.FileID
		netEUR string
	}
	inFile, counted := map[credit]int{}, map[string]int{}
	var credits decimal.Decimal
	for _, row := range rows {
		a.Unknown = !row.Known
		if slices.ContainsFunc(charging, func(later rules.FileID) bool { return later > row.File && !services.apart(row.File, later) }) {
			continue
		}
		if row.NetEUR.IsNegative() {
			c := credit{file: row.File, netEUR: row.NetEUR.String()}
			inFile[c]++
			if inFile[c] > counted[c.netEUR] {
				counted[c.netEUR]++
				credits = credits.Sub(row.NetEUR)
			}
			continue
		}
		if !a.Loaded {
			a.Billed = Amounts{}
			a.Loaded = true
		}
		a.Billed.Add(row.Position, row.NetEUR)
	}
	a.CreditedEUR = a.ownCredits(credits)
}

// ownCredits returns the part of the credits that carries out none of our refunds.
// Billing carries them out in their order, and cannot have done so before they were made.
func (a *Account) ownCredits(credits decimal.Decimal) decimal.Decimal {
	var before, carriedOut decimal.Decimal
	for _, refund := range a.refunds {
		before = decimal.Max(before, refund.CreditedEUR)
	}
	for _, refund := range a.refunds {
		if next := carriedOut.Sub(refund.NetEUR); next.LessThanOrEqual(credits.Sub(before)) {
			carriedOut = next
		}
	}
	return credits.Sub(carriedOut)
}

// Months returns the months that have accounts, in order.
func (b Book) Months() []rules.Month { return slices.Sorted(maps.Keys(b)) }
