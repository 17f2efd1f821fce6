package upkeep_test

import (
	"context"
	"os"
	"testing"

	"fairroam/internal/office"
	"fairroam/internal/office/month"
	ot "fairroam/internal/office/officetest"
	"fairroam/internal/workspace/store"
)

const (
	allRecords  = "from usage order by file, line"
	storyFolder = "../../../testdata/story/"
)

func TestTheAnswersOfFormat2MoveIntoTheDatabase(t *testing.T) {
	t.Parallel()
	team := ot.New(t)
	unpackFormat2(team)
	before := digests(team)
	records := answer(t, team, allRecords)
	checkSound(t, team)
	before["workspace/lock"] = digests(team)["workspace/lock"]
	checkUnchanged(t, team, before) // Looking migrates only a copy.

	team.Do(ot.ShowingLog)
	team.Check(os.Remove(team.Path("workspace/fairroam.state")))
	if left := digests(team); len(left) != 3 || len(recordFiles(team)) != 1 {
		t.Errorf("want only the database, the lock and a record file, got %v", left)
	}
	team.Check(team.Recall(t.Context()))
	if team.Policy.Operator.Name != "Beispiel GmbH" || len(team.Layouts) != 1 {
		t.Errorf("the operator is %q, and the layouts are %v", team.Policy.Operator.Name, team.Layouts)
	}
	team.Same("the records", answer(t, team, allRecords), records)
}

func TestAPolicyThatWasLostBeforeTheMigrationStopsBillingUntilItIsAdoptedAgain(t *testing.T) {
	t.Parallel()
	team := ot.New(t)
	unpackFormat2(team)
	team.Write("workspace/policy.toml", "")
	november := ot.Closing("2026-11", month.Closing{Out: team.Path("billing")})
	ot.Fails[office.Refused](team, november, "The adopted policy is lost", "Beispiel GmbH")
	team.Do(func(ctx context.Context, d office.Desk) error { return d.Adopt(ctx, d.Policy, "again.toml") })
	team.Do(november)
}

func TestPacksThatAreDamagedAtTheMigrationAreMendedAfterwards(t *testing.T) {
	t.Parallel()
	team := ot.New(t)
	unpackFormat2(team)
	records := answer(t, team, allRecords)
	flip(team, "workspace/records/000002.packs", 5000)
	team.Contains(team.Do(ot.ShowingLog), "migrate", "records/000002.packs is damaged")
	if !team.Has("workspace/records/000002.packs") {
		t.Error("the damaged file was removed")
	}
	team.Contains(team.Import(storyFolder+"first/usage.csv", storyFolder+"late-september/home.csv"), "Mended")
	checkSound(t, team)
	team.Same("the records", answer(t, team, allRecords), records)
}

func TestAnOlderDatabaseOfAnEarlierFormatIsNotMigrated(t *testing.T) {
	t.Parallel()
	team := ot.New(t)
	unpackFormat2(team)
	team.Write("workspace/records/000005.packs", "of a later import")
	team.Write("workspace/lock", "")
	before := digests(team)
	team.Contains(team.Do(ot.ShowingLog), "purged: drop for 2026-09", "000005.packs")
	ot.Fails[store.Stale](team, ot.Closing("2026-11", month.Closing{}), "000005.packs")
	checkUnchanged(t, team, before)
}

func TestAPolicyFileThatSomebodyWroteStaysAndIsNotIgnoredInSilence(t *testing.T) {
	t.Parallel()
	team := ot.New(t)
	unpackFormat2(team)
	team.Write("workspace/policy.toml", "operator.name = 'By hand'\n")
	team.Lacks(team.Do(ot.ShowingLog), "does not apply")
	team.Same("the operator", team.Policy.Operator.Name, "By hand")

	team.Same("the file", team.Read("workspace/policy.toml"), "operator.name = 'By hand'\n")
	team.Write("workspace/policy.toml", "operator.name = 'Edited'\n")
	team.Contains(team.Do(ot.ShowingLog), "policy.toml does not apply", "--adopt")
}
