package value

import (
	"regexp"
	"strings"
	"unicode"
)

// Trim removes padding, and the wrapping with which people keep Excel from
// reading an id as a number: ="0676" and '0676.
func Trim(text string) string {
	if n := len(text); n == 0 || plain(text[0]) && plain(text[n-1]) {
		return text
	}
	text = strings.TrimFunc(text, func(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' })
	if inner, ok := strings.CutPrefix(text, `="`); ok && strings.HasSuffix(inner, `"`) {
		return strings.TrimSpace(inner[:len(inner)-1])
	}
	if len(text) > 1 && text[0] == '\'' && strings.IndexByte("=+-@0123456789", text[1]) >= 0 {
		return text[1:]
	}
	return text
}

func plain(b byte) bool { return b > '\'' && b < 0x7f && b != '=' }

var scientific = regexp.MustCompile(`^[+-]?\d([.,]\d+[eE]\+?|[eE]\+)\d{1,2}$`)

// RoundedByExcel reports whether a spreadsheet has turned an identifier into a
// rounded number, such as 2.32031E+14.
func RoundedByExcel(text string) bool {
	const shortest = len("1E+9")
	return len(text) >= shortest && (text[1] > '9' || text[1] < '0' || text[0] < '0') && text[0] <= '9' &&
		strings.ContainsAny(text, "eE") && scientific.MatchString(text)
}

// Phone returns a phone number's digits with its country code, or nothing if
// the text is no phone number. A national number is Austrian.
func Phone(text string) string {
	const austria, shortest, longest = "43", 9, 15
	digits := strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || strings.ContainsRune("-/.()", r) {
			return -1
		}
		return r
	}, strings.Replace(text, "(0)", " 0", 1))
	switch {
	case strings.HasPrefix(digits, "+"):
		digits = digits[1:]
	case strings.HasPrefix(digits, "00"):
		digits = digits[2:]
	case strings.HasPrefix(digits, "0"):
		digits = austria + digits[1:]
	case strings.HasPrefix(digits, "6") && len(digits) <= len("67612345678"):
		digits = austria + digits // A spreadsheet has dropped the leading zero.
	}
	if national, ok := strings.CutPrefix(digits, austria+"0"); ok {
		digits = austria + national
	}
	if !allDigits(digits) || len(digits) < shortest || len(digits) > longest {
		return ""
	}
	return digits
}

// PhoneOf returns a contract's phone number as [Phone] does. Many lists have no
// column for it, because the id is an Austrian mobile number.
func PhoneOf(msisdn, id string) string {
	const shortestMobile = len("43676123456")
	if msisdn != "" {
		return Phone(msisdn)
	}
	if phone := Phone(id); strings.HasPrefix(phone, "436") && len(phone) >= shortestMobile {
		return phone
	}
	return ""
}

var umlauts = strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue", "ß", "ss", "a\u0308", "ae", "o\u0308", "oe", "u\u0308", "ue")

// Key reduces a heading or a word to its letters and digits in lower case, so
// that "Record ID" and "record_id" are equal.
func Key(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, umlauts.Replace(strings.ToLower(text)))
}
