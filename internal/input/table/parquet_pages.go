package table

import (
	"bufio"
	"encoding/binary"
	"hash/crc32"
	"io"
	"math/bits"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/encoding"
	"github.com/parquet-go/parquet-go/encoding/bitpacked"
	"github.com/parquet-go/parquet-go/encoding/rle"
	"github.com/parquet-go/parquet-go/encoding/thrift"
	"github.com/parquet-go/parquet-go/format"
)

// These bound what a page header can make us allocate. Writers aim at pages of 1 MiB, and DuckDB at 100.
const (
	maxPageBytes = 1 << 30
	// A larger page than this is believed only if the footer agrees. Not every writer states a true total there.
	trustedPageBytes = 8 << 20
)

// dataPage is the part of a page that is yet to be read. It has an entry for
// each value, null or empty list.
type dataPage struct {
	entries                  int
	repetitions, definitions []byte // nil if the column has no such levels
	// The entries that are not null have either an index into the dictionary or a value.
	indexes []int32
	values  parquet.ValueReader
}

// pageReader reads the pages of one column of one row group.
type pageReader struct {
	column     *parquetColumn
	meta       *chunkMeta
	input      *bufio.Reader
	headers    *thrift.Decoder
	dictionary parquet.Dictionary
}

func newPageReader(file *io.SectionReader, column *parquetColumn, meta *chunkMeta) pageReader {
	start := meta.DataAt
	if meta.DictionaryAt > 0 && (meta.DictionaryAt < start || start == 0) {
		start = meta.DictionaryAt
	}
	meta.PackedBytes = min(meta.PackedBytes, file.Size())
	input := bufio.NewReader(io.NewSectionReader(file, start, meta.PackedBytes))
	return pageReader{column: column, meta: meta, input: input, headers: decodeThrift(input, meta.PackedBytes)}
}

// next returns the next page. One that contains the dictionary or an index has no entries.
func (r *pageReader) next() (dataPage, error) {
	var header format.PageHeader
	if r.headers.Decode(&header) != nil || max(header.CompressedPageSize, header.UncompressedPageSize) > maxPageBytes ||
		int64(header.CompressedPageSize) > r.meta.PackedBytes || int64(header.UncompressedPageSize) > max(r.meta.UnpackedBytes, trustedPageBytes) ||
		int64(max(header.DataPageHeader.V.NumValues, header.DataPageHeaderV2.V.NumValues)) > r.meta.Values {
		return dataPage{}, errDamagedParquet()
	}
	packed := make([]byte, header.CompressedPageSize)
	if _, err := io.ReadFull(r.input, packed); err != nil || header.CRC != 0 && uint32(header.CRC) != crc32.ChecksumIEEE(packed) {
		return dataPage{}, errDamagedParquet()
	}
	size := int(header.UncompressedPageSize)
	switch header.Type {
	case format.DictionaryPage:
		return dataPage{}, r.readDictionary(&header.DictionaryPageHeader.V, packed, size)
	case format.DataPage:
		return r.readVersion1(&header.DataPageHeader.V, packed, size)
	case format.DataPageV2:
		return r.readVersion2(&header.DataPageHeaderV2.V, packed, size)
	default:
		return dataPage{}, nil
	}
}

func (r *pageReader) readDictionary(header *format.DictionaryPageHeader, packed []byte, size int) error {
	data, err := unpack(r.meta.Codec, packed, size)
	if err != nil {
		return err
	}
	values, err := r.decode(format.Plain, data, int(header.NumValues))
	if err != nil {
		return err
	}
	r.dictionary = r.column.physical.NewDictionary(0, int(header.NumValues), values)
	return nil
}

// readVersion1 reads a page whose levels are compressed with its values, each after its length.
func (r *pageReader) readVersion1(header *format.DataPageHeader, packed []byte, size int) (dataPage, error) {
	page := dataPage{entries: int(header.NumValues)}
	data, err := unpack(r.meta.Codec, packed, size)
	if err != nil {
		return page, err
	}
	levels := func(how format.Encoding, highest byte) []byte {
		if highest == 0 {
			return nil
		}
		length := (page.entries*bits.Len8(highest) + 7) / 8
		if how != format.BitPacked {
			length = int(binary.LittleEndian.Uint32(data))
			data = data[4:]
		}
		encoded := data[:length]
		data = data[length:]
		return decodeLevels(how, highest, encoded, page.entries)
	}
	page.repetitions = levels(header.RepetitionLevelEncoding, r.column.repetition)
	page.definitions = levels(header.DefinitionLevelEncoding, r.column.definition)
	return r.withValues(page, header.Encoding, data)
}

// readVersion2 reads a page whose levels are never compressed.
func (r *pageReader) readVersion2(header *format.DataPageHeaderV2, packed []byte, size int) (dataPage, error) {
	repetitionsEnd := int(header.RepetitionLevelsByteLength)
	levelsEnd := repetitionsEnd + int(header.DefinitionLevelsByteLength)
	page := dataPage{
		entries:     int(header.NumValues),
		repetitions: decodeLevels(format.RLE, r.column.repetition, packed[:repetitionsEnd], int(header.NumValues)),
		definitions: decodeLevels(format.RLE, r.column.definition, packed[repetitionsEnd:levelsEnd], int(header.NumValues)),
	}
	codec := r.meta.Codec
	if header.IsCompressed.Valid && !header.IsCompressed.V {
		codec = format.Uncompressed
	}
	data, err := unpack(codec, packed[levelsEnd:], size-levelsEnd)
	if err != nil {
		return page, err
	}
	return r.withValues(page, header.Encoding, data)
}

// decodeLevels returns nil for damaged levels. [pageReader.withValues] then refuses the page for having too few.
func decodeLevels(how format.Encoding, highest byte, encoded []byte, entries int) []byte {
	if highest == 0 || how != format.BitPacked && !runsFit(encoded, bits.Len8(highest), entries) {
		return nil
	}
	var decoder encoding.Encoding = &rle.Encoding{BitWidth: bits.Len8(highest)}
	if how == format.BitPacked {
		decoder = &bitpacked.Encoding{BitWidth: bits.Len8(highest)}
	}
	levels, err := decoder.DecodeLevels(nil, encoded)
	if err != nil {
		return nil
	}
	return levels
}

func (r *pageReader) withValues(page dataPage, how format.Encoding, data []byte) (dataPage, error) {
	column := r.column
	if page.entries < 0 || column.definition > 0 && len(page.definitions) < page.entries || column.repetition > 0 && len(page.repetitions) < page.entries {
		return page, errDamagedParquet()
	}
	count := page.entries
	for _, level := range page.definitions[:min(page.entries, len(page.definitions))] {
		if level != column.definition {
			count--
		}
	}
	if count == 0 {
		return page, nil
	}
	if how == parquet.PlainDictionary.Encoding() || how == format.RLEDictionary {
		if len(data) > 0 && !runsFit(data[1:], int(data[0]), count) {
			return page, errDamagedParquet()
		}
		indexes, err := parquet.RLEDictionary.DecodeInt32(make([]int32, 0, min(count, maxPageBytes/1024)), data)
		if err != nil || r.dictionary == nil {
			return page, errDamagedParquet()
		}
		if len(indexes) < count && r.dictionary.Len() == 1 {
			indexes = make([]int32, count) // Some writers store no indexes if the dictionary has one entry.
		}
		page.indexes = indexes
		return page, nil
	}
	values, err := r.decode(how, data, count)
	if err != nil {
		return page, err
	}
	page.values = column.physical.NewPage(0, count, values).Values()
	return page, nil
}

// decode returns a page's values, and fails if there are fewer than count.
func (r *pageReader) decode(how format.Encoding, data []byte, count int) (encoding.Values, error) {
	t := r.column.physical
	var values encoding.Values
	var err error
	const lengthBytes = 4 // before the runs of booleans
	deltaLists := map[format.Encoding]int{format.DeltaBinaryPacked: 1, format.DeltaLengthByteArray: 1, format.DeltaByteArray: 2}[how]
	if !deltasFit(data, deltaLists, r.meta.Values) || how == format.RLE && (t.Kind() != parquet.Boolean || !runsFit(data[lengthBytes:], 1, count)) {
		return values, errDamagedParquet()
	}
	if how == format.DeltaBinaryPacked && t.Kind() == parquet.Int32 {
		values, err = decodeDelta32(data)
	} else {
		values, err = t.Decode(t.NewValues(nil, nil), data, parquet.LookupEncoding(how))
	}
	decoded, offsets := values.Data()
	have := len(offsets) - 1
	if t.Kind() != parquet.ByteArray {
		have = t.EstimateNumValues(len(decoded))
	}
	if err != nil || count > max(have, 0) {
		return values, errDamagedParquet()
	}
	return values, nil
}

// decodeDelta32 works in 64 bits and then cuts to 32. That is the same for most
// writers, but DuckDB uses differences of 33 bits, which the library's decoder for 32 misreads.
func decodeDelta32(data []byte) (encoding.Values, error) {
	wide, err := parquet.DeltaBinaryPacked.DecodeInt64(nil, data)
	narrow := make([]int32, len(wide))
	for i, n := range wide {
		narrow[i] = int32(n)
	}
	return encoding.Int32Values(narrow), err
}
