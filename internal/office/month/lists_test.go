package month_test

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	ot "fairroam/internal/office/officetest"
)

func TestARenewalCancelsNoRefundAndCausesNone(t *testing.T) {
	team := withTwoRoamers(t)
	team.Close(september)
	team.Import(team.Write("waiver.csv", ot.EventsHeader+"R,2026-09-21,waived,,\n"))
	team.Import(team.Write("renewed.csv", "subscriber,activated\nR,2026-10-01\nS,2026-10-01\n"))
	team.Same("October", billingOf(team, october), "R 2026-09 -11.00")
}

func TestALiftedCostLimitIsHeldAndAListWithoutTheColumnLiftsNone(t *testing.T) {
	team := withTwoRoamers(t)
	team.Import(team.Write("limit.csv", "subscriber,activated,cost_limit\nR,2024-01-01,20\n"))
	team.Import(team.Write("short.csv", "subscriber,activated\nR,2024-01-01\n"))
	// The limit takes whole kB, and the line is rounded down.
	checkChargedAndHeld(team, "after the short list", "R 19.99\nS 33.00", "")
	team.Import(team.Write("lifted.csv", "subscriber,activated,cost_limit\nR,2024-01-01,none\n"))
	checkChargedAndHeld(team, "after the limit was lifted", "S 33.00", "R 33.00")
	team.Contains(team.Read("out/held.csv"), "contract_changed", "lifted.csv")
}

// The subscriber "cap" has used 25 GB. A fee of 13.20 allows 20 GB, and one of 14.52 allows 22.
func TestOfTwoListsThatComeTogetherTheNewerWins(t *testing.T) {
	t.Parallel()
	base := withCharges(t)
	for name, c := range map[string]struct {
		older, newer string
		age          time.Duration
		inDoubt      bool
	}{
		"by name":       {older: "Produkte September.csv", newer: "Produkte Oktober.csv", age: -time.Hour},
		"by time":       {older: "z.csv", newer: "a.csv", age: time.Hour},
		"or it is said": {older: "a.csv", newer: "z.csv", inDoubt: true},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			team, saved := base.Copy(t), ot.Day("2026-10-20").Time().Add(12*time.Hour)
			for file, fee := range map[string]string{c.older: "13.86", c.newer: "14.52"} {
				team.Write("lists/"+file, "product,kind,monthly_fee,domestic_gb,valid_from\nflat,tariff,"+fee+",unlimited,2026-09-01\n")
			}
			team.Check(errors.Join(os.Chtimes(team.Path("lists/"+c.older), saved, saved.Add(-c.age)), os.Chtimes(team.Path("lists/"+c.newer), saved, saved)))
			said := team.Import(team.Path("lists"))
			team.Same("whether the order is in doubt", fmt.Sprint(strings.Contains(said, "which is the newer")), fmt.Sprint(c.inDoubt))
			team.Analyse(september)
			team.Contains(team.Columns("out/charges.csv", "subscriber", "net_eur"), "cap 3.30")
		})
	}
}

// Each pack adds 2 GB to the 20 GB that "cap" is allowed, of 25 that were used.
func TestTheSamePackTwiceOnADayCountsTwice(t *testing.T) {
	t.Parallel()
	team := withCharges(t)
	team.Write("packs/products.csv", "product,kind,monthly_fee,domestic_gb\npack,addon,6.00,2\n")
	const twice = "subscriber,product,from,to\ncap,pack,2026-09-06,2026-09-30\ncap,pack,2026-09-06,2026-09-30\n"
	team.Write("packs/subscriptions.csv", twice)
	team.Import(team.Path("packs"))
	team.Import(team.Write("next month's list.csv", twice+"home,flat,2024-01-01,\n"))
	team.Analyse(september)
	team.Contains(team.Columns("out/charges.csv", "subscriber", "net_eur"), "cap 1.10")
}
