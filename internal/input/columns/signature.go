package columns

import (
	"strings"

	"fairroam/internal/input/mapping"
	"fairroam/internal/input/value"
)

// Signature returns the key under which a mapping is remembered for all tables of this layout.
func (l *Layout) Signature() mapping.Signature {
	if !l.LacksHeader() {
		return mapping.Signature(strings.Join(l.Headings, " | "))
	}
	rows := append(Sample{{Cells: l.Headings}}, l.Sample...)
	forms := make([]string, len(l.Headings))
	for column := range forms {
		switch {
		case rows.Any(column, func(text string) bool { return !value.HasDigit(text) }):
			forms[column] = "<text>"
		case rows.Mostly(column, value.IsDate) && rows.Any(column, func(text string) bool { return !value.IsDigits(text) }):
			forms[column] = "<date>"
		default:
			forms[column] = "<digits>"
		}
	}
	return mapping.Signature(strings.Join(forms, " | "))
}
