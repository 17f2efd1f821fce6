// Package packs reads the record files of workspace format 2, so that the store can migrate them.
//
// A file is a series of packs, and only the database of format 2 says where each begins. A pack has records of one
// input file, day and network. Numbers in it are varints as in [encoding/binary], and signed where they are a difference:
//
//	pack    base line, length and bytes of the base id, then a run for each name in ascending order
//	run     name less the one before, length in bytes, records
//	record  flags, start less 11:00 UTC of the day, quantity, line less the base line, [id]
//	flags   one byte: the service in bits 0 to 2, regulated in bit 3, and whether there is an id in bit 4
//	id      one byte: how many bytes it shares with the base id; one byte: how many digits it
//	        ends in, plus 128 if there is text between; [length and bytes of that text]; [the digits' number]
package packs

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"path/filepath"

	"fairroam/internal/system/disk"
	"fairroam/internal/workspace/recordfile"
	"fairroam/rules"
)

// ErrDamaged says that a pack's file is missing or too short, or that the pack's checksum differs.
var ErrDamaged = errors.New("the pack is missing or damaged")

// Pack is a row of the index of format 2.
type Pack struct {
	recordfile.Segment // without a row group, a first row or a fingerprint
	Offset             int64
	Size               int32
	Checksum           uint32 // CRC-32C
}

// FileName returns the name of a file of packs.
func FileName(number recordfile.Number) string { return fmt.Sprintf("%06d.packs", number) }

const (
	serviceBits  = 0b111
	regulatedBit = 1 << 3
	idBit        = 1 << 4
	textBit      = 1 << 7
)

// Each calls take for each record of a pack in a folder. If the pack is damaged, it calls take for none.
func (p Pack) Each(dir string, take func(name int32, r *rules.Record)) error {
	rest, err := p.read(dir)
	if err != nil {
		return err
	}
	baseLine := int64(rest.unsigned())
	baseID := rest.next(rest.unsigned())
	noon := int64(p.Day)*24*60*60 + 11*60*60
	r := rules.Record{File: p.File, Day: p.Day}
	for name := int32(0); len(rest) > 0; {
		name += int32(rest.unsigned())
		for run := rest.next(rest.unsigned()); len(run) > 0; {
			flags := run.next(1)[0]
			r.Service, r.Regulated, r.ID = rules.Service(flags&serviceBits), flags&regulatedBit != 0, ""
			r.StartUnix = noon + run.signed()
			r.Quantity = int64(run.unsigned())
			r.Line = baseLine + run.signed()
			if flags&idBit != 0 {
				r.ID = run.id(baseID)
			}
			take(name, &r)
		}
	}
	return nil
}

func (p Pack) read(dir string) (unread, error) {
	file, err := disk.Open(filepath.Join(dir, FileName(p.RecordFile)))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, ErrDamaged
	} else if err != nil {
		return nil, err
	}
	defer file.Close()
	bytes := make([]byte, p.Size)
	_, err = file.ReadAt(bytes, p.Offset)
	if errors.Is(err, io.EOF) || err == nil && crc32.Checksum(bytes, crc32.MakeTable(crc32.Castagnoli)) != p.Checksum {
		return nil, ErrDamaged
	}
	return bytes, err
}

// unread is the part of a pack that is still to be decoded. Each method takes a value off its start.
type unread []byte

func (u *unread) next(length uint64) unread {
	taken := (*u)[:length]
	*u = (*u)[length:]
	return taken
}

func (u *unread) unsigned() uint64 {
	n, size := binary.Uvarint(*u)
	*u = (*u)[size:]
	return n
}

func (u *unread) signed() int64 {
	n, size := binary.Varint(*u)
	*u = (*u)[size:]
	return n
}

func (u *unread) id(base []byte) string {
	head := u.next(2)
	id := append(make([]byte, 0, 64), base[:head[0]]...)
	if head[1]&textBit != 0 {
		id = append(id, u.next(u.unsigned())...)
	}
	if digits := int(head[1] &^ textBit); digits > 0 {
		id = append(id, make([]byte, digits)...)
		for i, number := len(id)-1, u.unsigned(); i >= len(id)-digits; i, number = i-1, number/10 {
			id[i] = '0' + byte(number%10)
		}
	}
	return string(id)
}
