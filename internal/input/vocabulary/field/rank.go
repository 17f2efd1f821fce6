package field

import (
	"slices"
	"strings"

	"fairroam/internal/input/value"
)

// Rank says how well a heading names a field. The lowest is the best.
type Rank int

const (
	// CanonicalRank is that of the field's name itself. The usual other headings follow from 1.
	CanonicalRank Rank = 0
	// QualifiedRank is added if a unit or a zone had to be taken off the heading.
	QualifiedRank Rank = 100
	// VagueRank is that of a heading which counts only if the column's values fit the field.
	VagueRank Rank = 1000
)

var ranks = func() (all [Count]map[string]Rank) {
	for f, n := range namings {
		all[f] = map[string]Rank{}
		for key := range strings.FieldsSeq(n.vague) {
			all[f][key] = VagueRank
		}
		all[f][value.Key(n.name)] = CanonicalRank
		for tier, keys := range strings.Split(n.usual, "|") {
			for key := range strings.FieldsSeq(keys) {
				all[f][key] = Rank(tier + 1)
			}
		}
	}
	return all
}()

// IsHeading reports whether a text is a known heading of one of the fields or, if none are given, of any field.
func IsHeading(text string, among ...Field) bool {
	key := value.Key(text)
	for f := range Count {
		if _, known := ranks[f][key]; known && (len(among) == 0 || slices.Contains(among, f)) {
			return true
		}
	}
	return false
}

// Rank returns how well a heading names the field, if it is one of the field's headings. The key is as [value.Key] gives it.
func (f Field) Rank(key string) (Rank, bool) {
	r, ok := ranks[f][key]
	return r, ok
}
