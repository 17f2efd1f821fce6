package table

import (
	"encoding/binary"
	"io"

	"github.com/parquet-go/parquet-go/encoding/thrift"
)

// The library makes room for as much as a file claims to have, so one flipped bit can ask for gigabytes.
// This file compares each such claim with something else that the file says, before the library acts on it.

// boundedThrift refuses a list or a text that is longer than the bytes that it is read from.
type boundedThrift struct {
	thriftReader
	bytes int64
}

// thriftReader has a name that differs from that of the interface's method Reader.
type thriftReader = thrift.Reader

func (r boundedThrift) check(length int, err error) error {
	if err == nil && (length < 0 || int64(length) > r.bytes) {
		return errDamagedParquet()
	}
	return err
}

func (r boundedThrift) ReadList() (thrift.List, error) {
	list, err := r.thriftReader.ReadList()
	return list, r.check(int(list.Size), err)
}

func (r boundedThrift) ReadSet() (thrift.Set, error) {
	set, err := r.thriftReader.ReadSet()
	return set, r.check(int(set.Size), err)
}

func (r boundedThrift) ReadMap() (thrift.Map, error) {
	entries, err := r.thriftReader.ReadMap()
	return entries, r.check(int(entries.Size), err)
}

func (r boundedThrift) ReadBytes() ([]byte, error) {
	length, err := r.ReadLength()
	if err := r.check(length, err); err != nil {
		return nil, err
	}
	// The text grows as it is read, since a page header has no stated length that would bound it closely.
	bytes, err := io.ReadAll(io.LimitReader(r.Reader(), int64(length)))
	if err == nil && len(bytes) < length {
		err = io.ErrUnexpectedEOF
	}
	return bytes, err
}

func (r boundedThrift) ReadString() (string, error) {
	bytes, err := r.ReadBytes()
	return string(bytes), err
}

// decodeThrift returns a decoder for a source of at most so many bytes.
func decodeThrift(source io.Reader, bytes int64) *thrift.Decoder {
	return thrift.NewDecoder(boundedThrift{new(thrift.CompactProtocol).NewReader(source), bytes})
}

// runsFit reports whether data in the hybrid of runs and packed bits has not many more values than are wanted.
// Writers pad the last run, by a few hundred values at most.
func runsFit(data []byte, bitWidth, wanted int) bool {
	const padding = 1 << 16
	for left := uint64(max(wanted, 0) + padding); len(data) > 0; {
		header, size := binary.Uvarint(data)
		count, packed := header>>1, header&1 == 1
		if size <= 0 || count > left {
			return false
		}
		bytes := uint64(bitWidth+7) / 8
		if packed {
			count, bytes = 8*count, count*uint64(bitWidth)
		}
		if count > left {
			return false
		} else if count == 0 {
			bytes = 0 // The library reads on after the header of an empty run.
		}
		left -= count
		data = data[min(uint64(size)+bytes, uint64(len(data))):]
	}
	return true
}

// deltasFit reports whether each of so many lists of integers in the delta encoding, one after the other, has at most so many values.
func deltasFit(data []byte, lists int, most int64) bool {
	next := func() uint64 {
		n, size := binary.Uvarint(data)
		data = data[max(size, 0):]
		return n
	}
	for ; lists > 0; lists-- {
		blockValues, miniBlocks, count, _ := next(), next(), next(), next()
		if count > uint64(most) {
			return false
		}
		// The next list begins after this list's blocks. The header has the first value.
		for read := uint64(1); lists > 1 && read < count; {
			if next(); miniBlocks == 0 || miniBlocks > min(blockValues, uint64(len(data))) {
				return false
			}
			widths := data[:miniBlocks]
			data = data[miniBlocks:]
			for i := 0; i < len(widths) && read < count; i++ {
				read += blockValues / miniBlocks
				data = data[min(blockValues/miniBlocks*uint64(widths[i])/8, uint64(len(data))):]
			}
		}
	}
	return true
}
