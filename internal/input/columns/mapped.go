package columns

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"fairroam/internal/input/table"
	"fairroam/internal/input/value"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/input/vocabulary/heading"
	"fairroam/internal/words"
)

// filter keeps a row only if its cell in one column, in lower case, is among the values.
type filter struct {
	column int
	values []string
}

// ApplyMapping takes over the mapping's columns, constants, translations and filters, once the kind is set.
// It returns the ways in which the mapping does not fit the table.
func (l *Layout) ApplyMapping() (faults []words.Text) {
	neededColumn := func(reference string) int {
		column := l.column(reference)
		if column == Absent {
			faults = append(faults, words.T("it has no column %q, which the mapping names",
				"ihr fehlt die Spalte %q, die die Zuordnung nennt", reference))
		} else {
			l.Known++
		}
		return column
	}
	for _, name := range l.Mapping.FieldNames() {
		f, _ := field.Named(name)
		if !field.Of(l.Kind).Includes(f) {
			faults = append(faults, words.T("%v is no field of %v", "%v ist kein Feld von %v", f, l.Kind))
			continue
		}
		if reference := l.Mapping.Columns[name]; reference != "" && l.Columns[f] == Absent {
			l.Columns[f] = neededColumn(reference)
		}
		l.Constants[f] = l.Mapping.Constants[name]
		if values, ok := l.Mapping.Values[name]; ok {
			l.Translations[f] = map[string]string{}
			for theirs, ours := range values {
				l.Translations[f][strings.ToLower(theirs)] = ours
			}
		}
	}
	for _, reference := range slices.Sorted(maps.Keys(l.Mapping.Only)) {
		keep := filter{column: neededColumn(reference)}
		for _, v := range l.Mapping.Only[reference] {
			keep.values = append(keep.values, strings.ToLower(v))
		}
		l.filters = append(l.filters, keep)
	}
	if len(l.filters) > 0 {
		l.Sample = l.Sample.Where(func(cells []string) bool { return !l.FiltersOut(cells) })
	}
	for _, reference := range l.Mapping.Ignore {
		l.ignored = append(l.ignored, l.column(reference))
	}
	return faults
}

// FiltersOut reports whether the mapping's [only] leaves a row out. It is short enough to be inlined for each row.
func (l *Layout) FiltersOut(cells []string) bool { return l.filters != nil && l.failsFilter(cells) }

func (l *Layout) failsFilter(cells []string) bool {
	for _, keep := range l.filters {
		if !slices.Contains(keep.values, strings.ToLower(table.Cell(cells, keep.column))) {
			return true
		}
	}
	return false
}

// column returns the column that a mapping names by its heading or by its position from 1, or [Absent].
func (l *Layout) column(reference string) int {
	if i := slices.Index(l.Headings, reference); i != Absent {
		return i
	}
	key := value.Key(reference)
	if i := slices.IndexFunc(l.Parsed, func(h heading.Heading) bool { return h.WholeKey == key }); i != Absent {
		return i
	}
	if position, err := strconv.Atoi(reference); err == nil && position >= 1 && position <= len(l.Headings) {
		return position - 1
	}
	return slices.IndexFunc(l.Parsed, func(h heading.Heading) bool { return h.Key == key })
}

// IsFilter reports whether the mapping's [only] looks at a column.
func (l *Layout) IsFilter(column int) bool {
	return slices.ContainsFunc(l.filters, func(keep filter) bool { return keep.column == column })
}
