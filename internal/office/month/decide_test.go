package month_test

import (
	"testing"

	"fairroam/analysis"
	"fairroam/internal/money/holds"
	"fairroam/internal/office"
	"fairroam/internal/office/month"
	ot "fairroam/internal/office/officetest"
)

const (
	september = "2026-09"
	workbook  = "out/fair-use-2026-09.xlsx"
)

// withHolds has the roamers "clear", "one" and "two", who each owe 33.00 EUR. The last two were warned
// again on 10 September, which promised them the days up to the 24th, and so their charges are held.
func withHolds(t *testing.T) *ot.Team {
	t.Helper()
	team := ot.New(t)
	team.Import(team.Export("in", ot.Roamers(`clear,2026-07-02,warning_sent,,
one,2026-07-02,warning_sent,,
one,2026-09-10,warning_sent,,
two,2026-07-02,warning_sent,,
two,2026-09-10,warning_sent,,
`, "clear", "one", "two")))
	team.Analyse(september)
	return team
}

func checkChargedAndHeld(team *ot.Team, when, charged, held string) {
	team.Analyse(september)
	team.Same("charged "+when, team.Columns("out/charges.csv", "subscriber", "net_eur"), charged)
	team.Same("held "+when, team.Columns("out/held.csv", "subscriber", "net_eur"), held)
}

func TestDecisionsAreLoggedAndCanBeTakenBackUntilClosing(t *testing.T) {
	t.Parallel()
	team := withHolds(t)
	ot.Fails[office.WrongCall](team, ot.Deciding(september, holds.Bill, " ", "one"), "--reason", "one")
	ot.Fails[office.WrongCall](team, ot.Deciding(september, holds.Bill, "Checked"), "name a subscriber")
	ot.Fails[analysis.Undecidable](team, ot.Deciding(september, holds.Drop, "Goodwill", "one", "home"), "home: there is nothing to decide")
	checkChargedAndHeld(team, "after three refusals", "clear 33.00", "one 33.00\ntwo 33.00")

	team.Do(onCause(holds.Notice, holds.Bill, "The second was never sent"))
	team.Do(ot.Deciding(september, holds.Drop, "Goodwill", "clear"))
	team.Do(ot.Deciding(september, holds.Undo, "It was sent", "two"))
	checkChargedAndHeld(team, "after deciding", "one 33.00", "two 33.00")
	team.Contains(team.Read("out/findings.csv"), "clear,surcharge,")
	team.Contains(team.Do(ot.ShowingLog), "The second was never sent", "Goodwill", "It was sent")

	team.Same("billed", team.Close(september), "one,2026-09,charge,fair_use,data,31457280,33.00,no\n")
	ot.Fails[analysis.Undecidable](team, ot.Deciding(september, holds.Undo, "Too late", "clear"), "is closed")
}

func TestTheYellowCellsDecide(t *testing.T) {
	t.Parallel()
	team := withHolds(t)
	team.Type(workbook, "Held", "one", "Decision", "bill")
	path := team.Type(workbook, "Surcharges", "clear", "Drop the charge because", "Goodwill")
	ot.Fails[office.Refused](team, ot.Importing(path), `sheet "Held"`, "reason")
	ot.Fails[office.Refused](team, ot.Closing(september, month.Closing{}), "NOT loaded")

	team.Import(team.Type(workbook, "Held", "one", "Reason for the decision", "The second was never sent"))
	checkChargedAndHeld(team, "after the review", "one 33.00", "two 33.00")

	team.Import(team.Type(workbook, "Held", "one", "Decision", "drop"))
	checkChargedAndHeld(team, "after a change of mind", "", "two 33.00")

	// 2 GB more are not covered by a decision on 33.00 EUR.
	team.Do(ot.Deciding(september, holds.Bill, "Checked", "two"))
	team.Import(team.Write("late.csv", ot.UsageHeader+"two,2026-09-29 18:00:00,26201,data,2147483648\n"))
	checkChargedAndHeld(team, "after a late record", "", "two 35.20")
}

func TestAWaiverSaysWhatItDoes(t *testing.T) {
	t.Parallel()
	team := withHolds(t)
	said := team.Import(team.Write("waiver.csv", ot.EventsHeader+"clear,2026-10-05,waived,,Goodwill\n"))
	team.Contains(said, "waiver of clear changes no charge", "ends a running case")
}

func TestACorrectedCellReplacesItsDate(t *testing.T) {
	t.Parallel()
	team := ot.New(t)
	team.Import(team.Export("in", ot.Roamers("", "R")))
	team.Analyse(september)
	for _, sent := range []string{"2026-10-01", "2026-10-07"} {
		team.Import(team.Type(workbook, "Warnings due", "R", "SMS sent on", sent))
	}
	team.Import(team.Write("october.csv", ot.UsageHeader+
		ot.Daily("home", "2026-10-01", "2026-10-31", ot.Austria, 50<<20)+ot.Daily("R", "2026-10-01", "2026-10-31", ot.Germany, ot.GB)))
	team.Analyse("2026-10")
	team.Contains(team.Read("out/findings.csv"), "2026-10-07,2026-10-22")
	// From 7 + 15 = 22 October there are ten days.
	team.Same("charged", team.Columns("out/charges.csv", "subscriber", "net_eur"), "R 11.00")
}

func TestARefundInTwoDraftsIsPointedOut(t *testing.T) {
	t.Parallel()
	team := ot.New(t)
	team.Import(team.Export("in", ot.Roamers("R,2026-07-02,warning_sent,,\n", "R")))
	team.Close("2026-07")
	team.Do(ot.Deciding("2026-07", holds.Drop, "Goodwill", "R"))
	const twice = "may list the same refunds"
	team.Lacks(team.Analyse("2026-08"), twice)
	team.Contains(team.Analyse(september), "August 2026 is not closed either", twice)
}
