package value

import (
	"strings"
	"sync"

	"golang.org/x/text/language"
	"golang.org/x/text/language/display"

	"fairroam/rules"
)

// otherNames are the countries' common names that the Unicode locale data lacks.
var otherNames = map[rules.Country]string{
	"AT": "Inland, Osterreich, Republik Österreich, Republic of Austria",
	"BA": "Bosnia and Herzegovina, Bosnien-Herzegowina, Bosnia, Bosnien",
	"BY": "Weißrussland",
	"CI": "Ivory Coast, Elfenbeinküste",
	"CZ": "Czech Republic, Tschechische Republik",
	"DE": "Bundesrepublik Deutschland",
	"GB": "Great Britain, Großbritannien, England, Scotland, Schottland, Wales, Northern Ireland, Nordirland, UK",
	"GF": "Französisch-Guyana",
	"GR": "Hellas",
	"HK": "Hong Kong, Hongkong",
	"KR": "Korea Republic of, Republic of Korea",
	"MD": "Moldau, Moldawien, Republic of Moldova, Moldova Republic of",
	"MK": "North Macedonia, Nordmazedonien",
	"MO": "Macao, Macau",
	"NL": "Holland, The Netherlands",
	"RE": "Reunion, La Réunion",
	"RU": "Russian Federation, Russische Föderation",
	"SK": "Slovak Republic, Slowakische Republik",
	"SZ": "Eswatini",
	"TR": "Türkiye, Turkiye",
	"US": "United States of America, Vereinigte Staaten von Amerika",
	"VA": "Vatican, Vatikan, Holy See",
}

var countryNames = sync.OnceValue(func() map[string]rules.Country {
	countries := map[string]rules.Country{}
	for first := 'A'; first <= 'Z'; first++ {
		for second := 'A'; second <= 'Z'; second++ {
			code := string([]rune{first, second})
			region, err := language.ParseRegion(code)
			if err != nil || !region.IsCountry() || region.Canonicalize().String() != code {
				continue
			}
			for _, names := range []display.Namer{display.English.Regions(), display.German.Regions()} {
				key := countryKey(names.Name(region))
				// Withdrawn codes, such as FX for France, have the name of their successor.
				if _, taken := countries[key]; !taken && key != "" {
					countries[key] = rules.Country(code)
				}
			}
		}
	}
	for country, names := range otherNames {
		for name := range strings.SplitSeq(names, ",") {
			countries[countryKey(name)] = country
		}
	}
	return countries
})

func countryKey(name string) string { return Key(strings.ReplaceAll(name, "&", "and")) }

// Country returns the country that has a name, in English or German.
func Country(name string) (rules.Country, bool) {
	country, ok := countryNames()[countryKey(name)]
	return country, ok
}
