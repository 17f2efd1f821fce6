// Package recordfile keeps usage records in Parquet files, which any tool can read without the workspace's database.
//
// A record file is written once, under a name that is never used again, and is never changed. Within a row group its
// rows are sorted by export, day, network and name, so that the store's index of segments finds one subscriber's
// records without reading the others. The database also has a checksum for each block of the file. Every byte
// is checked against it before the Parquet library sees it, so damage can neither change a record nor exhaust the memory.
package recordfile

import (
	"github.com/parquet-go/parquet-go/format"

	"fairroam/rules"
)

// row declares the columns of a record file. They are part of the workspace's format, and docs/sql.md describes them.
type row struct {
	Subscriber string `parquet:"subscriber"`
	StartMilli int64  `parquet:"timestamp,timestamp(millisecond)"`
	Network    string `parquet:"network"`
	Service    string `parquet:"service"`
	Quantity   int64  `parquet:"quantity"`
	ID         string `parquet:"record_id"`
	Regulated  bool   `parquet:"regulated"`
	Day        int32  `parquet:"day,date"`
	File       string `parquet:"file"`
	Line       int64  `parquet:"line"`
	FileID     int32  `parquet:"file_id"`
	NameID     int32  `parquet:"name_id"`
}

// columnIndex is the place of a column in [row].
type columnIndex int

const (
	subscriberColumn columnIndex = iota
	startColumn
	networkColumn
	serviceColumn
	quantityColumn
	idColumn
	regulatedColumn
	dayColumn
	fileColumn
	lineColumn
	fileIDColumn
	nameColumn
	columnCount
)

// encoding returns how a column's pages are written. None is compressed, since these encodings leave little to gain.
func (c columnIndex) encoding() format.Encoding {
	switch c {
	case subscriberColumn, idColumn:
		return format.DeltaByteArray
	case networkColumn, serviceColumn, fileColumn:
		return format.RLEDictionary
	case regulatedColumn:
		return format.Plain
	default:
		return format.DeltaBinaryPacked
	}
}

const millisPerSecond = 1000

// Number stands for a record file within one workspace.
type Number int32

// File is what the database knows of a record file.
type File struct {
	Number        Number
	Name          string
	Size, Records int64
	// Checksums has four bytes for each block: its CRC-32C, with the low byte first.
	// It is empty for a file of an earlier format, which stays in use only if it was too damaged to migrate.
	Checksums []byte
	// Exports are the titles of the input files whose records are needed from this file. Without any, the file is retired.
	Exports []string
}

func (f File) isIntactAt(size int64) bool { return size == f.Size && len(f.Checksums) > 0 }

// IsRetired reports whether the workspace needs none of the file's records any more.
func (f File) IsRetired() bool { return len(f.Exports) == 0 }

// Key is what all records of a segment share. The store numbers the networks.
type Key struct {
	File    rules.FileID
	Day     rules.Day
	Network int32
}

// Segment is a run of rows with the same key, sorted by the numbers of their names.
type Segment struct {
	Key
	RecordFile                  Number
	RowGroup, FirstRow, Records int32
	FirstName, LastName         int32
	// Fingerprint is the sum of a hash of each record, so it does not depend on their order.
	Fingerprint uint64
}

// Entry is a record that has been read.
type Entry struct {
	Name                      int32
	Service                   rules.Service
	Regulated                 bool
	StartUnix, Quantity, Line int64
	// ID is empty if the record has none. It shares the reader's memory.
	ID []byte
}

// Record returns the entry of a segment as a record, without the code of its network.
func (e *Entry) Record(key Key) rules.Record {
	return rules.Record{
		ID: string(e.ID), StartUnix: e.StartUnix, Quantity: e.Quantity, Line: e.Line,
		File: key.File, Day: key.Day, Service: e.Service, Regulated: e.Regulated,
	}
}
