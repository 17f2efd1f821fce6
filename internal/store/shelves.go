package store

import (
	"fairroam/internal/ingest"
	"fairroam/rules"
)

const (
	shelfCount = 32
	// shelvedRecords is the most that one thread holds back: eight of DuckDB's row groups.
	shelvedRecords = 1 << 20
	shelvedBytes   = 128 // of memory a record, with its id and room to grow
)

// shelves hold records back, and hand them on roughly in order of name. DuckDB
// keeps the least and greatest name of each stretch of rows, so a search for
// one subscriber can then pass over most of the table.
type shelves struct {
	all           [shelfCount]shelf
	namesPerShelf int32
	stems         stems
	records       int
	current, at   int // the shelf and the record to hand on next
}

type shelf struct {
	records []shelved
	stems   []byte
}

// shelved is a record without pointers, which spares the garbage collector.
type shelved struct {
	line, startUnix, quantity, serial int64
	name, network                     int32
	file                              rules.FileID
	day                               rules.Day
	stemStart                         uint32
	stemLen                           uint8 // Package ingest refuses longer ids.
	service                           rules.Service
	regulated                         bool
}

// clear empties the shelves, and shares them out among so many names.
func (s *shelves) clear(names int) {
	for i := range s.all {
		s.all[i] = shelf{s.all[i].records[:0], s.all[i].stems[:0]}
	}
	s.namesPerShelf, s.records, s.current, s.at = int32(names/shelfCount+1), 0, 0, 0
}

func (s *shelves) add(file rules.FileID, rows []ingest.UsageRow, names, networks []int32) {
	for i := range rows {
		r, to := &rows[i], &s.all[min(names[i]/s.namesPerShelf, shelfCount-1)]
		stem, serial := s.stems.split(r.ID)
		to.records = append(to.records, shelved{
			r.Line, r.StartUnix, r.Quantity, serial, names[i], networks[i], file, r.Day, uint32(len(to.stems)), uint8(len(stem)), r.Service, r.Regulated,
		})
		to.stems = append(to.stems, stem...)
	}
	s.records += len(rows)
}

// take hands on at most so many records, and the bytes that hold their stems.
func (s *shelves) take(most int) (records []shelved, stems []byte) {
	for s.at == len(s.all[s.current].records) {
		s.current, s.at = s.current+1, 0
	}
	from := &s.all[s.current]
	records = from.records[s.at:min(s.at+most, len(from.records))]
	s.at, s.records = s.at+len(records), s.records-len(records)
	return records, from.stems
}
