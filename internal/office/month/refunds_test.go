package month_test

import (
	"os"
	"testing"

	"fairroam/analysis"
	"fairroam/internal/money/holds"
	"fairroam/internal/office"
	"fairroam/internal/office/month"
	ot "fairroam/internal/office/officetest"
)

// withUnloadedUsage has closed September with 10 GB more for R, whose file was then unloaded. So 11.00 EUR are in doubt.
func withUnloadedUsage(t *testing.T) *ot.Team {
	t.Helper()
	team := withTwoRoamers(t)
	team.Import(team.Write("more.csv", ot.UsageHeader+"R,2026-09-10 18:00:00,26201,data,10737418240\n"))
	team.Same("September", billingOf(team, september), "R 2026-09 44.00\nS 2026-09 33.00")
	team.Do(ot.Unloading(team.Path("more.csv")))
	team.Contains(team.Analyse(october), "Refunds of up to 11.00 EUR net for September 2026 are held (R): more.csv was unloaded")
	return team
}

func TestAHeldRefundOutlastsAClosingAndAPurge(t *testing.T) {
	team := withUnloadedUsage(t)
	team.Same("October", billingOf(team, october), "R 2026-10 34.10\nS 2026-10 34.10")
	team.Do(ot.Purging("2026-07-02"))
	team.Import(team.Write("november.csv", ot.UsageHeader+ot.Daily("home", "2026-11-01", "2026-11-30", ot.Austria, ot.GB)))
	team.Analyse("2026-11")
	team.Same("what waits", correctionsOf(team), "R 2026-09 held_refund  file_unloaded")
	team.Do(ot.Deciding(september, holds.Pay, "They were another SIM's records", "R"))
	team.Same("November", billingOf(team, "2026-11"), "R 2026-09 -11.00")
}

func TestAHeldRefundIsPaidOnceACorrectedFileIsLoaded(t *testing.T) {
	team := withUnloadedUsage(t)
	team.Import(team.Write("corrected.csv", ot.UsageHeader+"R,2026-09-10 18:00:00,26201,data,1073741824\n"))
	team.Same("October", billingOf(team, october), "R 2026-09 -9.90\nR 2026-10 34.10\nS 2026-10 34.10")
}

func TestAHeldRefundIsDecidedInTheWorkbook(t *testing.T) {
	team := withUnloadedUsage(t)
	const book = "out/fair-use-2026-10.xlsx"
	team.Type(book, "Corrections", "R", "Decision", "charge stands")
	team.Import(team.Type(book, "Corrections", "R", "Reason for the decision", "The records were right"))
	team.Lacks(team.Analyse(october), "are held")
	team.Do(ot.Deciding(september, holds.Undo, "Not so sure", "R"))
	team.Contains(team.Analyse(october), "are held")
	ot.Fails[analysis.Undecidable](team, ot.Deciding(september, holds.Pay, "Why not", "S"), "S: no refund for September 2026 is waiting")

	team.Type(book, "Corrections", "R", "Decision", "refund")
	team.Import(team.Type(book, "Corrections", "R", "Reason for the decision", "They were not"))
	team.Same("October", billingOf(team, october), "R 2026-09 -11.00\nR 2026-10 34.10\nS 2026-10 34.10")
}

func TestUnloadingAWorkbookLeavesItsDecisions(t *testing.T) {
	team := withTwoRoamers(t)
	team.Analyse(september)
	team.Import(team.Type(workbook, "Surcharges", "R", "Drop the charge because", "Goodwill"))
	team.Do(ot.Unloading(team.Path(workbook)))
	team.Check(os.Remove(team.Path(workbook)))
	team.Same("September", billingOf(team, september), "S 2026-09 33.00")
}

func TestAClosingStopsIfARefundThatWasShownHasGone(t *testing.T) {
	team := withTwoRoamers(t)
	team.Close(september)
	waiver := team.Write("waiver.csv", ot.EventsHeader+"R,2026-09-21,waived,2026-09-30,\n")
	team.Import(waiver)
	team.Analyse(october)
	team.Do(ot.Unloading(waiver))
	ot.Fails[office.Refused](team, ot.Closing(october, month.Closing{}), "waiver.csv (unloaded)", "refund less than the last analysis showed, by 11.00 EUR")
}

func TestOneCauseOfChangesIsOneLine(t *testing.T) {
	team := withTwoRoamers(t)
	team.Lacks(team.Analyse(september), "What changed")
	team.Do(ot.Setting("prices.2026-01-01.data_per_gb=0.50"))
	team.Import(team.Write("unrelated.csv", ot.EventsHeader+"home,2026-09-21,proof_provided,,\n"))
	said := team.Analyse(september)
	team.Contains(said, "prices.2026-01-01.data_per_gb: charges fall by 36.00 EUR (R, S).")
	team.Lacks(said, "unrelated.csv")
	team.Same("changes.csv", team.Read("out/changes.csv"), `subscriber,month,kind,before_net_eur,now_net_eur,cause,still_due
R,2026-09,charge,33.00,15.00,the setting prices.2026-01-01.data_per_gb,yes
S,2026-09,charge,33.00,15.00,the setting prices.2026-01-01.data_per_gb,yes
`)
	team.Lacks(team.Analyse(september), "What changed")
}

func TestAHoldNamesWhatWasChargedAlreadyOnItsDoubt(t *testing.T) {
	team := withTwoRoamers(t)
	team.Close(september)
	team.Import(team.Write("receipts.csv", "subscriber,date,event,delivered\nR,2026-07-02,warning_sent,no\n"))
	team.Analyse(october)
	team.Contains(team.Read("out/held.csv"), "33.00 EUR net have been charged already, for September 2026")
}

// R's second IMSI was at home each day until May, with twice the data, so the warning of July had no ground.
func TestASubscriberInDisputeKeepsRecordsThatTurnUpAfterAPurge(t *testing.T) {
	team := withTwoRoamers(t)
	team.Close(september)
	team.Import(team.Write("dispute.csv", ot.EventsHeader+"R,2026-10-10,dispute_opened,,\n"))
	team.Do(ot.Purging("2026-06-02"))
	team.Import(team.Write("imsi.csv", "subscriber,activated,imsi\nR,2024-01-01,232030000000002\n"))
	team.Import(team.Write("found.csv", ot.UsageHeader+ot.Daily("232030000000002", "2026-03-01", "2026-05-31", ot.Austria, 2*ot.GB)))
	team.Same("October", billingOf(team, october), "R 2026-09 -33.00\nS 2026-10 34.10")
}
