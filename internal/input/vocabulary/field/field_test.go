package field_test

import (
	"slices"
	"testing"

	"fairroam/internal/input/parsed"
	"fairroam/internal/input/vocabulary/field"
)

func TestEachFieldHasANameOfItsOwnAndBelongsToAKind(t *testing.T) {
	for f := range field.Count {
		if named, ok := field.Named(f.String()); !ok || named != f || f.String() == "" {
			t.Errorf("the name %q of field %d leads to field %d", f, uint8(f), uint8(named))
		}
		if !slices.ContainsFunc(parsed.Kinds(), func(kind parsed.Kind) bool { return field.Of(kind).Includes(f) }) {
			t.Errorf("no kind has the field %v", f)
		}
	}
}

// A contract runs on after the day of notice, so that day must lose against any better heading.
func TestTheHeadingsOfAContractsEndAreRanked(t *testing.T) {
	last := field.CanonicalRank - 1
	for _, key := range []string{"terminated", "vertragsende", "gekuendigtzum", "gekuendigtam", "cancellationdate"} {
		rank, ok := field.Terminated.Rank(key)
		if !ok || rank <= last {
			t.Errorf("%s has the rank %d, after one of %d", key, rank, last)
		}
		last = rank
	}
}
