package store

import (
	"context"
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"

	"fairroam/internal/system/disk"
	"fairroam/internal/words"
)

// lockPatience is how long another fairroam process is waited for.
const lockPatience = 2 * time.Second

// enter locks the workspace, finds out whether it is write-protected, and makes the work folder.
func (s *Store) enter(ctx context.Context) (err error) {
	if s.options.LookOnly && !Exists(s.dir) {
		return s.workElsewhere()
	}
	if err := disk.MakePrivateFolder(s.dir); err != nil {
		return s.errCannotCreate(err)
	}
	// A protected workspace may have no file to lock. DuckDB's own lock then still keeps a writer and a reader apart.
	err = s.acquire(ctx)
	if err == nil {
		err = s.workInside()
	}
	if !disk.IsProtected(err) {
		return err
	}
	if _, unlisted := os.ReadDir(s.dir); unlisted == nil && !disk.Exists(s.database) && len(remainsIn(s.dir)) == 0 {
		return s.errCannotCreate(err)
	}
	if err := tryOpen(s.database, os.O_RDONLY); errors.Is(err, fs.ErrPermission) {
		return words.T("you may not open the workspace %v. A new one admits only the person who made it, since it holds traffic data; ask them to give you the right to change that folder and all in it",
			"Sie dürfen den Arbeitsbereich %v nicht öffnen. Ein neuer lässt nur die Person zu, die ihn angelegt hat, da er Verkehrsdaten enthält; bitten Sie diese um das Recht, den Ordner samt Inhalt zu ändern", s.dir)
	}
	s.found.Protected = true
	return s.workElsewhere()
}

func (s *Store) errCannotCreate(cause error) error {
	return words.T("cannot create the workspace %v: %v; name a folder that you may write to with --workspace",
		"der Arbeitsbereich %v lässt sich nicht anlegen: %v; nennen Sie mit --workspace einen Ordner mit Schreibrecht", s.dir, cause)
}

func tryOpen(path string, mode int) error {
	file, err := os.OpenFile(path, mode, 0)
	if err != nil {
		return err
	}
	return file.Close()
}

func (s *Store) acquire(ctx context.Context) error {
	lock := flock.New(filepath.Join(s.dir, lockName), flock.SetPermissions(disk.OwnerFile))
	err := disk.Patiently(func() error {
		patience, cancel := context.WithTimeout(ctx, lockPatience)
		defer cancel()
		_, err := lock.TryLockContext(patience, lockPatience/20)
		return err
	})
	switch {
	case err == nil:
		s.lock = lock
		return nil
	case ctx.Err() != nil, disk.IsProtected(err):
		return err
	case errors.Is(err, context.DeadlineExceeded):
		return words.T("the workspace %v is in use by another fairroam process; wait until that has finished, then run this command again",
			"der Arbeitsbereich %v wird von einem anderen fairroam-Prozess verwendet; warten Sie, bis er fertig ist, und wiederholen Sie dann den Befehl", s.dir)
	default:
		return s.errBusy(err)
	}
}

func (s *Store) errBusy(cause error) error {
	return words.T("the workspace %v cannot be opened at present (%v). Another program may have it open, such as a backup, a sync tool or a virus scanner; run the command again when that has finished",
		"der Arbeitsbereich %v lässt sich derzeit nicht öffnen (%v). Womöglich hat ihn ein anderes Programm offen, etwa eine Sicherung, eine Synchronisierung oder ein Virenscanner; wiederholen Sie den Befehl, wenn es fertig ist", s.dir, firstLine(cause))
}

// workInside makes the work folder in the workspace, where it is as private as the records.
// What a killed run has left there is of no use, and may have traffic data.
func (s *Store) workInside() error {
	if err := tryOpen(s.database, os.O_RDWR); disk.IsProtected(err) {
		return err
	}
	work := filepath.Join(s.dir, workName)
	_ = disk.Remove(work) // What another program still holds goes at a later start.
	err := os.MkdirAll(work, disk.OwnerFolder)
	if err == nil {
		// A folder of each run's own keeps it apart from such remains.
		s.workDir = filepath.Join(work, rand.Text()[:8])
		err = os.Mkdir(s.workDir, disk.OwnerFolder)
	}
	if err != nil && !disk.IsProtected(err) {
		return disk.ErrCannotWriteWorkspace(err)
	}
	return err
}

func (s *Store) workElsewhere() (err error) {
	s.workDir, err = os.MkdirTemp("", "fairroam-")
	return err
}

// leave removes the work folder, and unlocks the workspace.
func (s *Store) leave() error {
	if s.workDir != "" {
		_ = disk.Remove(s.workDir) // What another program holds goes at the next start, and is no reason to fail.
	}
	if s.lock == nil {
		return nil
	}
	_ = os.Remove(filepath.Join(s.dir, workName))
	return s.lock.Unlock()
}
