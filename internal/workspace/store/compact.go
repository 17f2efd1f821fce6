package store

import "context"

// CompactionDue reports whether deleted records may still be in the file.
func (s *Store) CompactionDue(ctx context.Context) (due bool, err error) {
	err = s.query(ctx, "select compaction_due from workspace").one(&due)
	return due, err
}

// Compact writes the database anew, and each record file that has bytes of erased or unloaded
// records. DuckDB only marks deleted rows, so their bytes would stay in the old file too.
func (s *Store) Compact(ctx context.Context) error {
	if err := s.moveUsedPacks(ctx); err != nil {
		return err
	}
	if err := s.replaceDatabase(ctx, func() error {
		// In their old order the day totals keep their compression and their index of days.
		return s.exec(ctx, `checkpoint store; set preserve_insertion_order = true; copy from database store to fresh;
			set preserve_insertion_order = false; update fresh.workspace set compaction_due = false`)
	}); err != nil {
		return err
	}
	_, err := s.attach(ctx)
	return err
}
