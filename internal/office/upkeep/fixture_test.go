package upkeep_test

import (
	"archive/zip"
	"context"
	"crypto/sha256"
	"errors"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/fstest"

	"fairroam/internal/office"
	"fairroam/internal/office/month"
	ot "fairroam/internal/office/officetest"
	"fairroam/internal/office/papers"
	"fairroam/internal/office/upkeep"
	"fairroam/internal/words"
	"fairroam/rules"
)

const (
	database = "workspace/fairroam.duckdb"
	// The adopted price is 1.00 EUR a GB, and not the built-in 1.10. R uses 1 GB a day, and a waiver takes five days off September.
	septemberBill = "R,2026-09,charge,fair_use,data,31457280,30.00,no\nS,2026-09,charge,fair_use,data,31457280,30.00,no\n"
	octoberBill   = "R,2026-10,charge,fair_use,data,32505856,31.00,no\nS,2026-09,refund,fair_use,data,,-5.00,no\n"
)

// untilSeptember returns a team with an adopted policy, and the roamers R and S up to September. Their exports are in the folder "in".
func untilSeptember(t *testing.T) *ot.Team {
	t.Helper()
	return untilSeptemberOnce.copyFor(t, loadUntilSeptember)
}

// prepared is a team's folder that is made once, since most tests begin with the same steps.
type prepared struct {
	once  sync.Once
	files fstest.MapFS
}

var untilSeptemberOnce, readyForOctoberOnce prepared

func (p *prepared) copyFor(t *testing.T, prepare func(*ot.Team)) *ot.Team {
	t.Helper()
	p.once.Do(func() {
		first, files := ot.New(t), fstest.MapFS{}
		prepare(first)
		first.Check(fs.WalkDir(os.DirFS(first.Dir), ".", func(path string, entry fs.DirEntry, err error) error {
			if err == nil && !entry.IsDir() {
				files[path] = &fstest.MapFile{Data: []byte(first.Read(path))}
			}
			return err
		}))
		p.files = files
	})
	team := ot.New(t)
	team.Check(os.CopyFS(team.Dir, p.files))
	return team
}

func loadUntilSeptember(team *ot.Team) {
	policy, err := rules.ParsePolicy([]byte("[prices.2026-01-01]\ndata_per_gb = 1.00\n"))
	team.Check(err)
	team.Do(func(ctx context.Context, d office.Desk) error { return d.Adopt(ctx, policy, "ours.toml") })
	team.Write("in/home.csv", ot.MarkedHeader+ot.Marked("home", ot.Austria, "03-01", "09-30", 1, "HOME"))
	team.Write("in/abroad.csv", ot.MarkedHeader+ot.Marked("R", ot.Germany, "03-01", "09-30", 1, "ROAM")+ot.Marked("S", ot.Germany, "03-01", "09-30", 1, "ROAM"))
	team.Write("in/subscribers.csv", ot.SubscribersHeader+"home,2024-01-01,,,\nR,2024-01-01,,+436761000000,\nS,2024-01-01,,,\n")
	team.Write("in/events.csv", ot.EventsHeader+"R,2026-07-02,warning_sent,,\nS,2026-07-02,warning_sent,,\n")
	team.Import(team.Path("in"))
}

// loadOctober loads October, in which R is named by phone number, and a waiver for S from 26 September.
func loadOctober(team *ot.Team) {
	team.Import(
		team.Write("in/october.csv", ot.MarkedHeader+ot.Marked("home", ot.Austria, "10-01", "10-31", 1, "HOME")+ot.Marked("+436761000000", ot.Germany, "10-01", "10-31", 1, "ROAM")),
		team.Write("in/waiver.csv", ot.EventsHeader+"S,2026-09-26,waived,,\n"))
}

// readyForOctober has closed September, and loaded October.
func readyForOctober(t *testing.T) *ot.Team {
	t.Helper()
	return readyForOctoberOnce.copyFor(t, func(team *ot.Team) {
		loadUntilSeptember(team)
		team.Same("September's bill", team.Close("2026-09"), septemberBill)
		loadOctober(team)
	})
}

// recordFiles returns the paths of the record files within the team's folder, sorted by name.
func recordFiles(team *ot.Team) []string {
	paths, err := fs.Glob(os.DirFS(team.Dir), "workspace/records/*.parquet")
	team.Check(err)
	return paths
}

// recordFileOf returns the record file that has an export's records.
func recordFileOf(team *ot.Team, export string) string {
	paths := recordFiles(team)
	return paths[slices.IndexFunc(paths, func(path string) bool { return strings.Contains(team.Read(path), export) })]
}

// digests returns the SHA-256 of each file in the workspace.
func digests(team *ot.Team) map[string][sha256.Size]byte {
	all := map[string][sha256.Size]byte{}
	team.Check(fs.WalkDir(os.DirFS(team.Dir), "workspace", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			all[path] = sha256.Sum256([]byte(team.Read(path)))
		}
		return err
	}))
	return all
}

func checkUnchanged(t *testing.T, team *ot.Team, before map[string][sha256.Size]byte) {
	t.Helper()
	if after := digests(team); !maps.Equal(after, before) {
		t.Errorf("the workspace has changed: it had %v, and has %v", slices.Sorted(maps.Keys(before)), slices.Sorted(maps.Keys(after)))
	}
}

func flip(team *ot.Team, name string, at int) {
	content := []byte(team.Read(name))
	content[at] ^= 1 << (at % 8)
	team.Write(name, string(content))
}

// check returns what `check` says, and whether it finds the workspace sound.
func check(t *testing.T, team *ot.Team) (said string, sound bool) {
	t.Helper()
	team.Said()
	err := upkeep.Check(t.Context(), team.Office)
	if err != nil && !errors.As(err, new(upkeep.Unsound)) {
		t.Fatal(err)
	} else if err != nil {
		team.Tell(words.Value(err))
	}
	return team.Said(), err == nil
}

func checkSound(t *testing.T, team *ot.Team) {
	t.Helper()
	if said, sound := check(t, team); !sound {
		t.Errorf("the workspace is not sound: %s", said)
	}
}

func backUp(t *testing.T, team *ot.Team, name string) string {
	t.Helper()
	team.Check(upkeep.Backup(t.Context(), team.Office, upkeep.Backing{Out: team.Path(name)}))
	return team.Path(name)
}

// evidenceOfR is the step that writes R's dossier of September to dossier.zip.
func evidenceOfR(team *ot.Team) ot.Work {
	return func(ctx context.Context, d office.Desk) error {
		return papers.Dossiers(ctx, d, papers.Order{Period: ot.Month("2026-09"), Names: []string{"R"}, Out: team.Path("dossier.zip")})
	}
}

func analysing(team *ot.Team, name string) ot.Work {
	return func(ctx context.Context, d office.Desk) error {
		_, err := month.Analyse(ctx, d, month.Analysis{Period: ot.Month(name), Out: team.Path("out")})
		return err
	}
}

// ask returns the CSV that an analyst's query gives.
func ask(t *testing.T, team *ot.Team, query string) (string, error) {
	t.Helper()
	var result strings.Builder
	o := *team.Office
	o.Out = &result
	err := upkeep.Query(t.Context(), &o, query)
	return result.String(), err
}

func answer(t *testing.T, team *ot.Team, query string) string {
	t.Helper()
	result, err := ask(t, team, query)
	team.Check(err)
	return result
}

// unpackFormat2 makes the frozen workspace of format 2 the team's. testdata/format-2/README.md says what it has.
func unpackFormat2(team *ot.Team) {
	archive, err := zip.OpenReader("../../../testdata/format-2/workspace.zip")
	team.Check(err)
	defer archive.Close()
	team.Check(os.CopyFS(team.Workspace, archive))
}
