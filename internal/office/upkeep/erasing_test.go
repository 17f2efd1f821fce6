package upkeep_test

import (
	"context"
	"os"
	"strings"
	"testing"

	"fairroam/internal/office"
	ot "fairroam/internal/office/officetest"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

func firstDayInTheFiles(t *testing.T, team *ot.Team) string {
	t.Helper()
	return strings.TrimSpace(plainDuckDB(t, team, "select min(day) from records"))
}

func TestAPurgeThatADamagedFileStopsIsNamedUntilItIsFinished(t *testing.T) {
	t.Parallel()
	team := readyForOctober(t)
	name := recordFileOf(team, "abroad.csv")
	whole := team.Read(name)
	// The purge must copy the later days out of this file, and cannot. The ledger needs no record of them.
	team.Do(func(ctx context.Context, d office.Desk) error {
		plan, err := d.Store.PlanPurge(ctx, ot.Day("2026-05-01"), nil)
		team.Check(err)
		team.Write(name, whole[:len(whole)-1])
		return d.Store.Purge(ctx, plan, store.Settlement{
			Horizon:   store.Horizon{ErasedBefore: ot.Day("2026-05-01"), SettledThrough: ot.Day("2026-08-30")},
			Baselines: func() (map[rules.Month]store.Baselines, error) { return nil, nil },
		})
	})
	said := team.Do(ot.ShowingLog)
	if team.Contains(said, "The purge is not finished", "abroad.csv, home.csv"); strings.Count(said, "To mend it") != 1 {
		t.Errorf("want the damage named once: %s", said)
	}
	if said, sound := check(t, team); sound || !strings.Contains(said, "purge is not finished") {
		t.Errorf("the check says: %s", said)
	}

	team.Write(name, whole)
	team.Same("the first day before the next start", firstDayInTheFiles(t, team), "2026-03-01")
	team.Contains(team.Do(ot.ShowingLog), "had been interrupted, and is now finished")
	team.Same("the first day afterwards", firstDayInTheFiles(t, team), "2026-05-01")
	checkSound(t, team)

	// A sync tool brings the erased file back.
	team.Write(name, whole)
	if team.Do(ot.ShowingLog); team.Has(name) {
		t.Error("the erased file stays")
	}
}

func TestAPurgeErasesUnloadedFilesAndNamesTheBackups(t *testing.T) {
	t.Parallel()
	team := ot.New(t)
	usage := team.Write("in/wrong.csv", ot.MarkedHeader+ot.Marked("Stranger-ZQ", ot.Germany, "09-03", "09-03", 1, "WRONG"))
	events := team.Write("in/wrong-events.csv", ot.EventsHeader+"Stranger-ZQ,2026-09-04,waived,,In hospital\n")
	team.Import(team.Export("in", ot.Roamers("", "R")))
	kept, deleted := backUp(t, team, "kept.zip"), backUp(t, team, "deleted.zip")
	team.Check(os.Remove(deleted))
	team.Do(ot.Unloading(usage))
	team.Do(ot.Unloading(events))
	const strangers = "select count(*) from records where subscriber = 'Stranger-ZQ'"
	team.Same("before the purge", plainDuckDB(t, team, strangers), "1\n")

	said := team.Do(ot.Purging("2026-01-01"))
	team.Contains(said, "no records to erase", "unloaded files", kept)
	team.Lacks(said, deleted)
	team.Same("after the purge", plainDuckDB(t, team, strangers), "0\n")
	team.Lacks(team.Do(ot.ShowingLog)+answer(t, team, "from store.names"), "Stranger-ZQ", "In hospital")
	team.Lacks(team.Do(ot.Purging("2026-01-01")), "unloaded files")
	checkSound(t, team)
}
