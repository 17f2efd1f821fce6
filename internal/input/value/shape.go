package value

import (
	"errors"
	"regexp"
	"strings"
)

var (
	timeOfDay   = regexp.MustCompile(`^\d{1,2}:\d\d`)
	yearOrParts = regexp.MustCompile(`\d{4}|\d+[ ./-]+\w+[ ./-]+\d`)
	aNumber     = regexp.MustCompile(`^[^\pL\d]*(?:EUR ?|PT)?\d`)
	fraction    = regexp.MustCompile(`^\d+[.,]\d*[1-9]\d*$`)
	plainZone   = regexp.MustCompile(`^(?:UTC|GMT|CES?T|MES?Z|[+-]\d\d:?\d\d$|\pL+/\pL)`)
)

// IsTimeOfDay reports whether a text begins as 14:05 does.
func IsTimeOfDay(text string) bool { return timeOfDay.MatchString(text) }

// LooksLikeDate reports whether a text has a year or three parts. It is lenient, since a date of an unknown form is a bad
// row, and no reason to take another column.
func LooksLikeDate(text string) bool { return !IsTimeOfDay(text) && yearOrParts.MatchString(text) }

// IsDate reports whether [Date] can read a text, in one order or another.
func IsDate(text string) bool {
	_, _, err := Date(text, 0)
	return err == nil || errors.Is(err, ErrAmbiguous)
}

// LooksLikeNumber reports whether a text begins with a digit, perhaps after a sign or a currency.
func LooksLikeNumber(text string) bool { return aNumber.MatchString(text) }

// HasFraction reports whether a text is digits with a point or a comma, after which not all digits are zeros.
func HasFraction(text string) bool {
	return strings.ContainsAny(text, ".,") && fraction.MatchString(text)
}

// IsZone reports whether [Zone] can read a text.
func IsZone(text string) bool {
	_, err := Zone(text)
	return err == nil
}

// IsPlainlyZone reports whether a text is a time zone and can hardly be anything else, as a bare number could.
func IsPlainlyZone(text string) bool { return plainZone.MatchString(text) && IsZone(text) }

// IsTimeStamp reports whether a text is a date that cannot be mistaken for a number.
func IsTimeStamp(text string) bool {
	return len(text) > len("20260901") && !IsDigits(text) && IsDate(text)
}

// HasDigit reports whether a text contains a digit.
func HasDigit(text string) bool { return strings.ContainsAny(text, "0123456789") }

// IsDigits reports whether [Digits] can read a text.
func IsDigits(text string) bool {
	_, ok := Digits(text)
	return ok
}
