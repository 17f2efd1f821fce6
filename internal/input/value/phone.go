package value

import (
	"regexp"
	"strings"
	"unicode"
)

const (
	austria        = "43"
	austrianMobile = "436"
	shortestMobile = len("43676123456")
)

// Phone returns a phone number's digits with its country code, or nothing if
// the text is no phone number. A national number is Austrian.
func Phone(text string) string {
	const shortest, longest = 9, 15
	if whole := WithoutZeroFraction(WithoutScheme(text)); len(whole) >= shortest {
		text = whole
	}
	digits := withoutPunctuation(text)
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

// scheme matches an IMSI or a phone number as a core network writes it: with the prefix
// of 3GPP TS 29.571, as a tel or SIP address (RFC 3966 and 3261), or as the user of a 3GPP realm.
var scheme = regexp.MustCompile(`^(?i:<?(?:(?:imsi|msisdn)[-:_ ]?|tel:|sips?:)(\+?[\d().-]{9,})(?:[@;].*)?>?|(\+?\d{9,})@.*\.3gppnetwork\.org)$`)

// WithoutScheme returns the IMSI or the phone number in an id such as imsi-232031234567890 or sip:+436761234567@ims.example.
// It returns any other text as it is.
func WithoutScheme(text string) string {
	if text == "" || text[len(text)-1] <= '9' && text[0] <= '9' {
		return text
	}
	if match := scheme.FindStringSubmatch(text); match != nil {
		return match[1] + match[2]
	}
	return text
}

func withoutPunctuation(phone string) string {
	if allDigits(strings.TrimPrefix(phone, "+")) {
		return phone
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || strings.ContainsRune("-/.()", r) {
			return -1
		}
		return r
	}, strings.Replace(phone, "(0)", " 0", 1))
}

// PhoneOf returns a contract's phone number as [Phone] does. Many lists have no
// column for it, because the id is an Austrian mobile number.
func PhoneOf(msisdn, id string) string {
	if msisdn != "" {
		return Phone(msisdn)
	}
	if phone := Phone(id); strings.HasPrefix(phone, austrianMobile) && len(phone) >= shortestMobile {
		return phone
	}
	return ""
}

var (
	// countryCode matches the start of a number in a country of ITU-T E.164.
	countryCode = regexp.MustCompile(`^(1|7|2[07]|21[1-368]|2[2-6]\d|29[017-9]|3[0-469]|35\d|37\d|38[0-35-79]|4[013-9]|42[013]|` +
		`5[1-8]|5[09]\d|6[0-6]|67[02-9]|68\d|69[0-2]|8[1246]|85[02356]|88[06]|9[0-58]|96[0-8]|97[0-7]|99[2-68])`)
	european = regexp.MustCompile(`^[34]\d{10,12}$`)
)

// Diallable returns the number that a gateway needs to reach a contract, such
// as +436761234567, or nothing if no such number is known. It is stricter than
// [PhoneOf], which only has to tell one contract from another.
func Diallable(msisdn, id string) string {
	digits := PhoneOf(msisdn, id)
	written := strings.TrimLeft(msisdn, " (")
	var valid bool
	switch {
	case strings.HasPrefix(digits, austria):
		valid = len(digits) >= shortestMobile && digits[len(austria)] != '0'
	case strings.HasPrefix(written, "+"), strings.HasPrefix(written, "00"):
		valid = countryCode.MatchString(digits)
	default:
		// Without a prefix, other digits are more likely an IMSI or a customer number.
		valid = european.MatchString(digits) && countryCode.MatchString(digits)
	}
	if !valid {
		return ""
	}
	return "+" + digits
}
