package rules_test

import (
	"testing"

	"fairroam/rules"
)

func TestZones(t *testing.T) {
	const today, recently = "2026-09-01", "2024-01-01"
	p := policy()
	for _, c := range []struct {
		networks      []string
		on, concluded string
		want          rules.Zone
	}{
		{[]string{"23203", "232-01", "232", "AT", "aut", "AUTMM"}, today, recently, rules.ZoneHome},
		{[]string{"26201", "262-01", "262/1", "262", "DE", "DEU", "DEUD1", "ROMMF", "24201", "27401", "29501", "34001", "64710", "74201"}, today, recently, rules.Zone1},
		{[]string{"22801", "21210", "21303", "29201", "28801", "29001", "22001", "YUGMT", "K0001", "90112", "US"}, today, recently, rules.ZoneThird},
		{[]string{"24299", "AAMT1", "NORMC", "NORAM", "MLTMA", "ITAGT", "FRATK"}, today, recently, rules.ZoneThird},
		{[]string{"999", "Norfolk", "2620123", "?"}, today, recently, rules.ZoneThird},
		{[]string{"23415", "23501", "GB", "26601"}, "2020-12-31", "2020-02-01", rules.Zone1},
		{[]string{"23415", "23501", "GB", "26601"}, "2021-01-01", "2020-02-01", rules.ZoneThird},
		{[]string{"23415", "GBRVF"}, today, "2020-01-31", rules.Zone1},
		{[]string{"26601", "23403", "23428", "23450", "23455", "23418", "23436", "23458", "23473", "GBRJT", "GBRMT"}, today, "2020-01-31", rules.ZoneThird},
		{[]string{"25501", "25901"}, "2025-12-31", recently, rules.ZoneThird},
		{[]string{"25501", "25901"}, "2026-01-01", recently, rules.Zone1},
	} {
		for _, network := range c.networks {
			if got := p.Zone(p.Place(rules.ParseNetwork(network)), day(c.on), day(c.concluded)); got != c.want {
				t.Errorf("%s on %s, for a contract of %s: zone %d, want %d", network, c.on, c.concluded, got, c.want)
			}
		}
	}
}

func TestEachMemberStateIsInZone1OnEveryDayOfTheRegulation(t *testing.T) {
	p := policy()
	for _, mcc := range []rules.Network{
		"202", "204", "206", "208", "214", "216", "219", "222", "226", "230", "231", "238", "240",
		"244", "246", "247", "248", "260", "262", "268", "270", "272", "278", "280", "284", "293",
	} {
		for d := range span("2017-06-15", "2032-06-30").Days() {
			if p.Zone(p.Place(mcc), d, day("1990-01-01")) != rules.Zone1 {
				t.Fatalf("MCC %s is not in Zone 1 on %s", mcc, d)
			}
		}
	}
}

func TestThePolicyCanPlaceANetwork(t *testing.T) {
	p := policy("[networks]", `"Vodafone-D2" = "DE"`, `"262-99" = "XN"`)
	for network, want := range map[string]rules.Country{"vodafone-d2": "DE", "26299": rules.NoLand, "26201": "DE", "23403": "JE"} {
		if got := p.Place(rules.ParseNetwork(network)); got != want {
			t.Errorf("%s is in %q, want %q", network, got, want)
		}
	}
}

func TestTheSpellingsOfANetworkBecomeOne(t *testing.T) {
	for want, spellings := range map[rules.Network][]string{
		"26201":    {"26201", " 262-01 ", "262/1", "262 001", "262001"},
		"262":      {"262"},
		"2621":     {"2621"},              // Without a separator, a digit may have been lost anywhere.
		"310010":   {"310-010", "310010"}, // American MNCs have three digits.
		"262100":   {"262-100"},
		"262-0001": {"262-0001"},
		"262-D2":   {"262-d2"},
		"DEUD1":    {"deud1"},
	} {
		for _, spelling := range spellings {
			if got := rules.ParseNetwork(spelling); got != want {
				t.Errorf("%q becomes %q, want %q", spelling, got, want)
			}
		}
	}
}

func TestOnlyACodeOfTheRightFormIsPlacedByItsFirstCharacters(t *testing.T) {
	p := policy()
	for want, networks := range map[rules.Country][]rules.Network{
		"DE":           {"2621", "26209", "262100", "DEUAZ", "DEU09"},
		rules.Unplaced: {"26", "2621000", "262AB", "DEUD", "DEUD12", "DEU-1", "DEU_1"},
	} {
		for _, network := range networks {
			if got := p.Place(network); got != want {
				t.Errorf("%s is in %q, want %q", network, got, want)
			}
		}
	}
	if !p.IsHome(austria) || p.IsHome(germany) || !p.MayBeZone1("GB") || p.MayBeZone1("CH") {
		t.Error("only Austria is home, and Britain may be in Zone 1 while Switzerland never is")
	}
}
