package store

import (
	"archive/zip"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// frozenWorkspaces has a workspace of each released format, in order.
var frozenWorkspaces = []string{"format-1/story.zip", "format-2/workspace.zip"}

func unpacked(t *testing.T, frozen string) string {
	t.Helper()
	archive, err := zip.OpenReader("../../../testdata/" + frozen)
	if err != nil {
		t.Fatal(err)
	}
	defer archive.Close()
	dir := t.TempDir()
	if err := os.CopyFS(dir, archive); err != nil {
		t.Fatal(err)
	}
	return dir
}

// columns lists each table's columns in order, with their types.
func (f *fixture) columns() []string {
	f.t.Helper()
	columns, err := collect(f.query(f.t.Context(), `
		select concat_ws(' ', table_name, column_name, data_type) from duckdb_columns()
		where database_name = 'store' order by table_name, column_index`), single[string])
	f.check(err)
	return columns
}

func TestThereIsOneMigrationFromEachEarlierFormat(t *testing.T) {
	t.Parallel()
	for i, m := range migrations() {
		if m.from != i+1 || m.tables.SQL() == "" {
			t.Errorf("migration %d is from format %d, by %q", i+1, m.from, m.tables)
		}
	}
	if len(migrations()) != FormatVersion-1 || len(frozenWorkspaces) < FormatVersion-1 {
		t.Errorf("format %d has %d migrations and %d frozen workspaces before it", FormatVersion, len(migrations()), len(frozenWorkspaces))
	}
}

func TestAMigratedWorkspaceHasTheTablesOfSchemaSQL(t *testing.T) {
	t.Parallel()
	want := newFixture(t).columns()
	for _, frozen := range frozenWorkspaces {
		if got := openFixture(t, unpacked(t, frozen), 0).columns(); !slices.Equal(got, want) {
			t.Errorf("%s has:\n%s\nqueries/schema.sql gives:\n%s", frozen, strings.Join(got, "\n"), strings.Join(want, "\n"))
		}
	}
}

// A copy of an open workspace is what a kill leaves: the migration may be only in DuckDB's write-ahead log.
func TestAMigrationLastsThroughAKillRightAfterIt(t *testing.T) {
	t.Parallel()
	for _, frozen := range frozenWorkspaces {
		f := openFixture(t, unpacked(t, frozen), 0)
		left := filepath.Join(t.TempDir(), "left")
		f.check(os.CopyFS(left, os.DirFS(f.Dir())))
		after := openFixture(t, left, 0)
		after.same(frozen+": the records", after.counted(), f.counted())
		want, err := f.History(t.Context())
		f.check(err)
		if got, err := after.History(t.Context()); err != nil || !slices.Equal(got, want) {
			t.Errorf("%s: the log is %v (%v), want %v", frozen, got, err, want)
		}
	}
}

func TestTheMigrationReadsFromEachOldEntryWhomAndWhichFileItIsAbout(t *testing.T) {
	t.Parallel()
	f := openFixture(t, unpacked(t, "format-2/workspace.zip"), 0)
	log, err := f.History(t.Context())
	f.check(err)
	files, err := f.Files(t.Context())
	f.check(err)
	about := map[Action][]Subject{}
	for _, e := range log {
		about[e.Action] = append(about[e.Action], e.About)
		named := slices.Contains([]Action{Recorded, Withdrawn, Decided, Evidenced}, e.Action)
		if named != (e.About.Name != "") || !strings.HasPrefix(e.Detail, string(e.About.Name)) {
			t.Errorf("%q is about %q", e.Detail, e.About.Name)
		}
	}
	// testdata/format-2/README.md and the story's tell of these.
	f.same("the withdrawal", about[Withdrawn], "[{purged 2026-07-10}]")
	f.same("the decision", about[Decided], "[{purged 2026-09-01}]")
	f.same("the dossier", about[Evidenced], "[{permanent 2026-10-31}]")
	for _, file := range files {
		if !slices.ContainsFunc(log, func(e Entry) bool { return e.Action == Imported && e.Digest == file.Digest }) {
			t.Errorf("no entry has the digest of %s", file.Name)
		}
	}
}

func TestAWorkspaceOfANewerFormatIsLeftAlone(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.check(f.exec(t.Context(), "update workspace set format_version = 99; drop table segments; checkpoint"))
	dir := filepath.Join(t.TempDir(), "newer")
	f.check(os.CopyFS(dir, os.DirFS(f.Dir())))
	before, err := os.ReadFile(filepath.Join(dir, databaseName))
	f.check(err)
	if _, err := Open(t.Context(), dir, f.options); err == nil || !strings.Contains(err.Error(), "format version 99") || !strings.Contains(err.Error(), "use a newer fairroam") {
		t.Errorf("got %v, want the advice to use a newer release", err)
	}
	if after, err := os.ReadFile(filepath.Join(dir, databaseName)); err != nil || !slices.Equal(after, before) {
		t.Errorf("the database has changed (%v)", err)
	}
}
