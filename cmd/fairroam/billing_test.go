package main

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"fairroam/rules"
)

const billingHeader = "line_id,subscriber,month,kind,ground,service,quantity,net_eur,dispute\n"

// gigabytesDaily returns usage rows of 1 GB a day.
func gigabytesDaily(id, network, first, last string) string {
	var rows strings.Builder
	for d := range (rules.Span{First: day(first), Last: day(last)}).Days() {
		fmt.Fprintf(&rows, "%s,%sT12:00:00,%s,data,%d\n", id, d, network, 1<<30)
	}
	return rows.String()
}

// billingDesk has, at 1.10 EUR a day, these net amounts for September:
//
//	right, old-price   warned in July, so 30 days: 33.00
//	grace              warned on the 1st, so 15 days: 16.50
//	unwarned           nothing
//	cap                25 GB, of which the law allows 2 x 11.00 / 1.10 = 20, and not the published 10: 5.50
func billingDesk(t *testing.T) desk {
	t.Helper()
	d := newDesk(t)
	subscribers := "subscriber,activated\nlocal,2024-01-01\ncap,2024-01-01\n"
	usage := "subscriber,timestamp,network,service,quantity\n" + gigabytesDaily("local", "23203", "2026-03-01", "2026-10-31") +
		gigabytesDaily("cap", "23203", "2026-03-01", "2026-09-05") + gigabytesDaily("cap", "26201", "2026-09-06", "2026-09-30")
	for _, id := range []string{"right", "old-price", "grace", "unwarned"} {
		subscribers += id + ",2024-01-01\n"
		usage += gigabytesDaily(id, "26201", "2026-03-01", "2026-09-30")
	}
	d.write("in/subscribers.csv", subscribers)
	d.write("in/usage.csv", usage)
	d.write("in/events.csv", "subscriber,date,event\nright,2026-07-02,warning_sent\nold-price,2026-07-02,warning_sent\ngrace,2026-09-01,warning_sent\n")
	d.write("in/products.csv", "product,kind,monthly_fee,domestic_gb,eu_gb\nflat,tariff,13.20,unlimited,10\n")
	d.write("in/subscriptions.csv", "subscriber,product,from\ncap,flat,2024-01-01\n")
	d.run("import", d.path("in"))
	return d
}

// billingFile closes a month, and returns its billing file without the header.
func (d desk) billingFile(month string) string {
	d.t.Helper()
	d.run("close", "--month", month, "--out", d.path("billing"))
	return strings.TrimPrefix(d.read(d.path("billing/billing-"+month+".csv")), billingHeader)
}

func TestTheBillingCheck(t *testing.T) {
	t.Parallel()
	d := billingDesk(t)
	german := d.write("export.csv", "Teilnehmer;Abrechnungsmonat;Betrag netto;Betrag brutto\r\n"+strings.ReplaceAll(`unwarned;09.2026;33,00 €;39,60 €
grace;09.2026;33,00 €;39,60 €
old-price;09.2026;39,00 €;46,80 €
cap;09.2026;16,50 €;19,80 €
right;09.2026;36,00 €;43,20 €
right;09.2026;-3,00 €;-3,60 €
nobody;09.2026;1.234,56 €;1.481,47 €
`, "€", "\x80"))
	d.contains(d.run("import", "--dry-run", german), "export.csv: billed", "old-price | 2026-09 | 39.00 EUR")
	d.fails(exitRefused, []string{"import", d.write("gross.csv", "Teilnehmer;Monat;Betrag brutto\ncap;09.2026;19,80\n")}, "is a gross amount", "export the net amount")
	d.contains(d.try("import", german).stderr, "1,234.56 EUR net to unknown subscribers: nobody")
	d.contains(d.run("import", german), "Nothing new was loaded")

	// A newer export has put one amount right.
	book := excelize.NewFile()
	for i, row := range [][]any{{"Subscriber", "Month", "Net EUR"}, {"unwarned", "2026-09", 30}, {"grace", "2026-09", 33}} {
		d.check(book.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &row))
	}
	d.check(book.SaveAs(d.path("newer.xlsx")))
	d.results("2026-09", d.path("newer.xlsx"))
	d.same("the check", d.read(d.path("out/billing-check.csv")), `subscriber,month,billed_net_eur,allowed_net_eur,refunded_net_eur,reason
cap,2026-09,16.50,5.50,0.00,cap_below_law
grace,2026-09,33.00,16.50,0.00,grace_period
nobody,2026-09,1234.56,0.00,0.00,unknown_subscriber
old-price,2026-09,39.00,33.00,0.00,last_years_price
unwarned,2026-09,30.00,0.00,0.00,no_warning
`)
	book, err := excelize.OpenFile(d.path("out/fair-use-2026-09.xlsx"))
	d.check(err)
	rows, err := book.GetRows("Billing check")
	d.check(err)
	d.same("the sheet's unknown subscriber", strings.Join(rows[3][:4], " | "), "nobody | 1,234.56 |  | ")
	d.same("the sheet's last row", strings.Join(rows[5], " | "), "unwarned | 30.00 | 0.00 | 30.00 | 0.00 | No warning is on record.")

	d.same("September's file", d.billingFile("2026-09"), `FR-2026-09-0000001,cap,2026-09,refund,,,,-11.00,no
FR-2026-09-0000002,grace,2026-09,refund,,,,-16.50,no
FR-2026-09-0000003,old-price,2026-09,refund,,,,-6.00,no
FR-2026-09-0000004,unwarned,2026-09,refund,,,,-30.00,no
`)
	// Billing carries out the refunds. That is no second refund, and no reason for one.
	d.run("import", "--kind", "billed", d.path("billing/billing-2026-09.csv"))
	d.run("import", d.write("credits.csv", "subscriber,month,net_eur\ngrace,2026-10,-16.50\n"))
	d.run("decide", "grace", "--month", "2026-09", "--drop", "--reason", "goodwill")
	d.same("October's file", d.billingFile("2026-10"), "FR-2026-10-0000001,grace,2026-09,refund,,,,-16.50,no\n")
}

func TestClosingBillsWhatWasReviewed(t *testing.T) {
	t.Parallel()
	d := billingDesk(t)
	closing := []string{"close", "--month", "2026-09"}
	d.results("2026-09")
	late := d.write("late.csv", "subscriber,timestamp,network,service,quantity\nright,2026-09-03T18:00:00,26201,data,1073741824\n")
	d.run("import", late)
	d.fails(exitRefused, closing, "right: 34.10 in place of 33.00", "--unreviewed")
	d.run("unload", late)
	d.fails(exitRefused, append(closing, "--policy", d.write("policy.toml", "consumption = \"units\"\n")), "another policy")

	d.run("import", d.write("waiver.csv", "subscriber,date,event\nright,2026-09-21,waived\n"))
	first := d.try(closing...)
	d.contains(strings.Join(strings.Fields(first.stderr), " "), "right: 22.00 in place of 33.00", "fairroam import --kind billed "+d.path("out/charges.csv"))
	d.contains(first.stdout, "4 subscribers charged, 77.00 EUR net", "Give this file")
	file := d.read(d.path("out/billing-2026-09.csv"))
	d.same("the billing file", file, billingHeader+`FR-2026-09-0000001,cap,2026-09,charge,data_cap,data,5242880,5.50,no
FR-2026-09-0000002,grace,2026-09,charge,fair_use,data,15728640,16.50,no
FR-2026-09-0000003,old-price,2026-09,charge,fair_use,data,31457280,33.00,no
FR-2026-09-0000004,right,2026-09,charge,fair_use,data,20971520,22.00,no
`)

	// The draft had been billed.
	d.run("import", "--kind", "billed", d.path("out/charges.csv"))
	d.contains(d.run("purge", "--before", "2026-06-02", "--yes"), "Refunds of 11.00 EUR net are still owed (right)")
	d.contains(d.run(append(closing, "--out", d.path("again"))...), "already closed", "only if they have not had these lines")
	d.same("the billing file after a purge", d.read(d.path("again/billing-2026-09.csv")), file)
	d.same("October's file", d.billingFile("2026-10"), "FR-2026-10-0000001,right,2026-09,refund,fair_use,data,,-11.00,no\n")
}

// withoutIDs keeps the subscriber, month and amount of a billing file's lines of one kind.
func withoutIDs(file, kind string) string {
	var lines strings.Builder
	for _, match := range regexp.MustCompile(`(?m)^[^,]+,([^,]+),([^,]+),`+kind+`,.*,([^,]+),\w+$`).FindAllStringSubmatch(file, -1) {
		fmt.Fprintln(&lines, strings.Join(match[1:], " "))
	}
	return lines.String()
}

// testdata/story/README.md works out the amounts.
func TestFormat1CountsAsBilledAsItWasFrozen(t *testing.T) {
	t.Parallel()
	d := storyDesk(t)
	september := d.billingFile("2026-09")
	d.contains(withoutIDs(september, "charge"), "cap-over-50 2026-09 71.50", "refund-due 2026-09 29.70")
	d.same("September's refunds", withoutIDs(september, "refund"), "refunded 2026-08 -11.00\n")
	d.contains(withoutIDs(d.billingFile("2026-07"), "charge"), "purged 2026-07 17.60")

	// The gap of 20 May stays accepted, and the cost limit does not reach back into September.
	d.run("import", story+"autumn")
	october := d.billingFile("2026-10")
	d.contains(withoutIDs(october, "charge"), "permanent 2026-10 34.10", "purged 2026-10 34.10")
	d.same("October's refunds", withoutIDs(october, "refund"), "refund-due 2026-09 -29.70\n")

	// Of August's 34.10, 11.00 were paid back under format 1.
	d.run("decide", "refunded", "--month", "2026-08", "--drop", "--reason", "goodwill")
	november := d.billingFile("2026-11")
	d.contains(withoutIDs(november, "charge"), "permanent 2026-11 33.00", "purged 2026-11 33.00")
	d.same("November's refunds", withoutIDs(november, "refund"), "refunded 2026-08 -23.10\n")
	d.same("September again", d.billingFile("2026-09"), september)
}
