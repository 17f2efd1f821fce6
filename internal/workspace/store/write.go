package store

import (
	"cmp"
	"context"
	"database/sql/driver"
	"errors"

	"github.com/duckdb/duckdb-go/v2"

	"fairroam/internal/system/steps"
)

// transaction keeps all that a function writes, or none of it. Every change to the workspace goes through it.
// Within another transaction it only calls the function.
func (s *Store) transaction(ctx context.Context, write func() error) error {
	if s.memo.inTransaction {
		return write()
	}
	if err := s.checkWritable(); err != nil {
		return err
	}
	return s.atomically(ctx, write)
}

func (s *Store) atomically(ctx context.Context, write func() error) error {
	if err := s.exec(ctx, "begin"); err != nil {
		return err
	}
	s.memo, s.catalogueChanged = memo{inTransaction: true}, false
	defer func() { s.memo = memo{} }()
	known := s.folder.Files()
	// Once begun, the end is not interrupted, so that the outcome is known.
	settled := context.WithoutCancel(ctx)
	err := cmp.Or(steps.Catch(ctx, write), ctx.Err())
	outcomeKnown := true
	if err == nil {
		err = s.exec(settled, "commit")
		s.checkpointDue, outcomeKnown = s.checkpointDue || err == nil, err == nil
	}
	if err != nil {
		s.dictionary = nil
		_ = s.exec(settled, "rollback") // A failed commit has rolled back already.
	}
	if !s.catalogueChanged {
		return err
	}
	if err != nil {
		s.folder.Know(known)
	} else if err = s.readCatalogue(settled); err != nil {
		return err
	}
	// A failed commit may have reached the disk all the same, so its drafts stay until the next start.
	if outcomeKnown {
		s.settleDrafts()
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
