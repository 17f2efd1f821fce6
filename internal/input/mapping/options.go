package mapping

import (
	"bytes"
	"strings"
	"time"

	"fairroam/internal/input/value"
	"fairroam/internal/words"
)

// Delimiter separates the cells of a text file. The zero value is detected.
type Delimiter struct{ Char byte }

// UnmarshalText reads one character, or "tab".
func (d *Delimiter) UnmarshalText(text []byte) error {
	switch {
	case string(text) == "tab", string(text) == `\t`:
		d.Char = '\t'
	case len(text) == 1 && !bytes.ContainsAny(text, "\"\r\n"):
		d.Char = text[0]
	default:
		return words.T(`the delimiter must be one character, or "tab"`, `das Trennzeichen muss ein Zeichen oder "tab" sein`)
	}
	return nil
}

// String returns what UnmarshalText reads.
func (d Delimiter) String() string {
	if d.Char == '\t' {
		return "tab"
	}
	return string(rune(d.Char))
}

// DateOrder says whether a date such as 01/02/26 has the day, the month or the year first. The zero value is detected.
type DateOrder struct{ Order value.Order }

// UnmarshalText reads dmy, mdy or ymd.
func (o *DateOrder) UnmarshalText(text []byte) error {
	o.Order = map[string]value.Order{"dmy": value.DayFirst, "mdy": value.MonthFirst, "ymd": value.YearFirst}[strings.ToLower(string(text))]
	if o.Order == 0 {
		return words.T("the date order must be dmy (day first), mdy (month first) or ymd (year first)",
			"die Datumsfolge muss dmy (Tag zuerst), mdy (Monat zuerst) oder ymd (Jahr zuerst) sein")
	}
	return nil
}

// DecimalMark says whether the point in a number such as 1.234 is a decimal mark. The zero value is detected.
type DecimalMark struct{ Mark value.Mark }

// UnmarshalText reads comma or point.
func (m *DecimalMark) UnmarshalText(text []byte) error {
	m.Mark = map[string]value.Mark{"comma": value.Comma, ",": value.Comma, "point": value.Point, ".": value.Point}[string(text)]
	if m.Mark == 0 {
		return words.T("the decimal mark must be comma or point", "das Dezimalzeichen muss comma oder point sein")
	}
	return nil
}

// DateFormat is the one form that a file's dates have.
type DateFormat struct {
	Format  string
	Pattern value.Pattern
}

// UnmarshalText reads a format such as DD.MM.YYYY hh:mm:ss.
func (f *DateFormat) UnmarshalText(text []byte) (err error) {
	f.Format = string(text)
	f.Pattern, err = value.NewPattern(f.Format)
	if err != nil {
		return words.T("the date format needs a year, a month and a day, as in DD.MM.YYYY hh:mm:ss",
			"das Datumsformat braucht Jahr, Monat und Tag, wie in DD.MM.YYYY hh:mm:ss")
	}
	return nil
}

// TimeZone is the zone of times without an offset. The zero value is Vienna.
type TimeZone struct{ Location *time.Location }

// UnmarshalText reads a zone's name.
func (z *TimeZone) UnmarshalText(text []byte) (err error) {
	z.Location, err = time.LoadLocation(string(text))
	if err != nil {
		z.Location, err = value.Zone(string(text))
	}
	// "Local" would make the result depend on the machine.
	if err != nil || z.Location == time.Local {
		return words.T("the time zone must be a name such as UTC or Europe/Vienna, or an offset such as +02:00",
			"die Zeitzone muss ein Name wie UTC oder Europe/Vienna oder ein Versatz wie +02:00 sein")
	}
	return nil
}
