package ingest

import (
	"regexp"
	"strings"

	"fairroam/internal/input/value"
	"fairroam/internal/words"
	"fairroam/rules"
)

// networkCache spares parsing: a block names few networks, and mostly the last one again.
type networkCache struct {
	text    string
	network rules.Network
	all     map[string]rules.Network
}

func (d *rowDecoder) network() rules.Network {
	text := d.networkText()
	c := &d.networks
	if text == c.text && text != "" {
		return c.network
	}
	const maxLen = 64
	_, known := c.all[text]
	if !known && (text == "" || len(text) > maxLen || hasControl(text) || isExcelError(text) || value.RoundedByExcel(text)) {
		d.fail(d.networkField(), words.T("a network such as 26201, 262-01, DEUD1 or DE", "ein Netz wie 26201, 262-01, DEUD1 oder DE"))
		return ""
	}
	network := c.parse(text, d.options.Policy)
	c.text = text
	c.network = network
	return network
}

func (c *networkCache) parse(text string, policy *rules.Policy) rules.Network {
	network, known := c.all[text]
	if !known {
		if c.all == nil {
			c.all = map[string]rules.Network{}
		}
		network = parseNetwork(strings.Clone(text), policy)
		c.all[text] = network
	}
	return network
}

// countryOf places a cell of a column that is only watched.
func (d *rowDecoder) countryOf(cell string) rules.Country {
	return d.options.Policy.Place(d.watchedNetworks.parse(cell, d.options.Policy))
}

func (d *rowDecoder) networkText() string {
	if d.layout.has(fMCC) && d.optional(fMCC) != "" {
		mcc := value.WithoutZeroFraction(d.optional(fMCC))
		if mnc := value.WithoutZeroFraction(d.optional(fMNC)); mnc != "" {
			return mcc + "-" + mnc
		}
		return mcc
	}
	text := d.optional(fNetwork)
	if text == "" && !isNull(d.cell(d.layout.spareNetwork)) {
		text = d.cell(d.layout.spareNetwork)
	}
	return text
}

func (d *rowDecoder) networkField() field {
	if d.optional(fMCC) != "" {
		return fMCC
	}
	return d.layout.firstOf(anyNetwork)
}

// networkAsNumber matches what a program writes that took the column for numbers: 26201.0, or 26.201.
var networkAsNumber = regexp.MustCompile(`^(?:(\d{3})[.,]0|(\d{5,6})[.,]00?|(\d{2})[.,'’\pZ](\d{3}))$`)

// parseNetwork reads a network's code, or a country's name.
func parseNetwork(text string, policy *rules.Policy) rules.Network {
	network := rules.ParseNetwork(networkAsNumber.ReplaceAllString(text, "$1$2$3$4"))
	if isDigits(string(network)) {
		return network
	}
	// A name that is placed as it stands, such as POLEN, stays: records are compared by their network.
	if country, named := countryNamed(text, policy); named && policy.Place(network) != country {
		return rules.Network(country)
	}
	return network
}

// nameAndCode matches "Germany (DE)" or "DE - Germany".
var nameAndCode = regexp.MustCompile(`^(?:(.+?) ?\((\w+)\)|(\w+) [-–] (.+))$`)

func countryNamed(text string, policy *rules.Policy) (rules.Country, bool) {
	if country, named := value.Country(text); named {
		return country, true
	}
	match := nameAndCode.FindStringSubmatch(text)
	if match == nil {
		return rules.Unplaced, false
	}
	name, code := match[1]+match[4], match[2]+match[3]
	country, named := value.Country(name)
	return country, named && policy.Place(rules.ParseNetwork(code)) == country
}
