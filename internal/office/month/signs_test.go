package month_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"fairroam/analysis"
	"fairroam/internal/money/holds"
	"fairroam/internal/office"
	"fairroam/internal/office/month"
	ot "fairroam/internal/office/officetest"
	"fairroam/rules"
)

const gatewayHeader = "subscriber,date,event,delivered\n"

// onCause is the step that gives a verdict on all that a cause holds in September.
func onCause(cause holds.Cause, verdict holds.Verdict, reason string) ot.Work {
	return func(ctx context.Context, d office.Desk) error {
		return month.Decide(ctx, d, month.Decision{Period: ot.Month(september), Cause: cause, Verdict: verdict, Reason: reason})
	}
}

func TestNewCustomerNumbersAreAnsweredOnce(t *testing.T) {
	t.Parallel()
	team := ot.New(t)
	// "late" is warned on 17 August, and so pays only from 1 September.
	operator := ot.Roamers("early,2026-07-02,warning_sent,,\nlate,2026-08-17,warning_sent,,\n", "early", "late")
	operator.Contracts = "early,2024-01-01,,+436761000000,K1\nlate,2024-01-01,,+436761000001,K2\n"
	team.Import(team.Export("in", operator))
	team.SetToday("2026-09-02")
	team.Import(team.Write("renumbered.csv", ot.SubscribersHeader+strings.ReplaceAll(operator.Contracts, ",K", ",N")))
	team.SetToday("2026-10-05")
	team.Contains(team.Analyse("2026-08"), "That may be only a new customer number", "That answer lasts into later months")
	team.Same("held in August", team.Columns("out/held.csv", "subscriber", "net_eur"), "early 34.10")

	const august = "out/fair-use-2026-08.xlsx"
	team.Type(august, "Held", "early", "Decision", "bill")
	team.Import(team.Type(august, "Held", "early", "Reason for the decision", "New CRM"))
	team.Analyse("2026-08")
	team.Same("billed for August", team.Close("2026-08"), "early,2026-08,charge,fair_use,data,32505856,34.10,no\n")
	checkChargedAndHeld(team, "after the answer", "early 33.00\nlate 33.00", "")
	team.Contains(team.Do(ot.ShowingLog), "is real life", "New CRM")

	team.Contains(team.Do(onCause(holds.HolderChanged, holds.Undo, "Some did change hands")), "your earlier answer is taken back")
	checkChargedAndHeld(team, "after taking it back", "", "early 33.00\nlate 33.00")
	ot.Fails[analysis.Undecidable](team, onCause(holds.HolderChanged, holds.Undo, "Once more"), "showed nothing")
}

func TestADecisionCoversOnlyTheSignsThatWereShown(t *testing.T) {
	t.Parallel()
	team := withHolds(t)
	team.Do(ot.Deciding(september, holds.Bill, "Only a reminder", "one"))
	team.Import(team.Write("gateway.csv", gatewayHeader+"one,2026-07-02,warning_sent,UNDELIV\nclear,2026-07-02,warning_sent,UNDELIV\n"))
	ot.Fails[analysis.Undecidable](team, ot.Deciding(september, holds.Bill, "Unseen", "clear"), "did not show this hold")
	team.Contains(team.Do(onCause(holds.Notice, holds.Bill, "All reminders")), "a further sign has come")
	checkChargedAndHeld(team, "after new signs", "two 33.00", "clear 33.00\none 33.00")
}

func TestAWarningCountsOnlyIfEachPartArrived(t *testing.T) {
	t.Parallel()
	team := ot.New(t)
	team.Import(team.Export("in", ot.Roamers("", "whole", "half", "retried", "unnumbered")))
	team.Import(team.Write("parts.csv", `subscriber,date,event,part,delivered
whole,2026-07-02 09:00:01,warning_sent,1,DELIVRD
whole,2026-07-02 09:00:02,warning_sent,2,DELIVRD
half,2026-07-02 09:00:01,warning_sent,1,UNDELIV
half,2026-07-02 11:00:00,warning_sent,2,DELIVRD
retried,2026-07-02 09:00:01,warning_sent,1,DELIVRD
retried,2026-07-02 09:00:02,warning_sent,2,UNDELIV
retried,2026-07-02 11:00:00,warning_sent,2,DELIVRD
`), team.Write("plain.csv", gatewayHeader+"unnumbered,2026-07-02 09:00:01,warning_sent,UNDELIV\nunnumbered,2026-07-02 09:00:02,warning_sent,DELIVRD\n"))
	checkChargedAndHeld(team, "with parts", "retried 33.00\nwhole 33.00", "half 33.00\nunnumbered 33.00")
}

// warnings analyses September, and returns whose warnings go out and whose are held.
func warnings(team *ot.Team) (listed, held string) {
	team.Analyse(september)
	return team.Columns("out/sms.csv", "subscriber"), team.Columns("out/held.csv", "subscriber", "cause")
}

func TestAPartnerInAThirdCountryThatStopsHoldsItsVisitors(t *testing.T) {
	t.Parallel()
	const switzerland, otherSwiss rules.Network = "22801", "22802"
	for _, c := range []struct {
		name, firstDay string
		then           rules.Network // where the visitors are from 1 July
		isHeld         bool
	}{
		{name: "after 28 days", firstDay: "2026-06-03", isHeld: true},
		{name: "after 27 days", firstDay: "2026-06-04"},
		{name: "another partner takes over", firstDay: "2026-06-03", then: otherSwiss},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			team := ot.New(t)
			operator := ot.Roamers("", "border", "inland")
			for i := range 5 {
				name := fmt.Sprint("worker", i)
				operator.Contracts += name + ",2024-01-01,,,\n"
				operator.Usage += ot.Daily(name, "2026-03-01", "2026-09-30", ot.Austria, ot.GB) + ot.Daily(name, c.firstDay, "2026-06-30", switzerland, 1<<20)
				if c.then != "" {
					operator.Usage += ot.Daily(name, "2026-07-01", "2026-09-30", c.then, 1<<20)
				}
			}
			operator.Usage += ot.Daily("border", c.firstDay, "2026-06-30", switzerland, 1<<20)
			team.Import(team.Export("in", operator))
			listed, held := warnings(team)
			team.Same("listed", listed, map[bool]string{true: "inland", false: "border\ninland"}[c.isHeld])
			team.Same("held", held, map[bool]string{true: "border home_feed"}[c.isHeld])
		})
	}
}

func TestHomeRecordsUnderAnUnknownIDHoldTheSIMThatTakesOver(t *testing.T) {
	t.Parallel()
	for firstDay, isHeld := range map[string]bool{"2026-07-06": true, "2026-07-07": false} {
		t.Run("from "+firstDay, func(t *testing.T) {
			t.Parallel()
			team := ot.New(t)
			// The unknown IMSI has 14 or 13 GB at home, against 73 days of 100 MB abroad.
			team.Import(team.Export("in", ot.Operator{
				Contracts: "swapped,2024-01-01,,+436761000000,\n",
				Usage:     ot.Daily("232030000000001", firstDay, "2026-07-19", ot.Austria, ot.GB) + ot.Daily("swapped", "2026-07-20", "2026-09-30", ot.Germany, 100<<20),
			}))
			listed, held := warnings(team)
			team.Same("listed", listed, map[bool]string{false: "swapped"}[isHeld])
			team.Same("held", held, map[bool]string{true: "swapped home_feed"}[isHeld])
		})
	}
}

func TestIDsOfTheCoreNetworkFindTheirSubscriber(t *testing.T) {
	t.Parallel()
	team := ot.New(t)
	team.Import(team.Export("in", ot.Operator{}),
		team.Write("sims.csv", "subscriber,activated,msisdn,imsi\nR,2024-01-01,+436761000000,232030000000002\n"),
		team.Write("warned.csv", ot.EventsHeader+"R,2026-07-02,warning_sent,,\n"),
		team.Write("core.csv", ot.UsageHeader+ot.Daily("R", "2026-03-01", "2026-08-31", ot.Germany, ot.GB)+
			ot.Daily("imsi-232030000000002", "2026-09-01", "2026-09-10", ot.Germany, ot.GB)+
			ot.Daily("tel:+436761000000", "2026-09-11", "2026-09-20", ot.Germany, ot.GB)+
			ot.Daily("sip:+436761000000@ims.example", "2026-09-21", "2026-09-30", ot.Germany, ot.GB)))
	checkChargedAndHeld(team, "under three ids", "R 33.00", "")
}
