package store

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"slices"

	"fairroam/internal/system/disk"
	"fairroam/internal/words"
	"fairroam/internal/workspace/recordfile"
	"fairroam/rules"
)

// A purge has two halves. Its transaction takes rows out of the database, and notes which files still have their bytes.
// Then those files are written anew. The notes stay until that is done, so the next start finishes an interrupted purge.

// forgetAndNote ends the first half of a purge. It erases the names that nothing refers to any more, and notes the files to write anew.
func (s *Store) forgetAndNote(ctx context.Context) error {
	s.dictionary = nil
	if err := s.execFile(ctx, "purge/unloaded"); err != nil {
		return err
	}
	unused, err := s.keep(ctx, "unused", "purge/unused_names")
	if err != nil {
		return err
	}
	return inOrder(func() error { return s.execFile(ctx, "purge/forget", unused) }, func() error { return s.execFile(ctx, "purge/due") })
}

// EraseUnloaded is the first half of a purge that finds no old record: it erases what unloaded files have left.
// It reports whether there was anything. [Store.FinishErasing] must follow.
func (s *Store) EraseUnloaded(ctx context.Context) (left bool, err error) {
	if err := s.query(ctx, "select has_unloaded from workspace").one(&left); err != nil || !left {
		return false, err
	}
	return true, s.transaction(ctx, func() error { return s.forgetAndNote(ctx) })
}

// unerased is what the second half of a purge has yet to write anew or remove.
type unerased struct {
	database bool
	files    []recordfile.File
}

func (s *Store) unerased(ctx context.Context) (u unerased, err error) {
	if err := s.query(ctx, "select compaction_due from workspace").one(&u.database); err != nil {
		return u, err
	}
	due, err := collect(s.query(ctx, "select record_file from record_files where erasure_due"), single[recordfile.Number])
	for _, number := range due {
		if file := s.folder.File(number); disk.Exists(s.folder.Path(file)) {
			u.files = append(u.files, file)
		}
	}
	return u, err
}

// IsErasing reports whether a file in the workspace still has bytes of what a purge has erased.
func (s *Store) IsErasing(ctx context.Context) (bool, error) {
	u, err := s.unerased(ctx)
	return u.database || len(u.files) > 0, err
}

// Unfinished says that a purge has not yet removed the bytes of what it has erased.
type Unfinished struct{ words.Text }

// FinishErasing is the second half of a purge. It does all that it can, and fails with [Unfinished] unless that is all.
func (s *Store) FinishErasing(ctx context.Context) error {
	err := s.finishErasing(ctx)
	if err == nil || ctx.Err() != nil {
		return err
	}
	return Unfinished{words.T("The purge is not finished, so erased data is still in the workspace's files. Each start tries to finish it. What stops it: %v",
		"Das Löschen ist nicht fertig; gelöschte Daten stehen daher noch in den Dateien des Arbeitsbereichs. Jeder Start versucht, es zu beenden. Das Hindernis: %v", err)}
}

func (s *Store) finishErasing(ctx context.Context) error {
	u, err := s.unerased(ctx)
	if err != nil || !u.database && len(u.files) == 0 {
		return err
	}
	if err := inOrder(s.checkWritable, func() error { return s.checkpoint(ctx) }); err != nil {
		return err
	}
	var damage recordfile.Damage
	for _, file := range slices.DeleteFunc(u.files, recordfile.File.IsRetired) {
		err := s.transaction(ctx, func() error { return s.moveLiveRecords(ctx, file) })
		if more, damaged := errors.AsType[recordfile.Damage](err); damaged {
			damage = append(damage, more...)
		} else if err := cmp.Or(err, s.checkpoint(ctx)); err != nil {
			return err
		}
	}
	if u.database {
		if err := s.compact(ctx); err != nil {
			return err
		}
	}
	if err := s.folder.RemoveRetired(); err != nil {
		return s.errBusy(err)
	}
	if len(damage) > 0 {
		return words.T("%v If an export is lost for good, delete the damaged file yourself.", "%v Ist ein Export endgültig verloren, löschen Sie die beschädigte Datei selbst.", damage)
	}
	return nil
}

// moveLiveRecords writes the records that are still needed from a record file into a new one, and so retires it.
func (s *Store) moveLiveRecords(ctx context.Context, file recordfile.File) error {
	live, err := findSegments(s.queryFile(ctx, "records/of_record_file", sql.Named("record_file", file.Number)))
	if err != nil {
		return err
	}
	if err := s.exec(ctx, "delete from segments where record_file = ?", file.Number); err != nil {
		return err
	}
	slices.SortFunc(live, onDisk)
	const segmentsInPiece = 64
	pieces := slices.Collect(slices.Chunk(live, segmentsInPiece))
	return s.rewrite(ctx, len(pieces), func(piece int, take takeRecord) error {
		return s.readWhole(pieces[piece], func(int32, rules.Day) bool { return true }, take)
	})
}

// readWhole hands out the records of the wanted names and days in the segments, duplicates too.
func (s *Store) readWhole(segments []recordfile.Segment, wanted func(name int32, day rules.Day) bool, take takeRecord) error {
	reader := recordfile.Reader{Folder: s.folder}
	defer reader.Close()
	var record rules.Record
	for _, segment := range segments {
		if err := reader.Each(segment, func(name int32) bool { return wanted(name, segment.Day) }, func(e *recordfile.Entry) {
			record = e.Record(segment.Key)
			take(e.Name, segment.Network, &record)
		}); err != nil {
			return err
		}
	}
	return nil
}

// compact writes the database anew. DuckDB only marks deleted rows, so their bytes would stay in the old file.
func (s *Store) compact(ctx context.Context) error {
	err := s.replaceDatabase(ctx, func() error {
		// In their old order the day totals keep their compression and their index of days.
		return s.exec(ctx, `set preserve_insertion_order = true; copy from database store to fresh;
			set preserve_insertion_order = false; update fresh.workspace set compaction_due = false`)
	})
	// The command goes on after a failure too, with whichever database is now in place.
	settled := context.WithoutCancel(ctx)
	return cmp.Or(err, inOrder(
		func() error {
			return s.exec(settled, "use memory; set preserve_insertion_order = false; detach database if exists store")
		},
		func() error {
			_, err := s.attach(settled, true)
			return err
		},
	))
}
