package store

import (
	"context"
	"errors"
	"fmt"

	"github.com/duckdb/duckdb-go/v2"
	"github.com/duckdb/duckdb-go/v2/mapping"

	"fairroam/queries"
)

// numbers are the arguments of a query by name.
type numbers map[string]int64

// columns is a part of a query's result, which has no nulls. It is valid until the next part.
type columns struct {
	rows  int
	chunk mapping.DataChunk
	types []mapping.Type
}

// columnOf returns a column of whole numbers or booleans. It panics if the query gives another type, as its test will show.
func columnOf[T int32 | int64 | uint8 | bool | mapping.StringT](c columns, column int) []T {
	var want mapping.Type
	switch any(*new(T)).(type) {
	case int32:
		want = mapping.TypeInteger
	case int64:
		want = mapping.TypeBigInt
	case uint8:
		want = mapping.TypeUTinyInt
	case bool:
		want = mapping.TypeBoolean
	default:
		want = mapping.TypeVarchar
	}
	if c.types[column] != want {
		panic(fmt.Sprintf("column %d has type %d, not %d", column, c.types[column], want))
	}
	return arrayOf[T](c.chunk, column)[:c.rows]
}

// eachPart runs a query whose result is long, and hands that over in columns.
func (s *Store) eachPart(ctx context.Context, name queries.Name, args numbers, take func(columns)) error {
	err := s.conn.Raw(func(raw any) error {
		conn, _ := raw.(*duckdb.Conn)
		handle := connectionHandle(conn)
		defer context.AfterFunc(ctx, func() { mapping.Interrupt(handle) })()
		var statement mapping.PreparedStatement
		defer mapping.DestroyPrepare(&statement)
		if mapping.Prepare(handle, name.SQL(), &statement) == mapping.StateError {
			return errors.New(mapping.PrepareError(statement))
		}
		for parameter, n := range args {
			var index mapping.IdxT
			if mapping.BindParameterIndex(statement, &index, parameter) == mapping.StateError || mapping.BindInt64(statement, index, n) == mapping.StateError {
				return fmt.Errorf("there is no parameter %s", parameter)
			}
		}
		return readParts(statement, take)
	})
	if err != nil {
		return inStep(name, withAdvice(ctx, err))
	}
	return ctx.Err()
}

func readParts(statement mapping.PreparedStatement, take func(columns)) error {
	var result mapping.Result
	defer mapping.DestroyResult(&result)
	if mapping.ExecutePrepared(statement, &result) == mapping.StateError {
		return errors.New(mapping.ResultError(&result))
	}
	var c columns
	for i := range mapping.ColumnCount(&result) {
		c.types = append(c.types, mapping.ColumnType(&result, i))
	}
	for c.chunk = mapping.FetchChunk(result); c.chunk.Ptr != nil; c.chunk = mapping.FetchChunk(result) {
		c.rows = int(mapping.DataChunkGetSize(c.chunk))
		take(c)
		mapping.DestroyDataChunk(&c.chunk)
	}
	if failure := mapping.ResultError(&result); failure != "" {
		return errors.New(failure)
	}
	return nil
}
