package rules_test

import (
	"strings"
	"testing"

	"fairroam/rules"
)

func verdictOnCall(p *rules.Policy, number, rerouted, on string) string {
	switch regulated, told := p.RegulatesCall(number, rerouted, day(on)); {
	case regulated && told:
		return "regulated"
	case told:
		return "not regulated"
	case regulated:
		return "regulated on a guess"
	default:
		return "untold"
	}
}

func TestWhichNumbersAreRegulated(t *testing.T) {
	p := policy()
	for want, numbers := range map[string][]string{
		"regulated":     {"436641234567", "+436641234567", "00493012345678", "4313300471", "35312345678", "262692123456", "590690123456", "380441234567", "43505050"},
		"not regulated": {"12125550100", "41791234567", "442071234567", "43930123456", "43800123456", "499001234567", "33899123456", "3311", "4911833", "43118811", "*100#", "390669812345", "4779021234", "881612345678"},
		"untold":        {"", "06641234567", "anna", "43664c123456"},
	} {
		for _, number := range numbers {
			if got := verdictOnCall(p, number, "", september); got != want {
				t.Errorf("%q is %s, want %s", number, got, want)
			}
		}
	}
}

func TestADestinationGoesByItsDayAndThePolicy(t *testing.T) {
	const addsJapan = "[zone1.japan]\ncountries = [\"JP\"]\nregulated_from = 2026-01-01\n"
	const austria, usa = "436641234567", "12125550100"
	for _, c := range []struct{ sentence, policy, number, rerouted, on, want string }{
		{sentence: "London on the last day of the transition", number: "442071234567", on: "2020-12-31", want: "regulated"},
		{sentence: "London a day later", number: "442071234567", on: "2021-01-01", want: "not regulated"},
		{sentence: "Jersey never", number: "441534123456", on: "2020-12-31", want: "not regulated"},
		{sentence: "a short code that the network expands", number: "2213", rerouted: austria, on: september, want: "regulated"},
		{sentence: "a call that the network sends abroad", number: austria, rerouted: usa, on: september, want: "not regulated"},
		{sentence: "a call abroad that the network takes home first", number: usa, rerouted: austria, on: september, want: "untold"},
		{sentence: "a new country without its code", policy: addsJapan, number: "81312345678", on: september, want: "untold"},
		{sentence: "a new country with it", policy: addsJapan + "[numbers.calling_codes]\nJP = [\"81\"]", number: "81312345678", on: september, want: "regulated"},
		{sentence: "a code on both sides of the border", policy: "[numbers.calling_codes]\nBL = [\"590\"]", number: "590690123456", on: september, want: "untold"},
		{sentence: "the operator's own premium range", policy: "[numbers.premium]\nAT = [\"43664\"]", number: austria, on: september, want: "not regulated"},
		{sentence: "shorter short codes", policy: "[numbers]\nshort_code_digits = 6", number: "4314000", on: september, want: "regulated"},
	} {
		if got := verdictOnCall(policy(c.policy), c.number, c.rerouted, c.on); got != c.want {
			t.Errorf("%s: %s, want %s", c.sentence, got, c.want)
		}
	}
}

func TestShipsAndSatellitesWithAZone1CodeAreThird(t *testing.T) {
	p, on := policy(), day(september)
	for want, networks := range map[rules.Zone]string{
		rules.ZoneThird: "27408 274-08 20805 20806 20807 22202 24299 25598 25599",
		rules.Zone1:     "27401 20801 20808 25501",
	} {
		for network := range strings.FieldsSeq(networks) {
			if got := p.Zone(p.Place(rules.ParseNetwork(network)), on, on); got != want {
				t.Errorf("%s is in zone %d, want %d", network, got, want)
			}
		}
	}
}

func TestAFrozenPolicyWithoutNumbersKeepsItsNetworks(t *testing.T) {
	text, err := policy().Text()
	if err != nil {
		t.Fatal(err)
	}
	before, rest, _ := strings.Cut(strings.Replace(text, "27408 = \"XN\"\n", "", 1), "[numbers]\n")
	_, after, _ := strings.Cut(rest, "# Built-in products")
	frozen, err := rules.RestorePolicy(before + "#" + after)
	if err != nil {
		t.Fatal(err)
	}
	changes, err := frozen.Changes()
	if err != nil || len(changes) > 0 || frozen.Place("27408") != "IS" {
		t.Errorf("27408 is in %q, and the changes are %q (%v)", frozen.Place("27408"), changes, err)
	}
}
