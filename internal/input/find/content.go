package find

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"slices"

	"github.com/klauspost/compress/gzip"
)

// The bytes that a format starts with.
const (
	zipMagic              = "PK\x03\x04"
	emptyZipMagic         = "PK\x05\x06"
	gzipMagic             = "\x1f\x8b"
	parquetMagic          = "PAR1"
	encryptedParquetMagic = "PARE"
	oldOfficeMagic        = "\xd0\xcf\x11\xe0"
)

// contentProbeSize covers the marks of all formats, and some lines of a text.
const contentProbeSize = 4 << 10

// Content is a source's bytes, unpacked if they are gzipped.
type Content struct {
	*bufio.Reader
	io.Closer
	Start   []byte // a copy of the first bytes
	source  *Source
	gzipped bool
}

// Content opens a source. Reading stops when the context ends. Progress, if set, is told of the bytes as they are read.
func (s *Source) Content(ctx context.Context, progress func(int64)) (*Content, error) {
	raw, err := s.open()
	if err != nil {
		return nil, err
	}
	c := &Content{Closer: raw, source: s}
	err = c.readFrom(&watchedReader{ctx: ctx, input: raw, progress: progress})
	if err == nil && c.startsWith(gzipMagic) {
		err = c.gunzip(s.packedSize())
	}
	if err != nil {
		_ = raw.Close() // It was only read.
		return nil, err
	}
	return c, nil
}

func (c *Content) readFrom(input io.Reader) error {
	c.Reader = bufio.NewReaderSize(input, contentProbeSize)
	start, err := c.Peek(contentProbeSize)
	c.Start = slices.Clone(start)
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

func (c *Content) gunzip(packedBytes int64) error {
	unpacked, err := gzip.NewReader(c.Reader)
	if err != nil {
		return err
	}
	c.gzipped = true
	return c.readFrom(&boundedReader{input: unpacked, left: expansionLimit(packedBytes)})
}

func (c *Content) startsWith(magics ...string) bool {
	return slices.ContainsFunc(magics, func(magic string) bool { return bytes.HasPrefix(c.Start, []byte(magic)) })
}

type boundedReader struct {
	input io.Reader
	left  int64
}

func (b *boundedReader) Read(p []byte) (int, error) {
	n, err := b.input.Read(p)
	b.left -= int64(n)
	if b.left < 0 {
		return 0, errExpansion()
	}
	return n, err
}

var errSpool = errors.New("cannot unpack into the workspace")

// Seekable is content that can be read at any position, as workbooks and Parquet need.
type Seekable struct {
	*os.File
	Size      int64
	source    *Source
	temporary bool
}

// Seekable opens the source's file or, if it is packed, unpacks it into a temporary one.
func (c *Content) Seekable(tempDir string) (*Seekable, error) {
	s := c.source
	if s.member == nil && !c.gzipped {
		file, err := os.Open(s.onDisk)
		return &Seekable{File: file, Size: s.Size, source: s}, err
	}
	file, err := os.CreateTemp(tempDir, "unpacked-*")
	if err != nil {
		return nil, errors.Join(errSpool, err)
	}
	unpacked := &Seekable{File: file, source: s, temporary: true}
	unpacked.Size, err = io.Copy(file, c)
	if err != nil {
		if failed, ok := errors.AsType[*os.PathError](err); ok && failed.Path == file.Name() {
			err = errors.Join(errSpool, err)
		}
		_ = unpacked.Close() // The first failure is the one to report.
		return nil, err
	}
	return unpacked, nil
}

// Close closes the file, and removes it if it is a temporary one.
func (s *Seekable) Close() error {
	err := s.File.Close()
	if s.temporary {
		return errors.Join(err, os.Remove(s.Name()))
	}
	return err
}
