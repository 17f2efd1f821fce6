package store

import (
	"context"
	"database/sql/driver"
	"errors"
	"io"

	"fairroam/internal/system/steps"
)

// row is a row of a result that has no nulls. Its methods panic if the query gives the column another type.
type row []driver.Value

func (r row) int32(column int) int32 { return r[column].(int32) }

func (r row) int64(column int) int64 { return r[column].(int64) }

func (r row) text(column int) string { return r[column].(string) }

// eachRow is [statement.each] for results with millions of rows. It takes the driver's values as they are, which
// spares each of them the conversions of package sql. The row is valid for the call.
func (q statement) eachRow(take func(row)) error {
	return steps.Do(q.ctx, q.step, func(ctx context.Context) error {
		return withAdvice(ctx, q.conn.Raw(func(conn any) error {
			rows, err := conn.(driver.QueryerContext).QueryContext(ctx, q.text, q.namedValues())
			if err != nil {
				return err
			}
			defer rows.Close()
			for values := make(row, len(rows.Columns())); ; take(values) {
				if err := rows.Next(values); errors.Is(err, io.EOF) {
					return nil
				} else if err != nil {
					return err
				}
			}
		}))
	})
}

// namedValues returns the inputs of a statement from a file, as the driver takes them.
func (q statement) namedValues() []driver.NamedValue {
	values := make([]driver.NamedValue, len(q.args))
	for i, arg := range q.args {
		in := arg.(input)
		values[i] = driver.NamedValue{Name: in.Name, Ordinal: i + 1, Value: in.Value}
		// A number or text of a named type goes as its underlying one. The driver takes a list as it is.
		if plain, err := driver.DefaultParameterConverter.ConvertValue(in.Value); err == nil {
			values[i].Value = plain
		}
	}
	return values
}
