// Package store keeps a workspace in DuckDB. It is the only package that
// imports the database, and it decides nothing: it stores, counts and fetches.
package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"github.com/duckdb/duckdb-go/v2"
	"github.com/gofrs/flock"

	"fairroam/internal/disk"
	"fairroam/internal/words"
	"fairroam/rules"
)

// FormatVersion is the version of the workspace that this program writes.
const FormatVersion = 1

const (
	databaseName = "fairroam.duckdb"
	lockName     = "lock"
	tempName     = "tmp"
	lockPatience = 2 * time.Second
)

// Options limit the resources of a store. Zero values leave the choice to DuckDB.
type Options struct {
	MemoryBytes int64
	Threads     int
}

// mostHeldBack keeps the records that all threads hold back within an eighth of the memory.
func (o Options) mostHeldBack() int {
	if o.MemoryBytes == 0 {
		return heldBackRecords
	}
	return int(min(heldBackRecords, o.MemoryBytes/8/heldBackBytes/int64(runtime.GOMAXPROCS(0))))
}

// Store is an open workspace. It is not for concurrent use, and while it is
// open no other process can open it.
type Store struct {
	dir     string
	options Options
	lock    *flock.Flock
	db      *sql.DB
	conn    *sql.Conn
	source  *recordSource // of the load under way
	// dictionary is read when a load first needs it, and dropped if that fails.
	dictionary *dictionary
}

// Open opens the workspace in a folder, and creates it if there is none.
func Open(ctx context.Context, dir string, options Options) (_ *Store, err error) {
	s := &Store{options: options}
	if s.dir, err = filepath.Abs(dir); err != nil {
		return nil, err
	}
	if err := s.acquire(ctx); err != nil {
		return nil, err
	}
	defer func() {
		if err != nil {
			err = errors.Join(err, s.Close())
		}
	}()
	// Whatever a killed run has left is of no use, and may hold traffic data.
	if err := os.RemoveAll(s.TempDir()); err != nil {
		return nil, err
	}
	if err := os.Mkdir(s.TempDir(), disk.OwnerFolder); err != nil {
		return nil, err
	}
	if err := s.connect(ctx); err != nil {
		return nil, err
	}
	if _, err := os.Stat(s.path()); errors.Is(err, fs.ErrNotExist) {
		if err := s.create(ctx); err != nil {
			return nil, err
		}
	}
	if err := s.attach(ctx); err != nil {
		return nil, err
	}
	if err := s.nameConstants(ctx); err != nil {
		return nil, err
	}
	return s, s.execFile(ctx, "views")
}

// nameConstants gives SQL the numbers of package rules by name, as always() or voice_out().
func (s *Store) nameConstants(ctx context.Context) error {
	macros := fmt.Sprintf("create temp macro always() as %d; create temp macro never() as %d", rules.Always, rules.Never)
	for _, service := range rules.Services() {
		macros += fmt.Sprintf("; create temp macro %q() as %d", service, service)
	}
	return s.exec(ctx, macros)
}

func (s *Store) acquire(ctx context.Context) error {
	if err := disk.MakePrivateFolder(s.dir); err != nil {
		return words.T("cannot create the workspace %v: %v; name a folder that you may write to with --workspace",
			"der Arbeitsbereich %v lässt sich nicht anlegen: %v; nennen Sie mit --workspace einen Ordner mit Schreibrecht", s.dir, err)
	}
	s.lock = flock.New(filepath.Join(s.dir, lockName), flock.SetPermissions(disk.OwnerFile))
	patience, cancel := context.WithTimeout(ctx, lockPatience)
	defer cancel()
	_, err := s.lock.TryLockContext(patience, lockPatience/20)
	if errors.Is(err, context.DeadlineExceeded) {
		return words.T("the workspace %v is in use by another fairroam process; wait until that has finished, then run this command again",
			"der Arbeitsbereich %v wird von einem anderen fairroam-Prozess verwendet; warten Sie, bis er fertig ist, und wiederholen Sie dann den Befehl", s.dir)
	}
	return err
}

// connect starts DuckDB in memory. The file is attached afterwards, because the
// driver would read a ? or % in its path as part of a URL.
func (s *Store) connect(ctx context.Context) error {
	connector, err := duckdb.NewConnector("?"+strings.Join([]string{
		"autoinstall_known_extensions=false", "autoload_known_extensions=false", // The network is never used.
		"preserve_insertion_order=false",
		"write_buffer_row_group_count=1", // Rows are packed while they are still in the cache.
		"max_vacuum_tasks=0",             // Merging row groups would write each import twice.
	}, "&"), nil)
	if err != nil {
		return err
	}
	s.db = sql.OpenDB(connector)
	if s.conn, err = s.db.Conn(ctx); err != nil {
		return err
	}
	settings := "set temp_directory = " + quote(filepath.Join(s.TempDir(), "spill"))
	if s.options.MemoryBytes > 0 {
		settings += fmt.Sprintf("; set memory_limit = '%dB'", s.options.MemoryBytes)
	}
	if s.options.Threads > 0 {
		settings += fmt.Sprintf("; set threads = %d", s.options.Threads)
	}
	if err := s.exec(ctx, settings); err != nil {
		return err
	}
	return s.registerSource()
}

func (s *Store) create(ctx context.Context) error {
	return s.replaceDatabase(ctx, func() error {
		if err := s.exec(ctx, "use fresh"); err != nil {
			return err
		}
		return s.transaction(ctx, func() error {
			if err := s.execFile(ctx, "schema"); err != nil {
				return err
			}
			return s.exec(ctx, "insert into workspace (format_version) values (?)", FormatVersion)
		})
	})
}

// replaceDatabase lets fill write the database "fresh", and then renames it into
// place, so that a kill at any moment leaves the old file or the whole new one.
func (s *Store) replaceDatabase(ctx context.Context, fill func() error) error {
	fresh := filepath.Join(s.TempDir(), databaseName)
	// A quarter of the usual block size, so that one subscriber's records bring few others with them.
	if err := s.exec(ctx, "attach "+quote(fresh)+" as fresh (type duckdb, block_size 65536)"); err != nil {
		return err
	}
	if err := fill(); err != nil {
		return err
	}
	if err := s.exec(ctx, "use memory; checkpoint fresh; detach fresh; detach database if exists store"); err != nil {
		return err
	}
	// A log left over from the old file would be replayed into the new one.
	if err := os.Remove(s.path() + ".wal"); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if err := os.Chmod(fresh, disk.OwnerFile); err != nil {
		return err
	}
	return disk.Rename(fresh, s.path())
}

func (s *Store) attach(ctx context.Context) error {
	version := 0
	err := s.exec(ctx, "attach "+quote(s.path())+" as store (type duckdb); use store")
	if err == nil {
		err = s.query(ctx, "select format_version from workspace").one(&version)
	}
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case err != nil:
		return words.T("cannot open the workspace %v: %v. If a newer fairroam wrote it, use that one; if it is damaged, restore it from a backup, or load the files into a new --workspace",
			"der Arbeitsbereich %v lässt sich nicht öffnen: %v. Stammt er von einem neueren fairroam, verwenden Sie dieses; ist er beschädigt, spielen Sie eine Sicherung ein oder laden Sie die Dateien in einen neuen --workspace", s.dir, err)
	case version > FormatVersion:
		return words.T("the workspace %v has format version %v, and this fairroam reads up to %v; use a newer fairroam",
			"der Arbeitsbereich %v hat die Formatversion %v, dieses fairroam liest bis %v; verwenden Sie ein neueres fairroam", s.dir, version, FormatVersion)
	default:
		return nil
	}
}

func (s *Store) path() string { return filepath.Join(s.dir, databaseName) }

// Dir returns the workspace's folder.
func (s *Store) Dir() string { return s.dir }

// TempDir returns a folder inside the workspace that is removed when the store is closed.
func (s *Store) TempDir() string { return filepath.Join(s.dir, tempName) }

// Close writes the database out, and releases the workspace.
func (s *Store) Close() error {
	var errs []error
	if s.conn != nil {
		errs = append(errs, s.conn.Close())
	}
	if s.db != nil {
		errs = append(errs, s.db.Close())
	}
	return errors.Join(append(errs, os.RemoveAll(s.TempDir()), s.lock.Unlock())...)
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
