package table

import (
	"bytes"
	"encoding/binary"
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/compress"
	"github.com/parquet-go/parquet-go/compress/lz4"
	"github.com/parquet-go/parquet-go/format"

	"fairroam/internal/words"
)

func parquetText(content []byte) (string, error) {
	reader, err := OpenParquet(bytes.NewReader(content), int64(len(content)), nil)
	if err != nil {
		return "", err
	}
	return textOf(reader)
}

func TestEachParquetTypeIsWrittenAsText(t *testing.T) {
	for name, want := range map[string]string{
		"duckdb-types": "local|instant|day|never|clock|span|code|digits|large|noise|nothing|uuid|bytes|place.mcc|place.mnc|imsis\n" +
			"2026-09-20T12:00:00|2026-09-20T10:00:00Z|2026-09-20|9999-12-31|14:05:00|26:30:00|234.50|1234567890123456789|18446744073709551615|" +
			"246||00112233-4455-6677-8899-aabbccddeeff|0001ff|262|01|1; 2",
		"arrow-types": "half|seconds|milliseconds|nanoseconds\n1.5|00:01:35|00:01:35|26:30:00",
	} {
		content, err := os.ReadFile("testdata/" + name + ".parquet")
		if err != nil {
			t.Fatal(err)
		}
		if got, err := parquetText(content); err != nil || got != want {
			t.Errorf("%s: got\n%s (%v), want\n%s", name, got, err, want)
		}
	}
}

type parquetRecord struct {
	Name     string   `parquet:"name"`
	Network  *string  `parquet:"network,dict"`
	Quantity int64    `parquet:"quantity"`
	IMSIs    []string `parquet:"imsis,list"`
}

const recordsText = "name|network|quantity|imsis\nanna|26201|1111|1; 2\nbert||5555|\ncleo|26201|9999|3"

func writeRecords(tb testing.TB, options ...parquet.WriterOption) []byte {
	tb.Helper()
	var content bytes.Buffer
	records := []parquetRecord{
		{Name: "anna", Network: new("26201"), Quantity: 1111, IMSIs: []string{"1", "2"}},
		{Name: "bert", Quantity: 5555},
		{Name: "cleo", Network: new("26201"), Quantity: 9999, IMSIs: []string{"3"}},
	}
	if err := parquet.Write(&content, records, options...); err != nil {
		tb.Fatal(err)
	}
	return content.Bytes()
}

// oldLZ4 writes a codec that the library lacks.
type oldLZ4 struct {
	lz4.Codec
	claims format.CompressionCodec
	hadoop bool
}

func (c *oldLZ4) CompressionCodec() format.CompressionCodec { return c.claims }

func (c *oldLZ4) Encode(_, page []byte) ([]byte, error) {
	block, err := c.Codec.Encode(nil, page)
	if !c.hadoop {
		return block, err
	}
	sizes := binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(nil, uint32(len(page))), uint32(len(block)))
	return append(sizes, block...), err
}

func TestParquetCodecsAndPages(t *testing.T) {
	for _, codec := range []compress.Codec{
		&parquet.Uncompressed, &parquet.Snappy, &parquet.Gzip, &parquet.Brotli, &parquet.Zstd, &parquet.Lz4Raw,
		&oldLZ4{claims: format.Lz4}, &oldLZ4{claims: format.Lz4, hadoop: true},
	} {
		for _, version := range []int{1, 2} {
			content := writeRecords(t, parquet.Compression(codec), parquet.DataPageVersion(version), parquet.MaxRowsPerRowGroup(2))
			if got, err := parquetText(content); err != nil || got != recordsText {
				t.Errorf("%v, version %d: %q (%v)", codec.CompressionCodec(), version, got, err)
			}
		}
	}
	if _, err := parquetText(writeRecords(t, parquet.Compression(&oldLZ4{claims: format.LZO}))); err == nil || !strings.Contains(err.Error(), "compressed with LZO") {
		t.Error(err)
	}
}

func TestParquetIsCheckedAgainstItsStatisticsAndChecksums(t *testing.T) {
	number := func(n uint64) []byte { return binary.LittleEndian.AppendUint64(nil, n) }
	content := writeRecords(t)
	footerAt := len(content) - 8 - int(binary.LittleEndian.Uint32(content[len(content)-8:]))
	inFooter := func(from, to []byte) []byte {
		return append(bytes.Clone(content[:footerAt]), bytes.ReplaceAll(content[footerAt:], from, to)...)
	}
	for want, damaged := range map[string][]byte{
		`column "quantity" contradict`: inFooter(number(9999), number(9998)),
		`column "name" contradict`:     inFooter([]byte("anna"), []byte("annb")),
		"damaged or cut short":         bytes.Replace(content, number(5555), number(5556), 1),
		"encrypted":                    bytes.ReplaceAll(content, []byte("PAR1"), []byte("PARE")),
	} {
		if _, err := parquetText(damaged); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// FuzzParquet checks that any bytes are either read, or refused in the user's words.
func FuzzParquet(f *testing.F) {
	f.Add(writeRecords(f))
	f.Add(writeRecords(f, parquet.Compression(&parquet.Lz4Raw), parquet.DataPageVersion(1)))
	f.Fuzz(func(t *testing.T, content []byte) {
		_, err := parquetText(content)
		if _, worded := errors.AsType[words.Text](err); err != nil && !worded {
			t.Fatal(err)
		}
	})
}
