package packs

import (
	"encoding/binary"

	"fairroam/rules"
)

// Content is a pack that has been read, and has passed its checksum.
type Content struct {
	// BaseID is what the records' ids are relative to.
	BaseID string

	baseLine, noon int64
	runs           []byte
}

// Entry is a record within a pack.
type Entry struct {
	Name                      int32
	Service                   rules.Service
	Regulated                 bool
	StartUnix, Quantity, Line int64
	// ID is empty if there is none. It shares the content's memory.
	ID PackedID
}

// PackedID is a record's id, as far as it differs from its pack's base id.
type PackedID []byte

func contentOf(day rules.Day, bytes []byte) Content {
	line, at := uvarint(bytes, 0)
	length, at := uvarint(bytes, at)
	end := at + int(length)
	return Content{BaseID: string(bytes[at:end]), baseLine: int64(line), noon: noon(day), runs: bytes[end:]}
}

// uvarint reads the number at an offset, and returns the offset after it.
func uvarint(bytes []byte, at int) (n uint64, next int) {
	for shift := 0; ; shift += 7 {
		b := bytes[at]
		at++
		n |= uint64(b&0x7f) << (shift & 63)
		if b < 0x80 {
			return n, at
		}
	}
}

// signed undoes the zigzag of [binary.AppendVarint].
func signed(n uint64) int64 { return int64(n>>1) ^ -int64(n&1) }

// Each goes through the records of the names that are wanted. Each call of take follows one of wanted for its name.
func (c Content) Each(wanted func(name int32) bool, take func(*Entry)) {
	var e Entry
	for at, bytes := 0, c.runs; at < len(bytes); {
		var n uint64
		n, at = uvarint(bytes, at)
		e.Name += int32(n)
		n, at = uvarint(bytes, at)
		end := at + int(n)
		if !wanted(e.Name) {
			at = end
		}
		for at < end {
			flags := bytes[at]
			e.Service, e.Regulated = rules.Service(flags&serviceBits), flags&regulatedBit != 0
			n, at = uvarint(bytes, at+1)
			e.StartUnix = c.noon + signed(n)
			n, at = uvarint(bytes, at)
			e.Quantity = int64(n)
			n, at = uvarint(bytes, at)
			e.Line = c.baseLine + signed(n)
			id := at
			if flags&idBit != 0 {
				at += PackedID(bytes[at:]).size()
			}
			e.ID = bytes[id:at]
			take(&e)
		}
	}
}

// size returns the length of the id at the start.
func (id PackedID) size() int {
	at := 2
	if id[1]&textBit != 0 {
		length, text := uvarint(id, at)
		at = text + int(length)
	}
	if id[1]&^textBit > 0 {
		_, at = uvarint(id, at)
	}
	return at
}

// AppendTo spells the id out.
func (id PackedID) AppendTo(to []byte, baseID string) []byte {
	if len(id) == 0 {
		return to
	}
	to = append(to, baseID[:id[0]]...)
	at := 2
	if id[1]&textBit != 0 {
		length, text := uvarint(id, at)
		at = text + int(length)
		to = append(to, id[text:at]...)
	}
	digits := int(id[1] &^ textBit)
	if digits == 0 {
		return to
	}
	number, _ := binary.Uvarint(id[at:])
	to = append(to, make([]byte, digits)...)
	for i := len(to) - 1; i >= len(to)-digits; i-- {
		to[i] = '0' + byte(number%10)
		number /= 10
	}
	return to
}
