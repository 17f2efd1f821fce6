package ingest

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

	"fairroam/internal/words"
)

// Digest is a SHA-256 in hexadecimal, as sha256sum prints it.
type Digest string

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
}

// Name returns the file's name without its folder.
func (s *Source) Name() string { return filepath.Base(s.Path) }

func (s *Source) open() (io.ReadCloser, error) {
	if s.member != nil {
		return s.member.Open()
	}
	return os.Open(s.onDisk)
}

// Digest reads the file, and returns its SHA-256.
func (s *Source) Digest(ctx context.Context) (Digest, error) {
	content, err := s.open()
	if err != nil {
		return "", s.refusal(err)
	}
	defer content.Close()
	hash := sha256.New()
	buffer := make([]byte, min(s.Size+1, 256<<10))
	if _, err := io.CopyBuffer(hash, &watchedReader{ctx: ctx, input: content}, buffer); err != nil {
		return "", s.refusal(err)
	}
	return Digest(hex.EncodeToString(hash.Sum(nil))), nil
}

// checkUnchanged refuses a file that has been written to since it was found.
// What was read of it may be incomplete, and may not match its digest.
func (s *Source) checkUnchanged() error {
	now, err := os.Stat(s.onDisk)
	if err != nil || !os.SameFile(now, s.found) || now.Size() != s.found.Size() || !now.ModTime().Equal(s.found.ModTime()) {
		return &Refusal{Path: s.Path, Cause: words.T("the file changed while it was read; wait until it is complete, then import it again",
			"die Datei hat sich beim Lesen geändert; warten Sie, bis sie vollständig ist, und importieren Sie sie dann erneut")}
	}
	return nil
}

// refusal says why the file cannot be loaded. An interruption is no fault of the file.
func (s *Source) refusal(cause error) error {
	if _, is := errors.AsType[*Refusal](cause); is || errors.Is(cause, context.Canceled) || errors.Is(cause, errSpool) {
		return cause
	}
	if changed := s.checkUnchanged(); changed != nil {
		return changed
	}
	if _, explained := errors.AsType[words.Speaker](cause); !explained {
		cause = words.T("the file is damaged, cut short or cannot be read (%v); check that you may read it, or copy or export it again",
			"die Datei ist beschädigt, unvollständig oder nicht lesbar (%v); prüfen Sie Ihre Rechte oder kopieren bzw. exportieren Sie sie neu", cause)
	}
	return &Refusal{Path: s.Path, Cause: cause}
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
