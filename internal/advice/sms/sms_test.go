package sms_test

import (
	"context"
	"testing"

	"fairroam/internal/office"
	"fairroam/internal/office/month"
	ot "fairroam/internal/office/officetest"
)

func TestTheListHasOnlyWhatIsStillToBeSent(t *testing.T) {
	t.Parallel()
	team := ot.New(t)
	team.Import(team.Export("in", ot.Roamers("", "due", "ended", "moved", "sent", "waived")))
	team.Analyse("2026-09")
	team.Same("at first", team.Columns("out/sms.csv", "subscriber"), "due\nended\nmoved\nsent\nwaived")

	team.Write("later/events.csv", ot.EventsHeader+"sent,2026-10-02,warning_sent,,\nwaived,2026-10-02,waived,,Posted abroad\n")
	team.Write("later/subscribers.csv", ot.SubscribersHeader+"ended,2024-01-01,2026-10-02,+436761000001,\nstranger,2026-10-05,,+436761000002,\n")
	team.Import(team.Path("later"))
	team.Analyse("2026-09")
	team.Same("with October's news", team.Columns("out/sms.csv", "subscriber", "msisdn", "kind"), "due +436761000000 warning")
	team.Contains(team.Read("out/findings.csv"), "ended,warn,", "moved,warn,", "sent,warn,", "waived,warn,")
}

func TestACapNoticeIsTrueAndGoesOutOnce(t *testing.T) {
	t.Parallel()
	team := ot.New(t)
	// 13.20 EUR gross give 2 x 11 / 1.10 = 20 GB, which 4 GB a day pass on the 6th.
	team.Write("in/products.csv", "product,kind,monthly_fee,domestic_gb\nflat,tariff,13.20,unlimited\n")
	team.Write("in/subscriptions.csv", "subscriber,product,from\nT,flat,2024-01-01\n")
	team.Import(team.Export("in", ot.Operator{
		Contracts: "T,2024-01-01,,+436761000000,\n",
		Usage:     ot.Daily("T", "2026-03-01", "2026-08-31", ot.Austria, ot.GB) + ot.Daily("T", "2026-09-01", "2026-09-30", ot.Germany, 4*ot.GB),
	}))
	team.SetToday("2026-09-11")
	team.Do(func(ctx context.Context, d office.Desk) error {
		_, err := month.Analyse(ctx, d, month.Analysis{Period: office.Period{AsOf: ot.Day("2026-09-10")}, Out: team.Path("out")})
		return err
	})
	team.Contains(team.Columns("out/sms.csv", "text"), "20,00 GB ist aufgebraucht. Bis Monatsende")

	// The 100 GB beyond would cost 110 EUR. The limit of 50 EUR takes whole kB, and the line is rounded down.
	team.SetToday("2026-10-05")
	team.Analyse("2026-09")
	team.Contains(team.Read("out/charges.csv"), "T,2026-09,data_cap,data,47662545,49.99")
	team.Contains(team.Columns("out/sms.csv", "text"), "war im Monat 09/2026 aufgebraucht", "ein Aufschlag von 1,32 EUR/GB")
	required := team.Copy(t)
	required.Do(ot.Setting("cap_notice=required"))
	required.Analyse("2026-09")
	required.Contains(required.Columns("out/sms.csv", "text"), "verrechnen wir Ihnen nichts")

	team.Import(team.Write("sent.csv", ot.EventsHeader+"T,2026-09-11,cap_notice_sent,,\n"))
	team.Analyse("2026-09")
	team.Same("sms.csv", team.Columns("out/sms.csv", "subscriber"), "")
}
