package table

import (
	"bytes"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"

	"fairroam/internal/words"
)

// valueOrder is the order in which a column's statistics name its least and greatest value.
type valueOrder uint8

const (
	noOrder valueOrder = iota
	signedOrder
	unsignedOrder
	floatOrder
	decimalOrder
	byteOrder
)

// bounds are what a file states about a column's values. Most files have no
// checksums, so this is what shows a value that was damaged or wrongly decoded.
type bounds struct {
	order           valueOrder
	least, greatest parquet.Value
}

func boundsOf(t parquetType, stated *format.Statistics) bounds {
	least, greatest := stated.MinValue, stated.MaxValue
	if least == nil && (t.order == signedOrder || t.order == floatOrder) {
		// The older fields are in signed order, whatever the type.
		least, greatest = stated.Min, stated.Max
	}
	kind := t.physical.Kind()
	sized := kind == parquet.ByteArray || kind == parquet.FixedLenByteArray || len(least)*8 == t.physical.Length() && len(least) == len(greatest)
	if t.order == noOrder || len(greatest) == 0 || !sized {
		return bounds{}
	}
	b := bounds{order: t.order, least: kind.Value(least), greatest: kind.Value(greatest)}
	if !b.admit(b.least) {
		return bounds{} // They contradict themselves, so the writer used another order.
	}
	return b
}

func (b *bounds) admit(v parquet.Value) bool {
	switch b.order {
	case signedOrder:
		return signed(b.least) <= signed(v) && signed(v) <= signed(b.greatest)
	case unsignedOrder:
		return unsigned(b.least) <= unsigned(v) && unsigned(v) <= unsigned(b.greatest)
	case floatOrder:
		outside := float(v) < float(b.least) || float(v) > float(b.greatest) // NaN is neither.
		return !outside
	case decimalOrder:
		n := unscaled(v)
		return unscaled(b.least).Cmp(n) <= 0 && n.Cmp(unscaled(b.greatest)) <= 0
	case byteOrder:
		// A writer may have shortened the bounds.
		text, greatest := v.ByteArray(), b.greatest.ByteArray()
		return bytes.Compare(b.least.ByteArray(), text) <= 0 && bytes.Compare(text[:min(len(text), len(greatest))], greatest) <= 0
	default:
		return true
	}
}

func errStatistics(column string) error {
	return words.T("the values of column %q contradict the Parquet file's own statistics, so it is damaged or was written wrongly; export it again, as CSV if this recurs",
		"die Werte der Spalte %q widersprechen der Statistik in der Parquet-Datei, sie ist also beschädigt oder falsch geschrieben; exportieren Sie sie neu, notfalls als CSV", column)
}
