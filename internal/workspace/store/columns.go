package store

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"reflect"
	"strings"

	"github.com/duckdb/duckdb-go/v2"
	"github.com/duckdb/duckdb-go/v2/mapping"

	"fairroam/internal/system/steps"
)

// columns is a part of a query's result, which has no nulls. It is valid until the next part.
type columns struct {
	rows  int
	chunk mapping.DataChunk
	types []mapping.Type
}

// columnOf returns one column of a part. It panics if the query gives another type than T.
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

// eachPart runs a query whose result is long, and hands the result over in parts, by column.
func (q statement) eachPart(take func(columns)) error {
	return steps.Do(q.ctx, q.step, func(ctx context.Context) error {
		err := q.conn.Raw(func(raw any) error {
			conn, _ := raw.(*duckdb.Conn)
			handle := connectionHandle(conn)
			defer context.AfterFunc(ctx, func() { mapping.Interrupt(handle) })()
			var prepared mapping.PreparedStatement
			defer mapping.DestroyPrepare(&prepared)
			if mapping.Prepare(handle, q.text, &prepared) == mapping.StateError {
				return errors.New(mapping.PrepareError(prepared))
			}
			for _, arg := range q.args {
				if err := bind(prepared, arg.(input)); err != nil {
					return err
				}
			}
			return readParts(prepared, take)
		})
		return cmp.Or(withAdvice(ctx, err), ctx.Err())
	})
}

// bind gives a prepared statement a number, a relation or a list of numbers, if it asks for that input.
func bind(prepared mapping.PreparedStatement, in input) error {
	var index mapping.IdxT
	if mapping.BindParameterIndex(prepared, &index, in.Name) == mapping.StateError {
		return nil
	}
	state := mapping.StateError
	switch value := reflect.ValueOf(in.Value); {
	case value.CanInt():
		state = mapping.BindInt64(prepared, index, value.Int())
	case value.Kind() == reflect.String:
		state = mapping.BindVarchar(prepared, index, value.String())
	case value.Kind() == reflect.Slice:
		// The query casts this text to a list.
		state = mapping.BindVarchar(prepared, index, strings.ReplaceAll(fmt.Sprint(in.Value), " ", ","))
	}
	if state == mapping.StateError {
		return fmt.Errorf("cannot bind $%s", in.Name)
	}
	return nil
}

func readParts(prepared mapping.PreparedStatement, take func(columns)) error {
	var result mapping.Result
	defer mapping.DestroyResult(&result)
	if mapping.ExecutePrepared(prepared, &result) == mapping.StateError {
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
