package upkeep_test

import (
	"context"
	"errors"
	"os"
	"strings"
	"testing"

	"fairroam/internal/office"
	"fairroam/internal/office/month"
	ot "fairroam/internal/office/officetest"
	"fairroam/internal/workspace/recordfile"
)

func TestWithoutAnyRecordFileTheLedgerAndTheStatusCanBeRead(t *testing.T) {
	t.Parallel()
	team := readyForOctober(t)
	team.Analyse("2026-10")
	team.Check(os.RemoveAll(team.Path("workspace/records")))
	said := team.Do(ot.ShowingLog)
	team.Contains(said, " close ", "abroad.csv, home.csv, october.csv")
	if strings.Count(said, "To mend it") != 1 {
		t.Errorf("want one warning for both files: %s", said)
	}
	team.Same("the billing file", team.Close("2026-09"), septemberBill)
	team.Same("the ledger", answer(t, team, "select sum(net_eur) as net from ledger"), "net\n60.00\n")
	if inventory, _, err := month.Inventory(t.Context(), team.Office, true); err != nil || len(inventory.Closed) != 1 {
		t.Errorf("the status gives %v", err)
	}
	if _, err := ask(t, team, "select count(*) from usage"); !errors.As(err, new(recordfile.Damage)) {
		t.Errorf("counting the records gives %v", err)
	}
	ot.Fails[recordfile.Damage](team, analysing(team, "2026-10"), "is missing")
}

func TestTheRoutineMendsFromItsInbox(t *testing.T) {
	t.Parallel()
	team := readyForOctober(t)
	team.Check(os.Rename(team.Path("in"), team.Path("inbox")))
	flip(team, recordFileOf(team, "october.csv"), 100)
	team.Check((&month.Routine{Office: team.Office, Dir: team.Dir}).Pass(t.Context()))
	team.Contains(team.Said(), "Mended", "october.csv")
	checkSound(t, team)
	team.Same("the bill", team.Close("2026-10"), octoberBill)
}

func TestAnExportThatOnlyAClosedMonthHasIsMendedAndStaysUnloaded(t *testing.T) {
	t.Parallel()
	team := untilSeptember(t)
	wrong := team.Write("wrong.csv", ot.MarkedHeader+ot.Marked("R", ot.Germany, "09-10", "09-10", 7, "WRONG"))
	team.Import(wrong)
	team.Close("2026-09")
	team.Do(ot.Unloading(wrong))
	team.Check(os.Remove(team.Path(recordFileOf(team, "wrong.csv"))))
	ot.Fails[recordfile.Damage](team, evidenceOfR(team), "wrong.csv")

	team.Contains(team.Import(wrong), "Mended")
	team.Do(evidenceOfR(team))
	team.Same("its records in the present", answer(t, team, "select count(*) as n from usage where file = 'wrong.csv'"), "n\n0\n")
}

func TestMendingBringsBackNoErasedRecordAndKeepsTheSparedOnes(t *testing.T) {
	t.Parallel()
	team := untilSeptember(t)
	team.Import(team.Write("dispute.csv", ot.EventsHeader+"S,2026-10-05,dispute_opened,,\n"))
	team.Close("2026-09")
	team.Do(ot.Purging("2026-06-01"))
	const firstDays = "select subscriber, min(day), count(*) from usage group by all order by all"
	// June to September have 122 days, and March to May 92 more.
	const want = "R,2026-06-01,122\nS,2026-03-01,214\nhome,2026-06-01,122\n"
	team.Same("after the purge", rowsOf(answer(t, team, firstDays)), want)

	team.Check(os.RemoveAll(team.Path("workspace/records")))
	team.Import(team.Path("in"))
	checkSound(t, team)
	team.Same("after mending", rowsOf(answer(t, team, firstDays)), want)
	team.Same("in the files", plainDuckDB(t, team, "select subscriber, min(day), count(*) from records group by all order by all"), want)
}

func rowsOf(table string) string {
	_, rows, _ := strings.Cut(table, "\n")
	return rows
}

func TestAnExportThatIsReadOtherwiseMendsNothing(t *testing.T) {
	t.Parallel()
	team := untilSeptember(t)
	// Both zones give the same days and totals, and only other times.
	inLondon := month.Reading{Flags: []string{"time-zone=Europe/London"}}
	team.Check(inLondon.Mapping.TimeZone.UnmarshalText([]byte("Europe/London")))
	late := team.Write("late.csv", ot.MarkedHeader+ot.Marked("R", ot.Germany, "09-10", "09-10", 1, "LATE"))
	importInLondon := func(ctx context.Context, d office.Desk) error { return month.Import(ctx, d, []string{late}, inLondon) }
	team.Do(importInLondon)
	team.Write(recordFileOf(team, "late.csv"), "")

	ot.Fails[office.Refused](team, ot.Importing(late), "gives other records than at first", "time-zone=Europe/London")
	if _, sound := check(t, team); sound {
		t.Error("the workspace counts as sound")
	}
	team.Contains(team.Do(importInLondon), "Mended")
	team.Same("its time", rowsOf(answer(t, team, "select timestamp from usage where file = 'late.csv'")), "2026-09-10 13:00:00+02\n")
}
