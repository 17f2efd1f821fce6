package upkeep_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"fairroam/internal/office/month"
	ot "fairroam/internal/office/officetest"
	"fairroam/internal/office/upkeep"
	"fairroam/internal/tools/suite"
)

// Each file of a workspace is lost, emptied, flipped and rolled back in turn. Whatever is then billed is what the sound
// workspace bills, no other file goes, and doing as the message says brings back the bills and a closed month's dossier.
func TestNoMishapToAnyFileChangesABill(t *testing.T) {
	t.Parallel()
	sound := untilSeptember(t)
	beforeClosing := sound.Copy(t)
	sound.Close("2026-09")
	beforeOctober := sound.Copy(t)
	loadOctober(sound)
	// The last change adds no record file, so nothing but the noted state shows that a database lacks it.
	sound.Do(evidenceOfR(sound))
	beforeLastChange := sound.Copy(t)
	backUp(t, sound, "backup.zip")

	random := rand.New(rand.NewPCG(20, 1))
	names := slices.Sorted(maps.Keys(digests(sound)))
	if len(names) != 5 {
		t.Fatalf("the workspace has %v, want a database, a state, a lock and two record files", names)
	}
	for i, name := range names {
		mishaps := map[string]func(*ot.Team){
			"lost":    func(team *ot.Team) { team.Check(os.Remove(team.Path(name))) },
			"emptied": func(team *ot.Team) { team.Write(name, "") },
		}
		for n := range suite.Size(1, 3) * min(1, len(sound.Read(name))) {
			at := random.IntN(len(sound.Read(name)))
			mishaps[fmt.Sprint("flipped ", n)] = func(team *ot.Team) { flip(team, name, at) }
		}
		for n, older := range []*ot.Team{beforeClosing, beforeOctober, beforeLastChange} {
			if older.Has(name) && older.Read(name) != sound.Read(name) {
				mishaps[fmt.Sprint("rolled back ", n)] = func(team *ot.Team) { team.Write(name, older.Read(name)) }
			}
		}
		if path.Ext(name) == ".parquet" { // It has no older state, so the other one takes its place.
			other := slices.DeleteFunc(recordFiles(sound), func(each string) bool { return each == name })[0]
			mishaps["replaced"] = func(team *ot.Team) { team.Write(name, sound.Read(other)) }
		}
		for n, what := range slices.Sorted(maps.Keys(mishaps)) {
			if !suite.Full() && (i+n)%2 == 1 {
				continue // The quick run takes every other one.
			}
			mishap := mishaps[what]
			t.Run(fmt.Sprint(i, path.Ext(name), " ", what), func(t *testing.T) {
				t.Parallel()
				team := sound.Copy(t)
				mishap(team)
				survive(t, team, sound, name)
			})
		}
	}
}

func survive(t *testing.T, team, sound *ot.Team, name string) {
	t.Helper()
	before := digests(team)
	said, isSound := check(t, team)
	if name != database && team.Try(ot.ShowingLog) != nil {
		t.Errorf("the log cannot be read: %s", said)
	}
	// The team may well go on without a look at what it is told.
	heedless := team.Copy(t)
	for name, want := range map[string]string{"2026-09": septemberBill, "2026-10": octoberBill} {
		if heedless.Try(ot.Closing(name, month.Closing{Out: heedless.Path("heedless")})) == nil {
			heedless.Same("the heedless bill", ot.WithoutIDs(heedless.Read("heedless/billing-"+name+".csv")), want)
		} else if isSound {
			t.Errorf("%s cannot be closed, although the check says: %s", name, said)
		}
	}
	for file, digest := range before {
		if after, there := digests(heedless)[file]; !there || path.Ext(file) == ".parquet" && after != digest {
			t.Errorf("%s has been removed or changed", file)
		}
	}
	if !isSound {
		followAdvice(t, team, sound, said)
	} else if path.Ext(name) == ".parquet" {
		t.Errorf("the check has noticed nothing")
	}
	checkSound(t, team)
	team.Do(evidenceOfR(team))
	if team.Read("dossier.zip") != sound.Read("dossier.zip") {
		t.Error("September's dossier has changed")
	}
	team.Same("the bills", team.Close("2026-09")+team.Close("2026-10"), septemberBill+octoberBill)
}

func followAdvice(t *testing.T, team, sound *ot.Team, said string) {
	t.Helper()
	switch exports := regexp.MustCompile(`the records of (.*?)\. To mend it, load these exports again`).FindStringSubmatch(said); {
	case exports != nil:
		for export := range strings.SplitSeq(exports[1], ", ") {
			team.Contains(team.Import(team.Path("in/"+export)), "Mended")
		}
	case strings.Contains(said, "put the latest database back"):
		team.Write(database, sound.Read(database))
	case strings.Contains(said, "restore your last backup with `fairroam restore`"):
		team.Check(os.Rename(team.Workspace, team.Path("renamed")))
		team.Check(upkeep.Restore(t.Context(), team.Office, team.Path("backup.zip")))
	default:
		t.Fatalf("there is no remedy in: %s", said)
	}
}
