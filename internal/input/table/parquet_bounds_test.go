package table

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/encoding/thrift"
	"github.com/parquet-go/parquet-go/format"

	"fairroam/internal/tools/suite"
	"fairroam/internal/words"
)

// allocatedBy returns how many bytes a function asks for. No other test may run meanwhile.
func allocatedBy(function func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	function()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

// unchecked returns a file of 40 rows with nulls, a dictionary, lists, booleans and the three delta
// encodings. Its pages have no checksums, as with most writers, so that each damage reaches the decoders.
func unchecked(t *testing.T, options ...parquet.WriterOption) []byte {
	t.Helper()
	type row struct {
		Name      string  `parquet:"name,delta"`
		Network   *string `parquet:"network,dict"`
		Quantity  int64   `parquet:"quantity,delta"`
		Note      string  `parquet:"note"`
		Regulated bool    `parquet:"regulated"`
		IMSIs     []int32 `parquet:"imsis,list"`
	}
	rows := make([]row, 40)
	for i := range rows {
		rows[i] = row{fmt.Sprint("AT", i*7), []*string{new("26201"), nil}[i%9/8], int64(i * i), fmt.Sprint(i), i > 15, make([]int32, i%3)}
	}
	var written bytes.Buffer
	if err := parquet.Write(&written, rows, options...); err != nil {
		t.Fatal(err)
	}
	content := written.Bytes()
	for at := len("PAR1"); ; {
		var header format.PageHeader
		reader := new(thrift.CompactProtocol).NewReaderFromBytes(content[at:])
		if thrift.NewDecoder(reader).Decode(&header) != nil {
			return content // The pages have ended.
		}
		// A checksum of 0 counts as none. It is spelt with as many bytes, so that nothing moves.
		checksum := binary.AppendVarint(nil, int64(header.CRC))
		copy(content[at+bytes.Index(content[at:], checksum):], append(bytes.Repeat([]byte{0x80}, len(checksum)-1), 0))
		at += reader.BytesRead() + int(header.CompressedPageSize)
	}
}

func TestNoDamageToAParquetFileAsksForMuchMemory(t *testing.T) {
	const mostBytes = 32 << 20
	// A length is a varint, so the worst damage makes it go on into the bytes that follow.
	damages := []func(at []byte){
		func(at []byte) { copy(at, []byte{0xfe, 0xff, 0xff, 0xff, 0x01}) },
		func(at []byte) { copy(at, []byte{0xfc, 0xff, 0xff, 0xff, 0x3f}) },
	}
	for bit := 7; bit >= 8-suite.Size(1, 8); bit-- {
		damages = append(damages, func(at []byte) { at[0] ^= 1 << bit })
	}
	for name, sound := range map[string][]byte{
		"version 1": unchecked(t, parquet.DataPageVersion(1)), "version 2": unchecked(t),
		"Snappy": unchecked(t, parquet.Compression(&parquet.Snappy)), "Zstandard": unchecked(t, parquet.Compression(&parquet.Zstd)),
	} {
		text, err := parquetText(sound)
		if err != nil || strings.Count(text, "\n") != 40 {
			t.Fatalf("%s: %v:\n%s", name, err, text)
		}
		for at := 0; at < len(sound); at += suite.Size(3, 1) {
			for i, damage := range damages {
				content := bytes.Clone(sound)
				damage(content[at:])
				allocated := allocatedBy(func() { _, err = parquetText(content) })
				if _, worded := errors.AsType[words.Text](err); allocated > mostBytes || err != nil && !worded {
					t.Errorf("%s, damage %d at byte %d: %d MiB, %v", name, i, at, allocated>>20, err)
				}
			}
		}
	}
}
