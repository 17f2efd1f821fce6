package rules

import (
	"maps"
	"slices"
	"strings"

	"fairroam/internal/words"
)

// Provision: a call or SMS is regulated if it starts in the regulated area and
// ends on a public network there (Reg. 2022/612 Art. 2(2)). The price of a
// value-added service is not regulated.
//
// Our reading: a short code, and a premium, shared-cost or freephone number, is
// not regulated at all, since a record does not split its price. Nor is a
// call whose destination is unclear.

// numberPolicy says where a phone number leads. Its prefixes begin with the calling code.
type numberPolicy struct {
	ShortCodeDigits int                  `toml:"short_code_digits"`
	CallingCodes    map[Country][]string `toml:"calling_codes"`
	Premium         map[Country][]string `toml:"premium"`
}

// addedNumberKeys completes a frozen policy from before the table [numbers]. No
// result of a closed month depends on it: numbers are judged when a file is loaded.
const addedNumberKeys = "numbers.short_code_digits = 7"

// destination is where a call or an SMS went.
type destination uint8

const (
	unclear destination = iota
	inside              // Austria or the regulated area
	outside             // any other country, or a premium number
	shortCode
)

// numberPlan is a [numberPolicy], indexed by prefix.
type numberPlan struct {
	countries map[string][]Country
	premium   map[string]bool
	longest   int // the digits in the longest prefix
	// unlisted are the countries of Zone 1 that have no calling code.
	unlisted []Country
}

func newNumberPlan(numbers numberPolicy, a atlas) numberPlan {
	plan := numberPlan{countries: map[string][]Country{}, premium: map[string]bool{}}
	for country, prefixes := range numbers.CallingCodes {
		for _, prefix := range prefixes {
			plan.countries[prefix] = append(plan.countries[prefix], country)
			plan.longest = max(plan.longest, len(prefix))
		}
	}
	for _, prefixes := range numbers.Premium {
		for _, prefix := range prefixes {
			plan.premium[prefix] = true
			plan.longest = max(plan.longest, len(prefix))
		}
	}
	for country := range a.standings {
		if len(numbers.CallingCodes[country]) == 0 {
			plan.unlisted = append(plan.unlisted, country)
		}
	}
	return plan
}

// RegulatesCall reports whether a call or an SMS to a number is a regulated one
// on a day, and whether that can be told. The number begins with its calling
// code, with or without + or 00. If the network has put the call through to
// another number, give that as rerouted.
func (p *Policy) RegulatesCall(number, rerouted string, on Day) (regulated, told bool) {
	to := p.destinationOf(number, on)
	if rerouted != "" {
		final := p.destinationOf(rerouted, on)
		// An operator also reroutes calls to its own platform, and completes them from there.
		if to == outside && final == inside {
			return false, false
		}
		to = final
	}
	return to == inside, to != unclear
}

func (p *Policy) destinationOf(number string, on Day) destination {
	digits := strings.TrimPrefix(strings.TrimPrefix(number, "+"), "00")
	switch {
	case strings.ContainsAny(digits, "*#"), allDigits(digits) && len(digits) <= p.Numbers.ShortCodeDigits:
		return shortCode
	case !allDigits(digits), digits[0] == '0': // A national number does not say of which nation.
		return unclear
	}
	isInside := func(country Country) bool { return p.Zone(country, on, on) != ZoneThird }
	var countries []Country
	for length := 1; length <= min(len(digits), p.plan.longest); length++ {
		if p.plan.premium[digits[:length]] {
			return outside
		}
		if listed := p.plan.countries[digits[:length]]; listed != nil {
			countries = listed
		}
	}
	switch {
	case countries == nil && slices.ContainsFunc(p.plan.unlisted, isInside):
		return unclear
	case !slices.ContainsFunc(countries, isInside):
		return outside
	case slices.ContainsFunc(countries, func(country Country) bool { return !isInside(country) }):
		return unclear // The code is shared across the border of Zone 1.
	default:
		return inside
	}
}

func (n numberPolicy) validate(f *faults) {
	const longestNumber = 15 // ITU-T E.164
	f.between("numbers.short_code_digits", n.ShortCodeDigits, 3, longestNumber, words.Text{})
	validatePrefixes(f, "numbers.calling_codes", n.CallingCodes)
	validatePrefixes(f, "numbers.premium", n.Premium)
}

func validatePrefixes(f *faults, table string, lists map[Country][]string) {
	for _, country := range slices.Sorted(maps.Keys(lists)) {
		key := table + "." + string(country)
		_, isCountry := regionOf(country)
		f.unless(isCountry, key, words.T("the key must be an ISO country, such as DE", "der Schlüssel muss ein ISO-Ländercode sein, etwa DE"))
		for _, prefix := range lists[country] {
			f.unless(allDigits(prefix) && prefix[0] != '0', key, words.T(`%q must be digits that begin with the calling code, without + or 00, such as "43900"`,
				`%q muss aus Ziffern bestehen und mit der Landesvorwahl beginnen, ohne + oder 00, etwa "43900"`, prefix))
		}
	}
}
