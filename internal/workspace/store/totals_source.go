package store

import (
	"cmp"
	"context"
	"errors"
	"runtime"
	"slices"
	"sync/atomic"

	"github.com/duckdb/duckdb-go/v2"

	"fairroam/internal/workspace/tally"
)

// totalsSource is the table function new_totals(), which hands day totals to DuckDB's threads.
type totalsSource struct {
	columns []duckdb.ColumnInfo
	pieces  [][]tally.Total
	taken   atomic.Int64
}

// columnInfos describes a table function's columns: first those of 32 bits, and then those of 64.
func columnInfos(narrow, wide []string) ([]duckdb.ColumnInfo, error) {
	integer, integerErr := duckdb.NewTypeInfo(duckdb.TYPE_INTEGER)
	bigint, bigintErr := duckdb.NewTypeInfo(duckdb.TYPE_BIGINT)
	var columns []duckdb.ColumnInfo
	for _, name := range narrow {
		columns = append(columns, duckdb.ColumnInfo{Name: name, T: integer})
	}
	for _, name := range wide {
		columns = append(columns, duckdb.ColumnInfo{Name: name, T: bigint})
	}
	return columns, errors.Join(integerErr, bigintErr)
}

func (s *Store) registerSource() (err error) {
	s.source.columns, err = columnInfos([]string{"file_id", "day", "name_id", "network_id"}, []string{"records", "voice_seconds", "sms", "data_bytes"})
	if err != nil {
		return err
	}
	return duckdb.RegisterTableUDF(s.conn, "new_totals", duckdb.ParallelChunkTableFunction{
		BindArguments: func(map[string]any, ...any) (duckdb.ParallelChunkTableSource, error) { return &s.source, nil },
	})
}

// insertTotals runs a statement that reads the totals from new_totals().
func (s *Store) insertTotals(ctx context.Context, statement string, totals [][]tally.Total) error {
	const rowGroup = 122_880 // DuckDB's
	defer func() { s.source.pieces = nil }()
	for _, part := range totals {
		s.source.pieces = slices.AppendSeq(s.source.pieces, slices.Chunk(part, rowGroup))
	}
	if len(s.source.pieces) == 0 {
		return nil
	}
	s.source.taken.Store(0)
	return s.exec(ctx, statement)
}

func (f *totalsSource) ColumnInfos() []duckdb.ColumnInfo { return f.columns }

func (f *totalsSource) Cardinality() *duckdb.CardinalityInfo { return nil }

func (f *totalsSource) Init() duckdb.ParallelTableSourceInfo {
	return duckdb.ParallelTableSourceInfo{MaxThreads: runtime.GOMAXPROCS(0)}
}

// NewLocalState returns what is left of a thread's piece.
func (f *totalsSource) NewLocalState() any { return new([]tally.Total) }

func (f *totalsSource) FillChunk(local any, chunk duckdb.DataChunk) error {
	rest, _ := local.(*[]tally.Total)
	if len(*rest) == 0 {
		if next := int(f.taken.Add(1)) - 1; next < len(f.pieces) {
			*rest = f.pieces[next]
		}
	}
	size := min(len(*rest), duckdb.GetDataChunkCapacity())
	for i, t := range (*rest)[:size] {
		if err := cmp.Or(
			duckdb.SetChunkValue(chunk, 0, i, int32(t.File)), duckdb.SetChunkValue(chunk, 1, i, int32(t.Day)),
			duckdb.SetChunkValue(chunk, 2, i, t.Name), duckdb.SetChunkValue(chunk, 3, i, t.Network),
			duckdb.SetChunkValue(chunk, 4, i, t.Records), duckdb.SetChunkValue(chunk, 5, i, t.VoiceSeconds),
			duckdb.SetChunkValue(chunk, 6, i, t.SMS), duckdb.SetChunkValue(chunk, 7, i, t.DataBytes),
		); err != nil {
			return err
		}
	}
	*rest = (*rest)[size:]
	return chunk.SetSize(size)
}
