package month_test

import (
	"errors"
	"testing"

	"fairroam/internal/office"
	"fairroam/internal/office/month"
	ot "fairroam/internal/office/officetest"
)

// With 6.60 EUR gross, the allowance is 2 x 5.50 / 1.10 = 10 GB, and with 13.20 EUR it is 20 GB.
const twoTariffs = "product,kind,fee_gross,domestic_gb\nSmall,tariff,6.60,100\nLarge,tariff,13.20,100\n"

func TestATariffColumnGivesTheAllowance(t *testing.T) {
	t.Parallel()
	team := ot.New(t)
	team.SetToday("2026-10-05")
	list := func(date, a, b string) {
		team.Write("inbox/crm_"+date+".csv", "Teilnehmer;Aktiviert;Tarif\nhome;01.01.2024;Small\nA;01.01.2024;"+a+"\nB;01.01.2024;"+b+"\n")
	}
	list("20260901", "Small", "Small")
	usage := ot.UsageHeader + ot.Daily("home", "2026-06-01", "2026-09-30", ot.Austria, 1<<20)
	for _, name := range []string{"A", "B"} {
		usage += ot.Daily(name, "2026-06-01", "2026-09-05", ot.Austria, ot.GB) + ot.Daily(name, "2026-09-06", "2026-09-30", ot.Germany, ot.GB)
	}
	team.Write("inbox/usage.csv", usage)
	team.Contains(team.Run(), "price list")

	team.Write("inbox/prices.csv", twoTariffs)
	team.Lacks(team.Run(), "!")
	team.Same("25 - 10 GB", chargesOf(team, "2026-09"), "A 16.50\nB 16.50")

	// The list does not say when B has changed, so the larger allowance holds for all September.
	list("20261002", "Small", "Large")
	team.Run()
	team.Same("25 - 10 GB, and 25 - 20 GB", chargesOf(team, "2026-09"), "A 16.50\nB 5.50")
}

func TestAShortListThatWouldChangeContractsIsAskedAbout(t *testing.T) {
	team := warnedInInbox(t)
	team.Run()
	team.Write("inbox/tarife.csv", "Teilnehmer;Tarif;Aktiviert am\nR;Small;01.09.2026\nhome;Small;01.09.2026\n")
	err := (&month.Routine{Office: team.Office, Dir: team.Dir}).Pass(t.Context())
	if !errors.As(err, new(office.Refused)) {
		t.Fatalf("got %v, want a refusal", err)
	}
	team.Contains(err.Error(), "tarife.csv", "answer its questions")
	team.Analyse("2026-09")
	team.Same("the charges, by the contract as it was", chargesOf(team, "out"), "R 33.00")
}
