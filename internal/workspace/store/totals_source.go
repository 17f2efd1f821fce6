package store

import (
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
	if err := checkDriver(); err != nil {
		return err
	}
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
	if chunk.ColumnCount() != len(f.columns) {
		return errors.New("new_totals() must be read with all its columns")
	}
	rest, _ := local.(*[]tally.Total)
	if len(*rest) == 0 {
		if next := int(f.taken.Add(1)) - 1; next < len(f.pieces) {
			*rest = f.pieces[next]
		}
	}
	to := chunkHandle(chunk)
	file, day, name, network := arrayOf[int32](to, 0), arrayOf[int32](to, 1), arrayOf[int32](to, 2), arrayOf[int32](to, 3)
	records, seconds, sms, bytes := arrayOf[int64](to, 4), arrayOf[int64](to, 5), arrayOf[int64](to, 6), arrayOf[int64](to, 7)
	size := min(len(*rest), len(file))
	for i, t := range (*rest)[:size] {
		file[i], day[i], name[i], network[i] = int32(t.File), int32(t.Day), t.Name, t.Network
		records[i], seconds[i], sms[i], bytes[i] = t.Records, t.VoiceSeconds, t.SMS, t.DataBytes
	}
	*rest = (*rest)[size:]
	return chunk.SetSize(size)
}
