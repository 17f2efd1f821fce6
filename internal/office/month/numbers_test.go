package month_test

import (
	"testing"

	ot "fairroam/internal/office/officetest"
)

const number = "+436761000000"

// results analyses September, and returns all findings and charges.
func results(team *ot.Team) string {
	team.Analyse(september)
	return team.Read("out/findings.csv") + team.Read("out/charges.csv")
}

func TestALaterListMovesNothingToANumbersNextHolder(t *testing.T) {
	t.Parallel()
	team := ot.New(t)
	// The usage and the warning name the number, and not the contract.
	team.Import(team.Export("in", ot.Operator{
		Contracts: "A,2024-01-01,," + number + ",\nB,2024-01-01,,,\n",
		Usage:     ot.Daily(number, "2026-03-01", "2026-09-30", ot.Germany, ot.GB),
		Events:    number + ",2026-07-02,warning_sent,,\n",
	}))
	before := results(team)
	team.Same("charges", team.Columns("out/charges.csv", "subscriber", "net_eur"), "A 33.00")

	moved := team.Write("moved.csv", ot.SubscribersHeader+"A,2024-01-01,,,\nB,2024-01-01,,"+number+",\n")
	team.Contains(team.Import(moved), "gives numbers to other contracts with no date")
	team.Same("after the number has moved", results(team), before)

	team.Do(ot.Unloading(moved))
	team.Same("after the list is unloaded", results(team), before)
}

func TestARecycledNumberIsEachHoldersOnTheirOwnDays(t *testing.T) {
	t.Parallel()
	team := ot.New(t)
	team.Import(team.Export("in", ot.Operator{
		Contracts: "old,2024-01-01,2026-08-31," + number + ",\nnew,2026-09-10,," + number + ",\n",
		Usage:     ot.Daily(number, "2026-03-01", "2026-09-30", ot.Germany, ot.GB),
		Events:    number + ",2026-08-01,proof_failed,,\n",
	}))
	// June to August have 92 days, and 10 to 30 September 21. The nine days between are nobody's.
	team.Contains(results(team), "old,ok,,92,0,30,", "new,ok,,21,0,101,")
	team.Same("charges", team.Columns("out/charges.csv", "subscriber"), "")
}
