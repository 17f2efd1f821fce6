package papers_test

import (
	"archive/zip"
	"context"
	"io"
	"strings"
	"testing"

	"fairroam/internal/evidence"
	"fairroam/internal/money/holds"
	"fairroam/internal/office"
	ot "fairroam/internal/office/officetest"
	"fairroam/internal/office/papers"
)

const (
	sharedNumber = "+436765550001"
	// former marks the record ids, notes and names of the other person.
	former = "FORMER"
)

// covering returns a team with a subscriber whose home records cover the days of 2026 from February up to a day.
func covering(t *testing.T, until string) *ot.Team {
	t.Helper()
	t.Parallel()
	team := ot.New(t)
	team.Import(team.Write("local.csv", ot.SubscribersHeader+"local,2020-01-01,,,\n"),
		team.Write("home.csv", ot.MarkedHeader+ot.Marked("local", ot.Austria, "02-01", until, 1, "l")))
	return team
}

func orderFor(names ...string) papers.Order {
	return papers.Order{Period: ot.Month("2026-09"), Names: names}
}

func sameHolder(name string) papers.Order {
	order := orderFor(name)
	order.SameHolder = true
	return order
}

// writing is the step that writes the papers of an order to a file or folder of the team.
func writing(team *ot.Team, write func(context.Context, office.Desk, papers.Order) error, order papers.Order, out string) ot.Work {
	order.Out = team.Path(out)
	return func(ctx context.Context, d office.Desk) error { return write(ctx, d, order) }
}

// dossier writes and verifies a dossier, and returns its members.
func dossier(team *ot.Team, order papers.Order) map[string]string {
	team.Do(writing(team, papers.Dossiers, order, "dossier.zip"))
	packed := strings.NewReader(team.Read("dossier.zip"))
	_, err := evidence.Verify(packed, packed.Size())
	team.Check(err)
	return unzipped(team, team.Read("dossier.zip"))
}

func unzipped(team *ot.Team, packed string) map[string]string {
	archive, err := zip.NewReader(strings.NewReader(packed), int64(len(packed)))
	team.Check(err)
	members := map[string]string{}
	for _, member := range archive.File {
		r, err := member.Open()
		team.Check(err)
		content, err := io.ReadAll(r)
		team.Check(err)
		members[member.Name] = string(content)
	}
	return members
}

// checkLacks checks that no member of a dossier, and no part of its workbook, has any of the texts.
// The PDF is made from the other members alone.
func checkLacks(team *ot.Team, members map[string]string, texts ...string) {
	for _, parts := range []map[string]string{members, unzipped(team, members["calculation.xlsx"])} {
		for _, content := range parts {
			team.Lacks(content, texts...)
		}
	}
}

// checkRefused checks that a subscriber gets neither a dossier nor a letter.
func checkRefused(team *ot.Team, name string, says ...string) {
	ot.Fails[office.Refused](team, writing(team, papers.Dossiers, orderFor(name), "refused"), says...)
	ot.Fails[office.Refused](team, writing(team, papers.Letters, orderFor(name), "refused"), says...)
}

func TestNoDossierHasTheFormerHolderOfANumberThatIsTheID(t *testing.T) {
	team := covering(t, "09-30")
	team.Import(team.Write("old/subscribers.csv", ot.SubscribersHeader+sharedNumber+",2020-01-01,2026-07-20,,FORMER-CUSTOMER\n"),
		team.Write("old/usage.csv", ot.MarkedHeader+ot.Marked(sharedNumber, ot.Germany, "02-01", "07-20", 1, former)),
		team.Write("old/products.csv", "product,kind,monthly_fee,domestic_gb,regulated\nFORMER-WORLD,tariff,5,5,no\n"),
		team.Write("old/subscriptions.csv", "subscriber,product,from,to\n"+sharedNumber+",FORMER-WORLD,2026-07-10,2026-07-20\n"),
		team.Write("old/events.csv", ot.EventsHeader+sharedNumber+",2026-06-10,warning_sent,,FORMER\n"+sharedNumber+",2026-06-20,proof_failed,,FORMER\n"+sharedNumber+",2026-07-01,dispute_opened,,FORMER\n"))
	team.Import(team.Write("new/subscribers.csv", ot.SubscribersHeader+sharedNumber+",2026-08-01,,,C2\n"),
		team.Write("new/usage.csv", ot.MarkedHeader+ot.Marked(sharedNumber, ot.Germany, "09-21", "09-27", 1, "own")))
	members := dossier(team, orderFor(sharedNumber))
	team.Contains(members["records.csv"], "own2026-09-21")
	team.Lacks(members["charges.csv"], sharedNumber)
	team.Lacks(members["events.csv"], "warning_sent", "proof_failed", "dispute_opened")
	checkLacks(team, members, former)

	// A waiver without an end goes on to the new holder's benefit, so it is needed, but its note and the other events are not.
	team.Import(team.Write("waiver.csv", ot.EventsHeader+sharedNumber+",2026-07-05,waived,,FORMER is in hospital\n"))
	members = dossier(team, orderFor(sharedNumber))
	if events := strings.Split(strings.TrimSpace(members["events.csv"]), "\n"); len(events) != 2 || !strings.Contains(events[1], ",waived,") {
		t.Errorf("the events are %q, want the waiver alone", events)
	}
	checkLacks(team, members, former)
}

func TestNoDossierHasTheOtherHolderOfARecycledNumber(t *testing.T) {
	team := covering(t, "09-30")
	team.Import(team.Write("old/subscribers.csv", ot.SubscribersHeader+"FORMER,2020-01-01,,"+sharedNumber+",FORMER-CUSTOMER\n"),
		team.Write("old/usage.csv", ot.MarkedHeader+ot.Marked(sharedNumber, ot.Germany, "02-01", "07-20", 1, former)),
		team.Write("old/events.csv", ot.EventsHeader+sharedNumber+",2026-06-20,proof_failed,,FORMER\n"))
	team.Import(team.Write("new/subscribers.csv", ot.SubscribersHeader+"FORMER,2020-01-01,2026-07-20,,FORMER-CUSTOMER\nLATER,2026-08-01,,"+sharedNumber+",LATER-CUSTOMER\n"),
		team.Write("new/usage.csv", ot.MarkedHeader+ot.Marked(sharedNumber, ot.Germany, "09-21", "09-27", 1, "LATER")))
	members := dossier(team, orderFor("LATER"))
	team.Contains(members["records.csv"], "LATER2026-09-21")
	checkLacks(team, members, former)
	members = dossier(team, orderFor(former))
	team.Contains(members["records.csv"], "FORMER2026-07-20")
	checkLacks(team, members, "LATER")
}

func TestNoDossierHasTheOtherHolderOfAMovedNumber(t *testing.T) {
	const otherNumber = "+436765550002"
	team := covering(t, "08-31")
	team.Import(team.Write("old/subscribers.csv", ot.SubscribersHeader+"FORMER,2020-01-01,,"+sharedNumber+",\nB,2020-01-01,,"+otherNumber+",\n"),
		team.Write("old/usage.csv", ot.MarkedHeader+ot.Marked(sharedNumber, ot.Germany, "02-01", "08-31", 1, former)+ot.Marked(otherNumber, ot.Austria, "02-01", "08-31", 1, "own")),
		team.Write("old/events.csv", ot.EventsHeader+sharedNumber+",2026-07-02,warning_sent,,FORMER\n"))
	team.Import(team.Write("new/subscribers.csv", ot.SubscribersHeader+"FORMER,2020-01-01,,+436765550003,\nB,2020-01-01,,"+sharedNumber+",\n"))
	team.Import(team.Write("new/home.csv", ot.MarkedHeader+ot.Marked("local", ot.Austria, "09-01", "09-30", 1, "l")))
	members := dossier(team, orderFor("B"))
	team.Contains(members["records.csv"], "own2026-08-31")
	checkLacks(team, members, former, "+436765550003")

	// The list has no date, so the next export's records may be either's.
	team.Import(team.Write("new/usage.csv", ot.MarkedHeader+ot.Marked(sharedNumber, ot.Germany, "09-01", "09-10", 1, "either")))
	checkRefused(team, "B", sharedNumber, "with no date", "--same-holder")
	members = dossier(team, sameHolder("B"))
	team.Contains(members["records.csv"], "either2026-09-01")
	checkLacks(team, members, former)
}

func TestNoDossierHasTheFormerCustomerOfAContract(t *testing.T) {
	team := covering(t, "08-31")
	team.Import(team.Write("old/subscribers.csv", ot.SubscribersHeader+"R,2024-01-01,,,FORMER-CUSTOMER\nFORMER-SIM,2024-01-01,,+436765550009,FORMER-CUSTOMER\n"),
		team.Write("old/usage.csv", ot.MarkedHeader+ot.Marked("R", ot.Germany, "02-01", "08-31", 1, former)),
		team.Write("old/events.csv", ot.EventsHeader+"R,2026-07-02,warning_sent,,FORMER\n"))
	team.Close("2026-08")
	team.Import(team.Write("undated.csv", ot.SubscribersHeader+"R,2024-01-01,,,C2\n"))
	team.Import(team.Write("new/usage.csv", ot.MarkedHeader+ot.Marked("local", ot.Austria, "09-01", "09-30", 1, "l")+ot.Marked("R", ot.Germany, "09-01", "09-30", 1, "own")))

	checkRefused(team, "R", "undated.csv gives the contract of R to another customer", "--same-holder")
	// A decision to bill does not say whose the records are.
	team.Do(ot.Deciding("2026-09", holds.Bill, "Warned again by phone", "R"))
	checkRefused(team, "R", "--same-holder")
	members := dossier(team, sameHolder("R"))
	team.Contains(members["records.csv"], "FORMER2026-08-31")

	team.Import(team.Write("dated.csv", ot.SubscribersHeader+"R,2026-09-01,,,C2\n"))
	members = dossier(team, orderFor("R"))
	team.Contains(members["records.csv"], "own2026-09-01")
	checkLacks(team, members, former, "+436765550009", "warning_sent,")
}

func TestNoDossierHasTheFormerCustomerOfAnotherSIM(t *testing.T) {
	team := covering(t, "07-31")
	team.Import(team.Write("old/subscribers.csv", ot.SubscribersHeader+"first,2024-01-01,,,FORMER-CUSTOMER\nsecond,2024-01-01,,,C2\n"),
		team.Write("old/usage.csv", ot.MarkedHeader+ot.Marked("first", ot.Germany, "06-01", "07-31", 1, former)))
	team.Import(team.Write("undated.csv", ot.SubscribersHeader+"first,2024-01-01,,,C2\n"))
	team.Import(team.Write("new/usage.csv", ot.MarkedHeader+ot.Marked("local", ot.Austria, "08-01", "09-30", 1, "l")+ot.Marked("second", ot.Germany, "09-10", "09-30", 1, "own")))
	checkRefused(team, "second", "gives the contract of first to another customer")

	team.Import(team.Write("dated.csv", ot.SubscribersHeader+"first,2026-08-01,,,C2\n"))
	members := dossier(team, orderFor("second"))
	checkLacks(team, members, former)
}
