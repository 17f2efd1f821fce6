package columns

import (
	"slices"
	"strings"

	"fairroam/internal/input/mapping"
	"fairroam/internal/input/table"
	"fairroam/internal/input/value"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/input/vocabulary/unit"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Quantities says in which columns and units a table of usage gives each service's quantity.
type Quantities struct {
	// From has, for each service, the fields to read; the first that is filled counts. If a service has none, a row of
	// SMS is one message, and a row of calls or data raises a question.
	From [rules.Attach + 1]field.Set
	// Units has the unit that each field's heading names for each dimension.
	Units [field.Count][unit.Dimensions]unit.Unit
	// MappedUnits has the units that the mapping names.
	MappedUnits [unit.Dimensions]unit.Unit
	// PlainColumn has, for each service, the column whose digits are the quantity with no conversion, or [Absent].
	PlainColumn [rules.Attach + 1]int
	// MayBeMinutes is true if the sample's calls are too short to be in seconds. A length with a fraction then raises a question.
	MayBeMinutes bool
}

// IsInput reports whether one half of the data is what RADIUS calls the input. That is what the
// phone has sent, so it is the uplink, unless the two halves are headed as input and output.
func (l *Layout) IsInput(half field.Field) bool {
	return strings.Contains(l.HeadingOf(field.Downlink).Key, "input") == (half == field.Downlink)
}

// AskWhichQuantity returns the question of which column has a service's quantity.
func (l *Layout) AskWhichQuantity(service rules.Service, choices ...Choice) *Question {
	return l.Ask(words.T("which column holds the %v of %v?",
		"welche Spalte enthält die %v von %v?", unit.DimensionOf(service).Noun(), words.Stored(service.String(), serviceField(service).Meaning().In(rules.German))), choices...)
}

// AskForSource returns the question for a row whose service has no column of quantities. It offers the columns in which
// the row has a number.
func (l *Layout) AskForSource(service rules.Service, row table.Row) *Question {
	var choices []Choice
	for column := range l.Headings {
		f := l.answeringField(service, column)
		cell := table.Cell(row.Cells, column)
		if (l.IsFree(column) || f == field.Quantity) && value.LooksLikeNumber(cell) && !value.IsTimeStamp(cell) {
			choice := l.ChoiceOfColumn(f, column)
			choice.Samples = []string{value.Shorten(cell)}
			choices = append(choices, choice)
		}
	}
	code := table.Cell(row.Cells, l.Columns[field.Service])
	skip := mapping.Setting{Table: mapping.ValuesTable + field.Service.String(), Key: code, Value: rules.Attach.String()}
	choices = append(choices, ChoiceOfSetting(words.T("none; such rows only show where the SIM was",
		"keine; solche Zeilen zeigen nur, wo die SIM war"), skip))
	return l.AskWhichQuantity(service, choices...)
}

// answeringField returns the field by which a mapping gives a column to a service.
func (l *Layout) answeringField(service rules.Service, column int) field.Field {
	switch {
	case slices.ContainsFunc(field.AnyQuantity, func(f field.Field) bool { return l.Columns[f] == column }):
		return field.Quantity // It serves another service already.
	case service == rules.Data:
		return field.Data
	default:
		return field.Duration
	}
}

// serviceField returns the field that has only a service's quantity.
func serviceField(service rules.Service) field.Field {
	f, _ := field.Named(service.String())
	return f
}
