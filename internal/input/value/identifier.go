package value

import (
	"regexp"
	"strings"
	"unicode"
)

// Trim removes padding, and the wrapping with which people keep Excel from
// reading an id as a number: ="0676" and '0676.
func Trim(text string) string {
	if text != "" && plain[text[0]] && plain[text[len(text)-1]] {
		return text
	}
	return unwrap(text)
}

func unwrap(text string) string {
	text = strings.TrimFunc(text, func(r rune) bool { return unicode.IsSpace(r) || r == 0 || r == '\ufeff' || r == '\u200b' })
	if inner, ok := strings.CutPrefix(text, `="`); ok && strings.HasSuffix(inner, `"`) {
		return strings.TrimSpace(inner[:len(inner)-1])
	}
	if len(text) > 1 && text[0] == '\'' && strings.IndexByte("=+-@0123456789", text[1]) >= 0 {
		return text[1:]
	}
	return text
}

// plain marks the bytes that are neither padding nor wrapping.
var plain = func() (is [256]bool) {
	for b := '('; b <= '~'; b++ {
		is[b] = b != '='
	}
	return is
}()

var scientific = regexp.MustCompile(`^[+-]?\d([.,]\d+[eE]\+?|[eE]\+)\d{1,2}$`)

// RoundedByExcel reports whether a spreadsheet has turned an identifier into a
// rounded number, such as 2.32031E+14.
func RoundedByExcel(text string) bool {
	const shortest = len("1E+9")
	// Most ids begin with a letter or with two digits, and need no regular expression.
	if len(text) < shortest || text[0] > '9' || isDigit(text[0]) && isDigit(text[1]) {
		return false
	}
	return strings.ContainsAny(text, "eE") && scientific.MatchString(text)
}

func isDigit(b byte) bool { return b-'0' <= 9 }

// WithoutExponent restores an id such as 4.36765550101E11, if it has all its digits.
func WithoutExponent(text string) (id string, whole bool) {
	match := withExponent.FindStringSubmatch(text)
	if match == nil {
		return text, false
	}
	digits := match[1] + match[3]
	if exponent, _ := Digits(match[5]); int(exponent) != len(digits)-1 || len(digits) > FloatDigits {
		return text, false
	}
	return digits, true
}

// WithoutZeroFraction undoes what a program did that took an id for a decimal
// number: 436765550101.0 is 436765550101. Three zeros may be thousands, and stay.
func WithoutZeroFraction(text string) string {
	zeros := len(text) - len(strings.TrimRight(text, "0"))
	mark := len(text) - zeros - 1
	if zeros == 0 || zeros == groupLen || mark < 0 {
		return text
	}
	if text[mark] != '.' && text[mark] != ',' || !allDigits(text[:mark]) {
		return text
	}
	return text[:mark]
}

// groupedID matches commas between thousands, and an IMSI's five groups with any separator.
var groupedID = regexp.MustCompile(`^(?:[1-9]\d{0,2}(?:,\d{3}){2,4}|[1-9]\d\d(?:[.'\pZ]\d{3}){4})$`)

// WithoutGrouping undoes the thousands separators in an id such as 436,765,550,101.
func WithoutGrouping(text string) string {
	if len(text) < len("1,000,000") || !isDigit(text[0]) || allDigits(text[:groupLen+1]) || !groupedID.MatchString(text) {
		return text
	}
	return Key(text)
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
