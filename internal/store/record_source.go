package store

import (
	"context"
	"errors"
	"runtime"
	"slices"
	"sync/atomic"

	"github.com/duckdb/duckdb-go/v2"

	"fairroam/internal/ingest"
	"fairroam/rules"
)

// This file carries records from the readers into DuckDB. The statement "insert
// into records select * from record_source()" makes DuckDB's threads call
// FillChunk. Each call reads and decodes a block of a file, numbers its names
// and networks, sorts the records roughly by name, and writes them straight into
// DuckDB's vectors. So parsing, compressing and writing share the cores, and
// memory does not grow with the size of a file.

// recordSource is the table function that yields the records of usage files.
type recordSource struct {
	ctx          context.Context
	files        []*arrival
	taken        atomic.Int64 // files
	dictionary   *dictionary
	expiry       expiry
	mostHeldBack int
	columns      []duckdb.ColumnInfo
}

// sourceState is what one thread works on.
type sourceState struct {
	nameBuckets
	file            *arrival
	batch           ingest.Batch
	names, networks []int32
}

func (s *Store) registerSource() error {
	if err := checkDriver(); err != nil {
		return err
	}
	columns, err := recordColumns()
	if err != nil {
		return err
	}
	return duckdb.RegisterTableUDF(s.conn, "record_source", duckdb.ParallelChunkTableFunction{
		BindArguments: func(map[string]any, ...any) (duckdb.ParallelChunkTableSource, error) {
			s.source.columns = columns
			return s.source, nil
		},
	})
}

func (f *recordSource) ColumnInfos() []duckdb.ColumnInfo { return f.columns }

func (f *recordSource) Cardinality() *duckdb.CardinalityInfo { return nil }

func (f *recordSource) Init() duckdb.ParallelTableSourceInfo {
	return duckdb.ParallelTableSourceInfo{MaxThreads: runtime.GOMAXPROCS(0)}
}

func (f *recordSource) NewLocalState() any { return new(sourceState) }

func (f *recordSource) FillChunk(local any, chunk duckdb.DataChunk) error {
	state, _ := local.(*sourceState)
	if state.records == 0 {
		f.refill(state)
	}
	if chunk.ColumnCount() != len(f.columns) {
		return errors.New("the record source must be read with all its columns")
	}
	to, size := vectorsOf(chunk), 0
	for size < to.capacity() && state.records > 0 {
		records, stems := state.take(to.capacity() - size)
		for i := range records {
			r := &records[i]
			to.set(size, r, stems[r.stemStart:][:r.stemLen])
			size++
		}
	}
	return chunk.SetSize(size)
}

// refill fills the buckets with about a day's records at most. More would mix
// the days, by which all else is searched.
func (f *recordSource) refill(state *sourceState) {
	const recordsPerName = 4
	names := f.dictionary.size()
	state.clear(names)
	for enough := min(f.mostHeldBack, recordsPerName*names+1); state.records < enough; {
		rows, more := f.nextBlock(state)
		if !more {
			return
		}
		state.names = slices.Grow(state.names[:0], len(rows))[:len(rows)]
		state.networks = slices.Grow(state.networks[:0], len(rows))[:len(rows)]
		f.dictionary.number(rows, state.names, state.networks)
		state.add(state.file.id, rows, state.names, state.networks)
	}
}

// nextBlock reads on, from file to file. A file that is refused simply ends; its receipt tells.
func (f *recordSource) nextBlock(state *sourceState) (rows []ingest.UsageRow, more bool) {
	for state.file == nil || !state.file.Next(&state.batch) {
		if state.file == f.files[len(f.files)-1] || f.ctx.Err() != nil {
			return nil, false
		}
		// Each thread takes a file of its own, and all share the last.
		state.file = f.files[min(int(f.taken.Add(1)), len(f.files))-1]
	}
	rows = state.batch.Usage
	if f.expiry.before != rules.Always {
		rows = slices.DeleteFunc(rows, f.expiry.covers)
		state.file.expired.Add(int64(len(state.batch.Usage) - len(rows)))
	}
	return rows, f.ctx.Err() == nil
}
