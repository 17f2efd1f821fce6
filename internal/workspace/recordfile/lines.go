package recordfile

import (
	"encoding/binary"
	"slices"

	"fairroam/rules"
)

// Lines is a set of one file's records. A row of daily totals has one for each service, so a line alone does not tell them apart.
// Stored, it is the varint difference of each from the one before.
type Lines []uint64

func lineOf(line int64, service rules.Service) uint64 { return uint64(line)<<3 | uint64(service) }

// With adds a record. The set must be stored or read before it is searched.
func (l Lines) With(line int64, service rules.Service) Lines { return append(l, lineOf(line, service)) }

// Has reports whether a record is in the set.
func (l Lines) Has(line int64, service rules.Service) bool {
	_, found := slices.BinarySearch(l, lineOf(line, service))
	return found
}

// At returns the line and the service of the set's record with an index.
func (l Lines) At(i int) (line int64, service rules.Service) {
	return int64(l[i] >> 3), rules.Service(l[i] & 7)
}

// Stored returns the bytes of the set.
func (l Lines) Stored() []byte {
	sortByBits(l, nil, 0)
	bytes := make([]byte, 0, len(l)+binary.MaxVarintLen64)
	var before uint64
	for _, each := range l {
		bytes = binary.AppendUvarint(bytes, each-before)
		before = each
	}
	return bytes
}

// ReadLines returns the union of stored sets.
func ReadLines(stored ...[]byte) Lines {
	var l Lines
	for _, bytes := range stored {
		var line uint64
		for step, size := binary.Uvarint(bytes); size > 0; step, size = binary.Uvarint(bytes) {
			line += step
			l, bytes = append(l, line), bytes[size:]
		}
	}
	sortByBits(l, nil, 0)
	return l
}
