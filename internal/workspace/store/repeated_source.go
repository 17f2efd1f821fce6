package store

import (
	"context"
	"errors"

	"github.com/duckdb/duckdb-go/v2"

	"fairroam/internal/workspace/recordfile"
)

// repeatedLines is the table function repeated_lines(), which spells out the stored sets of the present's duplicates.
type repeatedLines struct {
	columns []duckdb.ColumnInfo
	sets    []storedLines
	// lines are what is left of the set that is being read, which is of file.
	file  int32
	lines recordfile.Lines
}

type storedLines struct {
	file  int32
	lines []byte
}

func (s *Store) registerRepeatedLines(ctx context.Context) error {
	sets, err := collect(s.query(ctx, "select file_id, lines from edition_repeated_lines where edition = present()"),
		func(set *storedLines) []any { return []any{&set.file, &set.lines} })
	if err != nil {
		return err
	}
	columns, err := columnInfos([]string{"file_id", "service"}, []string{"line"})
	if err != nil {
		return err
	}
	return duckdb.RegisterTableUDF(s.conn, "repeated_lines", duckdb.RowTableFunction{
		BindArguments: func(map[string]any, ...any) (duckdb.RowTableSource, error) {
			return &repeatedLines{columns: columns, sets: sets}, nil
		},
	})
}

func (f *repeatedLines) ColumnInfos() []duckdb.ColumnInfo { return f.columns }

func (f *repeatedLines) Cardinality() *duckdb.CardinalityInfo { return nil }

func (f *repeatedLines) Init() {}

func (f *repeatedLines) FillRow(row duckdb.Row) (bool, error) {
	for len(f.lines) == 0 {
		if len(f.sets) == 0 {
			return false, nil
		}
		f.file, f.lines, f.sets = f.sets[0].file, recordfile.ReadLines(f.sets[0].lines), f.sets[1:]
	}
	line, service := f.lines.At(0)
	f.lines = f.lines[1:]
	return true, errors.Join(duckdb.SetRowValue(row, 0, f.file), duckdb.SetRowValue(row, 1, int32(service)), duckdb.SetRowValue(row, 2, line))
}
