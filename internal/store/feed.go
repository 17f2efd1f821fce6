package store

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"sync/atomic"

	"github.com/duckdb/duckdb-go/v2"

	"fairroam/internal/ingest"
	"fairroam/rules"
)

// feed is a table function that yields the records of usage files. DuckDB's
// threads pull from it, so parsing, compressing and writing share the cores
// and no record is held for longer than its block.
type feed struct {
	ctx          context.Context
	files        []*arrival
	current      atomic.Int64
	dictionary   *dictionary
	erasedBefore rules.Day
	columns      []duckdb.ColumnInfo
}

// feedState is one thread's block.
type feedState struct {
	file            *arrival
	batch           ingest.Batch
	rows            []ingest.UsageRow // not yet handed over
	names, networks []int32
}

func (s *Store) registerFeed() error {
	var columns []duckdb.ColumnInfo
	for _, c := range []struct {
		name string
		t    duckdb.Type
	}{
		{"file_id", duckdb.TYPE_INTEGER},
		{"line", duckdb.TYPE_BIGINT},
		{"name_id", duckdb.TYPE_INTEGER},
		{"day", duckdb.TYPE_INTEGER},
		{"start", duckdb.TYPE_BIGINT},
		{"network_id", duckdb.TYPE_INTEGER},
		{"service", duckdb.TYPE_UTINYINT},
		{"regulated", duckdb.TYPE_BOOLEAN},
		{"quantity", duckdb.TYPE_BIGINT},
		{"record_id", duckdb.TYPE_VARCHAR},
	} {
		info, err := duckdb.NewTypeInfo(c.t)
		if err != nil {
			return err
		}
		columns = append(columns, duckdb.ColumnInfo{Name: c.name, T: info})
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

func (f *feed) NewLocalState() any {
	capacity := duckdb.GetDataChunkCapacity()
	return &feedState{names: make([]int32, capacity), networks: make([]int32, capacity)}
}

func (f *feed) FillChunk(local any, chunk duckdb.DataChunk) error {
	state, _ := local.(*feedState)
	for len(state.rows) == 0 {
		if !f.nextBlock(state) {
			return chunk.SetSize(0)
		}
	}
	rows := state.rows[:min(len(state.rows), len(state.names))]
	state.rows = state.rows[len(rows):]
	f.dictionary.number(rows, state.names, state.networks)
	for i := range rows {
		r := &rows[i]
		if err := cmp.Or(
			duckdb.SetChunkValue(chunk, 0, i, int32(state.file.id)),
			duckdb.SetChunkValue(chunk, 1, i, r.Line),
			duckdb.SetChunkValue(chunk, 2, i, state.names[i]),
			duckdb.SetChunkValue(chunk, 3, i, int32(r.Day)),
			duckdb.SetChunkValue(chunk, 4, i, r.StartUnix),
			duckdb.SetChunkValue(chunk, 5, i, state.networks[i]),
			duckdb.SetChunkValue(chunk, 6, i, uint8(r.Service)),
			duckdb.SetChunkValue(chunk, 7, i, r.Regulated),
			duckdb.SetChunkValue(chunk, 8, i, r.Quantity),
			duckdb.SetChunkValue(chunk, 9, i, r.ID),
		); err != nil {
			return err
		}
	}
	return chunk.SetSize(len(rows))
}

// nextBlock reads on, from file to file. A file that is refused simply ends; its receipt tells.
func (f *feed) nextBlock(state *feedState) bool {
	for at := f.current.Load(); at < int64(len(f.files)) && f.ctx.Err() == nil; at = f.current.Load() {
		if state.file = f.files[at]; !state.file.Next(&state.batch) {
			f.current.CompareAndSwap(at, at+1)
			continue
		}
		if state.rows = state.batch.Usage; f.erasedBefore != rules.Always {
			state.rows = slices.DeleteFunc(state.rows, func(r ingest.UsageRow) bool { return r.Day < f.erasedBefore })
			state.file.expired.Add(int64(len(state.batch.Usage) - len(state.rows)))
		}
		return true
	}
	return false
}
