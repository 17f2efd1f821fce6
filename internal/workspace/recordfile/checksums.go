package recordfile

import (
	"encoding/binary"
	"hash/crc32"
	"io"
	"os"
	"sync"
	"sync/atomic"
)

// blockBytes is how much of a file one checksum covers. It is part of the workspace's format.
const blockBytes = 16 << 10

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

// summer works out the checksums of what is written to it.
type summer struct {
	size int64
	sums []byte
}

func (s *summer) Write(p []byte) (int, error) {
	for rest := p; len(rest) > 0; {
		used := int(s.size % blockBytes)
		if used == 0 {
			s.sums = append(s.sums, 0, 0, 0, 0)
		}
		n, sum := min(len(rest), blockBytes-used), s.sums[len(s.sums)-crc32.Size:]
		binary.LittleEndian.PutUint32(sum, crc32.Update(binary.LittleEndian.Uint32(sum), castagnoli, rest[:n]))
		s.size += int64(n)
		rest = rest[n:]
	}
	return len(p), nil
}

// checkedFile reads a record file, and hands out only bytes that match their checksum. It is safe for concurrent use.
type checkedFile struct {
	File
	file   *os.File
	folder *Folder
	// failure is why a read has failed last. The Parquet library does not always pass an error on as it got it.
	failure atomic.Pointer[error]
}

type blocks [4 * blockBytes]byte

var spareBlocks = sync.Pool{New: func() any { return new(blocks) }}

func (c *checkedFile) ReadAt(p []byte, offset int64) (n int, err error) {
	buffer := spareBlocks.Get().(*blocks)
	defer spareBlocks.Put(buffer)
	for n < len(p) {
		at := offset + int64(n)
		if at >= c.Size {
			return n, io.EOF
		}
		start := at - at%blockBytes
		end := (offset + int64(len(p)) + blockBytes - 1) / blockBytes * blockBytes
		read := buffer[:min(end-start, c.Size-start, int64(len(buffer)))]
		if err := c.readBlocks(read, start); err != nil {
			c.failure.Store(&err)
			return n, err
		}
		n += copy(p[n:], read[at-start:])
	}
	return n, nil
}

// readBlocks fills a buffer from the start of a block.
func (c *checkedFile) readBlocks(buffer []byte, start int64) error {
	if _, err := c.file.ReadAt(buffer, start); err != nil {
		return errUnreadable(c.file.Name(), err)
	}
	for sums := c.Checksums[start/blockBytes*crc32.Size:]; len(buffer) > 0; sums = sums[crc32.Size:] {
		n := min(len(buffer), blockBytes)
		if crc32.Checksum(buffer[:n], castagnoli) != binary.LittleEndian.Uint32(sums) {
			c.folder.spoilt.Store(c.Name, true)
			return Damage{{File: c.File, Fault: Altered}}
		}
		buffer = buffer[n:]
	}
	return nil
}

// explain returns the failure of a read in place of the error that the library has made of it.
func (c *checkedFile) explain(err error) error {
	if failure := c.failure.Load(); err != nil && failure != nil {
		return *failure
	}
	return err
}
