package store

import (
	"cmp"
	"context"
	"database/sql/driver"
	"errors"

	"github.com/duckdb/duckdb-go/v2"

	"fairroam/internal/system/steps"
)

// transaction keeps all that a function writes, or none of it.
func (s *Store) transaction(ctx context.Context, write func() error) error {
	if err := s.exec(ctx, "begin"); err != nil {
		return err
	}
	s.memo = memo{inTransaction: true}
	defer func() { s.memo = memo{} }()
	// Once begun, the end is not interrupted, so that the outcome is known.
	settled := context.WithoutCancel(ctx)
	err := write()
	if err == nil {
		err = ctx.Err()
	}
	if err == nil {
		err = s.exec(settled, "commit")
		// If it is not certain that a commit has failed, its record file must stay until the next start.
		s.sweepDue = s.sweepDue && err == nil
	}
	if err != nil {
		s.dictionary = nil
		s.sweepDue = s.exec(settled, "rollback") == nil && s.sweepDue // A failed commit has rolled back already.
	}
	if s.sweepDue {
		return cmp.Or(err, s.sweep(settled))
	}
	return err
}

// appendRow adds one row to a table. Values of named types go as their underlying ones.
type appendRow func(values ...driver.Value)

// appendTo adds the rows that a function yields to a table, within the current transaction.
func (e Edition) appendTo(ctx context.Context, table string, rows func(appendRow)) error {
	return steps.Do(ctx, steps.Name("append to "+table), func(ctx context.Context) error {
		return e.conn.Raw(func(raw any) error {
			conn, _ := raw.(driver.Conn)
			return withAdvice(ctx, appendRows(conn, table, rows))
		})
	})
}

func appendRows(conn driver.Conn, table string, rows func(appendRow)) (err error) {
	var appender *duckdb.Appender // It is made for the first row, since an empty one costs as much as a query.
	rows(func(values ...driver.Value) {
		if appender == nil && err == nil {
			appender, err = duckdb.NewAppenderFromConn(conn, "", table)
		}
		for i := 0; i < len(values) && err == nil; i++ {
			values[i], err = driver.DefaultParameterConverter.ConvertValue(values[i])
		}
		if err == nil {
			err = appender.AppendRow(values...)
		}
	})
	if appender == nil {
		return err
	}
	return errors.Join(err, appender.Close())
}
