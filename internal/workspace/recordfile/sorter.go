package recordfile

import (
	"cmp"
	"hash/crc32"
	"math"
	"math/bits"
	"slices"
	"strings"

	"fairroam/internal/calendar"
	"fairroam/rules"
)

// segmentRows is the most records in a segment. A search for one name reads the names of as many rows for each row group.
const segmentRows = 4096

// Labels are what a record file says of a record besides the record itself.
type Labels struct {
	// Name is what the export calls the subscriber, and Export is the export's title.
	Name, Export string
	// NameID and NetworkID are the store's numbers for the name and for the record's network.
	NameID, NetworkID int32
}

// Sorter gathers records, and writes them as one sorted row group at each flush. It is for one goroutine.
type Sorter struct {
	to     *Writer
	groups map[Key]*group
	order  []*group
	last   *group
	held   []heldRecord
	// texts has each held record's name and then its id.
	texts []byte

	spare   []uint64
	encoded rowGroup
	// fetchedBytes is never read. It keeps the compiler from leaving out the loop that brings texts into the cache.
	fetchedBytes byte
}

// group is the held records that share a key. Each entry has a name's number in its high half, and an index of held in its low half.
type group struct {
	Key
	export, network string
	entries         []uint64
}

type heldRecord struct {
	startUnix, quantity, line int64
	hash                      uint64
	textsAt                   uint32
	nameLength, idLength      uint16
	service                   rules.Service
	regulated                 bool
}

// NewSorter returns a sorter for one core.
func (w *Writer) NewSorter() *Sorter { return &Sorter{to: w, groups: map[Key]*group{}} }

// Add takes a record of the export that the record names. Once the sorter has so many records, it flushes them.
// The readers of exports keep names and ids far shorter than 64 kB.
func (s *Sorter) Add(r *rules.Record, labels Labels, flushAt int) error {
	key := Key{File: r.File, Day: r.Day, Network: labels.NetworkID}
	if s.last == nil || s.last.Key != key {
		s.last = s.groupOf(key, labels.Export, r.Network)
	}
	at := len(s.texts)
	s.texts = append(append(s.texts, labels.Name...), r.ID...)
	s.last.entries = append(s.last.entries, uint64(labels.NameID)<<32|uint64(len(s.held)))
	s.held = append(s.held, heldRecord{
		startUnix: r.StartUnix, quantity: r.Quantity, line: r.Line, hash: hashOf(r, labels, s.texts[at+len(labels.Name):]),
		textsAt: uint32(at), nameLength: uint16(len(labels.Name)), idLength: uint16(len(r.ID)), service: r.Service, regulated: r.Regulated,
	})
	if len(s.held) < flushAt && len(s.texts) < math.MaxInt32/16 {
		return nil
	}
	return s.Flush()
}

// hashOf mixes all that a record says. It is part of the workspace's format, since fingerprints are stored.
func hashOf(r *rules.Record, labels Labels, id []byte) uint64 {
	mix := func(a, b uint64) uint64 {
		high, low := bits.Mul64(a^0x9e3779b97f4a7c15, b^0xd6e8feb86659fd93)
		return high ^ low
	}
	what := uint64(crc32.Checksum(id, castagnoli))<<32 | uint64(r.Service)<<1
	if r.Regulated {
		what++
	}
	who := uint64(labels.NameID)<<32 | uint64(labels.NetworkID)
	return mix(mix(uint64(r.StartUnix), uint64(r.Quantity))+uint64(r.Line), mix(what, who))
}

func (s *Sorter) groupOf(key Key, export string, network rules.Network) *group {
	g := s.groups[key]
	if g != nil {
		return g
	}
	// The groups of the last flush lend their memory.
	if n := len(s.order); n < cap(s.order) {
		g = s.order[:n+1][n]
	}
	if g == nil {
		g = &group{}
	}
	*g = group{Key: key, export: export, network: strings.Clone(string(network)), entries: g.entries[:0]}
	s.groups[key] = g
	s.order = append(s.order, g)
	return g
}

// Flush writes the records that the sorter has gathered.
func (s *Sorter) Flush() error {
	if len(s.held) == 0 {
		return nil
	}
	s.encoded.reset()
	slices.SortFunc(s.order, func(a, b *group) int {
		return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Day, b.Day), cmp.Compare(a.Network, b.Network))
	})
	var segments []Segment
	for _, g := range s.order {
		s.spare = sortByBits(g.entries, s.spare, 32)
		for entries := range slices.Chunk(g.entries, segmentRows) {
			segment, err := s.encode(g, entries)
			if err != nil {
				return err
			}
			segments = append(segments, segment)
		}
		if cap(g.entries) > 2*len(g.entries)+segmentRows {
			g.entries = nil // Otherwise each group would come to keep as much memory as the largest has had.
		}
	}
	clear(s.groups)
	s.order, s.last, s.held, s.texts = s.order[:0], nil, s.held[:0], s.texts[:0]
	if err := s.encoded.finishPages(); err != nil {
		return err
	}
	return s.to.add(&s.encoded, segments)
}

// encode adds the rows of one segment to the row group, a few at a time, so that they stay in the processor's cache.
func (s *Sorter) encode(g *group, entries []uint64) (Segment, error) {
	out := &s.encoded
	segment := Segment{
		Key: g.Key, FirstRow: int32(out.rows), Records: int32(len(entries)),
		FirstName: int32(entries[0] >> 32), LastName: int32(entries[len(entries)-1] >> 32),
	}
	out.days = calendar.Hull(out.days, rules.Span{First: g.Day, Last: g.Day})
	network, export := out.chunks[networkColumn].indexOf(g.network), out.chunks[fileColumn].indexOf(g.export)
	var fetched [256]heldRecord
	for len(entries) > 0 {
		next := entries[:min(len(entries), len(fetched), out.room())]
		entries = entries[len(next):]
		// The records lie all over the memory. A loop that only fetches them waits for many at once.
		for i, entry := range next {
			fetched[i] = s.held[uint32(entry)]
			segment.Fingerprint += fetched[i].hash
		}
		s.addNumbers(next, fetched[:len(next)])
		s.addTexts(next, fetched[:len(next)])
		out.chunks[networkColumn].repeat(network, len(next))
		out.chunks[fileColumn].repeat(export, len(next))
		out.chunks[dayColumn].repeat(int32(g.Day), len(next))
		out.chunks[fileIDColumn].repeat(int32(g.File), len(next))
		if out.rows += len(next); out.room() == 0 {
			if err := out.finishPages(); err != nil {
				return segment, err
			}
		}
	}
	return segment, nil
}

func (s *Sorter) addNumbers(entries []uint64, records []heldRecord) {
	columns, inPage := &s.encoded.chunks, s.encoded.rows-s.encoded.paged
	start, quantity, line := extend(&columns[startColumn].int64s, len(records)), extend(&columns[quantityColumn].int64s, len(records)), extend(&columns[lineColumn].int64s, len(records))
	name, service, regulated := extend(&columns[nameColumn].int32s, len(records)), extend(&columns[serviceColumn].int32s, len(records)), &columns[regulatedColumn].bits
	for i := range records {
		r := &records[i]
		start[i], quantity[i], line[i], name[i], service[i] = r.startUnix*millisPerSecond, r.quantity, r.line, int32(entries[i]>>32), int32(r.service)
		if (inPage+i)%8 == 0 {
			*regulated = append(*regulated, 0)
		}
		if r.regulated {
			(*regulated)[len(*regulated)-1] |= 1 << ((inPage + i) % 8)
		}
	}
}

func (s *Sorter) addTexts(entries []uint64, records []heldRecord) {
	names, ids := &s.encoded.chunks[subscriberColumn].texts, &s.encoded.chunks[idColumn].texts
	// The texts are fetched in a loop of their own too. Each lies in one or two lines of the cache.
	for i := range records {
		if r := &records[i]; r.nameLength+r.idLength > 0 {
			s.fetchedBytes += s.texts[r.textsAt] + s.texts[r.textsAt+uint32(r.nameLength+r.idLength)-1]
		}
	}
	for i := range records {
		r := &records[i]
		text := s.texts[r.textsAt:]
		if i > 0 && entries[i]>>32 == entries[i-1]>>32 {
			names.repeat()
		} else {
			names.add(text[:r.nameLength])
		}
		ids.add(text[r.nameLength:][:r.idLength])
	}
}
