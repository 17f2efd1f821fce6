package find

import (
	"archive/zip"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"sync/atomic"
	"syscall"
	"time"

	"fairroam/internal/input/parsed"
	"fairroam/internal/words"
)

// Source is a file on disk, or in a ZIP archive.
type Source struct {
	// Path is how the user would find it, such as exports/june.zip/usage.csv.
	Path string
	Size int64
	// Named is true if the user named the file itself, and not its folder or archive.
	Named bool

	onDisk string
	found  fs.FileInfo
	member *zip.File
	// digest is set once the file has been hashed.
	digest atomic.Pointer[parsed.Digest]
}

// Name returns the file's name without its folder.
func (s *Source) Name() string { return filepath.Base(s.Path) }

func (s *Source) open() (io.ReadCloser, error) {
	if s.member != nil {
		return s.member.Open()
	}
	return os.Open(s.onDisk)
}

// packedSize returns the bytes that the file takes on disk.
func (s *Source) packedSize() int64 {
	if s.member != nil {
		return int64(s.member.CompressedSize64)
	}
	return s.Size
}

// startsWith reports whether the file's first four bytes are one of the magics.
func (s *Source) startsWith(magics ...string) bool {
	content, err := s.open()
	if err != nil {
		return false // It is reported when it is read.
	}
	defer content.Close()
	start := make([]byte, len(zipMagic))
	_, err = io.ReadFull(content, start)
	return err == nil && slices.Contains(magics, string(start))
}

// Digest reads the file once, and returns its SHA-256. Columns in the names of its folders are hashed after its bytes, since
// the same bytes mean other records in another folder.
func (s *Source) Digest(ctx context.Context) (parsed.Digest, error) {
	if digest := s.digest.Load(); digest != nil {
		return *digest, nil
	}
	content, err := s.open()
	if err != nil {
		return "", s.Refusal(err)
	}
	defer content.Close()
	hash := sha256.New()
	buffer := make([]byte, min(s.Size+1, 256<<10))
	if _, err := io.CopyBuffer(hash, &watchedReader{ctx: ctx, input: content}, buffer); err != nil {
		return "", s.Refusal(err)
	}
	hash.Write([]byte(s.partitionLines()))
	s.digest.Store(new(parsed.Digest(hex.EncodeToString(hash.Sum(nil)))))
	return *s.digest.Load(), nil
}

// CheckUnchanged refuses a file that has been written to since it was found.
// What was read of it may be incomplete, and may not match its digest.
func (s *Source) CheckUnchanged() error {
	now, err := os.Stat(s.onDisk)
	if err != nil || !os.SameFile(now, s.found) || now.Size() != s.found.Size() || !now.ModTime().Equal(s.found.ModTime()) {
		return &parsed.Refusal{Path: s.Path, Cause: words.T("the file changed while it was read; wait until it is complete, then import it again",
			"die Datei hat sich beim Lesen geändert; warten Sie, bis sie vollständig ist, und importieren Sie sie dann erneut")}
	}
	return nil
}

// Refusal wraps a cause in a [parsed.Refusal] of the file. An interruption or a failure to write into the workspace is no
// fault of the file, and is returned as it is.
func (s *Source) Refusal(cause error) error {
	if _, is := errors.AsType[*parsed.Refusal](cause); is || errors.Is(cause, context.Canceled) || errors.Is(cause, errSpool) {
		return cause
	}
	if changed := s.CheckUnchanged(); changed != nil {
		return changed
	}
	return &parsed.Refusal{Path: s.Path, Cause: inPlainWords(cause)}
}

// inPlainWords puts a failure of the system or of an unpacker into the user's words.
func inPlainWords(cause error) error {
	const sharingViolation, lockViolation, invalidName = 32, 33, 123 // on Windows
	if _, ok := errors.AsType[words.Speaker](cause); ok {
		return cause
	}
	number, fromSystem := errors.AsType[syscall.Errno](cause)
	onWindows := runtime.GOOS == "windows"
	switch {
	case errors.Is(cause, fs.ErrNotExist), number == syscall.ENOTDIR, onWindows && number == invalidName:
		return words.T("there is no such file or folder; check the spelling, and put a path with spaces in quotes",
			"diese Datei oder diesen Ordner gibt es nicht; prüfen Sie die Schreibweise und setzen Sie Pfade mit Leerzeichen in Anführungszeichen")
	case errors.Is(cause, fs.ErrPermission):
		return words.T("you have no permission to read it; ask its owner for access or for a copy",
			"Ihnen fehlt das Recht, sie zu lesen; bitten Sie den Besitzer um Zugriff oder um eine Kopie")
	case onWindows && (number == sharingViolation || number == lockViolation):
		return words.T("another program has it open; close it there, and import it again",
			"ein anderes Programm hat sie geöffnet; schließen Sie sie dort und importieren Sie sie erneut")
	case fromSystem:
		return words.T("the system cannot read it, and says %q; copy it to this computer, and import the copy",
			"das System kann sie nicht lesen und meldet %q; kopieren Sie sie auf diesen Computer und importieren Sie die Kopie", number.Error())
	case errors.Is(cause, zip.ErrAlgorithm):
		return words.T("it is packed by a method that fairroam does not know; unpack the archive, and import its files",
			"sie ist mit einem Verfahren gepackt, das fairroam nicht kennt; entpacken Sie das Archiv und importieren Sie die Dateien")
	default:
		return words.T("the file is damaged, cut short, or one part of a split archive; copy or export it again, or unpack it and import its files",
			"die Datei ist beschädigt, unvollständig oder nur ein Teil eines Archivs; kopieren oder exportieren Sie sie neu oder entpacken Sie sie und importieren Sie den Inhalt")
	}
}

// watchedReader stops when the user interrupts, and reports its progress.
type watchedReader struct {
	ctx      context.Context
	input    io.Reader
	progress func(bytes int64)
}

func (w *watchedReader) Read(p []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	n, err := w.input.Read(p)
	if w.progress != nil {
		w.progress(int64(n))
	}
	return n, err
}

// SavedAt returns the file's time, as its folder or its archive has it.
func (s *Source) SavedAt() time.Time {
	if s.member != nil {
		return s.member.Modified
	}
	return s.found.ModTime()
}
