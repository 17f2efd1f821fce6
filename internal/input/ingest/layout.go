package ingest

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"fairroam/internal/input/table"
	"fairroam/internal/input/value"
	"fairroam/internal/words"
	"fairroam/rules"
)

const absent = -1

// Layout is how a table is understood.
type Layout struct {
	Kind       Kind
	Encoding   table.Encoding // of a text file
	Delimiter  Delimiter      // of a text file
	HeaderLine int64          // the last line before the data
	Headings   []string       // numbers, if there is no header

	// What the layout is made from. The sample is let go once the layout is
	// complete, and a few examples of each column are kept for questions.
	mapping  *Mapping
	policy   *rules.Policy
	headings []heading
	titles   sample // the rows above the header
	sample   sample
	examples [][]string

	columns   [fieldCount]int
	constants [fieldCount]string
	values    [fieldCount]map[string]string // by lower-case value
	filters   []filter
	ignored   []int // by the mapping's word
	// spareNetwork is a column for the rows in which the network's own is empty.
	spareNetwork int
	zones        [fieldCount]*time.Location // that the mapping or a heading names
	dottedIDs    [fieldCount]bool           // ids such as 4711.0 have kin such as 4711.1
	quantities   quantityPlan
	watches      []watch

	// faults says what keeps the table from being read, and known how many
	// columns were understood all the same.
	faults []words.Text
	known  int
	// open is a question that must be answered before any row can be read.
	open *Question
	// trailing allows a comma-separated row to end in empty cells that the header lacks.
	trailing bool
}

// filter keeps the rows that have one of some lower-case values in a column.
type filter struct {
	column int
	values []string
}

// newLayout takes a row for the header of one kind of table, without a look at its values.
func newLayout(kind Kind, header table.Row, mapping *Mapping) *Layout {
	return blankLayout(header, nil, mapping, nil).as(kind)
}

// blankLayout takes a row for a header, of whichever kind.
func blankLayout(header table.Row, below sample, mapping *Mapping, policy *rules.Policy) *Layout {
	l := &Layout{HeaderLine: header.Line, mapping: mapping, policy: policy, sample: below, spareNetwork: absent}
	for i, cell := range header.Cells {
		if !mapping.hasHeader() {
			cell = strconv.Itoa(i + 1)
		}
		l.Headings = append(l.Headings, shorten(value.Trim(cell)))
	}
	if !mapping.hasHeader() {
		l.HeaderLine--
		l.sample = append(sample{header}, below...)
	}
	l.headings = parseHeadings(l.Headings)
	for f := range l.columns {
		l.columns[f] = absent
	}
	return l
}

// as returns a blank layout's reading as one kind of table.
func (l Layout) as(kind Kind) *Layout {
	l.Kind = kind
	l.applyMapping()
	for _, f := range kind.fields() {
		if l.detects(f) {
			l.detect(f)
		}
	}
	l.checkKind()
	required, _ := kind.schema()
	for _, alternatives := range required {
		if !l.hasAny(alternatives) {
			l.faults = append(l.faults, l.whyMissing(alternatives[0]))
		}
	}
	return &l
}

// complete settles, for the reading that has won, all that its rows need.
func (l *Layout) complete() {
	for _, f := range anyDate {
		if column := l.columns[f]; column != absent {
			l.zones[f] = cmp.Or(l.mapping.TimeZone.location, l.headings[column].zone())
		}
	}
	for _, f := range []field{fSubscriber, fCustomer, fProduct, fRecordID, fLineID} {
		l.dottedIDs[f] = l.columns[f] != absent && l.sample.some(l.columns[f], hasFraction)
	}
	if l.Kind == Usage {
		l.planQuantities()
	}
	l.watchIgnoredColumns()
	l.watchTitles()
	l.findPlainColumns()
	examples := make([][]string, len(l.Headings))
	for column := range examples {
		examples[column] = l.sample.examples(column)
	}
	l.examples = examples
	l.titles = nil
	l.sample = nil
}

func (l *Layout) examplesOf(column int) []string {
	if l.examples == nil {
		return l.sample.examples(column)
	}
	return l.examples[column]
}

func (l *Layout) works() bool { return len(l.faults) == 0 }

func (l *Layout) has(f field) bool { return l.columns[f] != absent || l.constants[f] != "" }

func (l *Layout) hasAny(fields anyOf) bool { return slices.ContainsFunc(fields, l.has) }

// firstOf returns the first of some fields that the table has, or else the first.
func (l *Layout) firstOf(alternatives anyOf) field {
	return alternatives[max(0, slices.IndexFunc(alternatives, l.has))]
}

// isCanonical reports whether a field's column has the heading that the manual gives.
func (l *Layout) isCanonical(f field) bool { return l.headingOf(f).key == value.Key(f.String()) }

// headingOf returns the heading of a field's column. It is empty if the field has none.
func (l *Layout) headingOf(f field) *heading {
	if l.columns[f] == absent {
		return &heading{}
	}
	return &l.headings[l.columns[f]]
}

func (l *Layout) applyMapping() {
	for _, name := range l.mapping.fieldNames() {
		f, _ := fieldNamed(name)
		if !l.Kind.fields().includes(f) {
			l.faults = append(l.faults, words.T("%v is no field of %v", "%v ist kein Feld von %v", f, l.Kind))
			continue
		}
		if reference := l.mapping.Columns[name].text; reference != "" && l.columns[f] == absent {
			l.columns[f] = l.mappedColumn(reference)
		}
		l.constants[f] = l.mapping.Constants[name].text
		if values, ok := l.mapping.Values[name]; ok {
			l.values[f] = map[string]string{}
			for theirs, ours := range values {
				l.values[f][strings.ToLower(theirs)] = ours.text
			}
		}
	}
	for _, reference := range slices.Sorted(maps.Keys(l.mapping.Only)) {
		keep := filter{column: l.mappedColumn(reference)}
		for _, v := range l.mapping.Only[reference] {
			keep.values = append(keep.values, strings.ToLower(v.text))
		}
		l.filters = append(l.filters, keep)
	}
	if len(l.filters) > 0 {
		l.sample = l.sample.where(func(cells []string) bool { return !l.filtersOut(cells) })
	}
	for _, reference := range l.mapping.Ignore {
		l.ignored = append(l.ignored, l.column(reference.text))
	}
}

func (l *Layout) filtersOut(cells []string) bool {
	for _, keep := range l.filters {
		if !slices.Contains(keep.values, strings.ToLower(cellOf(cells, keep.column))) {
			return true
		}
	}
	return false
}

// column finds a column by its heading, or by its position from 1.
func (l *Layout) column(reference string) int {
	if i := slices.Index(l.Headings, reference); i != absent {
		return i
	}
	key := value.Key(reference)
	if i := slices.IndexFunc(l.headings, func(h heading) bool { return h.wholeKey == key }); i != absent {
		return i
	}
	if position, err := strconv.Atoi(reference); err == nil && position >= 1 && position <= len(l.Headings) {
		return position - 1
	}
	return slices.IndexFunc(l.headings, func(h heading) bool { return h.key == key })
}

// mappedColumn finds a column that the mapping needs.
func (l *Layout) mappedColumn(reference string) int {
	i := l.column(reference)
	if i == absent {
		l.faults = append(l.faults, words.T("it has no column %q, which the mapping names", "ihr fehlt die Spalte %q, die die Zuordnung nennt", reference))
	} else {
		l.known++
	}
	return i
}

// zone returns the zone of a record's time, if that has no offset.
func (l *Layout) zone() *time.Location {
	return cmp.Or(l.mapping.TimeZone.location, l.zones[fTimestamp], l.zones[fTime], rules.Vienna())
}

// Field returns the canonical name of what a column holds, or nothing if it is ignored.
func (l *Layout) Field(column int) string {
	if column == l.spareNetwork {
		return fNetwork.String()
	}
	if f := slices.Index(l.columns[:], column); f != absent {
		return field(f).String()
	}
	return ""
}

func (l *Layout) isFilter(column int) bool {
	return slices.ContainsFunc(l.filters, func(keep filter) bool { return keep.column == column })
}

// isFree reports whether a column holds no field, and the mapping has not set it aside.
func (l *Layout) isFree(column int) bool {
	return l.Field(column) == "" && !slices.Contains(l.ignored, column)
}

// freeColumns returns the columns that nothing reads, not even a filter.
func (l *Layout) freeColumns() []int {
	var free []int
	for column := range l.Headings {
		if l.isFree(column) && !l.isFilter(column) {
			free = append(free, column)
		}
	}
	return free
}
