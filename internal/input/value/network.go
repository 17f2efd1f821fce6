package value

import (
	"regexp"
	"strings"

	"fairroam/rules"
)

// networkAsNumber matches what a program writes that took the column for numbers: 26201.0, or 26.201.
var networkAsNumber = regexp.MustCompile(`^(?:(\d{3})[.,]0|(\d{5,6})[.,]00?|(\d{2})[.,'’\pZ](\d{3}))$`)

// Network reads a network's code, or a country's name.
func Network(text string, policy *rules.Policy) rules.Network {
	network := rules.ParseNetwork(networkAsNumber.ReplaceAllString(text, "$1$2$3$4"))
	if IsDigits(string(network)) {
		return network
	}
	// A name that the policy already places rightly, such as POLEN, stays as it is, since duplicates are found by
	// comparing networks.
	if country, named := countryNamed(text, policy); named && policy.Place(network) != country {
		return rules.Network(country)
	}
	return network
}

// nameAndCode matches "Germany (DE)" or "DE - Germany".
var nameAndCode = regexp.MustCompile(`^(?:(.+?) ?\((\w+)\)|(\w+) [-–] (.+))$`)

func countryNamed(text string, policy *rules.Policy) (rules.Country, bool) {
	if country, named := Country(text); named {
		return country, true
	}
	match := nameAndCode.FindStringSubmatch(text)
	if match == nil {
		return rules.Unplaced, false
	}
	name, code := match[1]+match[4], match[2]+match[3]
	country, named := Country(name)
	return country, named && policy.Place(rules.ParseNetwork(code)) == country
}

// NetworkCache remembers what [Network] has made of each text. The zero value is ready. It is not for concurrent use.
type NetworkCache map[string]rules.Network

// Parse returns the same as [Network].
func (c *NetworkCache) Parse(text string, policy *rules.Policy) rules.Network {
	network, known := (*c)[text]
	if !known {
		if *c == nil {
			*c = NetworkCache{}
		}
		network = Network(strings.Clone(text), policy)
		(*c)[text] = network
	}
	return network
}
