// Package value reads the dates, numbers and identifiers in table cells as
// people and their programs write them. It never guesses: where a cell has two
// readings, it says so, and the caller settles it for the whole file.
package value

import (
	"errors"
	"regexp"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"
)

var (
	// ErrForm means that the text has no reading.
	ErrForm = errors.New("not of a known form")
	// ErrAmbiguous means that the text has two readings.
	ErrAmbiguous = errors.New("has two readings")
	// ErrRounded means that the text is a number that has lost digits.
	ErrRounded = errors.New("has been rounded")
)

// Mark is a decimal mark. As a set of bits it also says which marks a file has shown.
type Mark uint8

// The decimal marks. The zero value is an unknown one.
const (
	Point Mark = 1 << iota
	Comma
)

// FloatDigits is how many digits a spreadsheet keeps of a number.
const FloatDigits = 15

const (
	maxWholeDigits = 18 // so that they fit into an int64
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

// hasMinus reports whether a text has a minus sign. The dash in 12,- € is none: it stands for the cents.
func hasMinus(text string) bool {
	before, after, found := strings.Cut(text, "-")
	return found && (!strings.HasSuffix(before, ",") || strings.ContainsAny(after, "-0123456789"))
}

var decorations = strings.NewReplacer("€", "", "EUR", "", "Euro", "", "eur", "", ",-", "", "\u00a0", " ", "\u202f", " ", "\u2009", " ", "'", " ", "’", " ")

// Number reads a number that is not negative. It may have thousands separators
// and a euro sign. It returns the decimal mark that the text itself proves, if
// any. Texts such as 1.234 prove none, and need the mark to be given.
func Number(text string, mark Mark) (n decimal.Decimal, proves Mark, err error) {
	if len(text) > maxNumberLen || hasMinus(text) {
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

var withExponent = regexp.MustCompile(`^\+?(\d)(?:([.,])(\d{1,20}))?([eE]\+?)(-?\d{1,3})$`)

// Exponent reads a number as programs write large ones, such as 1.048576E7. It
// returns [ErrRounded] for what Excel or SQL*Plus leave of one that they have
// shortened for display: 1.05E+07, or 1.23457E+11.
func Exponent(text string) (decimal.Decimal, error) {
	const displayedDecimals, shortenedFrom, maxExponent = 2, 10, 30
	match := withExponent.FindStringSubmatch(text)
	if match == nil {
		return decimal.Zero, ErrForm
	}
	whole, fraction, letter := match[1], match[3], match[4]
	exponent, err := strconv.Atoi(match[5])
	if err != nil || exponent > maxExponent || exponent < -maxExponent {
		return decimal.Zero, ErrForm
	}
	lacksDigits := letter == "E+" && exponent > len(fraction) && strings.Trim(fraction, "0") != ""
	if lacksDigits && (len(fraction) == displayedDecimals || exponent >= shortenedFrom) {
		return decimal.Zero, ErrRounded
	}
	n, err := decimal.NewFromString(whole + fraction)
	return n.Shift(int32(exponent - len(fraction))), err
}

var (
	minusFirst = regexp.MustCompile(`^((?:€|EUR)?\s*)[-−–](.*)$`)
	// In 12,- the dash stands for the cents.
	minusLast  = regexp.MustCompile(`^(.*[^,.])[-−–](\s*(?:€|EUR)?)$`)
	inBrackets = regexp.MustCompile(`^((?:€|EUR)?\s*)\((.*)\)\s*(?:€|EUR)?$`)
)

// CutMinus takes the sign off an amount that is written -12.50, 12,50- or (12.50).
func CutMinus(text string) (amount string, negative bool) {
	for _, form := range []*regexp.Regexp{minusFirst, minusLast, inBrackets} {
		if match := form.FindStringSubmatch(text); match != nil {
			return match[1] + match[2], true
		}
	}
	return text, false
}

// Stored reads a number as a spreadsheet or a Parquet file stores it. A binary
// fraction keeps 15 digits, so 9.9900000000000002 is 9.99.
func Stored(text string) (decimal.Decimal, error) {
	const maxExponent = 30
	if len(text) > maxNumberLen {
		return decimal.Zero, ErrForm
	}
	n, err := decimal.NewFromString(text)
	if err != nil || n.IsNegative() || n.Exponent() > maxExponent || n.Exponent() < -maxNumberLen {
		return decimal.Zero, ErrForm
	}
	if excess := int32(n.NumDigits() - FloatDigits); excess > 0 && n.Exponent() < 0 {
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
