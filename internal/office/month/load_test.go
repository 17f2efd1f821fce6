package month_test

import (
	"testing"

	"fairroam/internal/office"
	ot "fairroam/internal/office/officetest"
)

func TestAWarningCountsFromItsDelivery(t *testing.T) {
	t.Parallel()
	team := ot.New(t)
	team.Write("in/gateway.csv", "subscriber,date,event,delivered\nlate,2026-09-04,warning_sent,yes\nnever,2026-09-01,warning_sent,no\n")
	team.Import(team.Export("in", ot.Roamers("late,2026-09-01,warning_sent,,\nnever,2026-09-01,warning_sent,,\n", "late", "never")))
	// From 4 + 15 = 19 September there are 12 days, and from the 16th, 15.
	checkChargedAndHeld(team, "by the gateway's log", "late 13.20", "never 16.50")
	team.Same("the cause", team.Columns("out/held.csv", "cause"), "notice")
}

func TestOnlyAnEventAfterTodayIsSaidToBeInTheFuture(t *testing.T) {
	t.Parallel()
	team := ot.New(t)
	event := func(name string, daysAhead int) string {
		return team.Write(name, ot.EventsHeader+"R,"+team.Today().Time().AddDate(0, 0, daysAhead).Format("2006-01-02")+",warning_sent,,\n")
	}
	team.Lacks(team.Import(event("today.csv", 0)), "future")
	team.Contains(team.Import(event("later.csv", 30)), "future")
}

func TestAFolderWithoutInputIsRefused(t *testing.T) {
	t.Parallel()
	team := ot.New(t)
	team.Write("in/.hidden", "")
	ot.Fails[office.Refused](team, ot.Importing(team.Path("in")), "no input files were found")
}
