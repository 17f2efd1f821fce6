package main

import (
	"maps"
	"strings"
	"testing"
)

const (
	sharedNumber = "+436765550001"
	// former marks the record ids, notes and names of the other person.
	former = "FORMER"
)

// holdersDesk has a subscriber who covers the days up to one.
func holdersDesk(t *testing.T, until string) desk {
	t.Helper()
	t.Parallel()
	d := newDesk(t)
	d.run("import", d.write("local.csv", subscribersHeader+"local,2020-01-01,,,\n"), d.write("home.csv", markedHeading+marked("local", inAustria, "02-01", until, 1, "l")))
	return d
}

// lacks checks that no member of a dossier, and no part of its workbook, has any of some texts.
// The PDF is made from those members alone.
func (d desk) lacks(members map[string]string, texts ...string) {
	d.t.Helper()
	parts := d.unzipped(d.write("calculation.xlsx", members["calculation.xlsx"]))
	maps.Copy(parts, members)
	for name, content := range parts {
		for _, text := range texts {
			if strings.Contains(content, text) {
				d.t.Fatalf("%s has %q:\n%s", name, text, content)
			}
		}
	}
}

func TestNoDossierHasTheFormerHolderOfANumberThatIsTheID(t *testing.T) {
	d := holdersDesk(t, "09-30")
	d.run("import", d.write("old/subscribers.csv", subscribersHeader+sharedNumber+",2020-01-01,2026-07-20,,FORMER-CUSTOMER\n"),
		d.write("old/usage.csv", markedHeading+marked(sharedNumber, inGermany, "02-01", "07-20", 1, former)),
		d.write("old/products.csv", "product,kind,monthly_fee,domestic_gb,regulated\nFORMER-WORLD,tariff,5,5,no\n"),
		d.write("old/subscriptions.csv", "subscriber,product,from,to\n"+sharedNumber+",FORMER-WORLD,2026-07-10,2026-07-20\n"),
		d.write("old/events.csv", eventsHeader+sharedNumber+",2026-06-10,warning_sent,,FORMER\n"+sharedNumber+",2026-06-20,proof_failed,,FORMER\n"+sharedNumber+",2026-07-01,dispute_opened,,FORMER\n"))
	d.run("import", d.write("new/subscribers.csv", subscribersHeader+sharedNumber+",2026-08-01,,,C2\n"),
		d.write("new/usage.csv", markedHeading+marked(sharedNumber, inGermany, "09-21", "09-27", 1, "own")))
	members, verdict := d.dossier(sharedNumber)
	d.contains(members["records.csv"], "own2026-09-21")
	d.contains(verdict, "Nothing is charged")
	d.same("events", withoutHeading(members["events.csv"]), "")
	d.lacks(members, former)

	// A waiver without an end goes on to the new holder's benefit, so it is needed, but its note and the other events are not.
	d.run("import", d.write("waiver.csv", eventsHeader+sharedNumber+",2026-07-05,waived,,FORMER is in hospital\n"))
	members, _ = d.dossier(sharedNumber)
	if events := d.rows(members["events.csv"]); len(events) != 2 || events[1][2] != "waived" {
		t.Errorf("the events are %q, want the waiver alone", events)
	}
	d.lacks(members, former)
}

func TestNoDossierHasTheOtherHolderOfARecycledNumber(t *testing.T) {
	d := holdersDesk(t, "09-30")
	d.run("import", d.write("old/subscribers.csv", subscribersHeader+"FORMER,2020-01-01,,"+sharedNumber+",FORMER-CUSTOMER\n"),
		d.write("old/usage.csv", markedHeading+marked(sharedNumber, inGermany, "02-01", "07-20", 1, former)),
		d.write("old/events.csv", eventsHeader+sharedNumber+",2026-06-20,proof_failed,,FORMER\n"))
	d.run("import", d.write("new/subscribers.csv", subscribersHeader+"FORMER,2020-01-01,2026-07-20,,FORMER-CUSTOMER\nLATER,2026-08-01,,"+sharedNumber+",LATER-CUSTOMER\n"),
		d.write("new/usage.csv", markedHeading+marked(sharedNumber, inGermany, "09-21", "09-27", 1, "LATER")))
	members, _ := d.dossier("LATER")
	d.contains(members["records.csv"], "LATER2026-09-21")
	d.lacks(members, former)
	members, _ = d.dossier(former)
	d.contains(members["records.csv"], "FORMER2026-07-20")
	d.lacks(members, "LATER")
}

func TestNoDossierHasTheOtherHolderOfAMovedNumber(t *testing.T) {
	const otherNumber = "+436765550002"
	d := holdersDesk(t, "08-31")
	d.run("import", d.write("old/subscribers.csv", subscribersHeader+"FORMER,2020-01-01,,"+sharedNumber+",\nB,2020-01-01,,"+otherNumber+",\n"),
		d.write("old/usage.csv", markedHeading+marked(sharedNumber, inGermany, "02-01", "08-31", 1, former)+marked(otherNumber, inAustria, "02-01", "08-31", 1, "own")),
		d.write("old/events.csv", eventsHeader+sharedNumber+",2026-07-02,warning_sent,,FORMER\n"))
	d.run("import", d.write("new/subscribers.csv", subscribersHeader+"FORMER,2020-01-01,,+436765550003,\nB,2020-01-01,,"+sharedNumber+",\n"))
	d.run("import", d.write("new/home.csv", markedHeading+marked("local", inAustria, "09-01", "09-30", 1, "l")))
	members, _ := d.dossier("B")
	d.contains(members["records.csv"], "own2026-08-31")
	d.lacks(members, former, "+436765550003")

	// The list has no date, so the next export's records may be either's.
	d.run("import", d.write("new/usage.csv", markedHeading+marked(sharedNumber, inGermany, "09-01", "09-10", 1, "either")))
	d.fails(exitRefused, []string{"evidence", "B", "--month", "2026-09", "--out", d.path("b.zip")}, sharedNumber, "with no date", "--same-holder")
	members, _ = d.dossier("B", "--same-holder")
	d.contains(members["records.csv"], "either2026-09-01")
	d.lacks(members, former)
}

func TestNoDossierHasTheFormerCustomerOfAContract(t *testing.T) {
	d := holdersDesk(t, "08-31")
	d.run("import", d.write("old/subscribers.csv", subscribersHeader+"R,2024-01-01,,,FORMER-CUSTOMER\nFORMER-SIM,2024-01-01,,+436765550009,FORMER-CUSTOMER\n"),
		d.write("old/usage.csv", markedHeading+marked("R", inGermany, "02-01", "08-31", 1, former)),
		d.write("old/events.csv", eventsHeader+"R,2026-07-02,warning_sent,,FORMER\n"))
	d.run("close", "--month", "2026-08")
	d.run("import", d.write("undated.csv", subscribersHeader+"R,2024-01-01,,,C2\n"))
	d.run("import", d.write("new/usage.csv", markedHeading+marked("local", inAustria, "09-01", "09-30", 1, "l")+marked("R", inGermany, "09-01", "09-30", 1, "own")))

	evidence := []string{"evidence", "R", "--month", "2026-09", "--out", d.path("r.zip")}
	d.fails(exitRefused, evidence, "undated.csv gives the contract of R to another customer", "--same-holder")
	// A decision to bill does not say whose the records are.
	d.run("decide", "R", "--month", "2026-09", "--bill", "--reason", "Warned again by phone")
	d.fails(exitRefused, evidence, "--same-holder")
	members, _ := d.dossier("R", "--same-holder")
	d.contains(members["records.csv"], "FORMER2026-08-31")

	d.run("import", d.write("dated.csv", subscribersHeader+"R,2026-09-01,,,C2\n"))
	members, _ = d.dossier("R")
	d.contains(members["records.csv"], "own2026-09-01")
	d.lacks(members, former, "+436765550009", "warning_sent,")
}

func TestNoDossierHasTheFormerCustomerOfAnotherSIM(t *testing.T) {
	d := holdersDesk(t, "07-31")
	d.run("import", d.write("old/subscribers.csv", subscribersHeader+"first,2024-01-01,,,FORMER-CUSTOMER\nsecond,2024-01-01,,,C2\n"),
		d.write("old/usage.csv", markedHeading+marked("first", inGermany, "06-01", "07-31", 1, former)))
	d.run("import", d.write("undated.csv", subscribersHeader+"first,2024-01-01,,,C2\n"))
	d.run("import", d.write("new/usage.csv", markedHeading+marked("local", inAustria, "08-01", "09-30", 1, "l")+marked("second", inGermany, "09-10", "09-30", 1, "own")))
	d.fails(exitRefused, []string{"evidence", "second", "--month", "2026-09", "--out", d.path("d.zip")}, "gives the contract of first to another customer")

	d.run("import", d.write("dated.csv", subscribersHeader+"first,2026-08-01,,,C2\n"))
	members, _ := d.dossier("second")
	d.lacks(members, former)
}
