package table

import (
	"bytes"
	"io"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/deprecated"
	"github.com/parquet-go/parquet-go/format"
)

// readBack writes rows as a Parquet file, and returns the rows that are read from it, without the header.
func readBack[Record any](t *testing.T, records ...Record) []Row {
	t.Helper()
	var content bytes.Buffer
	if err := parquet.Write(&content, records); err != nil {
		t.Fatal(err)
	}
	var failure error
	var rows []Row
	for row := range AllRows(func() (Reader, io.Closer, error) {
		reader, err := OpenParquet(bytes.NewReader(content.Bytes()), int64(content.Len()), nil)
		return reader, reader, err
	}, &failure) {
		rows = append(rows, Row{Cells: slices.Clone(row.Cells), Stored: slices.Clone(row.Stored), Caveats: slices.Clone(row.Caveats)})
	}
	if failure != nil || len(rows) != 1+len(records) {
		t.Fatalf("%d rows of %d (%v)", len(rows)-1, len(records), failure)
	}
	return rows[1:]
}

// An INT96 is twelve bytes, lowest first: eight for the nanoseconds since midnight in UTC, and four for the Julian day.
// Julian day 2,451,545 is 1 January 2000, from which the other days here are counted.
func TestAnINT96IsAJulianDayAndNanoseconds(t *testing.T) {
	const january2000 = 2_451_545
	const september20th2026 = january2000 + 26*365 + 7 + 243 + 19 // years, leap days, January to August, and September
	type plain struct{ At deprecated.Int96 }
	type inDictionary struct {
		At deprecated.Int96 `parquet:"at,dict"`
	}
	for _, c := range []struct {
		julianDay     uint32
		sinceMidnight time.Duration
		want          string
	}{
		{january2000, 0, "2000-01-01T00:00:00Z"},
		{january2000 - 30*365 - 7, 0, "1970-01-01T00:00:00Z"},
		{january2000 - 100*365 - 24, 12 * time.Hour, "1900-01-01T12:00:00Z"},
		{september20th2026, 1<<32 - 1, "2026-09-20T00:00:04Z"}, // 4.29 seconds fill the first four bytes.
		{september20th2026, 5 * time.Second, "2026-09-20T00:00:05Z"},
		{september20th2026, 22*time.Hour + 5*time.Minute + 7*time.Second, "2026-09-20T22:05:07Z"},
		{september20th2026, 24*time.Hour - 1, "2026-09-20T23:59:59Z"},
		{math.MaxInt32, 0, "9999-12-31T00:00:00Z"},
	} {
		at := deprecated.Int96{uint32(c.sinceMidnight), uint32(c.sinceMidnight >> 32), c.julianDay}
		for _, row := range slices.Concat(readBack(t, plain{at}), readBack(t, inDictionary{at})) {
			if row.Cells[0] != c.want || row.Stored[0] {
				t.Errorf("day %d and %v: got %+v, want the text %s", c.julianDay, c.sinceMidnight, row, c.want)
			}
		}
	}
}

// LogicalTypes.md says that the converted timestamps are in UTC, and that unsigned numbers use the sign's bit.
func TestTheTypesOfOlderWritersMeanWhatTheNewOnesDo(t *testing.T) {
	const days, seconds = 20_716, 20_716*86_400 + 10*3600 // 2026-09-20 is 56 years, 14 leap days and 262 days after 1970 began.
	for _, c := range []struct {
		converted deprecated.ConvertedType
		stored    parquet.Value
		want      string
	}{
		{deprecated.Date, parquet.Int32Value(days), "2026-09-20"},
		{deprecated.TimestampMillis, parquet.Int64Value(seconds*1e3 + 999), "2026-09-20T10:00:00Z"},
		{deprecated.TimestampMicros, parquet.Int64Value(seconds * 1e6), "2026-09-20T10:00:00Z"},
		{deprecated.TimeMillis, parquet.Int32Value(95_000), "00:01:35"},
		{deprecated.TimeMicros, parquet.Int64Value(95_500_000), "00:01:35.50"},
		{deprecated.TimeMicros, parquet.Int64Value(-95_000_000), "-00:01:35"},
		{deprecated.Uint32, parquet.Int32Value(-1), "4294967295"},
		{deprecated.Uint64, parquet.Int64Value(math.MinInt64), "9223372036854775808"},
		{deprecated.Int32, parquet.Int32Value(-1), "-1"},
		{deprecated.Decimal, parquet.Int32Value(1250), "12.50"},
		{deprecated.Decimal, parquet.ByteArrayValue([]byte{0x04, 0xe2}), "12.50"},
		{deprecated.Decimal, parquet.ByteArrayValue([]byte{0xfb, 0x1e}), "-12.50"},
		{deprecated.UTF8, parquet.ByteArrayValue([]byte("26201\x00\x00")), "26201"},
		{deprecated.UTF8, parquet.ByteArrayValue([]byte("J\xf6rg")), "Jörg"},
		{deprecated.Interval, parquet.ByteArrayValue([]byte{1, 0, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0}), "1 months 2 days"},
	} {
		var column format.SchemaElement
		column.Type.V = format.Type(c.stored.Kind())
		column.ConvertedType.V, column.ConvertedType.Valid = c.converted, true
		column.Scale.V = 2
		if got := string(typeOf(&column, 0).render(nil, c.stored)); got != c.want {
			t.Errorf("%v as converted type %d: got %s, want %s", c.stored, c.converted, got, c.want)
		}
	}
}

// IEEE 754 gives a float 24 bits of precision, and a double 53.
func TestAFloatThatMayHaveLostDigitsHasACaveat(t *testing.T) {
	type record struct {
		Single float32
		Double float64
	}
	rows := readBack(t, record{1<<24 - 1, 1<<53 - 1}, record{1 << 24, 1 << 53}, record{0.1, math.NaN()})
	for i, want := range []struct {
		cells   string
		caveats []Caveat
	}{
		{"16777215|9007199254740991", nil},
		{"16777216|9007199254740992", []Caveat{{Column: 0, Kind: Rounded}, {Column: 1, Kind: Rounded}}},
		{"0.1|", nil},
	} {
		if got := rows[i]; strings.Join(got.Cells, "|") != want.cells || !slices.Equal(got.Caveats, want.caveats) || !got.Stored[0] {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}
}

func TestOnlyAnUnsigned16BitNumberMayBeADate(t *testing.T) {
	type record struct {
		Days      uint16
		Bytes     uint32
		Regulated bool
	}
	got := readBack(t, record{Days: 20_716, Bytes: 3_000_000_000})[0]
	if strings.Join(got.Cells, "|") != "20716|3000000000|false" || !slices.Equal(got.Caveats, []Caveat{{Column: 0, Kind: MaybeDays}}) {
		t.Errorf("%+v", got)
	}
}

func TestHalfFloatsFollowIEEE754(t *testing.T) {
	for bits, want := range map[uint16]string{0x3c00: "1", 0xc000: "-2", 0x7bff: "65504", 0x0200: "0.000030517578125", 0x7c00: "+Inf", 0x7e00: ""} {
		if got := string(renderFloat16(nil, parquet.FixedLenByteArrayValue([]byte{byte(bits), byte(bits >> 8)}))); got != want {
			t.Errorf("%#04x: got %q, want %q", bits, got, want)
		}
	}
}

func TestDifferencesOf33BitsGiveTheRight32BitNumbers(t *testing.T) {
	encoded, err := parquet.DeltaBinaryPacked.EncodeInt64(nil, []int64{math.MinInt32, math.MaxInt32, math.MinInt32, 7})
	if err != nil {
		t.Fatal(err)
	}
	values, err := decodeDelta32(encoded)
	if got := values.Int32(); err != nil || !slices.Equal(got, []int32{math.MinInt32, math.MaxInt32, math.MinInt32, 7}) {
		t.Errorf("%d (%v)", got, err)
	}
}
