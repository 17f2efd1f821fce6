package overview

import (
	"slices"
	"testing"

	"fairroam/rules"
)

func TestANoteThatMostOfAGroundHaveSinglesNobodyOut(t *testing.T) {
	silent, inDispute := []rules.Note{rules.NoteSilentDays}, []rules.Note{rules.NoteSilentDays, rules.NoteDispute}
	findings := slices.Concat(
		[]rules.Finding{{Ground: rules.DormantSIM, Notes: inDispute}, {Ground: rules.Permanent, Notes: silent}},
		slices.Repeat([]rules.Finding{{Ground: rules.DormantSIM, Notes: silent}, {Ground: rules.Permanent}}, 3),
	)
	l := Lists{Common: commonNotes(findings)}
	if len(l.Common) != 1 || l.Common[0].With != 4 || l.Common[0].Of != 4 {
		t.Fatalf("common notes: %+v, want one for 4 of 4", l.Common)
	}
	for i, want := range [][]rules.Note{{rules.NoteDispute}, silent, nil} {
		if got := l.OwnNotes(&findings[i]); !slices.Equal(got, want) {
			t.Errorf("finding %d has the notes %v, want %v", i, got, want)
		}
	}
}
