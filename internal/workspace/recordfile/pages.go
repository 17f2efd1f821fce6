package recordfile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"slices"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/encoding/plain"
	"github.com/parquet-go/parquet-go/encoding/thrift"
	"github.com/parquet-go/parquet-go/format"

	"fairroam/internal/calendar"
	"fairroam/rules"
)

// The pages are put together here, from the library's encoders and its types for Parquet's metadata. Its row
// writer would look up each row's network, service and export in a map, and copy each text three times.

// pageRows is the most rows in a page. It is small, so that a search for one name decodes few other rows.
const pageRows = 4096

// chunk is one column of a row group, encoded.
type chunk struct {
	encoding format.Encoding
	pages    bytes.Buffer
	// locations have offsets within pages.
	locations []format.PageLocation
	// dictionary has the texts of a column whose pages have only their indexes.
	dictionary []string

	// The values of the next page. The column's type says which of these are in use.
	int32s []int32
	int64s []int64
	bits   []byte
	texts  deltaTexts

	encoded, lengths []byte // reused from page to page
}

// indexOf returns a text's index in the dictionary, and adds the text if it is new.
func (c *chunk) indexOf(text string) int32 {
	// A row group has few networks, and its exports come in order.
	for i, known := range slices.Backward(c.dictionary) {
		if known == text {
			return int32(i)
		}
	}
	c.dictionary = append(c.dictionary, text)
	return int32(len(c.dictionary) - 1)
}

// repeat adds a value so many times.
func (c *chunk) repeat(value int32, times int) {
	added := extend(&c.int32s, times)
	for i := range added {
		added[i] = value
	}
}

// extend makes a slice longer, and returns the new part for the caller to fill.
func extend[T int32 | int64](values *[]T, more int) []T {
	*values = slices.Grow(*values, more)[:len(*values)+more]
	return (*values)[len(*values)-more:]
}

// deltaTexts are texts as DELTA_BYTE_ARRAY has them: how many bytes each shares with the one before, and its other bytes.
type deltaTexts struct {
	shared, lengths []int32
	rests, last     []byte
}

// add keeps the text until the next call.
func (d *deltaTexts) add(text []byte) {
	shared := 0
	for most := min(len(text), len(d.last)); shared < most; shared++ {
		if shared+8 <= most && binary.LittleEndian.Uint64(text[shared:]) == binary.LittleEndian.Uint64(d.last[shared:]) {
			shared += 7
		} else if text[shared] != d.last[shared] {
			break
		}
	}
	d.shared, d.lengths = append(d.shared, int32(shared)), append(d.lengths, int32(len(text)-shared))
	d.rests, d.last = append(d.rests, text[shared:]...), text
}

// repeat adds the last text again.
func (d *deltaTexts) repeat() {
	d.shared, d.lengths = append(d.shared, int32(len(d.last))), append(d.lengths, 0)
}

// finishPage encodes the values that the chunk has gathered, as the rows from firstRow on.
func (c *chunk) finishPage(firstRow, rows int) (err error) {
	var second error
	switch {
	case c.encoding == format.RLEDictionary:
		c.encoded, err = parquet.RLEDictionary.EncodeInt32(c.encoded, c.int32s)
	case c.encoding == format.DeltaByteArray:
		c.encoded, err = parquet.DeltaBinaryPacked.EncodeInt32(c.encoded, c.texts.shared)
		c.lengths, second = parquet.DeltaBinaryPacked.EncodeInt32(c.lengths, c.texts.lengths)
		c.encoded = append(append(c.encoded, c.lengths...), c.texts.rests...)
	case c.encoding == format.Plain:
		c.encoded = append(c.encoded[:0], c.bits...)
	case len(c.int64s) > 0:
		c.encoded, err = parquet.DeltaBinaryPacked.EncodeInt64(c.encoded, c.int64s)
	default:
		c.encoded, err = parquet.DeltaBinaryPacked.EncodeInt32(c.encoded, c.int32s)
	}
	c.int32s, c.int64s, c.bits = c.int32s[:0], c.int64s[:0], c.bits[:0]
	c.texts = deltaTexts{shared: c.texts.shared[:0], lengths: c.texts.lengths[:0], rests: c.texts.rests[:0]}
	at := c.pages.Len()
	err = errors.Join(err, second, writePage(&c.pages, c.encoded, format.PageHeader{
		Type: format.DataPage,
		DataPageHeader: thrift.New(format.DataPageHeader{
			NumValues: int32(rows), Encoding: c.encoding, DefinitionLevelEncoding: format.RLE, RepetitionLevelEncoding: format.RLE,
		}),
	}))
	c.locations = append(c.locations, format.PageLocation{Offset: int64(at), CompressedPageSize: int32(c.pages.Len() - at), FirstRowIndex: int64(firstRow)})
	return err
}

// dictionaryPage returns the page that goes before the others, which is empty for a column without a dictionary.
func (c *chunk) dictionaryPage() ([]byte, error) {
	if len(c.dictionary) == 0 {
		return nil, nil
	}
	var values []byte
	for _, text := range c.dictionary {
		values = plain.AppendByteArrayString(values, text)
	}
	var page bytes.Buffer
	err := writePage(&page, values, format.PageHeader{
		Type:                 format.DictionaryPage,
		DictionaryPageHeader: thrift.New(format.DictionaryPageHeader{NumValues: int32(len(c.dictionary)), Encoding: format.Plain}),
	})
	return page.Bytes(), err
}

func writePage(to *bytes.Buffer, values []byte, header format.PageHeader) error {
	header.UncompressedPageSize, header.CompressedPageSize, header.CRC = int32(len(values)), int32(len(values)), int32(crc32.ChecksumIEEE(values))
	err := writeThrift(to, &header)
	to.Write(values)
	return err
}

func writeThrift[T format.PageHeader | format.OffsetIndex | format.FileMetaData](to io.Writer, value *T) error {
	return thrift.NewEncoder(new(thrift.CompactProtocol).NewWriter(to)).Encode(value)
}

// rowGroup is the rows of one flush, as they are being encoded.
type rowGroup struct {
	chunks [columnCount]chunk
	// rows counts all rows, and paged those that are in finished pages.
	rows, paged int
	days        rules.Span
}

// reset begins another row group, with the memory of the last.
func (g *rowGroup) reset() {
	g.rows, g.paged, g.days = 0, 0, calendar.NoDays()
	for i := range g.chunks {
		c := &g.chunks[i]
		c.encoding, c.locations, c.dictionary = columnIndex(i).encoding(), c.locations[:0], c.dictionary[:0]
		c.pages.Reset()
	}
	for _, service := range rules.Services() { // So a service's index in the dictionary is its number.
		g.chunks[serviceColumn].indexOf(service.String())
	}
}

// room returns how many more rows the present pages take.
func (g *rowGroup) room() int { return pageRows - (g.rows - g.paged) }

// finishPages ends the present page of each column, unless it is empty.
func (g *rowGroup) finishPages() error {
	for i := 0; i < len(g.chunks) && g.rows > g.paged; i++ {
		if err := g.chunks[i].finishPage(g.paged, g.rows-g.paged); err != nil {
			return err
		}
	}
	g.paged = g.rows
	return nil
}
