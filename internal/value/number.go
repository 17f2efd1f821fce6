// Package value reads the dates, numbers and identifiers in table cells as
// people and their programs write them. It never guesses: where a cell has two
// readings, it says so, and the caller settles it for the whole file.
package value

import (
	"errors"
	"strings"

	"github.com/shopspring/decimal"
)

var (
	// ErrForm means that the text has no reading.
	ErrForm = errors.New("not of a known form")
	// ErrAmbiguous means that the text has two readings.
	ErrAmbiguous = errors.New("has two readings")
)

// Mark is a decimal mark. As a set of bits it also says which marks a file has shown.
type Mark uint8

// The decimal marks. The zero value is an unknown one.
const (
	Point Mark = 1 << iota
	Comma
)

const (
	maxWholeDigits = 18 // so that an int64 holds them
	maxNumberLen   = 64
	groupLen       = 3
)

// Digits reads a plain whole number, which nearly every quantity is.
func Digits(text string) (n int64, ok bool) {
	if text == "" || len(text) > maxWholeDigits {
		return 0, false
	}
	for i := range len(text) {
		digit := text[i] - '0'
		if digit > 9 {
			return 0, false
		}
		n = n*10 + int64(digit)
	}
	return n, true
}

var decorations = strings.NewReplacer("€", "", "EUR", "", "Euro", "", "eur", "", ",-", "", "\u00a0", " ", "\u202f", " ", "\u2009", " ", "'", " ", "’", " ")

// Number reads a number that is not negative. It may have thousands separators
// and a euro sign. It returns the decimal mark that the text itself proves, if
// any. Texts such as 1.234 prove none, and need the mark to be given.
func Number(text string, mark Mark) (n decimal.Decimal, proves Mark, err error) {
	if len(text) > maxNumberLen || strings.Contains(strings.TrimSuffix(text, ",-"), "-") {
		return n, 0, ErrForm
	}
	text = strings.TrimPrefix(strings.TrimSpace(decorations.Replace(text)), "+")
	withPoint, pointOK := numberWith(text, ".", ",")
	withComma, commaOK := numberWith(text, ",", ".")
	switch {
	case pointOK && commaOK && withPoint.Equal(withComma):
		return withPoint, 0, nil
	case pointOK && commaOK && mark == 0:
		return n, 0, ErrAmbiguous
	case pointOK && mark != Comma:
		return withPoint, markIf(!commaOK, Point), nil
	case commaOK && mark != Point:
		return withComma, markIf(!pointOK, Comma), nil
	default:
		return n, 0, ErrForm
	}
}

func markIf(proven bool, mark Mark) Mark {
	if proven {
		return mark
	}
	return 0
}

func numberWith(text, mark, separator string) (decimal.Decimal, bool) {
	whole, fraction, hasFraction := strings.Cut(text, mark)
	if hasFraction && !allDigits(fraction) {
		return decimal.Zero, false
	}
	if whole == "" && hasFraction {
		whole = "0"
	}
	groups := strings.Split(strings.ReplaceAll(whole, " ", separator), separator)
	for i, group := range groups {
		grouped := len(group) == groupLen || i == 0 && len(group) < groupLen
		if !allDigits(group) || len(groups) > 1 && (!grouped || groups[0][0] == '0') {
			return decimal.Zero, false
		}
	}
	plain := strings.Join(groups, "")
	if hasFraction {
		plain += "." + fraction
	}
	n, err := decimal.NewFromString(plain)
	return n, err == nil
}

// Stored reads a number as a spreadsheet or a Parquet file stores it. A binary
// fraction holds 15 digits, so 9.9900000000000002 is 9.99.
func Stored(text string) (decimal.Decimal, error) {
	const floatDigits, maxExponent = 15, 30
	if len(text) > maxNumberLen {
		return decimal.Zero, ErrForm
	}
	n, err := decimal.NewFromString(text)
	if err != nil || n.IsNegative() || n.Exponent() > maxExponent || n.Exponent() < -maxNumberLen {
		return decimal.Zero, ErrForm
	}
	if excess := int32(n.NumDigits() - floatDigits); excess > 0 && n.Exponent() < 0 {
		n = n.Round(max(0, -n.Exponent()-excess))
	}
	return n, nil
}

func allDigits(text string) bool {
	for i := range len(text) {
		if text[i]-'0' > 9 {
			return false
		}
	}
	return text != ""
}
