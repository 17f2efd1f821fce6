package store

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"strings"

	"fairroam/internal/words"
	"fairroam/rules"
)

// nameConstants gives SQL the numbers of package rules by name, as always() or voice_out().
func (s *Store) nameConstants(ctx context.Context) error {
	macros := []string{fmt.Sprintf("always() as %d", rules.Always), fmt.Sprintf("never() as %d", rules.Never)}
	var names []string
	for _, service := range rules.Services() {
		macros = append(macros, fmt.Sprintf("%q() as %d", service, service))
		names = append(names, quote(service.String()))
	}
	macros = append(macros, fmt.Sprintf("service_name(service) as [%s][service + 1]", strings.Join(names, ", ")))
	return s.exec(ctx, "create temp macro "+strings.Join(macros, "; create temp macro "))
}

func (s *Store) create(ctx context.Context) error {
	// A new database would name none of them, and so have them removed.
	if volumes, err := s.folder().Sizes(); err != nil || len(volumes) > 0 {
		return cmp.Or[error](err, words.T("the workspace %v has records, and lacks its file %v; restore the whole folder from a backup or, to start anew, delete the whole folder",
			"der Arbeitsbereich %v hat Datensätze, aber seine Datei %v fehlt; spielen Sie den ganzen Ordner aus einer Sicherung ein oder löschen Sie ihn ganz, um neu zu beginnen", s.dir, databaseName))
	}
	return s.replaceDatabase(ctx, func() error {
		if err := s.exec(ctx, "use fresh"); err != nil {
			return err
		}
		return s.transaction(ctx, func() error {
			return inOrder(
				func() error { return s.execFile(ctx, "schema") },
				func() error { return s.exec(ctx, "insert into workspace (format_version) values (1)") },
				func() error { return s.execFile(ctx, "migrate/2") },
				func() error { return s.exec(ctx, "drop table records") },
			)
		})
	})
}

// attach opens the database file, and returns its format.
func (s *Store) attach(ctx context.Context) (version int, err error) {
	err = s.exec(ctx, "attach "+quote(s.path())+" as store (type duckdb); use store")
	if err == nil {
		err = s.query(ctx, "select format_version from workspace").one(&version)
	}
	switch {
	case ctx.Err() != nil:
		return 0, ctx.Err()
	case err != nil:
		return 0, words.T("cannot open the workspace %v: %v. If a newer fairroam wrote it, use that one; if it is damaged, restore it from a backup, or load the files into a new --workspace",
			"der Arbeitsbereich %v lässt sich nicht öffnen: %v. Stammt er von einem neueren fairroam, verwenden Sie dieses; ist er beschädigt, spielen Sie eine Sicherung ein oder laden Sie die Dateien in einen neuen --workspace", s.dir, err)
	case version > FormatVersion:
		return 0, words.T("the workspace %v has format version %v, and this fairroam reads up to %v; use a newer fairroam",
			"der Arbeitsbereich %v hat die Formatversion %v, dieses fairroam liest bis %v; verwenden Sie ein neueres fairroam", s.dir, version, FormatVersion)
	default:
		return version, nil
	}
}

// migrate brings a workspace of format 1 up to date in one transaction, so a kill or a full
// disk leaves the old format whole. Closed months stay as they were. In the
// present, the owners of numbers and the conflicts are worked out afresh.
func (s *Store) migrate(ctx context.Context) error {
	present := change{firstNewFile: math.MaxInt32, names: true}
	const conflictDays = "select coalesce(min(day), never()), coalesce(max(day), always()) from conflicts"
	return s.transaction(ctx, func() error {
		return inOrder(
			func() error { return s.folder().KeepOnly(nil) }, // An earlier attempt may have been killed.
			func() error { return s.execFile(ctx, "migrate/2") },
			func() error { return s.packRecordsOfFormat1(ctx) },
			func() error { return s.execFile(ctx, "views") },
			func() error { return s.query(ctx, conflictDays).one(&present.recheck.First, &present.recheck.Last) },
			func() error { return s.derive(ctx, present) },
			func() error {
				return s.Log(ctx, Entry{Action: Migrated, Detail: fmt.Sprintf("from format 1 to format %d", FormatVersion)})
			},
		)
	})
}
