package sms

import (
	"strings"
	"unicode/utf16"
)

// Alphabet is the encoding that a text needs. It decides how many characters fit one SMS.
type Alphabet string

// The alphabets.
const (
	GSM7 Alphabet = "gsm7"
	UCS2 Alphabet = "ucs2"
)

// The default alphabet of 3GPP TS 23.038, and its extension, whose characters take two places.
const (
	gsmBasic     = "@£$¥èéùìòÇ\nØø\rÅåΔ_ΦΓΛΩΠΨΣΘΞÆæßÉ !\"#¤%&'()*+,-./0123456789:;<=>?¡ABCDEFGHIJKLMNOPQRSTUVWXYZÄÖÑÜ§¿abcdefghijklmnopqrstuvwxyzäöñüà"
	gsmExtension = "\f^{}\\[~]|€"
)

// Segments returns how many SMS a text takes, and in which alphabet. No character is split between two.
func Segments(text string) (int, Alphabet) {
	used, single, part := GSM7, 160, 153
	if strings.ContainsFunc(text, func(r rune) bool { return !strings.ContainsRune(gsmBasic+gsmExtension, r) }) {
		used, single, part = UCS2, 70, 67
	}
	count, inPart, total := 1, 0, 0
	for _, r := range text {
		size := utf16.RuneLen(r)
		if used == GSM7 && strings.ContainsRune(gsmExtension, r) {
			size = 2
		}
		if inPart+size > part {
			count++
			inPart = 0
		}
		inPart += size
		total += size
	}
	if total <= single {
		return 1, used
	}
	return count, used
}
