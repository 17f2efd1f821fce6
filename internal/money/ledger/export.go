package ledger

import (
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

func (b Billed) isCredit() bool { return b.NetEUR.IsNegative() }

// countedRows returns the rows that count, so that loading the same export again, or
// a newer one, doubles nothing. A file that charges an account replaces the earlier
// files that charged it. A credit counts as often as in the file that has it most often.
func countedRows(rows []Billed) []Billed {
	charging := map[Key][]rules.FileID{}
	services := fileServices{}
	for _, row := range rows {
		if !row.isCredit() && !slices.Contains(charging[row.Key], row.File) {
			charging[row.Key] = append(charging[row.Key], row.File)
		}
		services.note(row)
	}
	replaced := func(row Billed) bool {
		files := charging[row.Key]
		i := slices.Index(files, row.File)
		return i >= 0 && slices.ContainsFunc(files[i+1:], func(later rules.FileID) bool { return !services.areDisjoint(row.File, later) })
	}
	type credit struct {
		Key
		netEUR string
	}
	type place struct {
		credit
		file rules.FileID
	}
	counted, inFile := map[credit]int{}, map[place]int{}
	var kept []Billed
	for _, row := range rows {
		if replaced(row) {
			continue
		}
		if row.isCredit() {
			c := credit{Key: row.Key, netEUR: row.NetEUR.String()}
			here := place{credit: c, file: row.File}
			inFile[here]++
			if inFile[here] <= counted[c] {
				continue
			}
			counted[c]++
		}
		kept = append(kept, row)
	}
	return kept
}

// fileServices are the services that each file charges for. An empty name stands for all services.
type fileServices map[rules.FileID]map[string]bool

func (s fileServices) note(row Billed) {
	if row.isCredit() {
		return
	}
	if s[row.File] == nil {
		s[row.File] = map[string]bool{}
	}
	s[row.File][row.Service] = true
}

// areDisjoint reports whether two files charge for different services, and so are parts of one export.
func (s fileServices) areDisjoint(a, b rules.FileID) bool {
	for service := range s[a] {
		if service == "" || s[b][""] || s[b][service] {
			return false
		}
	}
	return true
}
