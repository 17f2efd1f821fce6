package store

import (
	"cmp"
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"strings"

	"github.com/duckdb/duckdb-go/v2"

	"fairroam/internal/system/disk"
	"fairroam/internal/words"
	"fairroam/queries"
	"fairroam/rules"
)

// quote makes a string literal, for the statements that take no parameters.
func quote(text string) string { return "'" + strings.ReplaceAll(text, "'", "''") + "'" }

// days names a span's ends for a query.
func days(span rules.Span, more ...any) []any {
	return append(more, sql.Named("first_day", span.First), sql.Named("last_day", span.Last))
}

func (s *Store) exec(ctx context.Context, statement string, args ...any) error {
	_, err := s.conn.ExecContext(ctx, statement, args...)
	return withAdvice(ctx, err)
}

// execFile executes a file of statements.
func (s *Store) execFile(ctx context.Context, name queries.Name, args ...any) error {
	if err := s.exec(ctx, name.SQL(), args...); err != nil {
		return inStep(name, err)
	}
	return nil
}

func inStep(name queries.Name, err error) error {
	return words.T("%v (in step %v)", "%v (im Schritt %v)", err, name)
}

// inOrder runs steps until one fails.
func inOrder(steps ...func() error) error {
	for _, step := range steps {
		if err := step(); err != nil {
			return err
		}
	}
	return nil
}

// result is a query's rows, or its failure.
type result struct {
	rows *sql.Rows
	err  error
}

func (s *Store) query(ctx context.Context, statement string, args ...any) result {
	rows, err := s.conn.QueryContext(ctx, statement, args...) //nolint:rowserrcheck // result.each checks.
	return result{rows: rows, err: withAdvice(ctx, err)}
}

// queryFile runs a query from a file.
func (s *Store) queryFile(ctx context.Context, name queries.Name, args ...any) result {
	r := s.query(ctx, name.SQL(), args...)
	if r.err != nil {
		r.err = inStep(name, r.err)
	}
	return r
}

// each scans every row into the same variables, and calls a function after each.
func (r result) each(then func(), into ...any) error {
	if r.err != nil {
		return r.err
	}
	defer r.rows.Close()
	for r.rows.Next() {
		if err := r.rows.Scan(into...); err != nil {
			return err
		}
		then()
	}
	return r.rows.Err()
}

// one scans a result that has at most one row.
func (r result) one(into ...any) error { return r.each(func() {}, into...) }

// collect scans each row into the fields of a new value.
func collect[T any](r result, fields func(*T) []any) ([]T, error) {
	var all []T
	var row T
	err := r.each(func() { all = append(all, row) }, fields(&row)...)
	return all, err
}

// single is for [collect], where a row has one column.
func single[T any](value *T) []any { return []any{value} }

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
		// If it is not certain that a commit has failed, its volume must stay until the next start.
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

// scanner scans a text column through a function.
type scanner func(text string) error

func (parse scanner) Scan(column any) error {
	text, _ := column.(string)
	return parse(text)
}

// appendRow adds one row to a table. Values of named types go as their underlying ones.
type appendRow func(values ...driver.Value)

// appendTo adds the rows that a function yields to a table, within the current transaction.
func (s *Store) appendTo(table string, rows func(appendRow)) error {
	return s.conn.Raw(func(raw any) (err error) {
		conn, _ := raw.(driver.Conn)
		var appender *duckdb.Appender // An empty one costs as much as a query.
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
		return withAdvice(context.Background(), errors.Join(err, appender.Close()))
	})
}

// each yields a row for each value.
func each[T any](values []T) func(appendRow) {
	return func(add appendRow) {
		for _, value := range values {
			add(value)
		}
	}
}

// tempTable makes a temporary table anew, with the rows that a function yields.
func (s *Store) tempTable(ctx context.Context, name, columns string, rows func(appendRow)) error {
	if err := s.exec(ctx, fmt.Sprintf("create or replace temp table %s (%s)", name, columns)); err != nil {
		return err
	}
	return s.appendTo(name, rows)
}

// withAdvice adds what to do about the failures that are the machine's.
func withAdvice(ctx context.Context, err error) error {
	if err == nil {
		return nil
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	failure, fromDuckDB := errors.AsType[*duckdb.Error](err)
	// The appender and a failed commit give only a text.
	switch message := err.Error(); {
	case fromDuckDB && failure.Type == duckdb.ErrorTypeOutOfMemory, strings.Contains(message, "Out of Memory"), strings.Contains(message, "failed to allocate"), strings.Contains(message, "could not allocate"):
		first, _, _ := strings.Cut(message, "\n")
		return words.T("there is not enough memory (%v); run the command again with more --memory or fewer --threads",
			"der Arbeitsspeicher reicht nicht (%v); wiederholen Sie den Befehl mit mehr --memory oder weniger --threads", first)
	case strings.Contains(message, "Could not write"), strings.Contains(message, "No space left"), strings.Contains(message, "Could not fsync"):
		return disk.ErrWorkspaceFull(err)
	default:
		return err
	}
}
