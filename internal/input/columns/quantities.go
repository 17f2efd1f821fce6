package columns

import (
	"slices"

	"fairroam/internal/input/mapping"
	"fairroam/internal/input/table"
	"fairroam/internal/input/value"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/input/vocabulary/unit"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Quantities says where each service's quantity stands.
type Quantities struct {
	// From holds the fields to read; the first that is filled counts. With none,
	// a row is one message, or raises a question.
	From [rules.Attach + 1]field.Set
	// Units are those that each field's heading names, and mappedUnits the mapping's.
	Units       [field.Count][unit.Dimensions]unit.Unit
	MappedUnits [unit.Dimensions]unit.Unit
	// PlainColumn is the column, if any, whose digits are a service's quantity as they stand.
	PlainColumn [rules.Attach + 1]int
	// MayBeMinutes marks calls that are too short to be in seconds, if they have fractions.
	MayBeMinutes bool
}

func (l *Layout) AskWhichQuantity(service rules.Service, choices ...Choice) *Question {
	return l.Ask(words.T("which column holds the %v of %v?", "welche Spalte enthält die %v von %v?", unit.DimensionOf(service).Noun(), service), choices...)
}

// AskForSource is the question for a row of a service that has no column. It offers those with a number.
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
	skip := mapping.Setting{Table: mapping.ValuesTable + field.Service.String(), Key: table.Cell(row.Cells, l.Columns[field.Service]), Value: rules.Attach.String()}
	choices = append(choices, ChoiceOfSetting(words.T("none; such rows only show where the SIM was", "keine; solche Zeilen zeigen nur, wo die SIM war"), skip))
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
