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

// feed is a table function that yields the records of usage files. DuckDB's
// threads pull from it, so parsing, compressing and writing share the cores,
// and memory does not grow with the size of a file.
type feed struct {
	ctx          context.Context
	files        []*arrival
	taken        atomic.Int64 // files
	dictionary   *dictionary
	erasedBefore rules.Day
	mostShelved  int
	columns      []duckdb.ColumnInfo
}

// feedState is what one thread works on.
type feedState struct {
	shelves
	file            *arrival
	batch           ingest.Batch
	names, networks []int32
}

func (s *Store) registerFeed() error {
	columns, err := recordColumns()
	if err != nil {
		return err
	}
	return duckdb.RegisterTableUDF(s.conn, "feed", duckdb.ParallelChunkTableFunction{
		BindArguments: func(map[string]any, ...any) (duckdb.ParallelChunkTableSource, error) {
			s.feed.columns = columns
			return s.feed, nil
		},
	})
}

func (f *feed) ColumnInfos() []duckdb.ColumnInfo { return f.columns }

func (f *feed) Cardinality() *duckdb.CardinalityInfo { return nil }

func (f *feed) Init() duckdb.ParallelTableSourceInfo {
	return duckdb.ParallelTableSourceInfo{MaxThreads: runtime.GOMAXPROCS(0)}
}

func (f *feed) NewLocalState() any { return new(feedState) }

func (f *feed) FillChunk(local any, chunk duckdb.DataChunk) error {
	state, _ := local.(*feedState)
	if state.records == 0 {
		f.restock(state)
	}
	if chunk.ColumnCount() != len(f.columns) {
		return errors.New("the feed must be read with all its columns")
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

// restock fills the shelves with about a day's records at most. More would mix
// the days, by which all else is searched.
func (f *feed) restock(state *feedState) {
	const recordsPerName = 4
	names := f.dictionary.size()
	state.clear(names)
	for enough := min(f.mostShelved, recordsPerName*names+1); state.records < enough; {
		rows, more := f.nextBlock(state)
		if !more {
			return
		}
		state.names, state.networks = slices.Grow(state.names[:0], len(rows))[:len(rows)], slices.Grow(state.networks[:0], len(rows))[:len(rows)]
		f.dictionary.number(rows, state.names, state.networks)
		state.add(state.file.id, rows, state.names, state.networks)
	}
}

// nextBlock reads on, from file to file. A file that is refused simply ends; its receipt tells.
func (f *feed) nextBlock(state *feedState) (rows []ingest.UsageRow, more bool) {
	for state.file == nil || !state.file.Next(&state.batch) {
		if state.file == f.files[len(f.files)-1] || f.ctx.Err() != nil {
			return nil, false
		}
		// Each thread takes a file of its own, and all share the last.
		state.file = f.files[min(int(f.taken.Add(1)), len(f.files))-1]
	}
	if rows = state.batch.Usage; f.erasedBefore != rules.Always {
		rows = slices.DeleteFunc(rows, func(r ingest.UsageRow) bool { return r.Day < f.erasedBefore })
		state.file.expired.Add(int64(len(state.batch.Usage) - len(rows)))
	}
	return rows, f.ctx.Err() == nil
}
