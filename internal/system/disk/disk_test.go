package disk

import (
	"errors"
	"io"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// wantFiles compares the files of a folder, hidden drafts included, with the wanted contents by name.
func wantFiles(t *testing.T, dir string, want map[string]string) {
	t.Helper()
	entries, err := os.ReadDir(dir)
	must(t, err)
	got := map[string]string{}
	for _, entry := range entries {
		if !entry.IsDir() {
			content, err := os.ReadFile(filepath.Join(dir, entry.Name()))
			must(t, err)
			got[entry.Name()] = string(content)
		}
	}
	if !maps.Equal(got, want) {
		t.Errorf("the folder has %v, want %v", got, want)
	}
}

// folderWithOldFile returns a folder whose file "a" contains "old", and an output that would replace that file.
func folderWithOldFile(t *testing.T) (dir string, replacement Output) {
	t.Helper()
	dir = t.TempDir()
	must(t, os.WriteFile(filepath.Join(dir, "a"), []byte("old"), 0o600))
	return dir, Bytes(filepath.Join(dir, "a"), []byte("new"))
}

func TestWriteReplacesFilesAndMakesTheirFolders(t *testing.T) {
	dir, a := folderWithOldFile(t)
	must(t, os.WriteFile(DraftOf(a.Path), []byte("a longer draft that a killed run has left"), 0o600))
	must(t, Write(a, Bytes(filepath.Join(dir, "sub", "b"), []byte("b"))))
	wantFiles(t, dir, map[string]string{"a": "new"})
	wantFiles(t, filepath.Join(dir, "sub"), map[string]string{"b": "b"})
}

func TestNoFileChangesIfALaterOneBreaksOff(t *testing.T) {
	dir, a := folderWithOldFile(t)
	broken := Output{Path: filepath.Join(dir, "b"), Write: func(w io.Writer) error {
		_, err := w.Write(make([]byte, 1<<20))
		return errors.Join(err, errors.New("no space left"))
	}}
	err := WriteWith(func() error {
		t.Error("commit was called although a file could not be written")
		return nil
	}, a, broken)
	if err == nil || !strings.Contains(err.Error(), broken.Path) || !strings.Contains(err.Error(), "no space left") {
		t.Errorf("want an error with the path and the cause, got %v", err)
	}
	wantFiles(t, dir, map[string]string{"a": "old"})
}

func TestNoFileChangesIfAFolderIsInTheWay(t *testing.T) {
	dir, a := folderWithOldFile(t)
	must(t, os.Mkdir(filepath.Join(dir, "b"), 0o700))
	if err := Write(a, Bytes(filepath.Join(dir, "b"), nil)); err == nil {
		t.Error("want an error")
	}
	wantFiles(t, dir, map[string]string{"a": "old"})
}

func TestNoFileChangesIfTheCommitFails(t *testing.T) {
	dir, a := folderWithOldFile(t)
	refused := errors.New("refused")
	if err := WriteWith(func() error { return refused }, a, Bytes(filepath.Join(dir, "b"), nil)); !errors.Is(err, refused) {
		t.Errorf("got %v, want the error of the commit", err)
	}
	wantFiles(t, dir, map[string]string{"a": "old"})
}
