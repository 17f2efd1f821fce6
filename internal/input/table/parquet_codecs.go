package table

import (
	"bytes"
	"encoding/binary"
	"io"
	"sync"

	"github.com/klauspost/compress/zstd"
	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"
	"github.com/pierrec/lz4/v4"

	"fairroam/internal/words"
)

// unpack decompresses a page of a stated size.
func unpack(codec format.CompressionCodec, packed []byte, size int) ([]byte, error) {
	const overread = 64 // spare bytes, with which the library's decoders need no copy
	switch {
	case codec == format.Uncompressed:
		return packed, nil
	case size == 0:
		return nil, nil
	}
	page := make([]byte, size, size+overread)
	var ok bool
	switch codec {
	case format.Snappy:
		// The block states its size again, and the library would make room for that.
		if stated, _ := binary.Uvarint(packed); stated == uint64(size) {
			_, err := parquet.Snappy.Decode(page, packed)
			ok = err == nil
		}
	case format.Zstd:
		var err error
		page, err = zstdWithinCapacity().DecodeAll(packed, page[:0])
		ok = err == nil && len(page) == size
	case format.Gzip, format.Brotli:
		var err error
		page, err = parquet.LookupCompressionCodec(codec).Decode(page, packed)
		ok = err == nil && len(page) == size
	case format.Lz4Raw:
		ok = unpackLZ4Block(page, packed) // The library's loop never ends on a damaged block.
	case format.Lz4:
		// Writers have used this codec's number for three different framings.
		ok = unpackHadoop(page, packed) || unpackLZ4Block(page, packed) || unpackLZ4Frame(page, packed)
	default:
		return nil, words.T("the Parquet file is compressed with LZO or another method that fairroam cannot read; export it with Snappy, Zstandard, gzip, Brotli or LZ4",
			"die Parquet-Datei ist mit LZO oder einem anderen Verfahren komprimiert, das fairroam nicht lesen kann; exportieren Sie sie mit Snappy, Zstandard, gzip, Brotli oder LZ4")
	}
	if !ok {
		return nil, errDamagedParquet()
	}
	return page, nil
}

// zstdWithinCapacity returns a decoder that fails where a frame claims more than the page has room for.
var zstdWithinCapacity = sync.OnceValue(func() *zstd.Decoder {
	decoder, _ := zstd.NewReader(nil, zstd.WithDecodeAllCapLimit(true), zstd.WithDecoderConcurrency(0)) // These options are valid.
	return decoder
})

func unpackLZ4Block(page, packed []byte) bool {
	n, err := lz4.UncompressBlock(packed, page)
	return err == nil && n == len(page)
}

func unpackLZ4Frame(page, packed []byte) bool {
	_, err := io.ReadFull(lz4.NewReader(bytes.NewReader(packed)), page)
	return err == nil
}

// unpackHadoop reads Hadoop's framing: the unpacked size of a run of blocks,
// and then each block after its packed size.
func unpackHadoop(page, packed []byte) bool {
	// size takes the next size, or returns 0 if there is none.
	size := func() int {
		if len(packed) < 4 {
			return 0
		}
		n := binary.BigEndian.Uint32(packed)
		packed = packed[4:]
		return int(n)
	}
	for len(page) > 0 {
		run := size()
		if run == 0 || run > len(page) {
			return false
		}
		for run > 0 {
			block := size()
			if block == 0 || block > len(packed) {
				return false
			}
			n, err := lz4.UncompressBlock(packed[:block], page[:run])
			if err != nil {
				return false
			}
			packed = packed[block:]
			page = page[n:]
			run -= n
		}
	}
	return true
}
