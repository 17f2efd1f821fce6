package find_test

import (
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/parquet-go/parquet-go"

	"fairroam/internal/input/find"
	"fairroam/internal/input/parsed"
	"fairroam/internal/input/table/tabletest"
	"fairroam/internal/input/tap3"
	"fairroam/internal/input/tap3/tap3test"
)

// list returns the paths of the sources below a folder, and the problems.
func list(t *testing.T, folder, pattern, workspace string) (paths string, problems []error) {
	t.Helper()
	inputs := find.Files([]string{filepath.Join(folder, pattern)}, workspace)
	defer inputs.Close()
	var found []string
	for _, source := range inputs.Sources {
		found = append(found, filepath.ToSlash(source.Path[len(folder)+1:]))
	}
	return strings.Join(found, " "), inputs.Problems
}

func TestWildcardsMatchAsOnWindows(t *testing.T) {
	folder := tabletest.Folder(t, map[string]string{"[9]a.csv": "", "B.CSV": "", "c.txt": "", "d": "", "~$e.csv": "", "sub1/f.csv": "", "sub2/f.csv": ""})
	for pattern, want := range map[string]string{
		"*.csv": "B.CSV [9]a.csv", "[9]*": "[9]a.csv", "?.*": "B.CSV c.txt", "*.*": "B.CSV [9]a.csv c.txt d sub1/f.csv sub2/f.csv",
		"sub?/f.csv": "sub1/f.csv sub2/f.csv", "*/*.csv": "sub1/f.csv sub2/f.csv",
	} {
		if got, _ := list(t, folder, pattern, ""); got != want {
			t.Errorf("%s: got %s, want %s", pattern, got, want)
		}
	}
	if _, problems := list(t, folder, "*.xlsx", ""); !strings.Contains(fmt.Sprint(problems), "refused, and nothing of it was loaded: no file or folder matches") {
		t.Error(problems)
	}
}

func TestTheNamesInAnArchiveFromWindowsAreRestored(t *testing.T) {
	archive := tabletest.Parts{"M\x84rz\\": "", "M\x84rz\\Thumbs.db": "x", "M\x84rz\\a.csv": "x"}.Zip()
	got, problems := list(t, tabletest.Folder(t, map[string]string{"a.zip": archive}), "", "")
	if got != "a.zip/März/a.csv" || len(problems) != 1 || !strings.Contains(problems[0].Error(), "Thumbs.db: it is a system file") {
		t.Errorf("%s, and the problems %v", got, problems)
	}
}

func TestTheWorkspaceIsPassedOver(t *testing.T) {
	folder := tabletest.Folder(t, map[string]string{"a.csv": "", "workspace/b.csv": ""})
	if got, problems := list(t, folder, "", filepath.Join(folder, "workspace")); got != "a.csv" || problems != nil {
		t.Errorf("%s, and the problems %v", got, problems)
	}
}

func parquetOf[Row any](t *testing.T, rows ...Row) string {
	t.Helper()
	var content strings.Builder
	if err := parquet.Write(&content, rows); err != nil {
		t.Fatal(err)
	}
	return content.String()
}

func TestAFolderChangesADigestOnlyIfItAddsAColumn(t *testing.T) {
	undated, dated := parquetOf(t, struct{ Subscriber string }{"a"}), parquetOf(t, struct{ Subscriber, Timestamp string }{"a", "2026-09-01"})
	for _, c := range []struct {
		content, first, second string
		same                   bool
	}{
		{undated, "dt=2026-09-01", "dt=2026-09-02", false},
		{dated, "dt=2026-09-01", "dt=2026-09-02", true},
		{dated, "plain", "regulated=no", false},
		{dated, "plain", "source=mediation", true},
	} {
		inputs := find.Files([]string{tabletest.Folder(t, map[string]string{c.first + "/a": c.content, c.second + "/a": c.content})}, "")
		first, firstErr := inputs.Sources[0].Digest(t.Context())
		second, secondErr := inputs.Sources[1].Digest(t.Context())
		if err := errors.Join(firstErr, secondErr); err != nil || (first == second) != c.same {
			t.Errorf("%s and %s: the digests are %s and %s (%v)", c.first, c.second, first, second, err)
		}
	}
}

func TestAFormatIsToldByTheContentAndNotByTheName(t *testing.T) {
	var gzipped strings.Builder
	packer := gzip.NewWriter(&gzipped)
	if _, err := io.WriteString(packer, "PAR1"); errors.Join(err, packer.Close()) != nil {
		t.Fatal(err)
	}
	for want, content := range map[parsed.Format]string{
		parsed.Text:     "a,b\n",
		parsed.Parquet:  gzipped.String(),
		parsed.Workbook: tabletest.Workbook("", nil).Zip(),
		parsed.TAP:      string(tap3test.File{Header: tap3.Header{Sender: "DEUD1"}}.Bytes()),
	} {
		opened, err := find.Files([]string{tabletest.Folder(t, map[string]string{"a.csv": content})}, "").Sources[0].Content(t.Context(), nil)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := opened.Format(); errors.Join(err, opened.Close()) != nil || got != want {
			t.Errorf("got %q (%v), want %s", got, err, want)
		}
	}
}

func TestAFileThatGrowsAfterItWasFoundIsRefused(t *testing.T) {
	source := find.Files([]string{tabletest.Folder(t, map[string]string{"a.csv": "a\n"})}, "").Sources[0]
	if err := errors.Join(source.CheckUnchanged(), os.WriteFile(source.Path, []byte("a\nb\n"), 0o600)); err != nil {
		t.Fatal(err)
	}
	if _, refused := errors.AsType[*parsed.Refusal](source.CheckUnchanged()); !refused {
		t.Error("the change was not noticed")
	}
}
