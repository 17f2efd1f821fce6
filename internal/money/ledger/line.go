package ledger

import (
	"cmp"
	"crypto/sha256"
	"encoding/base32"
	"fmt"
	"regexp"
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/internal/money/pick"
	"fairroam/rules"
)

// Line is a line of a billing file.
type Line struct {
	Entry EntryID // zero in a draft
	ID    string
	In    rules.Month // the month whose billing file contains the line
	Key
	Kind LineKind
	Position
	Quantity int64           // of a charge
	NetEUR   decimal.Decimal // negative for a refund
	Dispute  bool
	// CreditedEUR is, for a refund, what billing was known to have credited of its own accord when the refund was made.
	CreditedEUR decimal.Decimal
}

// IsErased reports whether a purge has erased the line's contract. The line then keeps its amount, and names nobody.
func (l Line) IsErased() bool { return l.Subscriber == "" }

// idOf returns the id of a subscriber's first, second or further line of one kind, month and position.
//
// The id follows from what the line is about, so every copy of a workspace gives the same. It leaves out the amount and
// the billing file on purpose: if a restored copy charges or refunds the same thing again, at whatever amount, billing
// refuses the line. Anyone who guesses the subscriber can work out the id, so erasing a contract replaces its lines' ids.
// The text that is hashed must never change.
func idOf(l Line, ordinal int) string {
	const characters = 13 // These are 65 bits, so that no two of a month's lines get the same id by chance.
	about := fmt.Sprintf("%s\n%s\n%s\n%s\n%d\n%s", l.Month, l.Kind, l.Ground, l.Service, ordinal, l.Subscriber)
	digest := sha256.Sum256([]byte(about))
	return fmt.Sprintf("FR-%s-%s", l.Month, base32.StdEncoding.EncodeToString(digest[:])[:characters])
}

// ourIDs matches the ids of today's releases, and the row numbers that releases before 1.2.0 gave.
var ourIDs = regexp.MustCompile(`^FR-\d{4}-\d\d-(?:[A-Z2-7]{13}|\d{7})$`)

// isOurID reports whether fairroam has made an id, in this workspace or in a copy of it.
func isOurID(id string) bool { return ourIDs.MatchString(id) }

// Draft returns the billing file that a month's closing would record for the given lines, in order and with their ids.
// It leaves out the charges of anyone whom, by billing's exports, a copy of the workspace has charged for the month already.
func (b *Book) Draft(in rules.Month, lines []Line) []Line {
	lines = pick.Where(lines, func(l Line) bool { return l.Kind == Refund || !b.Of(l.Key).chargedByCopy })
	slices.SortStableFunc(lines, func(a, b Line) int {
		return cmp.Or(cmp.Compare(a.Subscriber, b.Subscriber), cmp.Compare(a.Month, b.Month),
			cmp.Compare(a.Kind, b.Kind), comparePositions(a.Position, b.Position))
	})
	for i := range lines {
		ordinal := 1
		for b.usedIDs[idOf(lines[i], ordinal)] {
			ordinal++
		}
		lines[i].In, lines[i].ID = in, idOf(lines[i], ordinal)
	}
	return lines
}

// FileName returns the name of a month's billing file.
func FileName(in rules.Month) string { return "billing-" + in.String() + ".csv" }

// FileOf returns the lines of one month's billing file.
func FileOf(in rules.Month, lines []Line) []Line {
	return pick.Where(lines, func(l Line) bool { return l.In == in })
}

// SameFile reports whether a billing file that was found has the recorded lines. An erased line stands for any subscriber's.
func SameFile(recorded, found []Line) bool {
	return slices.EqualFunc(recorded, found, func(r, f Line) bool {
		sameMoney := r.Month == f.Month && r.Kind == f.Kind && r.Position == f.Position && r.Quantity == f.Quantity && r.NetEUR.Equal(f.NetEUR)
		return sameMoney && (r.IsErased() || r.ID == f.ID && r.Subscriber == f.Subscriber && r.Dispute == f.Dispute)
	})
}

// Total returns how many subscribers have lines of a kind, and their amount, which is never negative.
func Total(lines []Line, kind LineKind) (subscribers int, netEUR decimal.Decimal) {
	seen := map[rules.SubscriberID]bool{}
	for _, line := range lines {
		if line.Kind == kind {
			seen[line.Subscriber] = true
			netEUR = netEUR.Add(line.NetEUR.Abs())
		}
	}
	return len(seen), netEUR
}
