package decode

import (
	"hash/maphash"

	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/words"
	"fairroam/rules"
)

// rowKey identifies a contract, a product's terms or a subscription. A later import replaces the row with the same key.
type rowKey struct {
	name    string
	product rules.ProductID
	day     rules.Day
}

// keyHash is a rowKey in less memory. With 128 bits, two keys do not get the same hash.
type keyHash [2]uint64

type seenRow struct {
	line           int64
	content, extra uint64
}

var hashSeed, otherSeed = maphash.MakeSeed(), maphash.MakeSeed()

func hashOf[T comparable](v T) uint64 { return maphash.Comparable(hashSeed, v) }

// isFirst reports whether a row is valid and is no repeat of an earlier row of the file. Content and extra are hashes of
// its values. A row with the same key and other content is bad, because the order of rows must not decide a result. One
// that differs only in extra, such as another IMSI of the contract, is kept.
func (d *rowDecoder) isFirst(key rowKey, content, extra uint64) bool {
	if !d.valid() || d.seen == nil {
		return false
	}
	hash := keyHash{hashOf(key), maphash.Comparable(otherSeed, key)}
	earlier, seen := d.seen[hash]
	switch {
	case !seen:
		d.seen[hash] = seenRow{line: d.row.Line, content: content, extra: extra}
		return true
	case earlier.content != content:
		d.fail(d.layout.FirstOf(field.Set{field.Subscriber, field.IMSI, field.MSISDN, field.Product}), words.T("only one row for it, but line %v has other values; keep the right one",
			"nur eine Zeile dafür, aber Zeile %v hat andere Werte; behalten Sie die richtige", words.Bare(earlier.line)))
		return false
	case earlier.extra == extra:
		d.Read++
		d.Repeated++
		return false
	default:
		return true
	}
}
