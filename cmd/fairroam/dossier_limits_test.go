package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	ot "fairroam/internal/office/officetest"
	"fairroam/internal/tools/suite"
)

// loadLimits loads subscribers for whom several rules meet. Data costs 1.10 EUR a GB, and a product's name has its allowance.
func (d desk) loadLimits() {
	usage := ot.MarkedHeader + ot.Marked("local", ot.Austria, "03-01", "10-31", 1, "a") +
		ot.Marked("every-limit", ot.Germany, "09-01", "09-30", 3, "b") +
		ot.Marked("no-cap-before", ot.Germany, "09-01", "09-30", 2, "c") +
		ot.Marked("world-in-august", ot.Germany, "03-01", "09-30", 1, "d") +
		ot.Marked("world-for-ten-days", ot.Germany, "09-01", "09-30", 1, "e") +
		ot.Marked("delivered", ot.Germany, "03-01", "09-30", 2, "f") +
		ot.Marked("dropped", ot.Germany, "09-01", "09-30", 1, "g") +
		ot.Marked("held", ot.Germany, "09-01", "09-30", 1, "h") +
		"delivered,2026-09-03 08:00,26201,voice_out,600,i\ndelivered,2026-09-29 08:00,26201,voice_out,600,j\n"
	for _, id := range []string{"every-limit", "no-cap-before", "world-for-ten-days", "dropped", "held"} {
		usage += ot.Marked(id, ot.Austria, "07-15", "07-15", 1, id)
	}
	d.write("limits/usage.csv", usage)
	d.write("limits/subscribers.csv", `subscriber,activated,cost_limit
local,2024-01-01,
every-limit,2024-01-01,10
no-cap-before,2024-01-01,none
world-in-august,2024-01-01,
world-for-ten-days,2024-01-01,
delivered,2024-01-01,
dropped,2024-01-01,
held,2024-01-01,
`)
	d.write("limits/products.csv", `product,kind,monthly_fee,domestic_gb,valid_from,regulated
flat-20,tariff,13.20,unlimited,,
flat-5,tariff,3.30,unlimited,,
whole-10,tariff,24.00,10,,
pack-5,addon,6.00,5,,
open-pack-10,addon,6.60,100,,
world,addon,0,0,,no
old-world,addon,0,0,2026-01-01,no
old-world,addon,0,0,2026-09-01,yes
`)
	d.write("limits/subscriptions.csv", `subscriber,product,from,to
every-limit,flat-20,2024-01-01,2026-09-20
every-limit,flat-5,2026-09-21,
every-limit,pack-5,2026-09-02,2026-09-08
every-limit,pack-5,2026-09-10,2026-09-16
no-cap-before,whole-10,2024-01-01,2026-09-10
no-cap-before,flat-5,2026-09-11,
world-in-august,flat-20,2024-01-01,
world-in-august,old-world,2026-08-10,2026-08-20
world-for-ten-days,flat-20,2024-01-01,
world-for-ten-days,world,2026-09-11,2026-09-20
dropped,flat-20,2024-01-01,
held,open-pack-10,2026-09-01,
`)
	d.write("limits/events.csv", `subscriber,date,event,until
every-limit,2026-09-12,cap_notice_sent,
every-limit,2026-09-26,limit_lifted,2026-09-27
world-in-august,2026-07-01,warning_sent,
world-for-ten-days,2026-08-01,proof_requested,
world-for-ten-days,2026-08-31,proof_failed,
delivered,2026-08-10,warning_sent,
`)
	d.write("limits/gateway.csv", "subscriber,date,event,delivered\ndelivered,2026-08-12,warning_sent,yes\n")
	d.run("import", d.path("limits"))
	d.run("decide", "dropped", "--month", "2026-09", "--drop", "--reason", "Kulanz")
}

// dossier writes and verifies September's, and returns its members and what verify says, on one line.
func (d desk) dossier(subscriber string) (members map[string]string, verdict string) {
	d.t.Helper()
	path := d.path("dossier.zip")
	d.run("evidence", subscriber, "--month", "2026-09", "--out", path)
	return d.unzipped(path), strings.Join(strings.Fields(d.run("verify", path)), " ")
}

func withoutHeading(table string) string {
	_, rows, _ := strings.Cut(table, "\n")
	return rows
}

func TestADossierCarriesWhatTheLimitsDependOn(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.loadLimits()
	for _, c := range []struct{ subscriber, member, holds, charges string }{
		// The limit of 10 EUR buys 9,532,509 kB, and two days of 3 GB are lifted.
		{subscriber: "every-limit", member: "contracts.csv", holds: ",10.00\n", charges: "data_cap,data,15823965,16.59"},
		// The first ten days had no cap, and drew all of the month's allowance: 20 days x 2 GB.
		{subscriber: "no-cap-before", member: "contracts.csv", holds: ",none\n", charges: "data_cap,data,41943040,44.00"},
		// August's tariff ended the case, so only the 10 GB over the allowance are charged.
		{subscriber: "world-in-august", member: "products.csv", holds: ",2026-01-01,no\n", charges: "data_cap,data,10485760,11.00"},
		{subscriber: "world-for-ten-days", member: "subscriptions.csv", holds: "world,2026-09-11", charges: "no_proof,data,20971520,22.00"},
		// Calls go on past the limit: 20 minutes x 0.019.
		{subscriber: "delivered", member: "findings.csv", holds: ",2026-08-12,2026-08-27,", charges: "fair_use,data,47662545,49.99 fair_use,voice_out,1200,0.38"},
	} {
		members, _ := d.dossier(c.subscriber)
		d.contains(members[c.member], c.holds)
		lines := strings.ReplaceAll(withoutHeading(members["charges.csv"]), c.subscriber+",2026-09,", "")
		d.same(c.subscriber+"'s charges", strings.Join(strings.Fields(lines), " "), c.charges)
		if n := strings.Count(members["products.csv"], "\npack-5,"); n > 1 {
			t.Errorf("products.csv lists the pack %d times", n)
		}
	}
}

func TestLibreOfficeRecalculatesTheLimits(t *testing.T) {
	t.Parallel()
	needs(t, "soffice")
	d := newDesk(t)
	required := d.write("required.toml", "cap_notice = \"required\"\n")
	twoPrices := d.write("prices.toml", "cap_notice = \"required\"\n[prices.2026-09-14]\ndata_per_gb = 0.3337\n")
	own, worked, cases := newDesk(t), newDesk(t), newDesk(t)
	cases.run("import", casesInput)
	own.loadLimits()
	worked.run("import", testdata+"/cases/limits/input")

	var bare []string
	for i, c := range []struct {
		from          desk
		list, charges string
		args          []string
	}{
		{from: own, list: own.path("limits/subscribers.csv")},
		{from: own, list: own.path("limits/subscribers.csv"), args: []string{"--policy", twoPrices, "--lang", "de"}},
		{from: worked, list: testdata + "/cases/limits/findings.csv", charges: "/cases/limits/charges.csv"},
		{from: worked, list: testdata + "/cases/limits/findings.csv", charges: "/cases/limits/charges-notice-required.csv", args: []string{"--policy", required}},
		{from: cases, list: testdata + "/cases/findings.csv", charges: "/cases/charges.csv"},
	} {
		if !suite.Full() && c.charges != "" {
			continue // The worked cases have many subscribers, and LibreOffice takes long for each.
		}
		folder := fmt.Sprint("dossiers-", i)
		c.from.run(append([]string{"evidence", "--list", c.list, "--month", "2026-09", "--out", d.path(folder)}, c.args...)...)
		var charges strings.Builder
		for _, path := range d.glob(folder + "/*.zip") {
			members := d.unzipped(path)
			charges.WriteString(withoutHeading(members["charges.csv"]))
			bare = append(bare, d.withoutResults(d.write(fmt.Sprintf("written/%d-%s.xlsx", i, filepath.Base(path)), members["calculation.xlsx"])))
		}
		if c.charges != "" {
			d.same(c.charges, sortedLines(charges.String()), sortedLines(withoutHeading(d.read(testdata+c.charges))))
		}
	}
	d.throughLibreOffice(d.path("recalculated"), bare...)
	for _, path := range bare {
		d.sameFormulaResults(d.path("written/"+filepath.Base(path)), d.path("recalculated/"+filepath.Base(path)))
	}
}

func sortedLines(text string) string { return strings.Join(slices.Sorted(strings.Lines(text)), "") }

func TestADossierKeepsACaseEndedThatAClosedMonthEnded(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.run("import", d.write("subscribers.csv", "subscriber,activated\nlocal,2024-01-01\nroamer,2024-01-01\n"),
		d.write("usage.csv", ot.MarkedHeader+ot.Marked("local", ot.Austria, "03-01", "09-30", 1, "a")+ot.Marked("roamer", ot.Germany, "03-01", "09-30", 1, "b")),
		d.write("events.csv", "subscriber,date,event,until\nroamer,2026-07-01,warning_sent,\nroamer,2026-08-10,waived,2026-08-12\n"))
	d.run("close", "--month", "2026-08")
	members, _ := d.dossier("roamer")
	d.same("ended cases that the waiver explains", withoutHeading(members["ended-cases.csv"]), "")

	d.run("withdraw", "roamer", "--event", "waived", "--date", "2026-08-10", "--reason", "a slip")
	members, verdict := d.dossier("roamer")
	d.same("ended cases", withoutHeading(members["ended-cases.csv"]), "roamer,2026-07-01,2026-08-10\n")
	d.contains(verdict, "Nothing is charged")
	d.contains(d.run("explain", "roamer", "--month", "2026-09"), "as was found when that month")
}

func TestADossierSaysWhatBecameOfACharge(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.loadLimits()
	expect := func(subscriber, billed, notBilled, manifest, said string) {
		t.Helper()
		members, verdict := d.dossier(subscriber)
		d.same("charges.csv", withoutHeading(members["charges.csv"]), billed)
		d.same("not-billed.csv", withoutHeading(members["not-billed.csv"]), notBilled)
		d.contains(members["dossier.toml"], manifest)
		d.contains(verdict, said)
	}
	// Each has used 30 GB, against 10 and 20.
	const held, dropped = "held,2026-09,data_cap,data,20971520,22.00\n", "dropped,2026-09,data_cap,data,10485760,11.00\n"
	expect("held", "", held, "charges = 'held'\ncauses = 'products'", "Not billed for September 2026: 22.00 EUR net, held")
	expect("dropped", "", dropped, "charges = 'dropped'\nreason = 'Kulanz'", "Not billed for September 2026: 11.00 EUR net, dropped")

	d.run("decide", "held", "--month", "2026-09", "--bill", "--reason", "It has no tariff")
	d.run("close", "--month", "2026-09")
	expect("held", held, "", "charges = 'released'", "Charged for September 2026: 22.00 EUR net")

	d.run("decide", "held", "--month", "2026-09", "--drop", "--reason", "Goodwill")
	expect("held", held, "", "dropped_after_closing = 'Goodwill'", "dropped after the month was closed (Goodwill)")
	d.run("close", "--month", "2026-10")
	expect("held", held, "", "refunded_net_eur = '22.00'", "Refunded since: 22.00 EUR net")

	d.run("import", d.write("billed.csv", "subscriber,month,net_eur\ndropped,2026-09,12.50\n"))
	expect("dropped", "", dropped, "billed_net_eur = '12.50'", "as the operator's books show: 12.50 EUR net. The rules give 11.00 EUR net")
}

// evidence itself refuses to write a dossier whose members do not give the workspace's result.
func TestRandomSubscribersHaveDossiersAfterClosingsAndAPurge(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.run("import", newPopulation(1).write(d, 1))
	for _, month := range []string{"2026-12", "2027-01"} {
		d.run("close", "--month", month)
	}
	d.run("purge", "--yes", "--before", "2026-10-02")
	d.run("analyse", "--month", "2027-02", "--out", d.path("out"))
	d.run("evidence", "--list", d.path("out/findings.csv"), "--month", "2027-02", "--out", d.path("dossiers"))
	var charges, settled strings.Builder
	for _, path := range d.glob("dossiers/*.zip") {
		members := d.unzipped(path)
		charges.WriteString(withoutHeading(members["charges.csv"]))
		settled.WriteString(withoutHeading(members["settled-cases.csv"]))
	}
	d.same("charges", sortedLines(charges.String()), sortedLines(withoutHeading(d.read(d.path("out/charges.csv")))))
	if charges.Len() == 0 || settled.Len() == 0 {
		t.Errorf("the dossiers have the charges %q and the settled cases %q, and the test needs both", charges.String(), settled.String())
	}
}
