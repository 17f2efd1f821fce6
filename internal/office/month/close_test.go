package month_test

import (
	"context"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"fairroam/internal/input/ingest"
	"fairroam/internal/input/mapping"
	"fairroam/internal/input/parsed"
	"fairroam/internal/money/holds"
	"fairroam/internal/office"
	"fairroam/internal/office/month"
	ot "fairroam/internal/office/officetest"
)

// withCharges has, at 1.10 EUR a day, these net amounts for September:
//
//	right, old-price   warned in July, so 30 days: 33.00
//	grace              warned on the 1st, so 15 days: 16.50
//	unwarned           nothing
//	cap                25 GB, of which the law allows 2 x 11.00 / 1.10 = 20, and not the published 10: 5.50
func withCharges(t *testing.T) *ot.Team {
	t.Helper()
	team := ot.New(t)
	o := ot.Roamers("right,2026-07-02,warning_sent,,\nold-price,2026-07-02,warning_sent,,\ngrace,2026-09-01,warning_sent,,\n",
		"right", "old-price", "grace", "unwarned")
	o.Contracts += "cap,2024-01-01,,,\n"
	o.Usage += ot.Daily("home", "2026-10-01", "2026-10-31", ot.Austria, ot.GB) +
		ot.Daily("cap", "2026-03-01", "2026-09-05", ot.Austria, ot.GB) + ot.Daily("cap", "2026-09-06", "2026-09-30", ot.Germany, ot.GB)
	team.Write("in/products.csv", "product,kind,monthly_fee,domestic_gb,eu_gb\nflat,tariff,13.20,unlimited,10\n")
	team.Write("in/subscriptions.csv", "subscriber,product,from\ncap,flat,2024-01-01\n")
	team.Import(team.Export("in", o))
	return team
}

func importAsBilled(path string) ot.Work {
	return func(ctx context.Context, d office.Desk) error {
		return month.Import(ctx, d, []string{path}, month.Reading{Options: ingest.Options{Mapping: mapping.Mapping{Kind: parsed.Billed}}})
	}
}

func TestTheBillingCheck(t *testing.T) {
	t.Parallel()
	team := withCharges(t)
	german := team.Write("export.csv", "Teilnehmer;Abrechnungsmonat;Betrag netto;Betrag brutto\r\n"+strings.ReplaceAll(`unwarned;09.2026;33,00 €;39,60 €
grace;09.2026;33,00 €;39,60 €
old-price;09.2026;39,00 €;46,80 €
cap;09.2026;16,50 €;19,80 €
right;09.2026;36,00 €;43,20 €
right;09.2026;-3,00 €;-3,60 €
nobody;09.2026;1.234,56 €;1.481,47 €
`, "€", "\x80"))
	team.Check(month.DryRun(t.Context(), team.Office, []string{german}, month.Reading{}, ""))
	team.Contains(team.Said(), "export.csv: billed", "old-price | 2026-09 | 39.00 EUR")
	gross := team.Write("gross.csv", "Teilnehmer;Monat;Betrag brutto\ncap;09.2026;19,80\n")
	ot.Fails[office.Refused](team, ot.Importing(gross), "is a gross amount", "export the net amount")
	team.Contains(team.Import(german), "1,234.56 EUR net to unknown subscribers: nobody")
	team.Contains(team.Import(german), "Nothing new was loaded")

	// A newer export has put one amount right.
	book := excelize.NewFile()
	for i, row := range [][]any{{"Subscriber", "Month", "Net EUR"}, {"unwarned", september, 30}, {"grace", september, 33}} {
		team.Check(book.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &row))
	}
	team.Check(book.SaveAs(team.Path("newer.xlsx")))
	team.Import(team.Path("newer.xlsx"))
	team.Analyse(september)
	team.Same("the check", team.Read("out/billing-check.csv"), `subscriber,month,billed_net_eur,allowed_net_eur,refunded_net_eur,reason
cap,2026-09,16.50,5.50,0.00,cap_below_law
grace,2026-09,33.00,16.50,0.00,grace_period
nobody,2026-09,1234.56,0.00,0.00,unknown_subscriber
old-price,2026-09,39.00,33.00,0.00,last_years_price
unwarned,2026-09,30.00,0.00,0.00,no_warning
`)
	book, err := excelize.OpenFile(team.Path(workbook))
	team.Check(err)
	rows, err := book.GetRows("Billing check")
	team.Check(err)
	team.Same("the sheet's unknown subscriber", strings.Join(rows[3][:4], " | "), "nobody | 1,234.56 |  | ")
	team.Same("the sheet's last row", strings.Join(rows[5], " | "), "unwarned | 30.00 | 0.00 | 30.00 | 0.00 | No warning is on record.")

	team.Same("September's file", team.Close(september), `cap,2026-09,refund,,,,-11.00,no
grace,2026-09,refund,,,,-16.50,no
old-price,2026-09,refund,,,,-6.00,no
unwarned,2026-09,refund,,,,-30.00,no
`)
	// Billing carries out the refunds. That is no second refund, and no reason for one.
	team.Do(importAsBilled(team.Path("billing/billing-2026-09.csv")))
	team.Import(team.Write("credits.csv", "subscriber,month,net_eur\ngrace,2026-10,-16.50\n"))
	team.Do(ot.Deciding(september, holds.Drop, "goodwill", "grace"))
	team.Same("October's file", team.Close("2026-10"), "grace,2026-09,refund,,,,-16.50,no\n")
}

func TestClosingBillsWhatWasReviewed(t *testing.T) {
	t.Parallel()
	team := withCharges(t)
	closing := ot.Closing(september, month.Closing{})
	team.Analyse(september)
	late := team.Write("late.csv", ot.UsageHeader+"right,2026-09-03T18:00:00,26201,data,1073741824\n")
	team.Import(late)
	ot.Fails[office.Refused](team, closing, "right: 34.10 in place of 33.00", "--unreviewed")
	team.Do(ot.Unloading(late))
	team.Check(team.ReadPolicy(team.Write("policy.toml", "consumption = \"units\"\n")))
	ot.Fails[office.Refused](team, closing, "another policy")
	team.Check(team.ReadPolicy(""))

	team.Import(team.Write("waiver.csv", "subscriber,date,event\nright,2026-09-21,waived\n"))
	team.Contains(team.Do(closing), "right: 22.00 in place of 33.00", "fairroam import --kind billed "+team.Path("out/charges.csv"),
		"4 subscribers charged, 77.00 EUR net", "Give this file")
	file := team.Read("out/billing-2026-09.csv")
	team.Same("the billing file", ot.WithoutIDs(file), `cap,2026-09,charge,data_cap,data,5242880,5.50,no
grace,2026-09,charge,fair_use,data,15728640,16.50,no
old-price,2026-09,charge,fair_use,data,31457280,33.00,no
right,2026-09,charge,fair_use,data,20971520,22.00,no
`)

	// The draft had been billed.
	team.Do(importAsBilled(team.Path("out/charges.csv")))
	team.Contains(team.Do(ot.Purging("2026-06-02")), "Refunds of 11.00 EUR net are still owed (right)")
	team.Contains(team.Do(ot.Closing(september, month.Closing{Out: team.Path("again")})), "already closed", "only if they have not had these lines")
	team.Same("the billing file after a purge", team.Read("again/billing-2026-09.csv"), file)
	team.Same("October's file", team.Close("2026-10"), "right,2026-09,refund,fair_use,data,,-11.00,no\n")
}

func TestNoMonthIsClosedWhileItsWorkbookIsOpen(t *testing.T) {
	t.Parallel()
	team := withHolds(t)
	closing := ot.Closing(september, month.Closing{Folder: team.Path("copy")})
	for _, mark := range []string{
		"out/~$fair-use-2026-09.xlsx", "out/~$ir-use-2026-09 (2).xlsx", "out/.~lock.fair-use-2026-09.xlsx#", "copy/~$fair-use-2026-09.xlsx",
	} {
		path := team.Write(mark, "")
		ot.Fails[office.Refused](team, closing, "is still open", mark[strings.Index(mark, "/")+1:])
		team.Check(os.Remove(path))
	}
	if team.Has("out/billing-2026-09.csv") {
		t.Fatal("a refused closing has written a billing file")
	}

	// Another month's workbook is no obstacle, and --unreviewed goes on with a warning.
	team.Write("out/~$fair-use-2026-09.xlsx", "")
	team.Lacks(team.Do(ot.Closing("2026-08", month.Closing{Folder: team.Path("out")})), "still open")
	team.Contains(team.Do(ot.Closing(september, month.Closing{Unreviewed: true})), "What is typed there does not count", "Closed September 2026")
}

func TestEntriesThatAreNotLoadedStopAClosingOnlyIfTheyLowerACharge(t *testing.T) {
	t.Parallel()
	type entry struct{ sheet, subscriber, heading, text string }
	for name, c := range map[string]struct {
		entries []entry
		stops   bool
	}{
		"a dropped charge":   {[]entry{{"Surcharges", "clear", "Drop the charge because", "Goodwill"}}, true},
		"a waiver":           {[]entry{{"Surcharges", "clear", "Waived from", "2026-09-21"}}, true},
		"a decision to bill": {[]entry{{"Held", "one", "Decision", "bill"}, {"Held", "one", "Reason for the decision", "Checked"}}, false},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			team := withHolds(t)
			for _, e := range c.entries {
				team.Type(workbook, e.sheet, e.subscriber, e.heading, e.text)
			}
			if c.stops {
				ot.Fails[office.Refused](team, ot.Closing(september, month.Closing{}), "was not closed", "NOT loaded")
			}
			team.Contains(team.Do(ot.Closing(september, month.Closing{Unreviewed: c.stops})), "NOT loaded")
			team.Same("billed", team.Columns("out/billing-2026-09.csv", "subscriber", "net_eur"), "clear 33.00")
		})
	}
}

func TestWithoutATerminalAClosingMustNameItsMonth(t *testing.T) {
	t.Parallel()
	ot.Fails[office.WrongCall](ot.New(t), func(ctx context.Context, d office.Desk) error {
		return month.Close(ctx, d, month.Closing{})
	}, "name the month")
}

func TestABillingFileThatTheLedgerDoesNotKnowIsNotReplaced(t *testing.T) {
	t.Parallel()
	team := withHolds(t)
	older := team.Copy(t)
	team.Close(september)
	handedOver := team.Read("billing/billing-2026-09.csv")
	older.Write("billing/billing-2026-09.csv", handedOver)
	same := older.Copy(t)

	older.Import(older.Write("waiver.csv", ot.EventsHeader+"clear,2026-09-21,waived,,\n"))
	closing := ot.Closing(september, month.Closing{Out: older.Path("billing"), Unreviewed: true})
	ot.Fails[office.Refused](older, closing, "is there already with other lines", "--take-in")
	older.Contains(older.Read("billing/billing-2026-09.csv"), handedOver)
	same.Contains(same.Do(ot.Closing(september, month.Closing{Out: same.Path("billing")})), "only if they have not had these lines")
}
