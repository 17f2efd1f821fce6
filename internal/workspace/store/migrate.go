package store

import (
	"context"
	"crypto/rand"
	"fmt"
	"io"
	"path/filepath"

	"fairroam/internal/system/disk"
	"fairroam/internal/system/steps"
	"fairroam/internal/workspace/packs"
	"fairroam/internal/workspace/recordfile"
	"fairroam/queries"
)

// migration takes a workspace from one format to the next.
type migration struct {
	from int
	// tables is the SQL that changes the tables.
	tables queries.Name
	// rows follows it with what SQL cannot do. It finds the tables of its own time.
	rows func(*Store, context.Context) error
	// last runs when the tables of all migrations are there, and so may use any of today's queries.
	last func(*Store, context.Context) error
}

// migrations returns one for each earlier format, in order.
func migrations() []migration {
	return []migration{
		{from: 1, tables: "migrate/2", rows: (*Store).collectDuplicatesOfFormat1, last: (*Store).moveRecordsOfFormat1},
		{from: 2, tables: "migrate/3", rows: (*Store).takeInAnswers, last: (*Store).moveRecordsOfFormat2},
	}
}

// firstFormatWithState is the first format that has an id and notes its state.
const firstFormatWithState = 3

// migrate brings a workspace up to date in one transaction, so a kill or a full disk leaves the old format whole.
// A workspace that must not be changed is migrated in a copy, which lasts until the store is closed.
func (s *Store) migrate(ctx context.Context, version int) error {
	if s.options.Migrating != nil {
		defer s.options.Migrating()()
	}
	s.settleDrafts() // An earlier attempt may have been killed.
	if !s.isWritable() {
		if err := s.turnToCopy(ctx); err != nil {
			return err
		}
	}
	var first, last []func() error
	for _, m := range migrations()[version-1:] {
		first = append(first, func() error { return s.execFile(ctx, m.tables) }, func() error { return m.rows(s, ctx) })
		last = append(last, func() error { return m.last(s, ctx) })
	}
	entry := Entry{Action: Migrated, Detail: fmt.Sprintf("from format %d to format %d", version, FormatVersion)}
	return steps.Do(ctx, "migrate", func(ctx context.Context) error {
		return s.atomically(ctx, func() error {
			return inOrder(
				func() error { return inOrder(first...) },
				func() error { return s.execFile(ctx, "macros") },
				func() error { return inOrder(last...) },
				func() error {
					return s.exec(ctx, "update workspace set format_version = ?, id = coalesce(id, ?)", FormatVersion, rand.Text())
				},
				func() error { return s.Log(ctx, entry) },
			)
		})
	})
}

// turnToCopy copies the database into the work folder, and attaches the copy. New record files go there too.
func (s *Store) turnToCopy(ctx context.Context) error {
	if err := s.detach(ctx); err != nil {
		return err
	}
	for _, name := range []string{databaseName, walName} {
		if from := filepath.Join(s.dir, name); disk.Exists(from) {
			if err := disk.Write(disk.Output{Path: filepath.Join(s.workDir, name), Write: copying(from)}); err != nil {
				return err
			}
		}
	}
	s.database, s.folder.Dir = filepath.Join(s.workDir, databaseName), filepath.Join(s.workDir, recordfile.FolderName)
	_, err := s.attach(ctx, true)
	return err
}

// copying returns a function that writes out a file's content.
func copying(path string) func(io.Writer) error {
	return func(w io.Writer) error {
		file, err := disk.Open(path)
		if err != nil {
			return err
		}
		defer file.Close()
		_, err = io.Copy(w, file)
		return err
	}
}

// recordFileNames returns the names of the record files that a database of any format knows.
func (s *Store) recordFileNames(ctx context.Context, version int) (names []string, err error) {
	switch version {
	case 1:
		return nil, nil
	case 2:
		var number recordfile.Number
		err = s.query(ctx, "select distinct volume from packs").each(func() { names = append(names, packs.FileName(number)) }, &number)
		return names, err
	default:
		return collect(s.query(ctx, "select name from record_files"), single[string])
	}
}
