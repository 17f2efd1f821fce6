package table

import (
	"math"
	"math/big"
	"strconv"
	"strings"
	"time"

	"github.com/google/uuid"
	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/deprecated"
	"github.com/parquet-go/parquet-go/format"
)

// parquetType says how a column's values are decoded, written and ordered.
type parquetType struct {
	physical parquet.Type
	render   renderer
	number   numberKind
	order    valueOrder
}

// renderer appends a value's text.
type renderer func(text []byte, v parquet.Value) []byte

// numberKind says how a column stores numbers, which decides [Row.Stored] and the caveats of its cells.
type numberKind uint8

const (
	exactText numberKind = iota // The text is exact. That is so for integers of any size too.
	exactFraction
	doubleFloat
	singleFloat
	halfFloat
	unsigned16
)

// describe sets [Row.Stored] for a cell, and adds a caveat if it may be rounded or may be a date.
func (k numberKind) describe(row *Row, column int) {
	text := row.Cells[column]
	// roundedFrom adds a caveat from 2^bits on, where a float with so many bits of precision cannot tell one whole number
	// from the next.
	roundedFrom := func(bits int) {
		if n, _ := strconv.ParseFloat(text, 64); n >= math.Ldexp(1, bits) {
			row.Caveats = append(row.Caveats, Caveat{Column: column, Kind: Rounded})
		}
	}
	row.Stored[column] = text != "" && k != unsigned16
	switch k {
	case exactFraction:
		row.Stored[column] = strings.Contains(text, ".")
	case doubleFloat:
		if len(text) > excelDigits {
			roundedFrom(53)
		}
	case singleFloat:
		roundedFrom(24)
	case halfFloat:
		roundedFrom(11)
	case unsigned16:
		if text != "" {
			row.Caveats = append(row.Caveats, Caveat{Column: column, Kind: MaybeDays})
		}
	case exactText:
	}
}

// typeOf returns how a column is read, following LogicalTypes.md of the Parquet format. Unit is 0 unless Arrow's schema
// says that the column is a duration.
func typeOf(e *format.SchemaElement, unit time.Duration) parquetType {
	t := physicalTypeOf(e)
	switch logical := logicalTypeOf(e).(type) {
	case *format.StringType, *format.EnumType, *format.JsonType:
		t.render = renderText
	case *format.UUIDType:
		t.render = func(text []byte, v parquet.Value) []byte { return append(text, uuid.UUID(v.ByteArray()).String()...) }
	case *format.DateType:
		t.render = renderDate
	case *format.TimestampType:
		t.render = timestampRenderer(logical.Unit.Value.Duration(), logical.IsAdjustedToUTC)
	case *format.TimeType:
		unit = logical.Unit.Value.Duration()
	case *format.DecimalType:
		t.render = decimalRenderer(logical.Scale)
		t.number = exactFraction
		if t.order == byteOrder {
			t.order = decimalOrder
		}
	case *format.Float16Type:
		t.render = renderFloat16
		t.number = halfFloat
		t.order = noOrder
	case *format.IntType:
		if !logical.IsSigned {
			t.render = func(text []byte, v parquet.Value) []byte { return strconv.AppendUint(text, unsigned(v), 10) }
			t.order = unsignedOrder
		}
		if !logical.IsSigned && logical.BitWidth == 16 {
			t.number = unsigned16
		}
	}
	if unit != 0 {
		t.render = func(text []byte, v parquet.Value) []byte { return appendClock(text, time.Duration(signed(v))*unit) }
	}
	if e.ConvertedType.V == deprecated.Interval {
		t.render = renderInterval
		t.order = noOrder
	}
	return t
}

func physicalTypeOf(e *format.SchemaElement) parquetType {
	switch e.Type.V {
	case format.Boolean:
		return parquetType{physical: parquet.BooleanType, render: renderBoolean}
	case format.Int32:
		return parquetType{physical: parquet.Int32Type, render: renderInteger, order: signedOrder}
	case format.Int64:
		return parquetType{physical: parquet.Int64Type, render: renderInteger, order: signedOrder}
	case format.Int96:
		return parquetType{physical: parquet.Int96Type, render: renderInt96}
	case format.Float:
		return parquetType{physical: parquet.FloatType, render: renderFloat, order: floatOrder, number: singleFloat}
	case format.Double:
		return parquetType{physical: parquet.DoubleType, render: renderFloat, order: floatOrder, number: doubleFloat}
	case format.FixedLenByteArray:
		return parquetType{physical: parquet.FixedLenByteArrayType(int(e.TypeLength.V)), render: renderBytes, order: byteOrder}
	default:
		return parquetType{physical: parquet.ByteArrayType, render: renderBytes, order: byteOrder}
	}
}

// logicalTypeOf also translates the "converted types" of older writers.
func logicalTypeOf(e *format.SchemaElement) format.LogicalTypeValue {
	if e.LogicalType.Value != nil || !e.ConvertedType.Valid {
		return e.LogicalType.Value
	}
	switch e.ConvertedType.V {
	case deprecated.UTF8, deprecated.Enum, deprecated.Json:
		return &format.StringType{}
	case deprecated.Decimal:
		return &format.DecimalType{Scale: e.Scale.V}
	case deprecated.Date:
		return &format.DateType{}
	case deprecated.TimeMillis:
		return &format.TimeType{Unit: parquet.Millisecond.TimeUnit()}
	case deprecated.TimeMicros:
		return &format.TimeType{Unit: parquet.Microsecond.TimeUnit()}
	case deprecated.TimestampMillis:
		return &format.TimestampType{IsAdjustedToUTC: true, Unit: parquet.Millisecond.TimeUnit()}
	case deprecated.TimestampMicros:
		return &format.TimestampType{IsAdjustedToUTC: true, Unit: parquet.Microsecond.TimeUnit()}
	case deprecated.Uint16:
		return &format.IntType{BitWidth: 16}
	case deprecated.Uint8, deprecated.Uint32, deprecated.Uint64:
		return &format.IntType{}
	default:
		return nil
	}
}

func signed(v parquet.Value) int64 {
	if v.Kind() == parquet.Int32 {
		return int64(v.Int32())
	}
	return v.Int64()
}

func unsigned(v parquet.Value) uint64 {
	if v.Kind() == parquet.Int32 {
		return uint64(v.Uint32())
	}
	return v.Uint64()
}

func float(v parquet.Value) float64 {
	if v.Kind() == parquet.Float {
		return float64(v.Float())
	}
	return v.Double()
}

// unscaled returns a decimal's digits, which are an integer or big-endian two's complement bytes.
func unscaled(v parquet.Value) *big.Int {
	if v.Kind() == parquet.Int32 || v.Kind() == parquet.Int64 {
		return big.NewInt(signed(v))
	}
	raw := v.ByteArray()
	n := new(big.Int).SetBytes(raw)
	if len(raw) > 0 && raw[0] >= 0x80 {
		n.Sub(n, new(big.Int).Lsh(big.NewInt(1), uint(8*len(raw))))
	}
	return n
}
