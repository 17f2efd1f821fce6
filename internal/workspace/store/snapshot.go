package store

import (
	"cmp"
	"context"
	"io"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"

	"fairroam/internal/system/disk"
	"fairroam/internal/words"
	"fairroam/internal/workspace/recordfile"
)

// Verified is what reading a whole workspace has shown.
type Verified struct {
	Files, Records int64
	Damage         recordfile.Damage
}

// Verify reads every row of the database and every byte of the record files. It fails with [Broken] if the database is damaged.
func (s *Store) Verify(ctx context.Context) (v Verified, err error) {
	if err := s.readAllTables(ctx); err != nil {
		return v, err
	}
	var inUse []recordfile.Number
	for _, file := range s.folder.Files() {
		if !file.IsRetired() {
			inUse = append(inUse, file.Number)
		}
	}
	v.Files = int64(len(inUse))
	if v.Damage, err = s.DamageIn(ctx, inUse...); err != nil {
		return v, err
	}
	return v, s.query(ctx, "select coalesce(sum(records), 0)::bigint from segments").one(&v.Records)
}

// readAllTables has DuckDB read each block that is in use, and so compare it with its checksum.
func (s *Store) readAllTables(ctx context.Context) error {
	tables, err := collect(s.query(ctx, "select table_name from duckdb_tables() where database_name = 'store'"), single[string])
	for _, table := range tables {
		if err := s.exec(ctx, "select bit_xor(hash(whole_row)) from query_table("+quote(table)+") as whole_row"); err != nil {
			return err
		}
	}
	return err
}

// Member is a file of a workspace, by its path within the workspace, with slashes.
type Member struct {
	Name  string
	Write func(io.Writer) error
}

// StateMember is the name of the member that has the workspace's [State].
const StateMember = stateName

// Snapshot hands out the files that make up the workspace, apart from the damaged record files that it is told of.
func (s *Store) Snapshot(ctx context.Context, leftOut recordfile.Damage, take func(Member) error) error {
	state, err := s.State(ctx)
	if err != nil {
		return err
	}
	text, err := state.text()
	if err != nil {
		return err
	}
	members := []Member{{stateName, disk.Bytes("", text).Write}, {databaseName, copying(s.database)}}
	for _, file := range s.folder.Files() {
		if !file.IsRetired() && !slices.ContainsFunc(leftOut, func(d recordfile.DamagedFile) bool { return d.Number == file.Number }) {
			members = append(members, Member{path.Join(recordfile.FolderName, file.Name), func(w io.Writer) error { return s.folder.Copy(ctx, w, file) }})
		}
	}
	// On Windows nobody else can read the database while DuckDB has it.
	if err := inOrder(func() error { return s.checkpoint(ctx) }, func() error { return s.detach(ctx) }); err != nil {
		return err
	}
	if disk.Exists(s.database + ".wal") { // A write-protected workspace has had no checkpoint.
		members = append(members, Member{walName, copying(s.database + ".wal")})
	}
	for _, member := range members {
		if err = cmp.Or(ctx.Err(), take(member)); err != nil {
			break
		}
	}
	_, reattached := s.attach(context.WithoutCancel(ctx), s.mayWrite())
	return cmp.Or(err, reattached)
}

var recordMember = regexp.MustCompile(`^` + recordfile.FolderName + `/([^/]+)$`)

// IsMember reports whether a snapshot can have a member of that name.
func IsMember(name string) bool {
	match := recordMember.FindStringSubmatch(name)
	return name == stateName || name == databaseName || name == walName || match != nil && recordfile.IsDraft(recordfile.DraftName(match[1]))
}

// IsSnapshot reports whether members have what a workspace needs at the least.
func IsSnapshot(members []Member) bool {
	return slices.ContainsFunc(members, func(m Member) bool { return m.Name == databaseName })
}

// Occupied says that a folder has a workspace already.
type Occupied struct{ words.Text }

// CheckVacant fails with [Occupied] if a folder has a workspace, or what is left of one.
func CheckVacant(dir string) error {
	if !Exists(dir) {
		return nil
	}
	return Occupied{words.T("%v has a workspace already, and a backup never replaces one; rename that folder, or name another with --workspace",
		"in %v liegt bereits ein Arbeitsbereich, und eine Sicherung ersetzt nie einen; benennen Sie den Ordner um oder nennen Sie mit --workspace einen anderen", dir)}
}

// Restore makes a workspace from the members of a snapshot, in a folder that has none. The record files arrive
// as drafts, and the database takes its place last, so a kill leaves either no workspace or a whole one.
func Restore(ctx context.Context, dir string, options Options, members []Member) (err error) {
	s, err := newStore(dir, options)
	if err != nil {
		return err
	}
	final := s.database
	defer func() {
		if s.lock != nil && !Exists(s.dir) {
			s.settleDrafts()
		}
		err = cmp.Or(err, s.disconnect())
	}()
	return inOrder(
		func() error { return s.enter(ctx) },
		func() error { return CheckVacant(s.dir) },
		func() error { return s.unpack(members) },
		func() error { return s.connect(ctx) },
		func() error {
			_, err := s.attach(ctx, true)
			return err
		},
		func() error { return s.readAllTables(ctx) },
		func() error { return s.exec(ctx, "checkpoint store") },
		func() error { return s.detach(ctx) },
		func() error { return disk.Rename(s.database, final) },
	)
}

// unpack puts the database into the work folder, and the record files into their folder as drafts.
func (s *Store) unpack(members []Member) error {
	s.settleDrafts() // An earlier attempt may have been killed.
	s.database = filepath.Join(s.workDir, databaseName)
	for _, member := range members {
		to := filepath.Join(s.workDir, path.Base(member.Name))
		if recordMember.MatchString(member.Name) {
			to = filepath.Join(s.folder.Dir, recordfile.DraftName(path.Base(member.Name)))
		}
		if err := os.MkdirAll(filepath.Dir(to), disk.OwnerFolder); err != nil {
			return disk.ErrCannotWriteWorkspace(err)
		}
		if err := cmp.Or(disk.WriteInPlace(disk.Output{Path: to, Write: member.Write}), disk.SyncFolder(filepath.Dir(to))); err != nil {
			return disk.ErrCannotWriteWorkspace(err)
		}
	}
	return nil
}
