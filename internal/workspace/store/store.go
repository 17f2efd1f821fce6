// Package store keeps a workspace in DuckDB and in record files. It is the only package that
// imports the database, and it decides nothing: it stores, counts and fetches.
package store

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"path/filepath"
	"runtime"

	"github.com/gofrs/flock"

	"fairroam/internal/system/disk"
	"fairroam/internal/system/steps"
	"fairroam/internal/words"
	"fairroam/internal/workspace/recordfile"
	"fairroam/rules"
)

// These are the names in a workspace's folder, besides [recordfile.FolderName].
const (
	databaseName = "fairroam.duckdb"
	walName      = databaseName + ".wal"
	stateName    = "fairroam.state"
	workName     = "fairroam.work"
	lockName     = "lock"
)

// Options say how a store works. Zero limits leave the choice to DuckDB.
type Options struct {
	MemoryBytes int64
	Threads     int
	// Policy says which networks are at home, for records that repeat each other. If it is nil, the adopted policy applies.
	Policy *rules.Policy
	// LookOnly leaves the workspace exactly as it is: it is neither created, nor migrated, nor tidied up.
	LookOnly bool
	// Migrating, if set, is called when a migration begins, and returns a function to call when it has ended.
	Migrating func() (done func())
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
	// dir is the workspace's folder. The files in use lie in the work folder instead where an old format had to be migrated in a copy.
	dir, database, workDir string
	lock                   *flock.Flock
	db                     *sql.DB
	source                 totalsSource
	found                  Condition // at the start
	answers                Answers
	// checkpointDue says that something may be only in DuckDB's write-ahead log.
	checkpointDue bool
	// superseded are the names of the files of an earlier format whose content is now in the database. They go at the next checkpoint.
	superseded []string
	// catalogueChanged says that the running transaction has added or retired record files.
	catalogueChanged bool
	// dictionary is read when a load first needs it, and dropped if that fails.
	dictionary *dictionary
	// verified has the record files that have been read whole, with the damage that was found.
	verified map[recordfile.Number]recordfile.Damage
}

// Open opens the workspace in a folder, and creates it if there is none. A workspace that is write-protected, or
// whose database may be out of date, opens for reading; [Store.Condition] says so, and each change is refused.
func Open(ctx context.Context, dir string, options Options) (*Store, error) {
	return steps.Get(ctx, "open the workspace", func(ctx context.Context) (*Store, error) {
		s, err := newStore(dir, options)
		if err != nil {
			return nil, err
		}
		if err := s.open(ctx); err != nil {
			return nil, cmp.Or(err, s.disconnect())
		}
		return s, nil
	})
}

func newStore(dir string, options Options) (*Store, error) {
	dir, err := filepath.Abs(dir)
	folder := &recordfile.Folder{Dir: filepath.Join(dir, recordfile.FolderName)}
	return &Store{
		Edition: Edition{connection: &connection{folder: folder}, number: present},
		options: options, dir: dir, database: filepath.Join(dir, databaseName), verified: map[recordfile.Number]recordfile.Damage{},
	}, err
}

func (s *Store) open(ctx context.Context) error {
	if err := inOrder(
		func() error { return s.enter(ctx) },
		func() error { return s.connect(ctx) },
		func() error { return s.createIfNew(ctx) },
	); err != nil {
		return err
	}
	s.checkpointDue = s.mayWrite() && disk.Exists(s.database+".wal")
	version, err := s.attach(ctx, s.mayWrite())
	if err != nil {
		return err
	}
	if err := s.lookAround(ctx, version); err != nil {
		return err
	}
	if version < FormatVersion {
		return s.migrate(ctx, version)
	}
	if err := inOrder(
		func() error { return s.execFile(ctx, "macros") },
		func() error { return s.readAnswers(ctx) },
		func() error { return s.readCatalogue(ctx) },
	); err != nil {
		return err
	}
	s.settleDrafts()
	return nil
}

// settleDrafts names or removes the drafts of record files, as the catalogue says. That must have been read.
func (s *Store) settleDrafts() {
	if s.isWritable() {
		_ = s.folder.SettleDrafts() // A draft that stays is read where it is, and settled at the next start.
	}
}

// mayWrite reports whether the files may be opened for writing.
func (s *Store) mayWrite() bool { return !s.options.LookOnly && !s.found.Protected }

// Exists reports whether a folder has a workspace, or what is left of one.
func Exists(dir string) bool {
	return disk.Exists(filepath.Join(dir, databaseName)) || len(remainsIn(dir)) > 0
}

// createIfNew makes an empty database, unless there is one. A new database would hide that the old one is missing, with its ledger.
func (s *Store) createIfNew(ctx context.Context) error {
	if disk.Exists(s.database) {
		return nil
	}
	if remains := remainsIn(s.dir); len(remains) > 0 {
		return Broken{words.T("the workspace %v lacks its database %v, which has the ledger; it still has %v. Put that file back under that name, or let a synced folder finish. If it is lost, rename the folder and restore your last backup with `fairroam restore`",
			"dem Arbeitsbereich %v fehlt seine Datenbank %v, die alles Verrechnete enthält; vorhanden ist noch %v. Legen Sie die Datei unter diesem Namen zurück oder warten Sie die Synchronisierung ab. Ist sie verloren, benennen Sie den Ordner um und spielen Sie die letzte Sicherung mit `fairroam restore` ein",
			s.dir, databaseName, words.Some(remains))}
	}
	if s.options.LookOnly {
		s.database = filepath.Join(s.workDir, databaseName)
	}
	return s.create(ctx)
}

// Broken says that the workspace's database is missing or damaged.
type Broken struct{ words.Text }

// Dir returns the workspace's folder.
func (s *Store) Dir() string { return s.dir }

// TempDir returns a private folder that is removed when the store is closed. It is inside the workspace, unless that is write-protected.
func (s *Store) TempDir() string { return s.workDir }

// Close brings all changes into the database's file, and releases the workspace. It fails if they are only in the write-ahead log.
func (s *Store) Close() error {
	return cmp.Or(s.checkpoint(context.Background()), s.disconnect())
}

func (s *Store) disconnect() error {
	s.folder.Close()
	var errs []error
	if s.conn != nil {
		errs = append(errs, s.conn.Close())
	}
	if s.db != nil {
		errs = append(errs, s.db.Close())
	}
	return errors.Join(append(errs, s.leave())...)
}
