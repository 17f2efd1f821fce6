package words

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"
	"golang.org/x/text/language"
	"golang.org/x/text/language/display"

	"fairroam/internal/calendar"
)

// Fixed is a number that keeps its trailing zeros.
type Fixed string

// Cents returns a number with at least two decimals.
func Cents(n decimal.Decimal) Fixed {
	if n.Equal(n.Round(2)) {
		return Fixed(n.StringFixed(2))
	}
	return Fixed(n.String())
}

// Bare writes a number without thousands separators, as a line number needs.
func Bare[N ~int | ~int32 | ~int64](n N) string { return strconv.FormatInt(int64(n), 10) }

// number rewrites a plain decimal number with a language's separators.
func number(plain string, in Language) string {
	group, mark := ",", "."
	if in == German {
		group, mark = ".", ","
	}
	whole, fraction, hasFraction := strings.Cut(plain, ".")
	for i := len(whole) - 3; i > 0 && whole[i-1] != '-'; i -= 3 {
		whole = whole[:i] + group + whole[i:]
	}
	if hasFraction {
		return whole + mark + fraction
	}
	return whole
}

func day(d calendar.Day, in Language) string {
	if in == German {
		return d.Time().Format("02.01.2006")
	}
	return d.String()
}

func span(s calendar.Span) Text {
	if s.First == s.Last {
		return Value(s.First)
	}
	return T("%v to %v", "%v bis %v", s.First, s.Last)
}

func month(m calendar.Month, in Language) string {
	t := m.First().Time()
	if in != German {
		return t.Format("January 2006")
	}
	names := [...]string{"Jänner", "Februar", "März", "April", "Mai", "Juni", "Juli", "August", "September", "Oktober", "November", "Dezember"}
	return fmt.Sprint(names[t.Month()-1], " ", t.Year())
}

// Country returns the name of a country, given its ISO 3166 two-letter code.
func Country[Code ~string](country Code) Text {
	const noLand = "XN" // as rules.NoLand
	if country == noLand {
		return T("Ship, aircraft or satellite", "Schiff, Flugzeug oder Satellit")
	}
	region, err := language.ParseRegion(string(country))
	if err != nil {
		return T("Unknown", "Unbekannt")
	}
	return Stored(display.English.Regions().Name(region), display.German.Regions().Name(region))
}

// Days returns "1 day" or "2 days".
func Days[N int | int64](n N) Text { return Count(n, T("day", "Tag"), T("days", "Tage")) }

// Records returns "1 record" or "2 records".
func Records[N int | int64](n N) Text {
	return Count(n, T("record", "Datensatz"), T("records", "Datensätze"))
}

// Subscribers returns "1 subscriber" or "2 subscribers".
func Subscribers[N int | int64](n N) Text {
	return Count(n, T("subscriber", "Teilnehmer"), T("subscribers", "Teilnehmer"))
}

// YesNo returns "yes" or "no".
func YesNo(yes bool) Text {
	if yes {
		return T("yes", "ja")
	}
	return T("no", "nein")
}
