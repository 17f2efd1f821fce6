package recordfile

import (
	"bytes"
	"cmp"
	"hash/crc32"
	"math"
	"math/bits"
	"slices"
	"strings"

	"github.com/parquet-go/parquet-go"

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
	rows    []row
	encoded bytes.Buffer
	encoder *parquet.GenericWriter[row]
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
	s.encoded.Reset()
	if s.encoder == nil {
		s.encoder = parquet.NewGenericWriter[row](&s.encoded, append(writerOptions(), parquet.WriteBufferSize(0))...)
	} else {
		s.encoder.Reset(&s.encoded)
	}
	slices.SortFunc(s.order, func(a, b *group) int {
		return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Day, b.Day), cmp.Compare(a.Network, b.Network))
	})
	var segments []Segment
	texts, rows := string(s.texts), int32(0)
	for _, g := range s.order {
		s.spare = sortByBits(g.entries, s.spare, 32)
		for entries := range slices.Chunk(g.entries, segmentRows) {
			segment, err := s.encode(g, entries, texts)
			if err != nil {
				return err
			}
			segment.FirstRow = rows
			rows += segment.Records
			segments = append(segments, segment)
		}
		if cap(g.entries) > 2*len(g.entries)+segmentRows {
			g.entries = nil // Otherwise each group would come to keep as much memory as the largest has had.
		}
	}
	clear(s.groups)
	s.order, s.last, s.held, s.texts = s.order[:0], nil, s.held[:0], s.texts[:0]
	if err := s.encoder.Close(); err != nil {
		return err
	}
	return s.to.add(s.encoded.Bytes(), segments)
}

// encode writes the rows of one segment, a few at a time, so that they stay in the processor's cache.
func (s *Sorter) encode(g *group, entries []uint64, texts string) (Segment, error) {
	const rowsAtOnce = 256
	segment := Segment{Key: g.Key, Records: int32(len(entries)), FirstName: int32(entries[0] >> 32), LastName: int32(entries[len(entries)-1] >> 32)}
	if s.rows == nil {
		s.rows = make([]row, rowsAtOnce)
	}
	var fetched [rowsAtOnce]heldRecord
	for entries := range slices.Chunk(entries, rowsAtOnce) {
		// The records lie all over the memory. A loop that only fetches them waits for many at once.
		for i, entry := range entries {
			fetched[i] = s.held[uint32(entry)]
		}
		for i, entry := range entries {
			held, r := &fetched[i], &s.rows[i]
			text := texts[held.textsAt:]
			r.Subscriber, r.ID = text[:held.nameLength], text[held.nameLength:][:held.idLength]
			r.StartMilli, r.Quantity, r.Line = held.startUnix*millisPerSecond, held.quantity, held.line
			r.Service, r.Regulated = held.service.String(), held.regulated
			r.Network, r.Day, r.File, r.FileID, r.NameID = g.network, int32(g.Day), g.export, int32(g.File), int32(entry>>32)
			segment.Fingerprint += held.hash
		}
		if _, err := s.encoder.Write(s.rows[:len(entries)]); err != nil {
			return segment, err
		}
	}
	return segment, nil
}
