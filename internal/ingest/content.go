package ingest

import (
	"archive/zip"
	"bufio"
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"slices"

	"github.com/klauspost/compress/gzip"

	"fairroam/internal/table"
	"fairroam/internal/words"
)

// Real exports expand ten- to thirtyfold.
const (
	maxExpansion     = 200
	freeExpansion    = 256 << 20 // bytes that any archive may expand to
	maxArchiveFiles  = 200_000
	zipMagic         = "PK\x03\x04"
	gzipMagic        = "\x1f\x8b"
	parquetMagic     = "PAR1"
	contentProbeSize = 512
)

func expansionLimit(packedBytes int64) int64 { return max(freeExpansion, packedBytes*maxExpansion) }

func errExpansion() error {
	return words.T("it expands more than %v-fold, which is past the limit and which no real export does; if it is genuine, unpack it or save it as CSV, and import that",
		"sie entpackt sich auf mehr als das %v-Fache, was über dem Limit liegt und bei echten Exporten nicht vorkommt; falls sie echt ist, entpacken Sie sie oder speichern Sie sie als CSV", maxExpansion)
}

// checkArchive judges a ZIP file by its directory. The reader holds each member to its stated size.
func checkArchive(archive *zip.Reader, packedBytes int64) error {
	if len(archive.File) > maxArchiveFiles {
		return words.T("the archive holds more than %v files; split it", "das Archiv enthält mehr als %v Dateien; teilen Sie es auf", maxArchiveFiles)
	}
	left := uint64(expansionLimit(packedBytes))
	for _, member := range archive.File {
		const encrypted = 1
		switch {
		case member.Name == "[Content_Types].xml" && !table.IsWorkbook(archive), member.Name == "META-INF/manifest.xml":
			return errOtherSpreadsheet()
		case member.Name == "SHA256SUMS" && slices.ContainsFunc(archive.File, func(f *zip.File) bool { return f.Name == "dossier.toml" }):
			return noInputError{words.T("it is a dossier that fairroam wrote", "das ist ein Dossier von fairroam")}
		case member.Flags&encrypted != 0:
			return words.T("the archive has a password; unpack it, and import its files", "das Archiv hat ein Passwort; entpacken Sie es und importieren Sie die Dateien")
		case member.UncompressedSize64 > left:
			return errExpansion()
		}
		left -= member.UncompressedSize64
	}
	return nil
}

func errOtherSpreadsheet() error {
	return words.T("it is an .xls, .xlsb or .ods file, or has a password; save it in Excel as .xlsx or CSV, without a password",
		"das ist eine .xls-, .xlsb- oder .ods-Datei oder sie hat ein Passwort; speichern Sie sie in Excel als .xlsx oder CSV, ohne Passwort")
}

// content is a source's bytes, unpacked if they are gzipped.
type content struct {
	*bufio.Reader
	io.Closer
	start   []byte
	gzipped bool
}

func (s *Source) content(ctx context.Context, progress func(int64)) (*content, error) {
	raw, err := s.open()
	if err != nil {
		return nil, err
	}
	c := &content{Reader: bufio.NewReader(&watchedReader{ctx, raw, progress}), Closer: raw}
	if err = c.peek(); err == nil && bytes.HasPrefix(c.start, []byte(gzipMagic)) {
		var unpacked io.Reader
		if unpacked, err = gzip.NewReader(c.Reader); err == nil {
			packed := s.Size
			if s.member != nil {
				packed = int64(s.member.CompressedSize64)
			}
			c.Reader, c.gzipped = bufio.NewReader(&boundedReader{unpacked, expansionLimit(packed)}), true
			err = c.peek()
		}
	}
	if err != nil {
		return nil, errors.Join(err, raw.Close())
	}
	return c, nil
}

func (c *content) peek() error {
	start, err := c.Peek(contentProbeSize)
	if c.start = slices.Clone(start); errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

func (c *content) startsWith(magics ...string) bool {
	return slices.ContainsFunc(magics, func(magic string) bool { return bytes.HasPrefix(c.start, []byte(magic)) })
}

type boundedReader struct {
	input io.Reader
	left  int64
}

func (b *boundedReader) Read(p []byte) (int, error) {
	n, err := b.input.Read(p)
	if b.left -= int64(n); b.left < 0 {
		return 0, errExpansion()
	}
	return n, err
}

var errSpool = errors.New("cannot unpack into the workspace")

// seekable is content that can be read at any position, as workbooks and Parquet need.
type seekable struct {
	*os.File
	size      int64
	temporary bool
}

// seekable opens the source's file or, if it is packed, unpacks it into a temporary one.
func (s *Source) seekable(c *content, tempDir string) (*seekable, error) {
	if s.member == nil && !c.gzipped {
		file, err := os.Open(s.onDisk)
		return &seekable{file, s.Size, false}, err
	}
	file, err := os.CreateTemp(tempDir, "unpacked-*")
	if err != nil {
		return nil, errors.Join(errSpool, err)
	}
	unpacked := &seekable{File: file, temporary: true}
	if unpacked.size, err = io.Copy(file, c); err != nil {
		if failed, ok := errors.AsType[*os.PathError](err); ok && failed.Path == file.Name() {
			err = errors.Join(errSpool, err)
		}
		return nil, errors.Join(err, unpacked.Close())
	}
	return unpacked, nil
}

func (s *seekable) Close() error {
	err := s.File.Close()
	if s.temporary {
		return errors.Join(err, os.Remove(s.Name()))
	}
	return err
}
