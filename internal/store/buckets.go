package store

import (
	"fairroam/internal/ingest"
	"fairroam/rules"
)

const (
	bucketCount = 32
	// heldBackRecords is the most that one thread holds back: eight of DuckDB's row groups.
	heldBackRecords = 1 << 20
	heldBackBytes   = 128 // of memory a record, with its id and room to grow
)

// nameBuckets hold records back, and hand them on roughly in order of name. DuckDB
// keeps the least and greatest name of each stretch of rows, so a search for
// one subscriber can then pass over most of the table.
type nameBuckets struct {
	all            [bucketCount]bucket
	namesPerBucket int32
	ids            idSplitter
	records        int
	current, at    int // the bucket and the record to hand on next
}

type bucket struct {
	records []packedRecord
	stems   []byte
}

// packedRecord is a record without pointers, which spares the garbage collector.
type packedRecord struct {
	line, startUnix, quantity, serial int64
	name, network                     int32
	file                              rules.FileID
	day                               rules.Day
	stemStart                         uint32
	stemLen                           uint8 // Package ingest refuses longer ids.
	service                           rules.Service
	regulated                         bool
}

// clear empties the buckets, and shares them out among so many names.
func (s *nameBuckets) clear(names int) {
	for i := range s.all {
		s.all[i] = bucket{records: s.all[i].records[:0], stems: s.all[i].stems[:0]}
	}
	s.namesPerBucket = int32(names/bucketCount + 1)
	s.records, s.current, s.at = 0, 0, 0
}

func (s *nameBuckets) add(file rules.FileID, rows []ingest.UsageRow, names, networks []int32) {
	for i := range rows {
		r, to := &rows[i], &s.all[min(names[i]/s.namesPerBucket, bucketCount-1)]
		stem, serial := s.ids.split(r.ID)
		to.records = append(to.records, packedRecord{
			line: r.Line, startUnix: r.StartUnix, quantity: r.Quantity, serial: serial, name: names[i], network: networks[i], file: file,
			day: r.Day, stemStart: uint32(len(to.stems)), stemLen: uint8(len(stem)), service: r.Service, regulated: r.Regulated,
		})
		to.stems = append(to.stems, stem...)
	}
	s.records += len(rows)
}

// take hands on at most so many records, and the bytes that hold their stems.
func (s *nameBuckets) take(most int) (records []packedRecord, stems []byte) {
	for s.at == len(s.all[s.current].records) {
		s.current, s.at = s.current+1, 0
	}
	from := &s.all[s.current]
	records = from.records[s.at:min(s.at+most, len(from.records))]
	s.at += len(records)
	s.records -= len(records)
	return records, from.stems
}
