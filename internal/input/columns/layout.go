// Package columns describes how one table is read: which column gives which field, and what to ask if that is in doubt.
// Package detect writes this description, and package decode follows it.
package columns

import (
	"cmp"
	"slices"
	"strconv"
	"time"

	"fairroam/internal/input/mapping"
	"fairroam/internal/input/parsed"
	"fairroam/internal/input/table"
	"fairroam/internal/input/value"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/input/vocabulary/heading"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Absent stands for the column of a field that has none.
const Absent = -1

// HeaderSearchRows is how far down a header may stand, below titles.
const HeaderSearchRows = 50

// Layout is how one table is read. Package detect fills it in, and it does not change once rows are decoded.
type Layout struct {
	Kind       parsed.Kind
	Encoding   table.Encoding    // of a text file
	Delimiter  mapping.Delimiter // of a text file
	HeaderLine int64             // the last line before the data
	Headings   []string          // as written; the columns' numbers if there is no header
	Parsed     []heading.Heading // the same headings, taken apart
	// Titles are the lines above the header.
	Titles []string
	// AllowsTrailingCells lets a row end in empty cells that the header lacks.
	AllowsTrailingCells bool

	Mapping *mapping.Mapping
	Policy  *rules.Policy
	// Sample is nil after [Layout.ForgetSample], which keeps a few examples of each column for questions.
	Sample   Sample
	examples [][]string

	// Columns has each field's column, counted from 0, or [Absent].
	Columns [field.Count]int
	// SpareNetwork is a second column that gives the network where the first is empty, or [Absent].
	SpareNetwork int
	// Known counts the columns that the mapping names, or whose headings are understood.
	Known int

	// These four are set by [Layout.ApplyMapping].
	Constants    [field.Count]string
	Translations [field.Count]map[string]string // from a cell in lower case to our word for it
	filters      []filter
	ignored      []int

	// Zones has the time zone that the mapping or the heading names for a field, or nil.
	Zones [field.Count]*time.Location
	// DottedIDs marks the fields with ids such as 4711.1, in which the ".0" of 4711.0 is therefore part of the id.
	DottedIDs  [field.Count]bool
	Quantities Quantities
	Watches    []Watch
	Ties       []Tie
	// OpenQuestion, if set, must be answered before any row can be read.
	OpenQuestion *Question
}

// New returns a layout that takes a row for its header, and has no kind and no fields yet. If the mapping says that there
// is no header, the row is the first of the sample.
func New(header table.Row, below Sample, m *mapping.Mapping, policy *rules.Policy) Layout {
	l := Layout{HeaderLine: header.Line, Mapping: m, Policy: policy, Sample: below, SpareNetwork: Absent}
	for i, cell := range header.Cells {
		if !m.HasHeader() {
			cell = strconv.Itoa(i + 1)
		}
		l.Headings = append(l.Headings, value.Shorten(value.Trim(cell)))
	}
	if !m.HasHeader() {
		l.HeaderLine--
		l.Sample = append(Sample{header}, below...)
	}
	l.Parsed = heading.Parse(l.Headings)
	for f := range l.Columns {
		l.Columns[f] = Absent
	}
	return l
}

// Has reports whether a field has a column, or a constant in the mapping.
func (l *Layout) Has(f field.Field) bool { return l.Columns[f] != Absent || l.Constants[f] != "" }

// HasAny reports whether the table has at least one of the fields.
func (l *Layout) HasAny(fields field.Set) bool { return slices.ContainsFunc(fields, l.Has) }

// FirstOf returns the first of the alternatives that the table has. If it has none, it returns the first alternative.
func (l *Layout) FirstOf(alternatives field.Set) field.Field {
	return alternatives[max(0, slices.IndexFunc(alternatives, l.Has))]
}

// HeadingOf returns the heading of a field's column. It is empty if the field has none.
func (l *Layout) HeadingOf(f field.Field) *heading.Heading {
	if l.Columns[f] == Absent {
		return &heading.Heading{}
	}
	return &l.Parsed[l.Columns[f]]
}

// Zone returns the time zone in which a record's time is read if it has no offset.
func (l *Layout) Zone() *time.Location {
	return cmp.Or(l.Mapping.TimeZone.Location, l.Zones[field.Timestamp], l.Zones[field.Time], rules.Vienna())
}

// Field returns the name of the field that a column gives, or "" if the column gives none.
func (l *Layout) Field(column int) string {
	if column == l.SpareNetwork {
		return field.Network.String()
	}
	if f := slices.Index(l.Columns[:], column); f != Absent {
		return field.Field(f).String()
	}
	return ""
}

// IsFree reports whether a column gives no field yet, and is not on the mapping's list to ignore.
func (l *Layout) IsFree(column int) bool {
	return l.Field(column) == "" && !slices.Contains(l.ignored, column)
}

// FreeColumns returns the columns that nothing reads, not even a filter.
func (l *Layout) FreeColumns() []int {
	var free []int
	for column := range l.Headings {
		if l.IsFree(column) && !l.IsFilter(column) {
			free = append(free, column)
		}
	}
	return free
}

// LeastKnown is how many columns must be understood before we take a table to be meant for us.
const LeastKnown = 2

// LacksHeader reports whether the row that was taken for the header is a row of values.
func (l *Layout) LacksHeader() bool {
	return l.Mapping.HasHeader() && l.Known < LeastKnown && slices.ContainsFunc(l.Headings, value.IsDate)
}

// IsGatewayLog reports whether the table has texts of SMS, and no column that says what kind of event each is.
func (l *Layout) IsGatewayLog() bool { return l.Has(field.Text) && l.Columns[field.Event] == Absent }

// IsOnlyQuantity reports whether the table has no field for a quantity other than f.
func (l *Layout) IsOnlyQuantity(f field.Field) bool {
	return !slices.ContainsFunc(field.AnyQuantity, func(other field.Field) bool { return other != f && l.Has(other) })
}

// NoteOnIgnoredColumns lists the columns that are not read. The text is empty if all are read.
func (l *Layout) NoteOnIgnoredColumns() words.Text {
	var ignored []words.Text
	for column, text := range l.Headings {
		switch {
		case l.Field(column) != "", l.IsFilter(column):
		case text != "" && l.Mapping.HasHeader():
			ignored = append(ignored, words.Plain(strconv.Quote(text)))
		case len(l.examples[column]) > 0:
			ignored = append(ignored, words.T("number %v", "Nummer %v", column+1))
		}
	}
	if len(ignored) == 0 {
		return words.Text{}
	}
	return words.T("Ignored columns: %v.", "Ignorierte Spalten: %v.", words.Join(", ", ignored...))
}

// Kilo returns how many bytes this table means by a kB.
func (l *Layout) Kilo() int64 { return cmp.Or(l.Mapping.Units.Kilo, l.Policy.Kilo) }

// Lacking returns the fields that this kind of table can have, and this table has not.
func (l *Layout) Lacking() field.Set { return slices.DeleteFunc(slices.Clone(field.Of(l.Kind)), l.Has) }
