// Package disk writes files so that each is either whole or absent, and is private to its owner.
package disk

import (
	"bufio"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"

	"fairroam/internal/words"
)

// These are the modes of new files and folders. Traffic data is for its owner's eyes only, so
// [KeepNewFilesPrivate] masks the group's rights. They take effect only after [ShareLike].
const (
	OwnerFile   fs.FileMode = 0o660
	OwnerFolder fs.FileMode = 0o770
)

// MakePrivateFolder creates a folder that only its owner can enter, unless it exists.
func MakePrivateFolder(path string) error {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return nil
	}
	const ownerOnly = 0o700
	if err := os.MkdirAll(path, ownerOnly); err != nil {
		return err
	}
	return restrict(path)
}

// Rename moves a file into place, and makes that last through a power cut.
func Rename(from, to string) error {
	if err := Patiently(func() error { return rename(from, to) }); err != nil {
		return err
	}
	return SyncFolder(filepath.Dir(to))
}

// Exists reports whether a path is taken. A path that cannot be looked at counts as taken.
func Exists(path string) bool {
	_, err := os.Lstat(path)
	return !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, syscall.ENOTDIR)
}

// IsProtected reports whether an error says that the user may not write there.
func IsProtected(err error) bool {
	return errors.Is(err, fs.ErrPermission) || errors.Is(err, readOnlyMedium)
}

// Output is a file to be written.
type Output struct {
	Path  string
	Write func(io.Writer) error
}

// Write writes each file as a draft beside its path, and moves the drafts into place once all are written.
// If a draft cannot be written, or a path is taken by something that cannot be replaced, all old files stay as they are.
func Write(outputs ...Output) error { return WriteWith(func() error { return nil }, outputs...) }

// WriteWith is like [Write], but calls commit after writing the drafts and before moving them.
// So no file appears unless commit has succeeded.
func WriteWith(commit func() error, outputs ...Output) error {
	defer func() {
		for _, o := range outputs {
			_ = os.Remove(DraftOf(o.Path)) // The draft is gone already, unless something failed.
		}
	}()
	for _, o := range outputs {
		if err := errors.Join(checkReplaceable(o.Path), os.MkdirAll(filepath.Dir(o.Path), OwnerFolder)); err != nil {
			return cannotWrite(o.Path, err)
		}
	}
	for _, o := range outputs {
		if err := WriteInPlace(Output{Path: DraftOf(o.Path), Write: o.Write}); err != nil {
			return cannotWrite(o.Path, err)
		}
	}
	if err := commit(); err != nil {
		return err
	}
	for _, o := range outputs {
		if err := Rename(DraftOf(o.Path), o.Path); err != nil {
			return cannotWrite(o.Path, err)
		}
	}
	return nil
}

// Bytes returns an output with fixed content.
func Bytes(path string, content []byte) Output {
	return Output{path, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	}}
}

// DraftOf returns the path of a file's draft.
// The name is always the same, so that the next run removes a draft that a killed run has left.
func DraftOf(path string) string {
	return filepath.Join(filepath.Dir(path), "."+filepath.Base(path)+".part")
}

// checkReplaceable returns an error if the path is a folder or a read-only file or, on Windows, a file that Excel has open.
func checkReplaceable(path string) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	return file.Close()
}

// WriteInPlace writes and syncs a file without a draft, so a failure leaves a part of it.
func WriteInPlace(o Output) error {
	file, err := os.OpenFile(o.Path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, OwnerFile)
	if err != nil {
		return err
	}
	buffered := bufio.NewWriterSize(file, 64<<10)
	if err = o.Write(buffered); err == nil {
		err = buffered.Flush()
	}
	return errors.Join(err, file.Sync(), file.Close())
}

func cannotWrite(path string, cause error) error {
	return words.T("cannot write %v (%v); close it if it is open in Excel, check that the disk is not full, or choose another --out",
		"%v lässt sich nicht schreiben (%v); schließen Sie die Datei, falls sie in Excel offen ist, prüfen Sie den freien Speicherplatz oder wählen Sie ein anderes --out", path, cause)
}

// ErrCannotWriteWorkspace explains a failure to write to the workspace.
func ErrCannotWriteWorkspace(cause error) error {
	if IsProtected(cause) {
		return words.T("cannot write to the workspace (%v); ask for the right to change its folder and all in it, and run the command again",
			"in den Arbeitsbereich lässt sich nicht schreiben (%v); bitten Sie um das Recht, den Ordner samt Inhalt zu ändern, und wiederholen Sie den Befehl", cause)
	}
	return words.T("cannot write to the workspace (%v); the disk may be full, so free some space and run the command again",
		"in den Arbeitsbereich lässt sich nicht schreiben (%v); der Datenträger ist womöglich voll, schaffen Sie Platz und wiederholen Sie den Befehl", cause)
}
