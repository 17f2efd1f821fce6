package store

import (
	"context"
	"database/sql"
	"fmt"

	"fairroam/queries"
)

// A relation is an input of queries that is too large for a list, or too costly to work out for each of them.
// It is a temporary table, which a query reads as query_table($name) and only if it is handed the relation.
// Making another of the same name replaces its rows.
type relation = input

// keep runs a query, and returns its rows as a relation.
func (e Edition) keep(ctx context.Context, name string, query queries.Name, inputs ...input) (relation, error) {
	q := e.queryFile(ctx, query, inputs...)
	q.text = fmt.Sprintf("create or replace temp table %s as\n%s", tableOf(name), q.text)
	return sql.Named(name, tableOf(name)), q.run()
}

// relationOf returns the rows that a function yields as a relation.
func (e Edition) relationOf(ctx context.Context, name, columns string, rows func(appendRow)) (relation, error) {
	if err := e.exec(ctx, fmt.Sprintf("create or replace temp table %s (%s)", tableOf(name), columns)); err != nil {
		return relation{}, err
	}
	return sql.Named(name, tableOf(name)), e.appendTo(ctx, tableOf(name), rows)
}

// tableOf gives a relation's table a name that no query has in its text.
func tableOf(relation string) string { return "input_" + relation }

// release frees the memory of relations that have a row for each subscriber.
func (e Edition) release(ctx context.Context, relations ...relation) error {
	for _, r := range relations {
		if err := e.exec(ctx, "drop table "+tableOf(r.Name)); err != nil {
			return err
		}
	}
	return nil
}
