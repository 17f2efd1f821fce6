package value

import (
	"regexp"
	"strings"
	"time"
)

var (
	// clockTime may begin with days, as pandas, PostgreSQL, Oracle and .NET write
	// them, or with the day zero of Access and Excel.
	clockTime = regexp.MustCompile(`^(?:1899-12-3[01][ T]|\+?(\d{1,9})(?: days?,? | Tage?,? | |\.))?(\d{1,4}):([0-5]\d):([0-5]\d)(?:[.,]\d+)?$`)
	twoParts  = regexp.MustCompile(`^(\d{1,5}):([0-5]\d)(?:[.,]\d+)?$`)
	inWords   = regexp.MustCompile(`^(?i:(?:PT)?(?:(\d{1,4}) ?(?:h|std) ?)?(?:(\d{1,5}) ?(?:m|min) ?)?(?:(\d{1,7})(?:[.,]\d{1,2})? ?(?:s|sec|sek))?)$`)
)

// Duration reads the whole seconds of 00:01:35, 0 days 00:01:35, PT1M35S or 1 min 35 s. The 1 of 1:35 counts in first,
// which is [time.Minute] or [time.Hour]; if first is 0, such a text is ambiguous.
func Duration(text string, first time.Duration) (seconds int64, err error) {
	if match := clockTime.FindStringSubmatch(text); match != nil {
		return sumOf(match[1:], day, hour, minute, 1), nil
	}
	if match := twoParts.FindStringSubmatch(text); match != nil {
		if first == 0 {
			return 0, ErrAmbiguous
		}
		size := int64(first / time.Second)
		return sumOf(match[1:], size, size/60), nil
	}
	if match := inWords.FindStringSubmatch(text); match != nil && strings.Join(match[1:], "") != "" {
		return sumOf(match[1:], hour, minute, 1), nil
	}
	return 0, ErrForm
}

func sumOf(counts []string, sizes ...int64) (sum int64) {
	for i, size := range sizes {
		n, _ := Digits(counts[i]) // A part that is left out is 0.
		sum += n * size
	}
	return sum
}
