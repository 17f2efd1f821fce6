package packs

import (
	"encoding/binary"
	"errors"
	"hash/crc32"
	"strings"

	"fairroam/rules"
)

// packRecords is about the most in a pack. A search for one name reads as many for each stretch of a file.
const packRecords = 2048

// Packer holds records back until they are flushed, and then sorts them into packs. It is for one goroutine.
type Packer struct {
	groups map[Key]*group
	order  []*group
	last   *group
	// bytes has each record as it will be stored.
	bytes      []byte
	records    int
	overflowed bool
	spare      []uint64
	out        []byte
}

// group is the records that share a key.
type group struct {
	Key
	base
	entries []uint64
}

// An entry is a name, its record's offset in the packer's bytes, and that record's length. Package ingest keeps ids short enough.
const (
	lengthBits = 9
	offsetBits = 27
	nameShift  = lengthBits + offsetBits
)

// Has reports whether so many records are held back, or so many bytes that it must be flushed.
func (p *Packer) Has(records int) bool {
	return p.records >= records || len(p.bytes) >= 1<<offsetBits/2
}

// Add takes a record, with the numbers of its name and network.
func (p *Packer) Add(file rules.FileID, name, network int32, r *rules.Record) {
	key := Key{File: file, Day: r.Day, Network: network}
	if p.last == nil || p.last.Key != key {
		p.last = p.groupOf(key, r)
	}
	at := len(p.bytes)
	p.bytes = p.last.appendRecord(p.bytes, r)
	p.overflowed = p.overflowed || at >= 1<<offsetBits || len(p.bytes)-at >= 1<<lengthBits || name >= 1<<(64-nameShift)
	p.last.entries = append(p.last.entries, uint64(name)<<nameShift|uint64(at)<<lengthBits|uint64(len(p.bytes)-at))
	p.records++
}

func (p *Packer) groupOf(key Key, first *rules.Record) *group {
	g := p.groups[key]
	if g != nil {
		return g
	}
	if p.groups == nil {
		p.groups = map[Key]*group{}
	}
	// The groups of the last flush lend their memory.
	if n := len(p.order); n < cap(p.order) {
		g = p.order[:n+1][n]
	}
	if g == nil {
		g = &group{}
	}
	*g = group{Key: key, base: base{line: first.Line, id: strings.Clone(first.ID)}, entries: g.entries[:0]}
	p.groups[key] = g
	p.order = append(p.order, g)
	return g
}

// Flush writes what is held back.
func (p *Packer) Flush(w *Writer) error {
	if p.overflowed {
		return errors.New("a record does not fit into a pack; this is a fault in fairroam")
	}
	var packs []Pack
	p.out = p.out[:0]
	for _, g := range p.order {
		p.spare = sortByBits(g.entries, p.spare, nameShift)
		for rest := g.entries; len(rest) > 0; {
			pack := p.appendPack(g, rest)
			packs = append(packs, pack)
			rest = rest[pack.Records:]
		}
		if cap(g.entries) > 2*len(g.entries)+packRecords {
			g.entries = nil // Otherwise each group would come to keep as much as the largest has had.
		}
	}
	clear(p.groups)
	p.order, p.last, p.bytes, p.records = p.order[:0], nil, p.bytes[:0], 0
	return w.write(p.out, packs)
}

// appendPack packs the first of some sorted entries. Its offset counts from the start of this flush.
func (p *Packer) appendPack(g *group, entries []uint64) Pack {
	start := len(p.out)
	pack := Pack{Key: g.Key, FirstName: int32(entries[0] >> nameShift)}
	out := g.appendTo(p.out)
	for len(entries) > 0 && pack.Records < packRecords {
		name, n, length := entries[0]>>nameShift, 0, uint64(0)
		for ; n < len(entries) && entries[n]>>nameShift == name; n++ {
			length += entries[n] % (1 << lengthBits)
		}
		out = binary.AppendUvarint(binary.AppendUvarint(out, name-uint64(pack.LastName)), length)
		for _, entry := range entries[:n] {
			out = append(out, p.bytes[entry>>lengthBits%(1<<offsetBits):][:entry%(1<<lengthBits)]...)
		}
		pack.LastName = int32(name)
		pack.Records += int32(n)
		entries = entries[n:]
	}
	p.out = out
	pack.Place = Place{Offset: int64(start), Size: int32(len(out) - start), Checksum: crc32.Checksum(out[start:], castagnoli)}
	return pack
}
