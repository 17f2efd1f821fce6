// Package packs keeps usage records in files of their own, packed and sorted by name.
//
// Nearly all records are read once, to be counted, and never again. A database
// column costs more to fill than the parsing does, so only an index goes there.
//
// A pack has some records of one source file, day and network. Numbers in it are
// varints as in [encoding/binary], and signed where they are a difference:
//
//	pack    base line, length and bytes of the base id, then a run for each name in ascending order
//	run     name less the one before, length in bytes, records
//	record  flags, start less about noon of the day, quantity, line less the base line, [id]
//	flags   one byte: the service in bits 0 to 2, regulated in bit 3, and whether there is an id in bit 4
//	id      one byte: how many bytes it shares with the base id; one byte: how many digits it
//	        ends in, plus 128 if there is text between; [length and bytes of that text]; [the digits' number]
//
// This is part of the workspace's format.
package packs

import (
	"encoding/binary"

	"fairroam/rules"
)

// Key is what all records of a pack share. The store numbers networks and names.
type Key struct {
	File    rules.FileID
	Day     rules.Day
	Network int32
}

// Place says where a pack is, and what its bytes must be.
type Place struct {
	RecordFile RecordFile
	Offset     int64
	Size       int32
	Checksum   uint32 // CRC-32C
}

// Pack is an entry of the index.
type Pack struct {
	Key
	Place
	FirstName, LastName int32
	Records             int32
}

const (
	serviceBits  = 0b111
	regulatedBit = 1 << 3
	idBit        = 1 << 4
	textBit      = 1 << 7
	mostShared   = 255
	mostDigits   = 18
)

// noon is near enough to that of Vienna for a start to take three bytes.
func noon(day rules.Day) int64 { return int64(day)*24*60*60 + 11*60*60 }

// base is what a pack's records are told apart from.
type base struct {
	line int64
	id   string
}

func (b base) appendTo(to []byte) []byte {
	to = binary.AppendUvarint(to, uint64(b.line))
	return append(binary.AppendUvarint(to, uint64(len(b.id))), b.id...)
}

func (b *base) appendRecord(to []byte, r *rules.Record) []byte {
	flags := byte(r.Service)
	if r.Regulated {
		flags |= regulatedBit
	}
	if r.ID != "" {
		flags |= idBit
	}
	to = binary.AppendVarint(append(to, flags), r.StartUnix-noon(r.Day))
	to = binary.AppendUvarint(to, uint64(r.Quantity))
	to = binary.AppendVarint(to, r.Line-b.line)
	if r.ID == "" {
		return to
	}
	return b.appendID(to, r.ID)
}

func (b *base) appendID(to []byte, id string) []byte {
	shared := 0
	for most := min(len(id), len(b.id), mostShared); shared < most && id[shared] == b.id[shared]; {
		shared++
	}
	end, number, worth := len(id), uint64(0), uint64(1)
	for first := max(shared, len(id)-mostDigits); end > first && id[end-1]-'0' <= 9; end-- {
		number += uint64(id[end-1]-'0') * worth
		worth *= 10
	}
	digits := byte(len(id) - end)
	if end == shared {
		to = append(to, byte(shared), digits)
	} else {
		to = append(binary.AppendUvarint(append(to, byte(shared), digits|textBit), uint64(end-shared)), id[shared:end]...)
	}
	if digits == 0 {
		return to
	}
	return binary.AppendUvarint(to, number)
}
