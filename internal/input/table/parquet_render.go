package table

import (
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"math"
	"strconv"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/parquet-go/parquet-go"
	"github.com/shopspring/decimal"
	"golang.org/x/text/encoding/charmap"
)

func renderBoolean(text []byte, v parquet.Value) []byte { return strconv.AppendBool(text, v.Boolean()) }

func renderInteger(text []byte, v parquet.Value) []byte {
	return strconv.AppendInt(text, signed(v), 10)
}

func renderFloat(text []byte, v parquet.Value) []byte {
	switch n := float(v); {
	case math.IsNaN(n): // pandas' empty cell
		return text
	case v.Kind() == parquet.Float:
		return strconv.AppendFloat(text, n, 'f', -1, 32)
	case math.Abs(n) < math.Pow10(excelDigits):
		return append(text, plainNumber(n, storageNoise)...)
	default:
		return strconv.AppendFloat(text, n, 'f', -1, 64)
	}
}

// renderFloat16 reads IEEE 754's binary16: a sign, five bits of exponent and ten of fraction.
func renderFloat16(text []byte, v parquet.Value) []byte {
	bits := binary.LittleEndian.Uint16(v.ByteArray())
	exponent, fraction := int(bits>>10&0x1f), float64(bits&0x3ff)
	n := math.Ldexp(1024+fraction, exponent-25)
	switch {
	case exponent == 0:
		n = math.Ldexp(fraction, -24)
	case exponent == 0x1f && fraction == 0:
		n = math.Inf(1)
	case exponent == 0x1f:
		n = math.NaN()
	}
	return renderFloat(text, parquet.DoubleValue(math.Copysign(n, float64(int16(bits)))))
}

// decimalRenderer keeps the zeros at the end of a fraction, for a network such as 234.50.
func decimalRenderer(scale int32) renderer {
	const maxScale = 76
	scale = min(max(scale, 0), maxScale)
	return func(text []byte, v parquet.Value) []byte {
		n := decimal.NewFromBigInt(unscaled(v), -scale)
		if n.IsInteger() || scale > int32(len("260")) {
			return append(text, n.String()...)
		}
		return append(text, n.StringFixed(scale)...)
	}
}

// instant returns a time in UTC. Any later day becomes 9999-12-31, since databases write "infinity" as a far later time.
func instant(unix int64) time.Time {
	const endOf9999 = 253_402_214_400
	return time.Unix(min(unix, endOf9999), 0).UTC()
}

const secondsADay = 24 * 60 * 60

func renderDate(text []byte, v parquet.Value) []byte {
	return instant(signed(v)*secondsADay).AppendFormat(text, time.DateOnly)
}

// renderInt96 writes the timestamp of Hive, Impala and Spark: eight bytes of nanoseconds since midnight, and four of a
// Julian day, in UTC.
func renderInt96(text []byte, v parquet.Value) []byte {
	const julianEpoch = 2440588
	n := v.Int96()
	nanoseconds := int64(n[1])<<32 | int64(n[0])
	return instant((int64(n[2])-julianEpoch)*secondsADay+nanoseconds/1e9).AppendFormat(text, time.RFC3339)
}

func timestampRenderer(unit time.Duration, utc bool) renderer {
	perSecond := int64(time.Second / unit)
	return func(text []byte, v parquet.Value) []byte {
		text = instant(v.Int64()/perSecond).AppendFormat(text, time.RFC3339)
		if !utc {
			return text[:len(text)-len("Z")]
		}
		return text
	}
}

// renderInterval writes an interval of days and milliseconds as a duration. One with months is written in words, which no
// quantity accepts, since a month has no fixed length.
func renderInterval(text []byte, v parquet.Value) []byte {
	const maxDays = 100_000 // so that they fit into a Duration
	part := func(i int) time.Duration { return time.Duration(binary.LittleEndian.Uint32(v.ByteArray()[4*i:])) }
	if part(0) != 0 || part(1) > maxDays {
		return fmt.Appendf(text, "%d months %d days", part(0), part(1))
	}
	return appendClock(text, part(1)*24*time.Hour+part(2)*time.Millisecond)
}

// renderText writes a string without the NULs with which ClickHouse pads a FixedString. Invalid UTF-8 goes to
// [renderBytes], since ClickHouse declares any bytes to be text.
func renderText(text []byte, v parquet.Value) []byte {
	if trimmed := trimPadding(v.ByteArray()); utf8.Valid(trimmed) {
		return append(text, trimmed...)
	}
	return renderBytes(text, v)
}

// renderBytes writes text in UTF-8 or Windows-1252 as such, and other bytes in hexadecimal.
func renderBytes(text []byte, v parquet.Value) []byte {
	const uuidBytes = 16 // Anything longer that has a line break is a note, and no id.
	plain := trimPadding(v.ByteArray())
	isNote := len(plain) > uuidBytes
	if !utf8.Valid(plain) {
		isNote = false
		plain, _ = charmap.Windows1252.NewDecoder().Bytes(plain) // It has a character for each byte.
	}
	unprintable := func(r rune) bool {
		return r == utf8.RuneError || unicode.IsControl(r) && (!isNote || !unicode.IsSpace(r))
	}
	if bytes.ContainsFunc(plain, unprintable) {
		return hex.AppendEncode(text, v.ByteArray())
	}
	return append(text, plain...)
}

func trimPadding(raw []byte) []byte {
	for len(raw) > 0 && raw[len(raw)-1] == 0 {
		raw = raw[:len(raw)-1]
	}
	return raw
}
