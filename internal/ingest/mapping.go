package ingest

import (
	"bytes"
	"errors"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/pelletier/go-toml/v2"

	"fairroam/internal/table"
	"fairroam/internal/value"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Mapping says how to read a foreign layout. Whatever it leaves out is detected.
type Mapping struct {
	Kind      Kind           `toml:"kind"`
	Sheet     string         `toml:"sheet"`
	Encoding  table.Encoding `toml:"encoding"`
	Delimiter Delimiter      `toml:"delimiter"`
	Header    *bool          `toml:"header"`
	SkipRows  int64          `toml:"skip_rows"`
	DateOrder DateOrder      `toml:"date_order"`
	Pattern   DateFormat     `toml:"date_format"`
	TimeZone  TimeZone       `toml:"time_zone"`
	Mark      DecimalMark    `toml:"decimal_mark"`

	// Columns names each field's column, by heading or by position from 1.
	Columns   map[string]literal            `toml:"columns"`
	Constants map[string]literal            `toml:"constants"`
	Values    map[string]map[string]literal `toml:"values"`
	// Only keeps the rows that have one of these values in each of these columns.
	Only  map[string][]literal `toml:"only"`
	Units struct {
		Voice string `toml:"voice"`
		Data  string `toml:"data"`
		Kilo  int64  `toml:"kilo"`
	} `toml:"units"`
}

// skipValue in a value table leaves the row out.
const skipValue = "skip"

// literal is a TOML value as it was written, be it a text or a number.
type literal struct{ text string }

func (l *literal) UnmarshalText(text []byte) error {
	l.text = string(text)
	return nil
}

// ParseMapping reads a mapping file.
func ParseMapping(text []byte) (Mapping, error) {
	var m Mapping
	err := toml.NewDecoder(bytes.NewReader(text)).DisallowUnknownFields().Decode(&m)
	if unknown, ok := errors.AsType[*toml.StrictMissingError](err); ok {
		return m, errUnknownKey(strings.Join(unknown.Errors[0].Key(), "."))
	} else if syntax, ok := errors.AsType[*toml.DecodeError](err); ok {
		line, _ := syntax.Position()
		return m, words.T("line %v: %v", "Zeile %v: %v", words.Bare(line), err)
	} else if err != nil {
		return m, err
	}
	return m, m.validate()
}

func errUnknownKey(key string) error {
	return words.T("unknown key %v; `fairroam import --dry-run --write-mapping` writes a mapping with all the keys",
		"unbekannter Schlüssel %v; `fairroam import --dry-run --write-mapping` schreibt eine Zuordnung mit allen Schlüsseln", key)
}

func (m *Mapping) validate() error {
	if m.Kind != "" {
		if err := new(Kind).UnmarshalText([]byte(m.Kind)); err != nil {
			return words.T("kind: %v", "kind: %v", err)
		}
	}
	if m.Encoding != "" {
		if err := new(table.Encoding).UnmarshalText([]byte(m.Encoding)); err != nil {
			return words.T("encoding: %v", "encoding: %v", err)
		}
	}
	for _, name := range m.fieldNames() {
		if f, ok := fieldNamed(name); !ok || m.Kind != "" && !slices.Contains(m.Kind.fields(), f) {
			return errUnknownKey(name)
		}
	}
	for service, name := range map[rules.Service]string{rules.VoiceOut: m.Units.Voice, rules.Data: m.Units.Data} {
		if u, _ := units.find(name); name != "" && u.size(service, 1) == 0 {
			return words.T("units: %q does not fit; voice takes seconds or minutes, and data takes bytes, kB, MB or GB",
				"units: %q passt nicht; voice nimmt seconds oder minutes, data nimmt bytes, kB, MB oder GB", name)
		}
	}
	if !slices.Contains([]int64{0, 1000, 1024}, m.Units.Kilo) {
		return words.T("units.kilo must be 1000 or 1024", "units.kilo muss 1000 oder 1024 sein")
	}
	return nil
}

func (m *Mapping) fieldNames() []string {
	return slices.Concat(slices.Sorted(maps.Keys(m.Columns)), slices.Sorted(maps.Keys(m.Constants)), slices.Sorted(maps.Keys(m.Values)))
}

func (m *Mapping) hasHeader() bool { return m.Header == nil || *m.Header }

// states reports whether the mapping says where a field comes from.
func (m *Mapping) states(f field) bool {
	_, column := m.Columns[f.String()]
	_, constant := m.Constants[f.String()]
	return column || constant
}

// Delimiter separates the cells of a text file. The zero value is detected.
type Delimiter struct{ char byte }

// UnmarshalText reads one character, or "tab".
func (d *Delimiter) UnmarshalText(text []byte) error {
	switch {
	case string(text) == "tab", string(text) == `\t`:
		d.char = '\t'
	case len(text) == 1 && !bytes.ContainsAny(text, "\"\r\n"):
		d.char = text[0]
	default:
		return words.T(`the delimiter must be one character, or "tab"`, `das Trennzeichen muss ein Zeichen oder "tab" sein`)
	}
	return nil
}

// String returns what UnmarshalText reads.
func (d Delimiter) String() string {
	if d.char == '\t' {
		return "tab"
	}
	return string(rune(d.char))
}

// DateOrder settles dates such as 01/02/2026.
type DateOrder struct{ order value.Order }

// UnmarshalText reads dmy or mdy.
func (o *DateOrder) UnmarshalText(text []byte) error {
	if o.order = map[string]value.Order{"dmy": value.DayFirst, "mdy": value.MonthFirst}[strings.ToLower(string(text))]; o.order == 0 {
		return words.T("the date order must be dmy (day first) or mdy (month first)", "die Datumsfolge muss dmy (Tag zuerst) oder mdy (Monat zuerst) sein")
	}
	return nil
}

// DecimalMark settles numbers such as 1.234.
type DecimalMark struct{ mark value.Mark }

// UnmarshalText reads comma or point.
func (m *DecimalMark) UnmarshalText(text []byte) error {
	if m.mark = map[string]value.Mark{"comma": value.Comma, ",": value.Comma, "point": value.Point, ".": value.Point}[string(text)]; m.mark == 0 {
		return words.T("the decimal mark must be comma or point", "das Dezimalzeichen muss comma oder point sein")
	}
	return nil
}

// DateFormat is the one form that a file's dates have.
type DateFormat struct {
	format  string
	pattern value.Pattern
}

// UnmarshalText reads a format such as DD.MM.YYYY hh:mm:ss.
func (f *DateFormat) UnmarshalText(text []byte) (err error) {
	f.format = string(text)
	if f.pattern, err = value.NewPattern(f.format); err != nil {
		return words.T("the date format needs a year, a month and a day, as in DD.MM.YYYY hh:mm:ss", "das Datumsformat braucht Jahr, Monat und Tag, wie in DD.MM.YYYY hh:mm:ss")
	}
	return nil
}

// TimeZone is the zone of times without an offset. The zero value is Vienna.
type TimeZone struct{ location *time.Location }

// UnmarshalText reads a zone's name.
func (z *TimeZone) UnmarshalText(text []byte) (err error) {
	// "Local" would make the result depend on the machine.
	if z.location, err = time.LoadLocation(string(text)); err != nil || z.location == time.Local {
		return words.T("the time zone must be a name such as UTC or Europe/Vienna", "die Zeitzone muss ein Name wie UTC oder Europe/Vienna sein")
	}
	return nil
}
