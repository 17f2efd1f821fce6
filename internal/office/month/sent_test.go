package month_test

import (
	"encoding/csv"
	"strings"
	"testing"

	"fairroam/internal/office"
	ot "fairroam/internal/office/officetest"
)

// dueInInbox returns a team that has found on 5 October that A and B are due a warning, and so is N, who has no number.
func dueInInbox(t *testing.T) *ot.Team {
	t.Helper()
	t.Parallel()
	team, o := ot.New(t), ot.Roamers("", "A", "B", "N")
	team.SetToday("2026-10-05")
	o.Contracts = strings.Replace(o.Contracts, "+436761000002", "", 1)
	team.Export("inbox", o)
	team.Contains(team.Run(), "September 2026 is here, with 2 SMS to send", "ends on 2026-10-19", "The phone number of N is missing")
	return team
}

// addMonth adds a month in which the roamers use 1 GB a day in Germany.
func addMonth(team *ot.Team, month string, roamers ...string) {
	span := ot.Month(month).AsOf.Month().Span()
	first, last := span.First.String(), span.Last.String()
	team.Write("inbox/home-"+month+".csv", ot.UsageHeader+ot.Daily("home", first, last, ot.Austria, 1<<20))
	usage := ot.UsageHeader
	for _, name := range roamers {
		usage += ot.Daily(name, first, last, ot.Germany, ot.GB)
	}
	team.Write("inbox/roaming-"+month+".csv", usage)
}

func TestOneAnswerRecordsTheSendingButNeverWithoutANumber(t *testing.T) {
	team := dueInInbox(t)
	ot.Fails[office.Refused](team, ot.Sending("2026-09", "2026-10-06"), "in the future")
	ot.Fails[office.Refused](team, ot.Sending("2026-09", "2026-10-04"), "first written on 2026-10-05")
	ot.Fails[office.Refused](team, ot.Sending("2026-09", "2026-10-05", "Z"), `"Z" is not in the sms.csv`)
	team.Contains(team.Do(ot.Sending("2026-09", "2026-10-05")), "2 SMS of September 2026")
	team.Lacks(team.Run(), "SMS to send")

	team.SetToday("2026-11-04")
	addMonth(team, "2026-10", "A", "B", "N")
	team.Contains(team.Run(), "September 2026 can be closed now", "October 2026: charges of 26.40 EUR")
	team.Same("20 to 31 October", chargesOf(team, "2026-10"), "A 13.20\nB 13.20")

	team.Do(ot.Sending("2026-09", "2026-10-07"))
	team.Run()
	team.Same("22 to 31 October, with the day corrected", chargesOf(team, "2026-10"), "A 11.00\nB 11.00")
}

func TestAGatewaysLogIsMatchedByNumberAndText(t *testing.T) {
	team := dueInInbox(t)
	listed, err := csv.NewReader(strings.NewReader(strings.TrimPrefix(team.Read("2026-09/sms.csv"), "\ufeff"))).ReadAll()
	team.Check(err)
	team.SetToday("2026-10-07")
	team.Write("inbox/gateway.csv", "Message-ID;Gesendet;Empfänger;Text;Status\n"+
		"1;06.10.2026 10:00;06761000000;"+listed[1][4]+";DELIVRD\n"+
		"2;06.10.2026 10:00;06761000001;"+listed[2][4]+";UNDELIV\n"+
		"3;06.10.2026 10:00;06761000001;Ihre Rechnung für September, mit allen Details, ist da.;DELIVRD\n")
	team.Contains(team.Run(), "with 1 SMS to send")
	team.Same("who is still to be warned", team.Columns("2026-09/sms.csv", "subscriber"), "B")
	team.Contains(team.Do(ot.Sending("2026-09", "2026-10-06")), "0 SMS of September 2026")

	team.SetToday("2026-11-04")
	addMonth(team, "2026-10", "A", "B", "N")
	team.Run()
	team.Same("21 to 31 October", chargesOf(team, "2026-10"), "A 12.10")
}

func TestTheListGoesByTodayAndHasEveryOpenMonth(t *testing.T) {
	team := dueInInbox(t)
	team.SetToday("2026-11-04")
	addMonth(team, "2026-10", "A", "B", "N")
	team.Contains(team.Run(), "October 2026 is here, with 2 SMS", "An earlier list had 2 of them")
	team.Same("September's list, which October's has taken over", team.Columns("2026-09/sms.csv", "subscriber"), "")

	// After a holiday, November is there and December is not. A GB costs 1.00 EUR plus VAT from 2027.
	team.SetToday("2027-01-08")
	addMonth(team, "2026-11", "A", "B", "N")
	team.Contains(team.Run(), "November 2026 is here", "ends on 2027-01-22", "September 2026 can be closed now", "October 2026 can be closed now",
		"December 2026 is over, and home-*.csv, roaming-*.csv has not come")
	team.Contains(team.Read("2026-11/sms.csv"), "1,20 EUR/GB")
}
