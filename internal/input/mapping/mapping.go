// Package mapping reads a user's description of a foreign table, from a TOML file, from flags or from answers to questions.
package mapping

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"fairroam/internal/input/parsed"
	"fairroam/internal/input/table"
	"fairroam/internal/input/value"
	"fairroam/internal/input/vocabulary"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/input/vocabulary/unit"
	"fairroam/internal/words"
)

// Mapping says how to read a foreign layout. Whatever it leaves out is detected.
type Mapping struct {
	Kind      parsed.Kind
	Sheet     string
	Encoding  table.Encoding
	Delimiter Delimiter
	Header    *bool
	SkipRows  int64
	DateOrder DateOrder
	Pattern   DateFormat
	TimeZone  TimeZone
	Mark      DecimalMark
	// Ignore names columns that are neither read nor asked about.
	Ignore []string

	// Columns names each field's column, by heading or by position from 1.
	Columns map[string]string
	// Constants gives a field a value where it has no column, or its cell is empty.
	Constants map[string]string
	// Values translates the file's own codes: by field, and then by code.
	Values map[string]map[string]string
	// Only keeps the rows that have one of these values in each of these columns.
	Only  map[string][]string
	Units struct {
		Voice, Data string
		Kilo        int64
	}
}

// The names in a mapping file that other code needs.
const (
	IgnoreKey      = "ignore"
	ColumnsTable   = "columns"
	ConstantsTable = "constants"
	ValuesTable    = "values." // and a field
	onlyTable      = "only"
	UnitsTable     = "units"
	// SkipValue in a value table leaves the row out.
	SkipValue = "skip"
)

// With returns a copy of the mapping with some more settings, such as the answers to a question.
func (m Mapping) With(settings ...Setting) (Mapping, error) {
	m.Columns = maps.Clone(m.Columns)
	m.Constants = maps.Clone(m.Constants)
	m.Only = maps.Clone(m.Only)
	m.Values = maps.Clone(m.Values)
	for name, values := range m.Values {
		m.Values[name] = maps.Clone(values)
	}
	for _, s := range settings {
		if err := m.set(s); err != nil {
			return m, s.fault(err)
		}
	}
	return m, nil
}

func (m *Mapping) set(s Setting) error {
	valuesOf, isValues := strings.CutPrefix(s.Table, ValuesTable)
	switch {
	case s.Table == "":
		return m.setTop(s.Key, s.Value)
	case s.Table == UnitsTable:
		return m.setUnit(s.Key, s.Value)
	case s.Table == onlyTable:
		m.Only = withEntry(m.Only, s.Key, append(slices.Clip(m.Only[s.Key]), s.Value))
		return nil
	case s.Table == ColumnsTable && s.Key == field.Zone.String() && value.IsPlainlyZone(s.Value):
		return errMisplacedKey(s.Key, "")
	case s.Table == ColumnsTable:
		m.Columns = withEntry(m.Columns, s.Key, s.Value)
	case s.Table == ConstantsTable:
		m.Constants = withEntry(m.Constants, s.Key, s.Value)
	case isValues:
		m.Values = withEntry(m.Values, valuesOf, withEntry(m.Values[valuesOf], s.Key, s.Value))
		return m.checkField(valuesOf)
	default:
		return errUnknownKey()
	}
	return m.checkField(s.Key)
}

func withEntry[V any](entries map[string]V, key string, v V) map[string]V {
	if entries == nil {
		entries = map[string]V{}
	}
	entries[key] = v
	return entries
}

func (m *Mapping) setTop(key, text string) error {
	switch key {
	case "kind":
		return m.Kind.UnmarshalText([]byte(text))
	case "sheet":
		m.Sheet = text
	case "encoding":
		return m.Encoding.UnmarshalText([]byte(text))
	case "delimiter":
		return m.Delimiter.UnmarshalText([]byte(text))
	case "header":
		header, known := vocabulary.YesOrNo.Find(text)
		if !known {
			return words.T("it must be true or false", "der Wert muss true oder false sein")
		}
		m.Header = &header
	case "skip_rows":
		rows, err := strconv.ParseInt(text, 0, 64)
		if err != nil {
			return words.T("it must be a whole number", "der Wert muss eine ganze Zahl sein")
		}
		m.SkipRows = rows
	case "date_order":
		return m.DateOrder.UnmarshalText([]byte(text))
	case "date_format":
		return m.Pattern.UnmarshalText([]byte(text))
	case "time_zone":
		return m.TimeZone.UnmarshalText([]byte(text))
	case "decimal_mark":
		return m.Mark.UnmarshalText([]byte(text))
	case IgnoreKey:
		m.Ignore = append(slices.Clip(m.Ignore), text)
	default:
		if _, isField := field.Named(key); isField {
			return words.T("a field belongs under [columns] or [constants]", "ein Feld gehört unter [columns] oder [constants]")
		}
		return errUnknownKey()
	}
	return nil
}

func (m *Mapping) setUnit(key, text string) error {
	u, _ := unit.Names.Find(text)
	switch {
	case key == "kilo":
		m.Units.Kilo, _ = strconv.ParseInt(text, 0, 64)
		if text != "0" && m.Units.Kilo != 1000 && m.Units.Kilo != 1024 {
			return words.T("it must be 1000 or 1024", "der Wert muss 1000 oder 1024 sein")
		}
	case key == "voice" && (text == "" || u.Dimension() == unit.InSeconds):
		m.Units.Voice = text
	case key == "data" && (text == "" || u.Dimension() == unit.InBytes):
		m.Units.Data = text
	case key == "voice", key == "data":
		return words.T("%q does not fit; voice takes ms, seconds, minutes or hours, and data takes bytes, kB, MB or GB",
			"%q passt nicht; voice nimmt ms, seconds, minutes oder hours, data nimmt bytes, kB, MB oder GB", text)
	default:
		return errMisplacedKey(key, "voice, data, kilo")
	}
	return nil
}

func errUnknownKey() error {
	return words.T("there is no such key; `fairroam import --dry-run --write-mapping` writes a mapping with all the keys",
		"diesen Schlüssel gibt es nicht; `fairroam import --dry-run --write-mapping` schreibt eine Zuordnung mit allen Schlüsseln")
}

// errMisplacedKey refuses a key that its table does not have. It explains the commonest slip: a setting that is added at
// the end of a file falls under the last table.
func errMisplacedKey(key, allowed string) error {
	if slices.Contains(topKeys, key) {
		return words.T("this setting belongs at the top of the file, above the first line in [brackets]",
			"diese Einstellung gehört an den Anfang der Datei, über die erste Zeile in [Klammern]")
	}
	return words.T("there is no such key here; there are %v", "diesen Schlüssel gibt es hier nicht; es gibt %v", allowed)
}

var topKeys = strings.Fields("kind sheet encoding delimiter header skip_rows date_order date_format time_zone decimal_mark ignore")

func (m *Mapping) checkField(name string) error {
	kinds := parsed.Kinds()
	if m.Kind != "" {
		kinds = []parsed.Kind{m.Kind}
	}
	var names []string
	for _, kind := range kinds {
		for _, f := range field.Of(kind) {
			if !slices.Contains(names, f.String()) {
				names = append(names, f.String())
			}
		}
	}
	if slices.Contains(names, name) {
		return nil
	}
	return errMisplacedKey(name, strings.Join(names, ", "))
}

// FieldNames returns the fields that have a column, a constant or translations. A field may be listed more than once.
func (m *Mapping) FieldNames() []string {
	return slices.Concat(slices.Sorted(maps.Keys(m.Columns)), slices.Sorted(maps.Keys(m.Constants)), slices.Sorted(maps.Keys(m.Values)))
}

// HasHeader reports whether the table has a header, which it has unless the mapping says otherwise.
func (m *Mapping) HasHeader() bool { return m.Header == nil || *m.Header }

// States reports whether the mapping says where a field comes from.
func (m *Mapping) States(f field.Field) bool {
	_, column := m.Columns[f.String()]
	_, constant := m.Constants[f.String()]
	return column || constant
}
