package store

import (
	"regexp"

	"fairroam/internal/input/parsed"
	"fairroam/internal/input/value"
)

var (
	word     = regexp.MustCompile(`\pL{3,}`)
	dateLike = regexp.MustCompile(`[\d*]+(?:[-_. ]+[\d*]+)*`)
)

// Feed returns the file's name with * in place of each date or month, so that it is the same for all exports of one feed.
func (f File) Feed() string {
	if f.Format == parsed.TAP {
		return "TAP"
	}
	name := word.ReplaceAllStringFunc(f.Name, func(text string) string {
		if _, err := value.Month(text + " 2026"); err == nil {
			return "*"
		}
		return text
	})
	return dateLike.ReplaceAllString(name, "*")
}
