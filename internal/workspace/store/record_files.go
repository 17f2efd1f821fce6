package store

import (
	"cmp"
	"context"
	"database/sql"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"fairroam/internal/workspace/recordfile"
	"fairroam/rules"
)

// The records lie in Parquet files beside the database. The table record_files is their catalogue, and the table segments
// their index. A file is on the disk before the transaction that names it is committed, so that commit decides for both.

// Export is an input file whose records the workspace keeps, for the present or for a closed month.
type Export struct {
	Origin
	ID       rules.FileID
	Settings string // as in [Incoming]
	// IsPresent is false for an export that has been unloaded, and that only closed months still have.
	IsPresent bool
	// In has the record files that have its records.
	In []recordfile.Number
}

// Exports returns the exports in the order of their import.
func (s *Store) Exports(ctx context.Context) ([]Export, error) {
	var all []Export
	var e Export
	var in recordfile.Number
	err := s.queryFile(ctx, "records/exports").each(func() {
		if len(all) == 0 || all[len(all)-1].ID != e.ID {
			all = append(all, e)
		}
		last := &all[len(all)-1]
		last.In = append(last.In, in)
	}, &in, &e.ID, &e.Path, &e.Name, &e.Sheet, &e.Digest, &e.Size, &e.Settings, &e.IsPresent)
	return all, err
}

// readCatalogue tells the folder which record files the database names.
func (s *Store) readCatalogue(ctx context.Context) error {
	exports, err := s.Exports(ctx)
	if err != nil {
		return err
	}
	titles := map[recordfile.Number][]string{}
	for _, e := range exports {
		for _, in := range e.In {
			titles[in] = append(titles[in], e.Title())
		}
	}
	files, err := collect(s.query(ctx, "select record_file, name, size, records, checksums from record_files order by record_file"),
		func(f *recordfile.File) []any { return []any{&f.Number, &f.Name, &f.Size, &f.Records, &f.Checksums} })
	if err != nil {
		return err
	}
	for i := range files {
		files[i].Exports = titles[files[i].Number]
	}
	s.folder.Know(files)
	return nil
}

// addRecords lets each core hand records to a sorter, and adds the new record files within the current transaction.
func (s *Store) addRecords(ctx context.Context, work func(context.Context, *recordfile.Sorter) error) error {
	s.catalogueChanged = true
	w := s.folder.NewWriter()
	cores, coresCtx := errgroup.WithContext(ctx)
	for range runtime.GOMAXPROCS(0) {
		cores.Go(func() error {
			sorter := w.NewSorter()
			return inOrder(func() error { return work(coresCtx, sorter) }, coresCtx.Err, sorter.Flush)
		})
	}
	failure := cores.Wait()
	files, segments, err := w.Close()
	if err := cmp.Or(failure, err); err != nil {
		return err
	}
	if err := s.catalogue(ctx, files, segments); err != nil {
		return err
	}
	s.folder.Know(append(s.folder.Files(), files...))
	return nil
}

// catalogue adds record files and segments to their tables. A fingerprint of 0 is stored as unknown.
func (s *Store) catalogue(ctx context.Context, files []recordfile.File, segments []recordfile.Segment) error {
	if err := s.appendTo(ctx, "record_files", func(add appendRow) {
		for _, f := range files {
			add(f.Number, f.Name, f.Size, f.Records, append([]byte{}, f.Checksums...), false)
		}
	}); err != nil {
		return err
	}
	return s.appendTo(ctx, "segments", func(add appendRow) {
		for _, g := range segments {
			fingerprint := sql.NullInt64{Int64: int64(g.Fingerprint), Valid: g.Fingerprint != 0}
			add(g.File, g.Day, g.Network, g.RecordFile, g.RowGroup, g.FirstRow, g.Records, g.FirstName, g.LastName, fingerprint)
		}
	})
}

// sortedAtOnce returns how many records a core gathers for one row group, in a workspace with so many names.
// With fewer, segments would be small. With more, sorting would leave the cache, and a search would read no less.
func (s *Store) sortedAtOnce(names int) int {
	const least, perName = 1 << 17, 4
	return min(s.options.recordsInHand(), max(least, perName*names))
}

// findSegments runs a query that gives rows of the index, and sorts them by day and then as they lie on the disk.
func findSegments(q statement) ([]recordfile.Segment, error) {
	var found []recordfile.Segment
	err := q.eachRow(func(r row) {
		found = append(found, recordfile.Segment{
			Key:        recordfile.Key{File: rules.FileID(r.int32(0)), Day: rules.Day(r.int32(1)), Network: r.int32(2)},
			RecordFile: recordfile.Number(r.int32(3)), RowGroup: r.int32(4), FirstRow: r.int32(5), Records: r.int32(6), FirstName: r.int32(7), LastName: r.int32(8),
		})
	})
	slices.SortFunc(found, func(a, b recordfile.Segment) int { return cmp.Or(cmp.Compare(a.Day, b.Day), onDisk(a, b)) })
	return found, err
}

// onDisk orders segments as they lie in their files.
func onDisk(a, b recordfile.Segment) int {
	return cmp.Or(cmp.Compare(a.RecordFile, b.RecordFile), cmp.Compare(a.RowGroup, b.RowGroup), cmp.Compare(a.FirstRow, b.FirstRow))
}
