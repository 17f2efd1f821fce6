package tally

import (
	"testing"

	"fairroam/rules"
)

// Name 10 passes from owner 1 to owner 2 after the day. Name 13 is owner 3's, and 11 and 12 are nobody's.
func threeTerms() Owners {
	return NewOwners([]Term{
		{Name: 13, Days: rules.Span{First: day, Last: day}, Owner: 3},
		{Name: 10, Days: rules.Span{First: day - 5, Last: day}, Owner: 1},
		{Name: 10, Days: rules.Span{First: day + 1, Last: rules.Never}, Owner: 2},
	})
}

func TestANameBelongsToItsOwnerOfTheDay(t *testing.T) {
	owners := threeTerms()
	for _, c := range []struct {
		name int32
		on   rules.Day
		want int32 // the name itself, if it is nobody's
	}{
		{10, day - 6, 10}, {10, day - 5, 1}, {10, day, 1}, {10, day + 1, 2},
		{13, day, 3}, {13, day + 1, 13},
		{9, day, 9}, {11, day, 11}, {12, day, 12}, {14, day, 14}, {99, day, 99},
	} {
		if got, known := owners.Of(c.name, c.on); got != c.want || known != (c.want != c.name) {
			t.Errorf("name %d on %s: owner %d, known %t; want %d", c.name, c.on, got, known, c.want)
		}
	}
	nobody := NewOwners(nil)
	if got, known := nobody.Of(10, day); got != 10 || known {
		t.Errorf("without terms, name 10 has the owner %d, known %t", got, known)
	}
}

func TestARangeOfNamesIncludesBothEnds(t *testing.T) {
	owners := threeTerms()
	if first, last := owners.Names(); first != 10 || last != 13 {
		t.Errorf("the names are from %d to %d, want 10 to 13", first, last)
	}
	for names, want := range map[[2]int32]bool{{0, 9}: false, {0, 10}: true, {11, 12}: false, {13, 99}: true, {14, 99}: false, {0, 99}: true} {
		if got := owners.HasAny(names[0], names[1]); got != want {
			t.Errorf("any of the names %d to %d has an owner: %t, want %t", names[0], names[1], got, want)
		}
	}
}
