package columns_test

import (
	"slices"
	"strings"
	"testing"

	"fairroam/internal/input/columns"
	"fairroam/internal/input/mapping"
	"fairroam/internal/input/parsed"
	"fairroam/internal/input/table"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/words"
)

// mapped returns the layout of a table of usage, as far as a mapping alone gives it.
func mapped(t *testing.T, mappingText string, headings ...string) (*columns.Layout, []words.Text) {
	t.Helper()
	m, err := mapping.Parse([]byte(mappingText))
	if err != nil {
		t.Fatal(err)
	}
	l := columns.New(table.Row{Line: 1, Cells: headings}, nil, &m, nil)
	l.Kind = parsed.Usage
	return &l, l.ApplyMapping()
}

func TestAMappingTakesColumnsByHeadingOrPosition(t *testing.T) {
	l, faults := mapped(t, "ignore = ['Cell']\n[columns]\nsubscriber = 'kunden nr'\nquantity = 3\n[only]\nStatus = ['Rated']",
		"Status", "Kunden-Nr.", "X", "Cell", "Y")
	if faults != nil || l.Field(1) != "subscriber" || l.Field(2) != "quantity" || !slices.Equal(l.FreeColumns(), []int{4}) {
		t.Errorf("columns %v, free %v, faults %v", l.Columns, l.FreeColumns(), faults)
	}
	if l.FiltersOut([]string{"RATED"}) || !l.FiltersOut([]string{"rejected"}) {
		t.Error("the filter does not keep just the rated rows")
	}
}

func TestAColumnThatTheMappingNeedsIsMissed(t *testing.T) {
	if _, faults := mapped(t, "[columns]\nquantity = 'Menge'", "a", "b"); len(faults) != 1 || !strings.Contains(faults[0].Error(), `"Menge"`) {
		t.Error(faults)
	}
}

func TestAnAnswerNamesAColumnByPositionIfItsHeadingOccursTwice(t *testing.T) {
	l, _ := mapped(t, "", "Menge", "Menge", "Dauer")
	for column, want := range []string{"1", "2", "Dauer"} {
		if got := l.ChoiceOfColumn(field.Quantity, column).Settings[0].Value; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestFilesWithoutAHeaderShareASignature(t *testing.T) {
	september, _ := mapped(t, "", "4711", "2026-09-01", "data")
	october, _ := mapped(t, "", "815", "2026-10-31", "MOC")
	if want := mapping.Signature("<digits> | <date> | <text>"); september.Signature() != want || october.Signature() != want {
		t.Errorf("%q and %q", september.Signature(), october.Signature())
	}
}
