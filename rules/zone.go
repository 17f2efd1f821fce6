package rules

import (
	_ "embed"
	"maps"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"golang.org/x/text/language"

	"fairroam/internal/words"
)

//go:embed mcc.txt
var mccTable string

// Country is an ISO 3166 two-letter code.
type Country string

const (
	// Austria is home.
	Austria Country = "AT"
	// NoLand stands for ships, aircraft and satellites.
	NoLand Country = "XN"
	// Unplaced is the country of a network that we cannot place.
	Unplaced Country = ""
)

// Zone is where a record was made, for one subscriber on one day.
type Zone uint8

// The zones.
const (
	ZoneHome Zone = iota
	Zone1
	ZoneThird
)

// Area is a group of countries that are in Zone 1 on the same terms.
type Area struct {
	Countries      []Country       `toml:"countries"`
	RegulatedFrom  *toml.LocalDate `toml:"regulated_from"`
	RegulatedUntil *toml.LocalDate `toml:"regulated_until"`
	MemberFrom     *toml.LocalDate `toml:"member_from"`
	MemberUntil    *toml.LocalDate `toml:"member_until"`
	Contested      bool            `toml:"contested,omitempty"`
	Source         string          `toml:"source,omitempty"`
}

// standing says when a country was in the regulated area and in the EU, which decides its zone.
type standing struct {
	regulated, member Spans
	contested         bool
}

// atlas places networks in countries, and countries in Zone 1.
type atlas struct {
	countries map[Network]Country // by whole code or by its first three characters
	standings map[Country]standing
}

func newAtlas(areas map[string]Area, overrides map[string]Country) (atlas, error) {
	var f faults
	a := atlas{countries: map[Network]Country{}, standings: map[Country]standing{}}
	for line := range strings.Lines(mccTable) {
		if strings.HasPrefix(line, "#") {
			continue
		}
		for entry := range strings.FieldsSeq(line) {
			mcc, country, _ := strings.Cut(entry, ":")
			a.countries[Network(mcc)] = Country(country)
			a.learn(Country(country))
		}
	}
	for _, name := range slices.Sorted(maps.Keys(areas)) {
		area := areas[name]
		for _, country := range area.Countries {
			known := a.learn(country)
			f.unless(known && country != Austria, "zone1."+name+".countries",
				words.T(`%q is not a foreign country's ISO code, such as "DE"`, `%q ist kein ISO-Code eines anderen Landes, wie etwa "DE"`, country))
			s := a.standings[country]
			s.regulated = appendPeriod(s.regulated, area.RegulatedFrom, area.RegulatedUntil)
			s.member = appendPeriod(s.member, area.MemberFrom, area.MemberUntil)
			s.contested = s.contested || area.Contested
			a.standings[country] = s
		}
	}
	codes := slices.Sorted(maps.Keys(overrides))
	for _, code := range codes {
		country := overrides[code]
		known := a.learn(country)
		f.unless(known || country == NoLand || country == Unplaced, "networks."+code,
			words.T(`%q is not an ISO country such as "DE", or %q for ships, aircraft and satellites`,
				`%q ist weder ein ISO-Ländercode wie "DE" noch %q für Schiffe, Flugzeuge und Satelliten`, country, NoLand))
	}
	for _, code := range codes {
		a.countries[ParseNetwork(code)] = overrides[code]
	}
	return a, f.err()
}

// learn makes a country's two- and three-letter codes known as network codes. It reports whether there is such a country.
func (a atlas) learn(country Country) bool {
	region, ok := regionOf(country)
	if ok {
		a.countries[Network(country)] = country
		a.countries[Network(region.ISO3())] = country
	}
	return ok
}

func regionOf(country Country) (language.Region, bool) {
	// ParseRegion also takes numbers, and would read MCC 262 as Djibouti.
	region, err := language.ParseRegion(string(country))
	return region, err == nil && country != NoLand && len(country) == 2 &&
		region.Canonicalize().String() == string(country) && region.IsCountry()
}

func appendPeriod(periods Spans, from, until *toml.LocalDate) Spans {
	if from == nil && until == nil {
		return periods
	}
	period := Span{First: Always, Last: Never}
	if from != nil {
		period.First = dayOfDate(*from)
	}
	if until != nil {
		period.Last = dayOfDate(*until)
	}
	return append(periods, period)
}

// Place returns the country of a network, or [Unplaced].
func (p *Policy) Place(network Network) Country {
	if country, ok := p.atlas.countries[network]; ok {
		return country
	}
	if network.hasCountryPrefix() {
		return p.atlas.countries[network[:mccLen]]
	}
	return Unplaced
}

// hasCountryPrefix reports whether the code has the form of an MCC with an MNC,
// or of a TADIG code. "Norfolk" has neither, and so is not in Norway.
func (n Network) hasCountryPrefix() bool {
	if allDigits(string(n)) {
		return len(n) > mccLen && len(n) <= mccLen+3
	}
	return len(n) == tadigLen && !allDigits(string(n[:mccLen])) &&
		!strings.ContainsFunc(string(n), func(r rune) bool { return (r < 'A' || r > 'Z') && (r < '0' || r > '9') })
}

// Zone returns a country's zone on a day, for a contract concluded on another.
//
// The regulation fixes Zone 1 by the day of use. The contract says "all EU
// member states when the contract was concluded". We take both, so the United
// Kingdom stays in Zone 1 for contracts up to 2020-01-31.
func (p *Policy) Zone(country Country, on, concluded Day) Zone {
	return zoneOf(country, p.atlas.standings[country], on, concluded)
}

func zoneOf(country Country, s standing, on, concluded Day) Zone {
	switch {
	case country == Austria:
		return ZoneHome
	case s.regulated.Contains(on) || s.member.Contains(concluded):
		return Zone1
	default:
		return ZoneThird
	}
}

// zoneFinder finds the zones of records. It remembers the last network, because
// the next record nearly always has the same.
type zoneFinder struct {
	policy   *Policy
	network  Network
	country  Country
	standing standing
}

func (z *zoneFinder) of(network Network, on, concluded Day) Zone {
	if network != z.network || network == "" {
		z.network, z.country = network, z.policy.Place(network)
		z.standing = z.policy.atlas.standings[z.country]
	}
	return zoneOf(z.country, z.standing, on, concluded)
}

// MayBeZone1 reports whether a country is in Zone 1 for anyone on any day.
func (p *Policy) MayBeZone1(country Country) bool {
	_, ok := p.atlas.standings[country]
	return ok
}

// withoutContested returns the policy with the countries on which contract and
// law differ taken out of Zone 1.
func (p *Policy) withoutContested() *Policy {
	narrow := *p
	narrow.atlas.standings = maps.Clone(p.atlas.standings)
	maps.DeleteFunc(narrow.atlas.standings, func(_ Country, s standing) bool { return s.contested })
	return &narrow
}

// IsHome reports whether a network is an Austrian one. It is the one definition of "home".
func (p *Policy) IsHome(network Network) bool { return p.Place(network) == Austria }
