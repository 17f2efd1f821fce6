package store

import (
	"context"
	"fmt"

	"fairroam/queries"
	"fairroam/rules"
)

// migration takes a workspace from one format to the next.
type migration struct {
	from int
	// tables is the SQL that changes the tables.
	tables queries.Name
	// rows, if set, follows it with what SQL cannot do. It finds the tables of its own time.
	rows func(*Store, context.Context) error
	// last, if set, runs when all migrations are through, and so may use any of today's queries.
	last func(*Store, context.Context) error
}

// migrations returns one for each earlier format, in order.
func migrations() []migration {
	return []migration{
		{from: 1, tables: "migrate/2", rows: (*Store).packRecordsOfFormat1, last: (*Store).deriveAnew},
		{from: 2, tables: "migrate/3"},
	}
}

// migrate brings a workspace up to date in one transaction, so a kill or a full disk leaves the old format whole.
func (s *Store) migrate(ctx context.Context, version int) error {
	var first, last []func() error
	for _, m := range migrations() {
		if m.from < version {
			continue
		}
		first = append(first, func() error { return s.execFile(ctx, m.tables) })
		if m.rows != nil {
			first = append(first, func() error { return m.rows(s, ctx) })
		}
		if m.last != nil {
			last = append(last, func() error { return m.last(s, ctx) })
		}
	}
	return s.transaction(ctx, func() error {
		return inOrder(
			func() error { return inOrder(first...) },
			func() error { return s.execFile(ctx, "macros") },
			func() error { return inOrder(last...) },
			func() error { return s.exec(ctx, "update workspace set format_version = ?", FormatVersion) },
			func() error {
				return s.Log(ctx, Entry{Action: Migrated, Detail: fmt.Sprintf("from format %d to format %d", version, FormatVersion)})
			},
		)
	})
}

// deriveAnew works out the present's owners of numbers and its conflicts afresh, since format 1
// had other rules for them. Closed months stay as they were.
func (s *Store) deriveAnew(ctx context.Context) error {
	var conflicts rules.Span
	const conflictDays = "select coalesce(min(day), never()), coalesce(max(day), always()) from conflicts(present())"
	if err := s.query(ctx, conflictDays).one(&conflicts.First, &conflicts.Last); err != nil {
		return err
	}
	return s.derive(ctx, change{firstNewFile: noNewFile, names: true, recheck: conflicts})
}
