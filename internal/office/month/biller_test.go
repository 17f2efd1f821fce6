package month_test

import (
	"strings"
	"testing"

	"fairroam/internal/money/holds"
	"fairroam/internal/money/ledger"
	"fairroam/internal/office"
	"fairroam/internal/office/month"
	ot "fairroam/internal/office/officetest"
)

const (
	october      = "2026-10"
	billedHeader = "subscriber,month,net_eur,line_id\n"
)

// withTwoRoamers has R and S, who were warned on 2 July. At 1.10 EUR a day, each owes 33.00 for September and 34.10 for October.
func withTwoRoamers(t *testing.T) *ot.Team {
	t.Helper()
	t.Parallel()
	team := ot.New(t)
	o := ot.Roamers("R,2026-07-02,warning_sent,,\nS,2026-07-02,warning_sent,,\n", "R", "S")
	o.Usage += ot.Daily("home", "2026-10-01", "2026-10-31", ot.Austria, ot.GB)
	for _, name := range []string{"R", "S"} {
		o.Usage += ot.Daily(name, "2026-10-01", "2026-10-31", ot.Germany, ot.GB)
	}
	team.Import(team.Export("in", o))
	return team
}

// billingOf closes a month, and returns the subscriber, month and amount of each line.
func billingOf(team *ot.Team, name string) string {
	team.Close(name)
	return team.Columns("billing/billing-"+name+".csv", "subscriber", "month", "net_eur")
}

func correctionsOf(team *ot.Team) string {
	return team.Columns("out/corrections.csv", "subscriber", "month", "kind", "refund_net_eur", "cause")
}

func TestALateExportStopsTheClosingUntilThePolicySaysWhoBills(t *testing.T) {
	team := withTwoRoamers(t)
	team.Import(team.Write("september.csv", billedHeader+"R,2026-09,33.00,\nS,2026-09,33.00,\n"))
	team.Same("September", billingOf(team, september), "")
	team.Contains(team.Analyse(october), "could charge people twice")
	ot.Fails[office.Refused](team, ot.Closing(october, month.Closing{}), "open who makes its charges", "--set billed_by=billing")

	team.Do(ot.Setting("billed_by=billing"))
	team.Contains(team.Analyse(october), "unchecked until its export is loaded")
	team.Same("October", billingOf(team, october), "")
}

func TestARowOfNothingForSomeoneElseCancelsNoBilling(t *testing.T) {
	team := withTwoRoamers(t)
	team.Analyse(september)
	team.Import(team.Write("zero.csv", billedHeader+"home,2026-09,0.00,\n"))
	team.Same("September", billingOf(team, september), "R 2026-09 33.00\nS 2026-09 33.00")
}

func TestChargesThatWereShownAreNotLeftToNobody(t *testing.T) {
	team := withTwoRoamers(t)
	team.Analyse(september)
	team.Import(team.Write("part.csv", billedHeader+"R,2026-09,33.00,\n"))
	ot.Fails[office.Refused](team, ot.Closing(september, month.Closing{}), "nobody bills 33.00 EUR net (S)")

	team.Do(ot.Setting("billed_by=fairroam"))
	team.Contains(team.Analyse(september), "make sure that billing does not make them twice")
	team.Same("September", billingOf(team, september), "R 2026-09 33.00\nS 2026-09 33.00")
}

func TestAnExportInCentsMovesNoMoneyUntilItIsAnswered(t *testing.T) {
	team := withTwoRoamers(t)
	team.Do(ot.Setting("billed_by=billing"))
	cents := team.Write("cents.csv", billedHeader+"R,2026-09,3300,\nS,2026-09,3300,\n")
	team.Contains(team.Import(cents), "cents.csv cannot be right for September 2026", `fairroam answer "cents.csv" right`)
	team.Same("September", billingOf(team, september), "")
	team.Analyse(october)
	team.Same("what waits", correctionsOf(team), "R 2026-09 held_refund  export_implausible\nS 2026-09 held_refund  export_implausible")

	ot.Fails[office.Refused](team, ot.Answering("usage.csv", ledger.Right), "answers no open question about usage.csv")
	team.Do(ot.Answering("cents.csv", ledger.Right))
	team.Contains(team.Analyse(october), "the answer on cents.csv")
	team.Same("October", billingOf(team, october), "R 2026-09 -3267.00\nS 2026-09 -3267.00")
}

func TestOnlyWhatIsDueUnderBothReadingsOfAnExportIsPaid(t *testing.T) {
	team := withTwoRoamers(t)
	team.Do(ot.Setting("billed_by=billing"))
	team.Import(team.Write("first.csv", billedHeader+"R,2026-09,20.00,\n"))
	team.Contains(team.Import(team.Write("second.csv", billedHeader+"R,2026-09,39.00,\n")), "Does it add to that export, or replace it?")
	team.Same("September", billingOf(team, september), "R 2026-09 -6.00")
	team.Do(ot.Answering("second.csv", ledger.Adds))
	team.Same("October", billingOf(team, october), "R 2026-09 -20.00")
}

// R has paid 33.00, and has got back 11.00 from us. Billing's credits are 15.00 and twice 2.00, so 3.00 are left.
func TestNeverIsMorePaidBackThanWasBilled(t *testing.T) {
	team := withTwoRoamers(t)
	team.Close("2026-08")
	team.Close(september)
	team.Import(team.Write("waiver.csv", ot.EventsHeader+"R,2026-09-21,waived,,\n"))
	team.Same("July", billingOf(team, "2026-07"), "R 2026-07 16.50\nR 2026-09 -11.00\nS 2026-07 16.50")
	refund := strings.Split(team.Columns("billing/billing-2026-07.csv", "line_id"), "\n")[1]
	team.Import(team.Write("credits.csv", billedHeader+"R,2026-09,-11.00,"+refund+"\nR,2026-09,-15.00,\n"))
	team.Import(team.Write("note-1.csv", billedHeader+"R,2026-09,-2.00,GS-1\n"), team.Write("note-2.csv", billedHeader+"R,2026-09,-2.00,GS-2\n"))
	team.Do(ot.Deciding(september, holds.Drop, "goodwill", "R"))
	team.Same("October", billingOf(team, october), "R 2026-09 -3.00\nS 2026-10 34.10")
}

func TestALineThatBillingRejectedIsReportedAndNotRefunded(t *testing.T) {
	team := withTwoRoamers(t)
	team.Close(september)
	ids := strings.Split(team.Columns("billing/billing-2026-09.csv", "line_id"), "\n")
	team.Contains(team.Import(team.Write("echo.csv", billedHeader+"R,2026-10,33.00,"+ids[0]+"\n")), "Not billed", "1 line of billing-2026-09.csv (S)")
	team.Do(ot.Deciding(september, holds.Drop, "goodwill", "R", "S"))
	team.Analyse(october)
	team.Same("the corrections", correctionsOf(team), "R 2026-09 refund 33.00 \nS 2026-09 held_refund  line_rejected")

	team.Import(team.Write("rejected.csv", billedHeader+"S,2026-10,0.00,"+ids[1]+"\n"))
	team.Same("October", billingOf(team, october), "R 2026-09 -33.00\nR 2026-10 34.10\nS 2026-10 34.10")
}

func TestARestoredCopyTakesInTheBillingFileAndRefundsWhatItChargedTooMuch(t *testing.T) {
	team := withTwoRoamers(t)
	restored := team.Copy(t)
	team.Close(september)
	handedOver := team.Read("billing/billing-2026-09.csv")
	restored.Import(restored.Write("waiver.csv", ot.EventsHeader+"R,2026-09-21,waived,,\n"))
	takeIn := ot.Closing(september, month.Closing{Out: restored.Path("out"), TakeIn: true})
	ot.Fails[office.Refused](restored, takeIn, "there is no", "--out")

	restored.Write("out/billing-2026-09.csv", strings.ReplaceAll(handedOver, ",", ";"))
	ot.Fails[office.Refused](restored, takeIn, "not as fairroam wrote it", "--kind billed")

	restored.Write("out/billing-2026-09.csv", handedOver)
	restored.Contains(restored.Analyse(september), "although this workspace has not closed September 2026", "--take-in")
	restored.Do(takeIn)
	restored.Same("the billing file", restored.Read("out/billing-2026-09.csv"), handedOver)
	restored.Same("October", billingOf(restored, october), "R 2026-09 -11.00\nS 2026-10 34.10")
}
