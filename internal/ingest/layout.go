package ingest

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"fairroam/internal/table"
	"fairroam/internal/value"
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

	mapping   *Mapping
	columns   [fieldCount]int
	constants [fieldCount]string
	values    [fieldCount]map[string]string // by lower-case value
	filters   []filter
	// faults says what keeps the table from being read, and known how many
	// columns were understood all the same.
	faults []words.Text
	known  int
	// trailing allows a comma-separated row to end in empty cells that the header lacks.
	trailing bool
}

// filter keeps the rows that have one of some lower-case values in a column.
type filter struct {
	column int
	values []string
}

// newLayout takes a row for the header of one kind of table.
func newLayout(kind Kind, header table.Row, mapping *Mapping) *Layout {
	l := &Layout{Kind: kind, HeaderLine: header.Line, mapping: mapping}
	keys := make([]string, len(header.Cells))
	for i, cell := range header.Cells {
		if !mapping.hasHeader() {
			cell, l.HeaderLine = strconv.Itoa(i+1), header.Line-1
		}
		l.Headings, keys[i] = append(l.Headings, shorten(value.Trim(cell))), value.Key(cell)
	}
	for f := range l.columns {
		l.columns[f] = absent
	}
	l.applyMapping(keys)
	for _, f := range kind.fields() {
		if l.detects(f) {
			l.detect(f, keys)
		}
	}
	required, _ := kind.schema()
	for _, alternatives := range required {
		if !slices.ContainsFunc(alternatives, l.has) {
			l.faults = append(l.faults, words.T("it has no column %v", "ihr fehlt die Spalte %v", alternatives[0]))
		}
	}
	return l
}

func (l *Layout) has(f field) bool { return l.columns[f] != absent || l.constants[f] != "" }

func (l *Layout) applyMapping(keys []string) {
	for _, name := range l.mapping.fieldNames() {
		f, _ := fieldNamed(name)
		if !slices.Contains(l.Kind.fields(), f) {
			l.faults = append(l.faults, words.T("%v is no field of %v", "%v ist kein Feld von %v", f, l.Kind))
			continue
		}
		if reference := l.mapping.Columns[name].text; reference != "" && l.columns[f] == absent {
			l.columns[f] = l.column(reference, keys)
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
		keep := filter{column: l.column(reference, keys)}
		for _, v := range l.mapping.Only[reference] {
			keep.values = append(keep.values, strings.ToLower(v.text))
		}
		l.filters = append(l.filters, keep)
	}
}

// column finds a column that the mapping names.
func (l *Layout) column(reference string, keys []string) int {
	i := slices.Index(l.Headings, reference)
	if i == absent {
		i = slices.Index(keys, value.Key(reference))
	}
	if position, err := strconv.Atoi(reference); i == absent && err == nil && position >= 1 && position <= len(keys) {
		return position - 1
	}
	if i == absent {
		l.faults = append(l.faults, words.T("it has no column %q, which the mapping names", "ihr fehlt die Spalte %q, die die Zuordnung nennt", reference))
	} else {
		l.known++
	}
	return i
}

// detects reports whether to look for a field's column. We do not if the
// mapping, or the canonical column, already provides what it would.
func (l *Layout) detects(f field) bool {
	statesAny := func(group anyOf) bool {
		return slices.Contains(group, f) && slices.ContainsFunc(group, l.mapping.states)
	}
	canonical := func(other field) bool {
		return l.columns[other] != absent && value.Key(l.Headings[l.columns[other]]) == other.String()
	}
	switch {
	case l.mapping.states(f), statesAny(anyNetwork), statesAny(anyQuantity), l.Kind != Subscribers && statesAny(anyName):
		return false
	case f == fService:
		return !slices.ContainsFunc(perService[:5], l.mapping.states)
	case f == fTime:
		return !canonical(fTimestamp)
	case f == fMCC:
		return !canonical(fNetwork)
	case f == fUnit:
		return l.mapping.Units.Voice == "" && l.mapping.Units.Data == ""
	default:
		return !slices.Contains(perService, f) || !l.has(fQuantity)
	}
}

// detect gives a field the free column that names it best.
func (l *Layout) detect(f field, keys []string) {
	best, rival := absent, absent
	for i, key := range keys {
		rank, names := ranks[f][key]
		switch {
		case !names || slices.Contains(l.columns[:], i):
		case best == absent || rank < ranks[f][keys[best]]:
			best, rival = i, absent
		case rank == ranks[f][keys[best]]:
			rival = i
		}
	}
	if l.columns[f] = best; best != absent {
		l.known++
	}
	if rival != absent {
		l.faults = append(l.faults, words.T("both %q and %q could be the column %v", "sowohl %q als auch %q könnte die Spalte %v sein", l.Headings[best], l.Headings[rival], f))
	}
}

// zone returns the zone of times without an offset. A heading may name UTC.
func (l *Layout) zone() *time.Location {
	for _, f := range []field{fTimestamp, fTime} {
		if i := l.columns[f]; i != absent && strings.HasSuffix(value.Key(l.Headings[i]), "utc") {
			return cmp.Or(l.mapping.TimeZone.location, time.UTC)
		}
	}
	return cmp.Or(l.mapping.TimeZone.location, rules.Vienna())
}

// Field returns the canonical name of what a column holds, or nothing if it is ignored.
func (l *Layout) Field(column int) string {
	if f := slices.Index(l.columns[:], column); f != absent {
		return field(f).String()
	}
	return ""
}

// Unrecognised says that a table is of no known kind.
type Unrecognised struct {
	words.Text
	// Layout is the closest reading, for a starter mapping.
	Layout *Layout
}

func closer(a, b *Unrecognised) *Unrecognised {
	if a == nil || b.Layout.beats(a.Layout) {
		return b
	}
	return a
}

// beats orders readings: one that works, then one that understands more. A wide
// table that is little understood is most likely usage.
func (l *Layout) beats(other *Layout) bool {
	works := func(l *Layout) int { return 1 - min(1, len(l.faults)) }
	wideUsage := func(l *Layout) int {
		if required, _ := Usage.schema(); l.Kind == Usage && len(l.Headings) >= len(required) {
			return 1
		}
		return 0
	}
	return cmp.Or(cmp.Compare(works(l), works(other)), cmp.Compare(l.known, other.known), cmp.Compare(wideUsage(l), wideUsage(other)),
		cmp.Compare(len(other.faults), len(l.faults)), cmp.Compare(len(l.Headings), len(other.Headings))) > 0
}

func (l *Layout) unrecognised() *Unrecognised {
	why := words.T("it looks like %v, but %v", "sie sieht nach %v aus, aber %v", l.Kind, words.Join("; ", l.faults...))
	if l.known < 2 {
		why = words.T("its columns are not those of usage, subscribers, products, subscriptions or events",
			"ihre Spalten passen weder zu usage noch zu subscribers, products, subscriptions oder events")
	}
	const shown = 12
	return &Unrecognised{words.T("%v (found: %v). Rename the columns, or describe the file with --mapping; `fairroam import --dry-run --write-mapping mapping.toml FILE` writes one to start from",
		"%v (gefunden: %v). Benennen Sie die Spalten um oder beschreiben Sie die Datei mit --mapping; `fairroam import --dry-run --write-mapping mapping.toml DATEI` schreibt eine Vorlage",
		why, strings.Trim(fmt.Sprintf("%q", l.Headings[:min(shown, len(l.Headings))]), "[]")), l}
}
