// Package disk writes files so that they are whole or absent, and private to their owner.
package disk

import (
	"bufio"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"fairroam/internal/words"
)

// Traffic data is for its owner's eyes only. The group's rights here last only
// after [ShareLike]; otherwise [KeepNewFilesPrivate] masks them.
const (
	OwnerFile   fs.FileMode = 0o660
	OwnerFolder fs.FileMode = 0o770
)

// MakePrivateFolder creates a folder that only its owner can enter, unless it exists.
func MakePrivateFolder(path string) error {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return nil
	}
	const alone = 0o700
	if err := os.MkdirAll(path, alone); err != nil {
		return err
	}
	return restrict(path)
}

// Rename moves a file into place, and makes that last through a power cut.
func Rename(from, to string) error {
	if err := os.Rename(from, to); err != nil {
		return err
	}
	return SyncFolder(filepath.Dir(to))
}

// Output is a file to be written.
type Output struct {
	Path  string
	Write func(io.Writer) error
}

// Write writes all files beside their places, and then moves them there. If one
// cannot be written, or its place is taken by something that cannot be
// replaced, the old files all stay.
func Write(outputs ...Output) error { return WriteWith(func() error { return nil }, outputs...) }

// WriteWith is as [Write], and calls a function between the writing and the
// moving. So no file appears unless the function has succeeded.
func WriteWith(commit func() error, outputs ...Output) error {
	defer func() {
		for _, o := range outputs {
			_ = os.Remove(draftOf(o.Path)) // It is gone already, unless something failed.
		}
	}()
	for _, o := range outputs {
		if err := errors.Join(checkReplaceable(o.Path), os.MkdirAll(filepath.Dir(o.Path), OwnerFolder)); err != nil {
			return cannotWrite(o.Path, err)
		}
	}
	for _, o := range outputs {
		if err := writeDraft(o); err != nil {
			return cannotWrite(o.Path, err)
		}
	}
	if err := commit(); err != nil {
		return err
	}
	for _, o := range outputs {
		if err := Rename(draftOf(o.Path), o.Path); err != nil {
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

// draftOf has a fixed name, so that the next run removes what a killed one has left.
func draftOf(path string) string {
	return filepath.Join(filepath.Dir(path), "."+filepath.Base(path)+".part")
}

// checkReplaceable fails for a folder, and on Windows for a file that Excel has open.
func checkReplaceable(path string) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	return file.Close()
}

func writeDraft(o Output) error {
	file, err := os.OpenFile(draftOf(o.Path), os.O_WRONLY|os.O_CREATE|os.O_TRUNC, OwnerFile)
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

// ErrWorkspaceFull explains a failure to write to the workspace.
func ErrWorkspaceFull(cause error) error {
	return words.T("cannot write to the workspace (%v); the disk may be full, so free some space and run the command again",
		"in den Arbeitsbereich lässt sich nicht schreiben (%v); der Datenträger ist womöglich voll, schaffen Sie Platz und wiederholen Sie den Befehl", cause)
}
