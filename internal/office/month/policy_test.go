package month_test

import (
	"testing"

	"fairroam/internal/office"
	ot "fairroam/internal/office/officetest"
)

func TestAdoptingNamesWhatGoesAndHoldsTheChargesThatItRaises(t *testing.T) {
	team := withTwoRoamers(t)
	const price = "prices.2026-01-01.data_per_gb"
	team.Contains(team.Do(ot.Setting(price+"=0.50", "operator.name=Beispiel GmbH")), price+" = '0.5'", `operator.name = 'Beispiel GmbH'`)
	team.Lacks(team.Do(ot.Setting("retention.ended_contract_months=36")), price)
	checkChargedAndHeld(team, "with the operator's price", "R 15.00\nS 15.00", "")

	said := team.Do(ot.Adopting(team.Write("retention.toml", "[retention]\nended_contract_months = 24\n")))
	team.Contains(said, price+" goes", "operator.name goes", "retention.ended_contract_months = 24; it was 36")
	checkChargedAndHeld(team, "without the price", "", "R 33.00\nS 33.00")
	team.Do(ot.Setting("language=en"))
	checkChargedAndHeld(team, "after another setting", "", "R 33.00\nS 33.00")
	team.Lacks(team.Do(ot.Setting(price+"=")), "has no setting")
	checkChargedAndHeld(team, "with the built-in price stated", "R 33.00\nS 33.00", "")
}

func TestAWrongSettingChangesNothing(t *testing.T) {
	t.Parallel()
	team := ot.New(t)
	team.Do(ot.Setting("operator.name=Beispiel GmbH"))
	ot.Fails[office.WrongCall](team, ot.Setting("billed_by"), "KEY=VALUE")
	ot.Fails[office.Refused](team, ot.Setting("operator.name=Other", "billed_by=me"), "nothing was changed", "billed_by")
	ot.Fails[office.Refused](team, ot.Setting("biled_by=billing"), "nothing was changed", "biled_by")
	ot.Fails[office.Refused](team, ot.Setting("prices.2026-01-01.data_per_gb=9"), "nothing was changed")
	team.Contains(team.Do(ot.Setting("biled_by=")), "has no setting biled_by")
	team.Same("the operator", team.Policy.Operator.Name, "Beispiel GmbH")
}

func TestACaseThatAPurgeSettledIsHeldUnderAnotherRuleForCases(t *testing.T) {
	team := withTwoRoamers(t)
	team.Close(september)
	team.Do(ot.Purging("2026-06-02"))
	team.Do(ot.Setting("consumption=every_service"))
	team.Analyse(october)
	team.Same("charged", team.Columns("out/charges.csv", "subscriber"), "")
	team.Contains(team.Read("out/held.csv"), "The setting consumption has changed since the first records of the case were erased")
}
