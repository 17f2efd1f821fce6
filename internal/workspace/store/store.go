// Package store keeps a workspace in DuckDB. It is the only package that
// imports the database, and it decides nothing: it stores, counts and fetches.
package store

import (
	"cmp"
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

	"fairroam/internal/system/disk"
	"fairroam/internal/system/steps"
	"fairroam/internal/words"
	"fairroam/rules"
)

const (
	databaseName = "fairroam.duckdb"
	recordsName  = "records"
	lockName     = "lock"
	tempName     = "tmp"
	lockPatience = 2 * time.Second
)

// Options say how a store works. Zero limits leave the choice to DuckDB.
type Options struct {
	MemoryBytes int64
	Threads     int
	// Policy says which networks are at home, for records that repeat each other. It must be set.
	Policy *rules.Policy
}

// recordsInHand is the most records that one core works on at a time. All cores together take at most an eighth of the memory.
func (o Options) recordsInHand() int {
	const most, bytesEach = 1 << 20, 128
	if o.MemoryBytes == 0 {
		return most
	}
	return int(min(most, o.MemoryBytes/8/bytesEach/int64(runtime.GOMAXPROCS(0))+1))
}

// Store is an open workspace. It is not for concurrent use, and while it is
// open no other process can open it.
type Store struct {
	Edition // the present one
	options Options
	lock    *flock.Flock
	db      *sql.DB
	source  totalsSource
	// sweepDue says that the index may no longer name one of the record files.
	sweepDue bool
	// dictionary is read when a load first needs it, and dropped if that fails.
	dictionary *dictionary
}

// Open opens the workspace in a folder, and creates it if there is none.
func Open(ctx context.Context, dir string, options Options) (*Store, error) {
	return steps.Get(ctx, "open the workspace", func(ctx context.Context) (*Store, error) { return open(ctx, dir, options) })
}

func open(ctx context.Context, dir string, options Options) (_ *Store, err error) {
	s := &Store{Edition: Edition{connection: &connection{}, number: present}, options: options}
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
	if err := s.nameConstants(ctx); err != nil {
		return nil, err
	}
	if !Exists(s.dir) {
		if err := s.create(ctx); err != nil {
			return nil, err
		}
	}
	version, err := s.attach(ctx)
	if err != nil {
		return nil, err
	}
	if version < FormatVersion {
		return s, s.migrate(ctx, version)
	}
	return s, inOrder(func() error { return s.sweep(ctx) }, func() error { return s.execFile(ctx, "macros") })
}

// Exists reports whether a folder holds a workspace.
func Exists(dir string) bool {
	_, err := os.Stat(filepath.Join(dir, databaseName))
	return !errors.Is(err, fs.ErrNotExist)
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
	if errors.Is(err, fs.ErrPermission) {
		return words.T("you may not open the workspace %v. A new one admits only the person who made it, since it holds traffic data; ask them to give you the right to change that folder and all in it",
			"Sie dürfen den Arbeitsbereich %v nicht öffnen. Ein neuer lässt nur die Person zu, die ihn angelegt hat, da er Verkehrsdaten enthält; bitten Sie diese um das Recht, den Ordner samt Inhalt zu ändern", s.dir)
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
		"threads=1",                      // until useThreadsFor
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
	if err := s.exec(ctx, settings); err != nil {
		return err
	}
	if info, err := os.Stat(s.path()); err == nil {
		if err := s.useThreadsFor(ctx, info.Size()); err != nil {
			return err
		}
	}
	return s.registerSource()
}

// useThreadsFor lets DuckDB use all cores once there is enough data. With less, its threads only wait for each other.
func (s *Store) useThreadsFor(ctx context.Context, bytes int64) error {
	const enough = 8 << 20
	if bytes < enough {
		return nil
	}
	return s.exec(ctx, fmt.Sprintf("set threads = %d", cmp.Or(s.options.Threads, runtime.GOMAXPROCS(0))))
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
	return disk.Rename(fresh, s.path())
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
