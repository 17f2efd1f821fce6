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

func IsTimeOfDay(text string) bool { return timeOfDay.MatchString(text) }

// LooksLikeDate is lenient: a date of an unknown form is a bad row, and no reason to take another column.
func LooksLikeDate(text string) bool { return !IsTimeOfDay(text) && yearOrParts.MatchString(text) }

func IsDate(text string) bool {
	_, _, err := Date(text, 0)
	return err == nil || errors.Is(err, ErrAmbiguous)
}

func LooksLikeNumber(text string) bool { return aNumber.MatchString(text) }

func HasFraction(text string) bool {
	return strings.ContainsAny(text, ".,") && fraction.MatchString(text)
}

func IsZone(text string) bool {
	_, err := Zone(text)
	return err == nil
}

func IsPlainlyZone(text string) bool { return plainZone.MatchString(text) && IsZone(text) }

func IsTimeStamp(text string) bool {
	return len(text) > len("20260901") && !IsDigits(text) && IsDate(text)
}

func HasDigit(text string) bool { return strings.ContainsAny(text, "0123456789") }

func IsDigits(text string) bool {
	_, ok := Digits(text)
	return ok
}
