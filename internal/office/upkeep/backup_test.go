package upkeep_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"fairroam/internal/office"
	ot "fairroam/internal/office/officetest"
	"fairroam/internal/office/upkeep"
	"fairroam/internal/workspace/backup"
	"fairroam/internal/workspace/store"
)

func TestARestoredWorkspaceBillsAsTheOriginalDoes(t *testing.T) {
	t.Parallel()
	team := readyForOctober(t)
	path := backUp(t, team, "backup.zip")
	before := digests(team)
	if err := upkeep.Restore(t.Context(), team.Office, path); !errors.As(err, new(store.Occupied)) {
		t.Errorf("restoring over a workspace gives %v", err)
	}
	checkUnchanged(t, team, before)

	other := ot.New(t)
	// An earlier restore was killed.
	other.Write("workspace/records/20270101T000000Z-0123456789abcdef.parquet.draft", "half a file")
	other.Check(upkeep.Restore(t.Context(), other.Office, path))
	other.Contains(other.Said(), "Months closed: September 2026", "--kind billed")
	checkSound(t, other)
	other.Same("the bills", other.Close("2026-09")+other.Close("2026-10"), septemberBill+octoberBill)
	other.Contains(other.Do(ot.ShowingLog), "adopted from ours.toml", "restore from backup.zip")
}

func TestABackupReplacesOnlyAnEarlierOneOfTheSameWorkspace(t *testing.T) {
	t.Parallel()
	team := untilSeptember(t)
	older := team.Copy(t)
	path := backUp(t, team, "backup.zip")
	team.Close("2026-09")
	backUp(t, team, "backup.zip")
	for what, c := range map[string]struct {
		of  *ot.Team
		out string
	}{
		"a later backup": {older, path}, "another workspace's": {readyForOctober(t), path}, "any other file": {team, team.Write("photos.zip", "holiday")},
	} {
		before, err := os.ReadFile(c.out)
		team.Check(err)
		err = upkeep.Backup(t.Context(), c.of.Office, upkeep.Backing{Out: c.out})
		if after, _ := os.ReadFile(c.out); !errors.As(err, new(office.Refused)) || !bytes.Equal(after, before) {
			t.Errorf("replacing %s gives %v", what, err)
		}
	}
	if err := upkeep.Backup(t.Context(), team.Office, upkeep.Backing{Out: team.Path("workspace/b.zip")}); !errors.As(err, new(office.WrongCall)) {
		t.Errorf("a backup inside the workspace gives %v", err)
	}
}

func TestADamagedWorkspaceIsBackedUpOnlyOnRequest(t *testing.T) {
	t.Parallel()
	team := readyForOctober(t)
	flip(team, recordFileOf(team, "october.csv"), 200)
	how := upkeep.Backing{Out: team.Path("backup.zip")}
	if err := upkeep.Backup(t.Context(), team.Office, how); !errors.As(err, new(upkeep.Unsound)) || team.Has("backup.zip") {
		t.Errorf("got %v; a backup was written: %t", err, team.Has("backup.zip"))
	}
	how.WithoutDamaged = true
	team.Check(upkeep.Backup(t.Context(), team.Office, how))

	other := ot.New(t)
	other.Check(upkeep.Restore(t.Context(), other.Office, how.Out))
	other.Contains(other.Said(), "is missing", "october.csv")
	other.Import(team.Path("in/october.csv"))
	other.Same("the bill", other.Close("2026-10"), octoberBill)
}

// rezipped returns a backup whose members a function has changed. A member with an empty name is left out.
func rezipped(team *ot.Team, whole string, change func(name string) string) string {
	from, err := zip.NewReader(strings.NewReader(whole), int64(len(whole)))
	team.Check(err)
	var packed strings.Builder
	to := zip.NewWriter(&packed)
	for _, member := range from.File {
		if member.Name = change(member.Name); member.Name != "" {
			team.Check(to.Copy(member))
		}
	}
	team.Check(to.Close())
	return packed.String()
}

func TestADamagedBackupIsRefusedAndLeavesNothing(t *testing.T) {
	t.Parallel()
	team := untilSeptember(t)
	backUp(t, team, "backup.zip")
	whole := team.Read("backup.zip")
	damaged := []string{"", "no ZIP file", whole[:len(whole)/2], whole[:len(whole)-1]}
	for _, renamed := range [][2]string{{"fairroam.duckdb", ""}, {"SHA256SUMS", ""}, {".parquet", ""}, {".parquet", "../outside.parquet"}} {
		damaged = append(damaged, rezipped(team, whole, func(name string) string {
			if strings.HasSuffix(name, renamed[0]) {
				return renamed[1]
			}
			return name
		}))
	}
	random := rand.New(rand.NewPCG(20, 2))
	for range 10 {
		flipped := []byte(whole)
		flipped[2000+random.IntN(len(whole)-4000)] ^= 1 << random.IntN(8) // within a member
		damaged = append(damaged, string(flipped))
	}
	for i, content := range damaged {
		other := ot.New(t)
		if err := upkeep.Restore(t.Context(), other.Office, other.Write("backup.zip", content)); !errors.As(err, new(backup.Unusable)) || other.Has("workspace") {
			t.Errorf("backup %d gives %v; a folder was made: %t", i, err, other.Has("workspace"))
		}
	}
}

func TestABackupAmongTheExportsIsNotLoadedAsUsage(t *testing.T) {
	t.Parallel()
	team := untilSeptember(t)
	backUp(t, team, "in/backup.zip")
	team.Contains(team.Import(team.Path("in")), "is a record file of a workspace", "Nothing new was loaded")
}
