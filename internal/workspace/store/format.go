package store

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"fairroam/internal/system/steps"
	"fairroam/internal/words"
	"fairroam/rules"
)

// FormatVersion is the version of the workspace that this program writes. queries/schema.sql has its tables.
const FormatVersion = 3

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

// create makes an empty database.
func (s *Store) create(ctx context.Context) error {
	// A new database would name none of the record files, and so have them removed.
	if files, err := s.folder().Sizes(); err != nil || len(files) > 0 {
		return cmp.Or[error](err, words.T("the workspace %v has records, and lacks its file %v; restore the whole folder from a backup or, to start anew, delete the whole folder",
			"der Arbeitsbereich %v hat Datensätze, aber seine Datei %v fehlt; spielen Sie den ganzen Ordner aus einer Sicherung ein oder löschen Sie ihn ganz, um neu zu beginnen", s.dir, databaseName))
	}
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
			"der Arbeitsbereich %v lässt sich nicht öffnen: %v. Stammt er von einem neueren fairroam, verwenden Sie dieses; ist er beschädigt, spielen Sie eine Sicherung ein oder laden Sie die Dateien in einen neuen --workspace", s.dir, steps.Cause(err))
	case version > FormatVersion:
		return 0, words.T("the workspace %v has format version %v, and this fairroam reads up to %v; use a newer fairroam",
			"der Arbeitsbereich %v hat die Formatversion %v, dieses fairroam liest bis %v; verwenden Sie ein neueres fairroam", s.dir, version, FormatVersion)
	default:
		return version, nil
	}
}
