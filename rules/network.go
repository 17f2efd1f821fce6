package rules

import "strings"

// Network is a visited network's code in canonical form: MCC and MNC (26201),
// an MCC (262), a TADIG code (DEUD1) or an ISO country (DE, DEU). Any other
// text is a network that cannot be placed.
type Network string

// Forwarded is the network of a call that a visited network forwarded. The SIM
// need not have been there, so the record shows no presence and costs nothing.
const Forwarded Network = "FORWARDED"

const (
	mccLen   = 3
	tadigLen = 5
)

// ParseNetwork brings a network's usual spellings into one form, so that
// 262-01, 262/1 and 26201 are equal.
func ParseNetwork(text string) Network {
	code := strings.ToUpper(strings.TrimSpace(text))
	if len(code) <= mccLen || !allDigits(code[:mccLen]) {
		return Network(code)
	}
	mcc := code[:mccLen]
	mnc := strings.TrimLeft(code[mccLen:], "-/ ._:")
	separated := len(mcc)+len(mnc) < len(code)
	switch {
	case !allDigits(mnc) || len(mnc) > 3:
		return Network(code)
	case len(mnc) == 1 && separated:
		mnc = "0" + mnc
	case len(mnc) == 3 && mnc[0] == '0' && mcc[0] == '2':
		mnc = mnc[1:] // European MNCs have two digits; some exports pad them to three.
	}
	return Network(mcc + mnc)
}

func allDigits(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}
