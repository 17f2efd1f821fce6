//go:build unix

package disk

import (
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

// withOpenUmask lets a test begin with a umask that hides nothing, and restores the umask afterwards.
func withOpenUmask(t *testing.T) {
	t.Helper()
	before := syscall.Umask(0)
	t.Cleanup(func() { syscall.Umask(before) })
}

func wantMode(t *testing.T, path string, want fs.FileMode) {
	t.Helper()
	info, err := os.Stat(path)
	must(t, err)
	if got := info.Mode().Perm(); got != want {
		t.Errorf("%v has the mode %v, want %v", filepath.Base(path), got, want)
	}
}

func TestNewFilesAreSharedOnlyInAFolderThatIsSetUpForATeam(t *testing.T) {
	for _, c := range []struct {
		name                         string
		folder, wantFile, wantFolder fs.FileMode
	}{
		{name: "the group may write and is inherited", folder: fs.ModeSetgid | 0o770, wantFile: 0o660, wantFolder: 0o770},
		{name: "the group is not inherited", folder: 0o777, wantFile: 0o600, wantFolder: 0o700},
		{name: "the group may only read", folder: fs.ModeSetgid | 0o750, wantFile: 0o600, wantFolder: 0o700},
	} {
		t.Run(c.name, func(t *testing.T) {
			withOpenUmask(t)
			dir := t.TempDir()
			must(t, os.Chmod(dir, c.folder))
			KeepNewFilesPrivate()
			ShareLike(dir)
			path := filepath.Join(dir, "out", "charges.csv")
			must(t, Write(Bytes(path, nil)))
			wantMode(t, path, c.wantFile)
			wantMode(t, filepath.Dir(path), c.wantFolder)
		})
	}
}

func TestANewFolderIsPrivateAndAnExistingFolderKeepsItsMode(t *testing.T) {
	withOpenUmask(t)
	fresh, existing := filepath.Join(t.TempDir(), "fresh"), filepath.Join(t.TempDir(), "existing")
	must(t, os.Mkdir(existing, 0o770))
	must(t, MakePrivateFolder(fresh))
	must(t, MakePrivateFolder(existing))
	wantMode(t, fresh, 0o700)
	wantMode(t, existing, 0o770)
}
