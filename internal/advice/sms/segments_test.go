package sms

import (
	"strings"
	"testing"
)

func TestSegments(t *testing.T) {
	for _, c := range []struct {
		text     string
		want     int
		alphabet Alphabet
	}{
		{strings.Repeat("ä", 160), 1, GSM7},
		{strings.Repeat("ä", 161), 2, GSM7},
		{strings.Repeat("a", 306), 2, GSM7},
		{strings.Repeat("a", 307), 3, GSM7},
		{strings.Repeat("€", 80), 1, GSM7},
		{strings.Repeat("€", 153), 3, GSM7}, // Each takes two places, so 76 fit a part.
		{strings.Repeat("č", 70), 1, UCS2},
		{strings.Repeat("č", 71), 2, UCS2},
	} {
		if got, alphabet := Segments(c.text); got != c.want || alphabet != c.alphabet {
			t.Errorf("%d times %.1s: %d segments in %s, want %d in %s", len([]rune(c.text)), c.text, got, alphabet, c.want, c.alphabet)
		}
	}
}
