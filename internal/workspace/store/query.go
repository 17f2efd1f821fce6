package store

import (
	"context"
	"database/sql"
	"errors"
	"runtime"
	"slices"
	"strings"

	"github.com/duckdb/duckdb-go/v2"

	"fairroam/internal/system/disk"
	"fairroam/internal/system/steps"
	"fairroam/internal/words"
	"fairroam/queries"
	"fairroam/rules"
)

// input is what a query's file calls $name: a value, a list, or a [relation].
type input = sql.NamedArg

// days gives a span's ends to a query, with any further inputs.
func days(span rules.Span, more ...input) []input {
	return append(more, sql.Named("first_day", span.First), sql.Named("last_day", span.Last))
}

// texts gives a list of texts to a query.
func texts[T ~string](name string, list []T) input {
	plain := make([]string, len(list))
	for i, text := range list {
		plain[i] = validText(string(text))
	}
	return sql.Named(name, plain)
}

// numbers gives a list of ids or days to a query.
func numbers[T ~int32](name string, list []T) input {
	plain := make([]int32, len(list))
	for i, number := range list {
		plain[i] = int32(number)
	}
	return sql.Named(name, plain)
}

// quote makes a string literal, for the statements that take no parameters.
func quote(text string) string { return "'" + strings.ReplaceAll(text, "'", "''") + "'" }

// validText mends a file name from a system that does not use UTF-8.
func validText(text string) string { return strings.ToValidUTF8(text, "?") }

// statement is SQL with its arguments. One of its methods runs it, as a step with a name.
type statement struct {
	ctx  context.Context
	conn *sql.Conn
	step steps.Name
	text string
	args []any
}

// query returns a short statement that stands in the Go code. Its step is named after the function that has it.
func (e Edition) query(ctx context.Context, text string, args ...any) statement {
	return statement{ctx: ctx, conn: e.conn, step: callingFunction(), text: text, args: args}
}

// exec runs a short statement that stands in the Go code, and returns no rows.
func (e Edition) exec(ctx context.Context, text string, args ...any) error {
	return statement{ctx: ctx, conn: e.conn, step: callingFunction(), text: text, args: args}.run()
}

// callingFunction names the function that has called its caller.
func callingFunction() steps.Name {
	counter, _, _, _ := runtime.Caller(2)
	name := runtime.FuncForPC(counter).Name()
	return steps.Name(name[strings.LastIndexByte(name, '/')+1:])
}

// queryFile returns the statement in a file. Besides its inputs, it gets the edition's numbers as $edition, $terms and $events_of.
func (e Edition) queryFile(ctx context.Context, name queries.Name, inputs ...input) statement {
	args := []any{sql.Named("edition", e.number), sql.Named("terms", e.terms), sql.Named("events_of", e.events)}
	for _, in := range inputs {
		args = append(args, in)
	}
	return statement{ctx: ctx, conn: e.conn, step: steps.Name(name), text: name.SQL(), args: args}
}

// execFile runs the statements in a file.
func (e Edition) execFile(ctx context.Context, name queries.Name, inputs ...input) error {
	return e.queryFile(ctx, name, inputs...).run()
}

// run executes statements that return no rows. Each must end its last line with a semicolon:
// the driver gives arguments only to the last of several, so they are handed to it one by one.
func (q statement) run() error {
	return steps.Do(q.ctx, q.step, func(ctx context.Context) error {
		for text := range strings.SplitSeq(strings.TrimSpace(q.text), ";\n") {
			if _, err := q.conn.ExecContext(ctx, text, q.args...); err != nil {
				return withAdvice(ctx, err)
			}
		}
		return nil
	})
}

// each scans every row into the same variables, and calls a function after each.
func (q statement) each(then func(), into ...any) error {
	return steps.Do(q.ctx, q.step, func(ctx context.Context) error {
		rows, err := q.conn.QueryContext(ctx, q.text, q.args...)
		if err != nil {
			return withAdvice(ctx, err)
		}
		defer rows.Close()
		for rows.Next() {
			if err := rows.Scan(into...); err != nil {
				return err
			}
			then()
		}
		return withAdvice(ctx, rows.Err())
	})
}

// one scans a result that has at most one row.
func (q statement) one(into ...any) error { return q.each(func() {}, into...) }

// collect scans each row into the fields of a new value.
func collect[T any](q statement, fields func(*T) []any) ([]T, error) {
	var all []T
	var row T
	err := q.each(func() { all = append(all, row) }, fields(&row)...)
	return all, err
}

// single is for [collect], where a row has one column.
func single[T any](value *T) []any { return []any{value} }

// scanner scans a text column through a function.
type scanner func(text string) error

func (parse scanner) Scan(column any) error {
	text, _ := column.(string)
	return parse(text)
}

// inOrder runs functions until one fails.
func inOrder(functions ...func() error) error {
	for _, function := range functions {
		if err := function(); err != nil {
			return err
		}
	}
	return nil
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
	switch {
	case says(err, "corrupt database file", "data corruption error", "corrupt wal file"):
		return errDamagedDatabase(err)
	case fromDuckDB && failure.Type == duckdb.ErrorTypeOutOfMemory, says(err, "out of memory", "failed to allocate", "could not allocate"):
		return words.T("there is not enough memory (%v); run the command again with more --memory or fewer --threads",
			"der Arbeitsspeicher reicht nicht (%v); wiederholen Sie den Befehl mit mehr --memory oder weniger --threads", firstLine(err))
	case says(err, "could not write", "no space left", "could not fsync"):
		return disk.ErrCannotWriteWorkspace(err)
	default:
		return err
	}
}

// says reports whether an error's message has any of the phrases, which are in lower case.
// The appender and a failed commit give only a text, and no type of error.
func says(err error, phrases ...string) bool {
	return err != nil && slices.ContainsFunc(phrases, func(phrase string) bool { return strings.Contains(strings.ToLower(err.Error()), phrase) })
}

// firstLine returns the start of what DuckDB or the system has said of a failure, without any advice that was added.
func firstLine(err error) string {
	if failure, fromDuckDB := errors.AsType[*duckdb.Error](err); fromDuckDB {
		err = failure
	} else if err == nil {
		return "?"
	}
	first, _, _ := strings.Cut(err.Error(), "\n")
	return first
}
