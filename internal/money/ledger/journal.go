package ledger

import (
	"slices"

	"github.com/shopspring/decimal"

	"fairroam/internal/money/pick"
	"fairroam/rules"
)

// EntryID numbers the entries of the journal, in the order in which they were made.
type EntryID int64

// Journal is all that has happened to money. Each list is in the order of its entries. No entry is ever changed:
// only a further entry takes one back. Decisions are entries too, and package holds reads them.
type Journal struct {
	Closings   []Closing
	Lines      []Line
	Postings   []Posting
	Answers    []Answer
	Unloadings []Unloading
}

// Closing is the entry that a month was closed.
type Closing struct {
	Entry    EntryID
	Month    rules.Month
	BilledBy rules.Biller
	// TakenIn says that the month's lines are those of a billing file which another copy of the workspace wrote.
	TakenIn bool
}

// Posting is a row of billing's own export.
type Posting struct {
	Entry  EntryID
	Export rules.FileID
	Key
	Position
	NetEUR decimal.Decimal // negative for a credit
	// LineID is one of ours, one of billing's own such as an invoice number, or empty.
	LineID string
	// Known says that the row names exactly one subscriber. Erased says that their contract may be one that a purge has erased.
	Known, Erased bool
}

func (p Posting) isCredit() bool { return p.NetEUR.IsNegative() }

// Reading is what the team says an export of billing means.
type Reading string

// The readings. Adds and Replaces settle [ExportOverlaps], and Right settles [ExportImplausible].
const (
	Adds     Reading = "adds"
	Replaces Reading = "replaces"
	Right    Reading = "right"
)

// Readings returns every reading.
func Readings() []Reading { return []Reading{Adds, Replaces, Right} }

// Answer is the entry that the team has said how to read an export.
type Answer struct {
	Entry   EntryID
	Export  rules.FileID
	Reading Reading
}

// Unloading is the entry that takes back all postings of an export.
type Unloading struct {
	Entry  EntryID
	Export rules.FileID
}

// UpTo returns the journal as it stood when an entry was its last.
func (j Journal) UpTo(last EntryID) Journal {
	return Journal{
		Closings:   pick.Where(j.Closings, func(c Closing) bool { return c.Entry <= last }),
		Lines:      pick.Where(j.Lines, func(l Line) bool { return l.Entry <= last }),
		Postings:   pick.Where(j.Postings, func(p Posting) bool { return p.Entry <= last }),
		Answers:    pick.Where(j.Answers, func(a Answer) bool { return a.Entry <= last }),
		Unloadings: pick.Where(j.Unloadings, func(u Unloading) bool { return u.Entry <= last }),
	}
}

// ClosingOf returns the closing of a month, and whether there is one.
func (j Journal) ClosingOf(month rules.Month) (Closing, bool) {
	if i := slices.IndexFunc(j.Closings, func(c Closing) bool { return c.Month == month }); i >= 0 {
		return j.Closings[i], true
	}
	return Closing{}, false
}

// standingPostings returns the postings that have not been taken back.
func (j Journal) standingPostings() []Posting {
	return pick.Where(j.Postings, func(p Posting) bool {
		return !slices.ContainsFunc(j.Unloadings, func(u Unloading) bool { return u.Export == p.Export })
	})
}

// answers is what the team has said of each export.
type answers struct {
	// overlap is the last answer on whether an export adds or replaces.
	overlap map[rules.FileID]Reading
	right   map[rules.FileID]bool
}

func (j Journal) latestAnswers() answers {
	said := answers{overlap: map[rules.FileID]Reading{}, right: map[rules.FileID]bool{}}
	for _, a := range j.Answers {
		if a.Reading == Right {
			said.right[a.Export] = true
		} else {
			said.overlap[a.Export] = a.Reading
		}
	}
	return said
}
