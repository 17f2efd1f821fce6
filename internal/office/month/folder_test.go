package month_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"fairroam/internal/money/ledger"
	"fairroam/internal/office"
	"fairroam/internal/office/month"
	ot "fairroam/internal/office/officetest"
	"fairroam/internal/office/papers"
	"fairroam/internal/tools/suite"
	"fairroam/rules"
)

// warnedInInbox returns a team on 5 October with R's exports in its inbox, who owes 30 x 1.10 = 33.00 EUR for September.
func warnedInInbox(t *testing.T) *ot.Team {
	t.Helper()
	t.Parallel()
	team := ot.New(t)
	team.SetToday("2026-10-05")
	team.Export("inbox", ot.Roamers("R,2026-07-02,warning_sent,,\n", "R"))
	return team
}

func chargesOf(team *ot.Team, month string) string {
	return team.Columns(month+"/charges.csv", "subscriber", "net_eur")
}

func evenings(first, last string, gb int64) string {
	return ot.UsageHeader + strings.ReplaceAll(ot.Daily("R", first, last, ot.Germany, gb*ot.GB), "12:00", "20:00")
}

func TestAnOverwrittenExportCorrectsItsDaysAndAddsOthers(t *testing.T) {
	team := warnedInInbox(t)
	team.Write("inbox/evenings.csv", evenings("2026-09-01", "2026-09-04", 3))
	team.Run()
	team.Same("30 + 12 GB", chargesOf(team, "2026-09"), "R 46.20")

	team.Write("inbox/evenings.csv", evenings("2026-09-01", "2026-09-04", 2))
	team.Contains(team.Run(), "evenings.csv was overwritten")
	team.Same("30 + 8 GB", chargesOf(team, "2026-09"), "R 41.80")

	team.Write("inbox/evenings.csv", evenings("2026-09-11", "2026-09-11", 2))
	team.Contains(team.Run(), "evenings.csv was overwritten", "2026-09-01")
	team.Same("30 + 8 + 2 GB", chargesOf(team, "2026-09"), "R 44.00")
}

func TestAnExportThatIsCorrectedAfterClosingRefundsAndLeavesTheMonthAsItWas(t *testing.T) {
	team := warnedInInbox(t)
	team.Write("inbox/evenings.csv", evenings("2026-09-01", "2026-09-04", 3))
	team.Run()
	team.Contains(team.Close("2026-09"), "46.20")

	team.SetToday("2026-11-04")
	team.Write("inbox/evenings.csv", evenings("2026-09-01", "2026-09-04", 2))
	addMonth(team, "2026-10", "R")
	team.Contains(team.Run(), "Refunds of 4.40 EUR")
	team.Analyse("2026-09")
	team.Same("September, as it was closed", chargesOf(team, "out"), "R 46.20")
	team.Do(func(ctx context.Context, d office.Desk) error {
		return papers.Dossiers(ctx, d, papers.Order{Period: ot.Month("2026-09"), Names: []string{"R"}, Out: team.Path("dossiers")})
	})

	// The first version was right after all, and is put back.
	team.Write("inbox/evenings.csv", evenings("2026-09-01", "2026-09-04", 3))
	team.Lacks(team.Run(), "Refunds of", "!")
}

func TestAnEmptiedInboxIsOneLine(t *testing.T) {
	team := warnedInInbox(t)
	team.Run()
	team.Check(os.RemoveAll(team.Path("inbox")))
	team.Check(os.Mkdir(team.Path("inbox"), 0o700))
	if said := team.Run(); strings.Count(said, "!") != 1 {
		t.Errorf("want one alert in: %s", said)
	}
	team.Same("the charges", chargesOf(team, "2026-09"), "R 33.00")
}

func TestImportKeepsBothVersionsOfAFile(t *testing.T) {
	team := warnedInInbox(t)
	team.Import(team.Path("inbox"), team.Write("evenings.csv", evenings("2026-09-01", "2026-09-02", 2)))
	team.Import(team.Write("evenings.csv", evenings("2026-09-01", "2026-09-02", 3)))
	team.Analyse("2026-09")
	team.Same("30 + 4 + 6 GB", chargesOf(team, "out"), "R 44.00")
}

func TestAnEventWithAnotherDateIsHeldUntilTheTeamAnswers(t *testing.T) {
	team := warnedInInbox(t)
	team.Run()
	events := team.Write("inbox/events.csv", ot.EventsHeader+"R,2026-09-02,warning_sent,,\n")
	team.Contains(team.Run(), "events.csv", "Held")
	other := team.Copy(t)
	team.Same("the bill without an answer", team.Copy(t).Close("2026-09"), "")

	// The grace period now ends on 16 September.
	team.Do(ot.Answering(events, ledger.Replaces))
	team.Run()
	team.Same("14 GB", chargesOf(team, "2026-09"), "R 15.40")

	other.Do(ot.Answering(other.Path("inbox/events.csv"), ledger.Adds))
	other.SetToday("2026-10-05")
	other.Run()
	other.Same("with both warnings counting", other.Columns("2026-09/held.csv", "subscriber", "net_eur", "cause"), "R 33.00 notice")
}

func TestAFileThatLeavesTheInboxCountsAndIsNamed(t *testing.T) {
	team := warnedInInbox(t)
	path, renamed := team.Write("inbox/evenings.csv", evenings("2026-09-01", "2026-09-05", 2)), team.Path("inbox/abends.csv")
	team.Run()
	team.Check(os.Rename(path, renamed))
	team.Lacks(team.Run(), "No longer in the inbox")

	team.Check(os.Remove(renamed))
	team.Contains(team.Run(), "No longer in the inbox", "evenings.csv")
	team.Same("30 + 10 GB", chargesOf(team, "2026-09"), "R 44.00")
	team.Do(ot.Answering("evenings.csv", month.Stays))
	team.Lacks(team.Run(), "No longer in the inbox")
}

func TestAColleaguesCopyOfTheWorkbookIsRead(t *testing.T) {
	team := warnedInInbox(t)
	team.Run()
	const copied = "Ablage/Kopie von Huber.xlsx"
	team.Write(copied, team.Read("2026-09/fair-use-2026-09.xlsx"))
	team.Type(copied, "Surcharges", "R", "Waived from", "2026-09-11")
	team.Type(copied, "Surcharges", "R", "Waiver reason", "goodwill")
	team.Contains(team.Run(), "Kopie von Huber.xlsx")
	team.Same("1 to 10 September", chargesOf(team, "2026-09"), "R 11.00")
}

// exports are an inbox that a team keeps correcting. Each of the six roamers has a record a day, and a tariff.
type exports struct {
	random    *rand.Rand
	megabytes map[string][]int64 // by month, for each day and roamer
	tariffs   []string
	fee       int
	ended     []string
}

const correctedRoamers = 6

func (e *exports) correct() {
	switch who := e.random.IntN(correctedRoamers); e.random.IntN(5) {
	case 0:
		e.tariffs[who] = []string{"Small", "Large"}[e.random.IntN(2)]
	case 1:
		e.fee = 6 + e.random.IntN(12)
	case 2:
		e.ended[who] = []string{"", "2026-09-20", "2026-10-10"}[e.random.IntN(3)]
	default:
		// A volume of nought leaves the record out. Only the first roamer's go missing, so that each day stays largely the same.
		month := e.megabytes[[]string{"2026-09", "2026-10"}[e.random.IntN(2)]]
		for range 1 + e.random.IntN(60) {
			i := e.random.IntN(len(month))
			if month[i] = 1 + e.random.Int64N(1500); i%correctedRoamers == 0 && e.random.IntN(2) == 0 {
				month[i] = 0
			}
		}
	}
}

func (e *exports) save(team *ot.Team, months ...string) {
	contracts, tariffs := ot.SubscribersHeader+"home,2024-01-01,,,\n", "subscriber,product,from\n"
	earlier := ot.UsageHeader + ot.Daily("home", "2026-03-01", "2026-08-31", ot.Austria, 1<<20)
	for who := range correctedRoamers {
		contracts += fmt.Sprintf("R%d,2024-01-01,%s,+43676100000%[1]d,\n", who, e.ended[who])
		tariffs += fmt.Sprintf("R%d,%s,2024-01-01\n", who, e.tariffs[who])
		earlier += ot.Daily(fmt.Sprint("R", who), "2026-03-01", "2026-08-31", ot.Germany, 1<<20)
	}
	team.Write("inbox/subscribers.csv", contracts)
	team.Write("inbox/tariffs.csv", tariffs)
	team.Write("inbox/earlier.csv", earlier)
	team.Write("inbox/events.csv", ot.EventsHeader+"R0,2026-07-02,warning_sent,,\nR1,2026-07-02,warning_sent,,\nR2,2026-09-02,warning_sent,,\n")
	team.Write("inbox/prices.csv", fmt.Sprintf("product,kind,fee_gross,domestic_gb\nSmall,tariff,%d,100\nLarge,tariff,30,100\n", e.fee))
	for _, month := range months {
		span := ot.Month(month).AsOf.Month().Span()
		usage := ot.UsageHeader + ot.Daily("home", span.First.String(), span.Last.String(), ot.Austria, 1<<20)
		for i, volume := range e.megabytes[month][:span.Len()*correctedRoamers] {
			if day := (span.First + rules.Day(i/correctedRoamers)).String(); volume > 0 {
				usage += ot.Daily(fmt.Sprint("R", i%correctedRoamers), day, day, ot.Germany, volume<<20)
			}
		}
		team.Write("inbox/usage-"+month+".csv", usage)
	}
}

func TestCorrectedExportsGiveTheResultsOfAFreshFolder(t *testing.T) {
	t.Parallel()
	for seed := range uint64(suite.Size(1, 3)) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			t.Parallel()
			e := exports{random: rand.New(rand.NewPCG(seed, 22)), megabytes: map[string][]int64{}, fee: 6, ended: make([]string, correctedRoamers)}
			months := []string{"2026-09", "2026-10"}
			for i := range 31 * correctedRoamers {
				e.tariffs = append(e.tariffs, "Small")
				for _, month := range months {
					e.megabytes[month] = append(e.megabytes[month], int64(700+i))
				}
			}
			team, fresh := ot.New(t), ot.New(t)
			for _, each := range []*ot.Team{team, fresh} {
				each.SetToday("2026-11-04")
			}
			// Both teams have worked on September, so both have two open months.
			start := func(team *ot.Team) {
				e.save(team, months[0])
				team.Run()
				e.save(team, months...)
				team.Run()
			}
			start(team)
			first := chargesOf(team, months[0]) + chargesOf(team, months[1])
			for range 5 {
				for range 3 {
					e.correct()
				}
				e.save(team, months...)
				team.Run()
			}
			start(fresh)
			for _, month := range months {
				for _, name := range []string{"/charges.csv", "/findings.csv"} {
					team.Same(month+name, team.Read(month+name), fresh.Read(month+name))
				}
			}
			if chargesOf(team, months[0])+chargesOf(team, months[1]) == first {
				t.Error("the corrections have changed no charge, so they test nothing")
			}
		})
	}
}
