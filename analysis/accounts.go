package analysis

import (
	"context"
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/internal/money/ledger"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// accounts sets the ledger, which has what was billed and refunded, beside what the rules give for the same months today.
type accounts struct {
	store.Journal
	book  *ledger.Book
	owing []owing
	// names has the name of each loaded file.
	names map[rules.FileID]string
	// unchecked are the months whose window lacks home records.
	unchecked []rules.Month
}

func (w *workspace) readAccounts(ctx context.Context) (*accounts, error) {
	journal, err := w.Journal(ctx)
	a := &accounts{Journal: journal, book: ledger.NewBook(journal.Journal), names: map[rules.FileID]string{}}
	if err != nil || len(journal.Postings)+len(journal.Answers) == 0 {
		return a, err
	}
	files, err := w.Files(ctx)
	for _, f := range files {
		a.names[f.ID] = f.Name
	}
	return a, err
}

// scope says which closed months to work out.
type scope bool

const (
	everyMonth scope = true
	// changedMonths leaves out a month that no file, export of billing or decision has touched since it was closed.
	changedMonths scope = false
)

// judgeAgain works out what is owed today for each closed month, and for each month that lies before the given one
// and that billing's exports speak of. A month whose records are incomplete is noted as unchecked.
func (w *workspace) judgeAgain(ctx context.Context, a *accounts, policy *rules.Policy, before rules.Month, which scope) error {
	months := slices.DeleteFunc(a.book.Months(), func(m rules.Month) bool { return m >= before || !a.book.Posted(m) })
	for _, closing := range w.closings {
		months = append(months, closing.Month)
	}
	for _, month := range slices.Compact(slices.Sorted(slices.Values(months))) {
		changed, err := w.changedIn(ctx, month)
		if err != nil {
			return err
		}
		closing, _ := a.ClosingOf(month)
		touched := changed.Everyone || len(changed.Subscribers) > 0 || a.book.Adjusted(month) || len(a.Decisions.Standing(month)) > 0
		if which == changedMonths && !touched && !closing.TakenIn {
			continue
		}
		o, err := w.owedNow(ctx, month, policy, a.book, changed)
		if isIncomplete(err) || o.uncovered {
			a.unchecked = append(a.unchecked, month)
		}
		if err == nil {
			a.owing = append(a.owing, o)
		} else if !isIncomplete(err) {
			return err
		}
	}
	return nil
}

// accountsOn returns the accounts with all months judged again that have ended by a day.
func (w *workspace) accountsOn(ctx context.Context, policy *rules.Policy, day rules.Day) (*accounts, error) {
	a, err := w.readAccounts(ctx)
	if err != nil {
		return nil, err
	}
	return a, w.judgeAgain(ctx, a, policy, day.Month()+1, changedMonths)
}

// paid returns what each subscriber has been charged for a month, and has not got back.
func (a *accounts) paid() map[rules.SubscriberID]map[rules.Month]decimal.Decimal {
	paid := map[rules.SubscriberID]map[rules.Month]decimal.Decimal{}
	for key, account := range a.book.All() {
		if netEUR := account.PaidEUR(); netEUR.IsPositive() {
			if paid[key.Subscriber] == nil {
				paid[key.Subscriber] = map[rules.Month]decimal.Decimal{}
			}
			paid[key.Subscriber][key.Month] = netEUR
		}
	}
	return paid
}

// unknown returns the amounts of billing's exports that name nobody whom the workspace knows, or has erased.
func (a *accounts) unknown() []ledger.Check {
	var checks []ledger.Check
	for key, account := range a.book.All() {
		if account.Unknown && !account.Erased {
			check, _ := account.Compare(key, nil)
			checks = append(checks, check)
		}
	}
	return checks
}

// noteOpenPoints gives a statement all that the team has yet to look into, whatever month it concerns.
func (a *accounts) noteOpenPoints(s *ledger.Statement) {
	s.Unknown, s.Questions = a.unknown(), a.book.Questions()
	for i := range s.Questions {
		s.Questions[i].File = a.names[s.Questions[i].Export]
	}
	s.Held = a.heldRefunds()
	var lastClosing ledger.EntryID
	if n := len(a.Closings); n > 0 {
		lastClosing = a.Closings[n-1].Entry
	}
	s.Rejected = a.book.RejectedSince(lastClosing)
}

// UnknownBilled returns the amounts of billing's exports that name nobody whom the workspace knows.
func UnknownBilled(ctx context.Context, s *store.Store) ([]ledger.Check, error) {
	a, err := (&workspace{Store: s}).readAccounts(ctx)
	return a.unknown(), err
}

// InspectExports returns a statement that has only what is open about billing's exports and about refunds, on the request's today.
func InspectExports(ctx context.Context, s *store.Store, request Request) (open ledger.Statement, err error) {
	w, err := openWorkspace(ctx, s)
	if err != nil {
		return open, err
	}
	a, err := w.accountsOn(ctx, request.Policy, request.Today)
	if err == nil {
		a.noteOpenPoints(&open)
	}
	return open, err
}
