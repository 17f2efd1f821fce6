package upkeep_test

import (
	"context"
	"errors"
	"os"
	"path"
	"strings"
	"testing"

	"fairroam/internal/office"
	"fairroam/internal/office/month"
	ot "fairroam/internal/office/officetest"
	"fairroam/internal/office/upkeep"
	"fairroam/internal/tools/suite"
	"fairroam/internal/workspace/store"
)

func TestAFileThatTheDatabaseDoesNotKnowIsNamedAndLeft(t *testing.T) {
	t.Parallel()
	sound := readyForOctober(t)
	own := strings.TrimSuffix(path.Base(recordFiles(sound)[0]), ".parquet")
	for name, c := range map[string]struct{ stopsBilling, stopsErasing bool }{
		"fairroam-PC2.duckdb":                               {true, true},
		"Kopie von fairroam.duckdb":                         {true, true},
		"records/20270101T000000Z-0123456789abcdef.parquet": {true, true},
		"records/000007.packs":                              {true, true},
		"records/" + own + "-PC2.parquet":                   {true, false},
		"records - Kopie/" + own + ".parquet":               {true, false},
		"fairroam (1).state":                                {true, false},
		"records/notes.txt":                                 {},
		"tmp/notes.txt":                                     {},
	} {
		t.Run(strings.ReplaceAll(name, own, "own"), func(t *testing.T) {
			if !suite.Full() && !strings.Contains(name, "PC2") && name != "tmp/notes.txt" {
				t.Skip("the full tests try the other names")
			}
			t.Parallel()
			team := sound.Copy(t)
			team.Write("workspace/"+name, "the only copy")
			shown := strings.TrimSuffix(strings.TrimSuffix(name, "/"+own+".parquet"), "/notes.txt")
			said, isSound := check(t, team)
			if team.Contains(said, shown); isSound {
				t.Error("the check has passed")
			}
			if c.stopsBilling {
				team.Contains(team.Do(ot.ShowingLog), shown)
				ot.Fails[store.Stale](team, analysing(team, "2026-10"), shown)
				ot.Fails[store.Stale](team, ot.Closing("2026-10", month.Closing{Unreviewed: true}), shown)
			} else {
				team.Same("the bill", team.Close("2026-10"), octoberBill)
			}
			if c.stopsErasing {
				ot.Fails[store.Stale](team, ot.Purging("2026-06-01"), shown)
			} else {
				team.Contains(team.Do(ot.Purging("2026-06-01")), "NOT erased", shown)
			}
			team.Same("the file", team.Read("workspace/"+name), "the only copy")

			team.Check(os.Remove(team.Path("workspace/" + name)))
			if c.stopsBilling {
				team.Same("the bill once the file is moved out", team.Close("2026-10"), octoberBill)
			}
		})
	}
}

func TestWhatTheSystemLeavesEverywhereIsPassedOver(t *testing.T) {
	t.Parallel()
	team := untilSeptember(t)
	for _, name := range []string{"desktop.ini", "records/Thumbs.db", "records/.DS_Store", "._fairroam.duckdb"} {
		team.Write("workspace/"+name, "")
	}
	checkSound(t, team)
}

func TestAnOlderDatabaseChangesNothingUntilTheTeamSaysThatItIsTheRightOne(t *testing.T) {
	t.Parallel()
	team := untilSeptember(t)
	older := team.Read(database)
	loadOctober(team)
	newer := recordFileOf(team, "october.csv")
	team.Write(database, older)
	before := digests(team)
	routine := &month.Routine{Office: team.Office, Dir: team.Dir}
	for _, err := range []error{
		team.Try(ot.Importing(team.Path("in"))), team.Try(evidenceOfR(team)), routine.Pass(t.Context()),
		upkeep.Backup(t.Context(), team.Office, upkeep.Backing{Out: team.Path("backups")}),
	} {
		if !errors.As(err, new(store.Stale)) {
			t.Errorf("got %v, want a refusal", err)
		}
	}
	checkUnchanged(t, team, before)

	team.Check(errors.Join(os.Remove(team.Path(newer)), os.Remove(team.Path("workspace/fairroam.state"))))
	team.Same("September", team.Close("2026-09"), septemberBill)
	team.Import(team.Path("in"))
	team.Same("October", team.Close("2026-10"), octoberBill)
}

func TestAMissingDatabaseIsNeverAnEmptyWorkspace(t *testing.T) {
	t.Parallel()
	team := ot.New(t)
	team.Import(team.Write("subscribers.csv", ot.SubscribersHeader+"R,2024-01-01,,,\n")) // It has no record file.
	team.Check(os.Remove(team.Path(database)))
	_, _, status := month.Inventory(t.Context(), team.Office, true)
	routine := &month.Routine{Office: team.Office, Dir: team.Dir}
	for _, err := range []error{status, routine.Pass(t.Context()), team.Try(ot.ShowingLog)} {
		if !errors.As(err, new(store.Broken)) || team.Has(database) {
			t.Errorf("got %v; a new database was made: %t", err, team.Has(database))
		}
	}
}

func TestADraftThatAKillHasLeftIsKeptOnlyIfItWasCommitted(t *testing.T) {
	t.Parallel()
	team := readyForOctober(t)
	committed, uncommitted := recordFileOf(team, "october.csv"), "workspace/records/20270101T000000Z-0123456789abcdef.parquet.draft"
	team.Check(os.Rename(team.Path(committed), team.Path(committed+".draft")))
	team.Write(uncommitted, "half a file")
	checkSound(t, team)
	team.Same("October's records", answer(t, team, "select count(*) as n from usage where file = 'october.csv'"), "n\n62\n")

	team.Do(func(context.Context, office.Desk) error { return nil })
	if !team.Has(committed) || team.Has(committed+".draft") || team.Has(uncommitted) {
		t.Errorf("the folder has %v", digests(team))
	}
}
