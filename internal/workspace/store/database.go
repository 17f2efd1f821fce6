package store

import (
	"cmp"
	"context"
	"crypto/rand"
	"database/sql"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/duckdb/duckdb-go/v2"

	"fairroam/internal/system/disk"
	"fairroam/internal/system/steps"
	"fairroam/internal/words"
	"fairroam/rules"
)

// FormatVersion is the version of the workspace that this program writes. queries/schema.sql has its tables.
const FormatVersion = 3

// connect starts DuckDB in memory. The file is attached afterwards, because the
// driver would read a ? or % in its path as part of a URL.
func (s *Store) connect(ctx context.Context) error {
	connector, err := duckdb.NewConnector("?"+strings.Join([]string{
		"autoinstall_known_extensions=false", "autoload_known_extensions=false", // The network is never used.
		"preserve_insertion_order=false",
		"write_buffer_row_group_count=1", // Rows are packed while they are still in the cache.
		"max_vacuum_tasks=0",             // Merging row groups would write each import twice.
		"threads=1",                      // until useThreadsFor
	}, "&"), nil)
	if err != nil {
		return err
	}
	s.db = sql.OpenDB(connector)
	if s.conn, err = s.db.Conn(ctx); err != nil {
		return err
	}
	settings := "set temp_directory = ''"
	if s.workDir != "" {
		settings = "set temp_directory = " + quote(filepath.Join(s.workDir, "spill"))
	}
	if s.options.MemoryBytes > 0 {
		settings += fmt.Sprintf("; set memory_limit = '%dB'", s.options.MemoryBytes)
	}
	if err := s.exec(ctx, settings); err != nil {
		return err
	}
	if info, err := os.Stat(s.database); err == nil {
		if err := s.useThreadsFor(ctx, info.Size()); err != nil {
			return err
		}
	}
	return inOrder(s.registerSource, func() error { return s.nameConstants(ctx) })
}

// useThreadsFor lets DuckDB use all cores once there is enough data. With less, its threads only wait for each other.
func (s *Store) useThreadsFor(ctx context.Context, bytes int64) error {
	const enough = 8 << 20
	if bytes < enough {
		return nil
	}
	return s.exec(ctx, fmt.Sprintf("set threads = %d", cmp.Or(s.options.Threads, runtime.GOMAXPROCS(0))))
}

// nameConstants gives SQL the constants of the Go code by name, as never() or voice_out().
func (s *Store) nameConstants(ctx context.Context) error {
	constants := []string{
		fmt.Sprintf("always() as %d", rules.Always),
		fmt.Sprintf("never() as %d", rules.Never),
		fmt.Sprintf("present() as %d", present),
	}
	var names []string
	for _, service := range rules.Services() {
		constants = append(constants, fmt.Sprintf("%q() as %d", service, service))
		names = append(names, quote(service.String()))
	}
	constants = append(constants, fmt.Sprintf("service_name(service) as [%s][service + 1]", strings.Join(names, ", ")))
	return s.exec(ctx, "create temp macro "+strings.Join(constants, "; create temp macro "))
}

// create makes a database that has only the answers which lie in its folder.
func (s *Store) create(ctx context.Context) error {
	return s.replaceDatabase(ctx, func() error {
		return inOrder(
			func() error { return s.exec(ctx, "use fresh; begin") },
			func() error { return s.execFile(ctx, "schema") },
			func() error {
				return s.exec(ctx, "insert into workspace (format_version, id) values (?, ?)", FormatVersion, rand.Text())
			},
			func() error { return s.takeInAnswers(ctx) },
			func() error { return s.exec(ctx, "commit") },
		)
	})
}

// replaceDatabase lets fill write the database "fresh", and then renames it into place, so that a kill at any
// moment leaves the old file or the whole new one. The old one must have had its checkpoint. No database is attached afterwards.
func (s *Store) replaceDatabase(ctx context.Context, fill func() error) error {
	fresh := filepath.Join(s.workDir, "fresh")
	// A quarter of the usual block size, so that one subscriber's totals bring few others with them.
	return inOrder(
		func() error { return s.exec(ctx, "attach "+quote(fresh)+" as fresh (type duckdb, block_size 65536)") },
		fill,
		func() error { return s.exec(ctx, "checkpoint fresh") },
		func() error { return s.exec(ctx, "use memory; detach fresh; detach database if exists store") },
		func() error {
			if err := disk.Rename(fresh, s.database); err != nil {
				return s.errBusy(err)
			}
			return nil
		},
	)
}

// attach opens the database file, and returns its format.
func (s *Store) attach(ctx context.Context, writable bool) (version int, err error) {
	mode := "read_only"
	if writable {
		mode = "read_write"
	}
	// These words are DuckDB's own. What follows them is the system's, in the user's language.
	inaccessible := func(err error) bool {
		return says(err, "cannot open file", "could not set lock", "could not read from file")
	}
	err = disk.PatientlyWhile(func(err error) bool { return ctx.Err() == nil && inaccessible(err) }, func() error {
		return s.exec(ctx, "attach "+quote(s.database)+" as store (type duckdb, "+mode+"); use store")
	})
	if err == nil {
		err = s.query(ctx, "select format_version from workspace").one(&version)
	}
	_, explained := errors.AsType[words.Speaker](steps.Cause(err))
	switch {
	case ctx.Err() != nil:
		return 0, ctx.Err()
	case inaccessible(err):
		return 0, s.errBusy(steps.Cause(err))
	case says(err, "newer version of duckdb"), version > FormatVersion:
		return 0, words.T("the workspace %v has format version %v, and this fairroam reads up to %v; use a newer fairroam",
			"der Arbeitsbereich %v hat die Formatversion %v, dieses fairroam liest bis %v; verwenden Sie ein neueres fairroam", s.dir, max(version, FormatVersion+1), FormatVersion)
	case err == nil, explained:
		return version, err
	default:
		return 0, errDamagedDatabase(steps.Cause(err))
	}
}

func (s *Store) detach(ctx context.Context) error { return s.exec(ctx, "use memory; detach store") }

func errDamagedDatabase(cause error) error {
	return Broken{words.T("the workspace's database %v is damaged (%v). It has the ledger, so do not start anew: rename the workspace's folder, restore your last backup with `fairroam restore`, and load again what `fairroam log` then lacks",
		"die Datenbank %v des Arbeitsbereichs ist beschädigt (%v). Sie enthält alles Verrechnete, fangen Sie daher nicht neu an: Benennen Sie den Ordner des Arbeitsbereichs um, spielen Sie die letzte Sicherung mit `fairroam restore` ein und laden Sie nach, was in `fairroam log` dann fehlt",
		databaseName, firstLine(cause))}
}

// checkpoint moves all changes from the write-ahead log into the database's file. The driver does that too when it
// closes, but reports no failure. Only afterwards is it safe to remove the files that the changes have made needless.
func (s *Store) checkpoint(ctx context.Context) error {
	if !s.isWritable() {
		return nil
	}
	if s.checkpointDue {
		err := s.exec(ctx, "checkpoint store")
		if log, missing := os.Stat(s.database + ".wal"); err != nil || missing == nil && log.Size() > 0 {
			return words.T("the change is stored, but so far only in %v (%v). The disk may be full; free some space and run the command again. Until then do not delete that file, and do not copy the workspace without it",
				"die Änderung ist gespeichert, bisher aber nur in %v (%v). Der Datenträger ist womöglich voll; schaffen Sie Platz und wiederholen Sie den Befehl. Löschen Sie die Datei bis dahin nicht und kopieren Sie den Arbeitsbereich nicht ohne sie",
				s.database+".wal", firstLine(err))
		}
		s.checkpointDue = false
	}
	// None of this can undo the change. What fails now is done at the next checkpoint, and a purge checks that it was.
	_ = s.writeState(ctx)
	_ = s.folder.RemoveRetired()
	for _, name := range s.superseded {
		_ = disk.Remove(filepath.Join(s.dir, name))
	}
	s.superseded = nil
	return nil
}

// Version returns the version of DuckDB.
func Version(ctx context.Context) (version string, err error) {
	db, err := sql.Open("duckdb", "")
	if err != nil {
		return "", err
	}
	defer db.Close()
	err = db.QueryRowContext(ctx, "select version()").Scan(&version)
	return version, err
}
