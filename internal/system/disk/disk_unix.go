//go:build unix

package disk

import (
	"errors"
	"os"
	"syscall"
)

// KeepNewFilesPrivate gives new files and folders to their owner alone. It sets the umask
// of the whole process, so that it also covers the files that DuckDB creates by itself.
func KeepNewFilesPrivate() { syscall.Umask(0o077) }

// ShareLike opens new files to the group if a folder is set up for a team: its group may write
// to it, and new files inherit that group (setgid). It sets the umask of the whole process.
func ShareLike(folder string) {
	const forTeam = os.ModeSetgid | 0o020
	if info, err := os.Stat(folder); err == nil && info.Mode()&forTeam == forTeam {
		syscall.Umask(0o007)
	}
}

// restrict has nothing to do on Unix, where the folder's mode already keeps others out.
func restrict(string) error { return nil }

// SyncFolder makes the names in a folder last through a power cut.
func SyncFolder(path string) error {
	folder, err := os.Open(path)
	if err != nil {
		return err
	}
	if err = folder.Sync(); errors.Is(err, syscall.EINVAL) || errors.Is(err, errors.ErrUnsupported) {
		err = nil // Some network file systems cannot sync a folder.
	}
	return errors.Join(err, folder.Close())
}

const readOnlyMedium = syscall.EROFS

// isHeld is never true on Unix, where an open file can be renamed and removed.
func isHeld(error) bool { return false }

func rename(from, to string) error { return os.Rename(from, to) }
