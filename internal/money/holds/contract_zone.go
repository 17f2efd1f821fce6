package holds

import (
	"fairroam/internal/money/pick"
	"fairroam/internal/words"
	"fairroam/rules"
)

// An older contract may put a country into Zone 1 that the regulation no longer covers, such
// as the United Kingdom. Days there then count as EU days, although CIR Art. 4(4) counts
// Member States alone. The sign is a surcharge on use inside the regulated area whose ground
// needs such days. The other reading takes the contract as concluded today, which makes them
// days in a third country.

var zoneByContract = &pattern{name: "zone_by_contract", cause: ContractZone, sameIf: sameSubscriber | sameNames, canHold: chargesOnly, describe: func(s signWords) (seen, remedy words.Text) {
	return words.T("Use in the regulated area is surcharged on a ground that needs days in %v, which only the contract puts in Zone 1. CIR Art. 4(4) counts Member States alone.",
			"Nutzung im regulierten Gebiet erhält einen Aufschlag, dessen Grund Tage in %v braucht; diese zählt nur der Vertrag zur Zone 1. Art. 4 Abs. 4 DVO zählt allein Mitgliedstaaten.", s.names),
		words.T("Ask counsel, and decide.", "Fragen Sie die Rechtsabteilung und entscheiden Sie.")
}}

// contractZone doubts a SIM that would have fewer surcharged records in the regulated area under a contract of today.
// A surcharge on use in the added country itself is the contract's own affair, so that alone is no sign.
func (in *Inspector) contractZone(sim *SIM) []doubt {
	p := in.run.Policy
	inZone1ByContractAlone := func(r rules.Record) bool {
		country := p.Place(r.Network)
		return p.Zone(country, r.Day, sim.Contract.Concluded) == rules.Zone1 && p.Zone(country, r.Day, r.Day) != rules.Zone1
	}
	sign := Sign{pattern: zoneByContract}
	for i, r := range sim.Records {
		// One look at the zone is enough for a run of records with the same day and network.
		startsRun := i == 0 || r.Day != sim.Records[i-1].Day || r.Network != sim.Records[i-1].Network
		if startsRun && inZone1ByContractAlone(r) {
			sign.names = append(sign.names, string(p.Place(r.Network)))
			sign.days = append(sign.days, oneDay(r.Day))
		}
	}
	if len(sign.names) == 0 {
		return nil
	}
	sign.names = distinct(sign.names)
	sign.days = sign.days.Joined()
	reread := func(run *rules.Run, sim *SIM) { sim.Contract.Concluded = run.AsOf }
	surchargedInside := func(sim *SIM) int {
		items := in.run.Explain([]rules.SIM{sim.forRules()}, 0).Items
		return len(pick.Where(items, func(i rules.Item) bool { return i.Ground == rules.ChargeFairUse && !inZone1ByContractAlone(i.Record) }))
	}
	other := sim.clone()
	reread(&in.run, &other)
	if surchargedInside(&other) >= surchargedInside(sim) {
		return nil
	}
	return []doubt{{Sign: sign, reread: reread}}
}
