package store

import (
	"cmp"
	"context"
	"database/sql"
	"slices"

	"fairroam/internal/workspace/packs"
	"fairroam/rules"
)

// The records lie beside the database, in record files of packs, and the table packs is their
// index. A record file is on the disk before the index that names it is committed. One that no
// index names is removed, so a kill at any moment leaves the records as the database says.

// addPacks adds the packs that a function writes to the index, within the current transaction.
func (s *Store) addPacks(ctx context.Context, write func(*packs.Writer) error) error {
	w, err := s.folder().NewWriter()
	if err != nil {
		return err
	}
	s.sweepDue = true
	err = write(w)
	if err := cmp.Or(err, w.Close(), ctx.Err()); err != nil {
		return err
	}
	return s.appendTo(ctx, "packs", func(add appendRow) {
		for _, p := range w.Index() {
			add(p.File, p.Day, p.Network, p.FirstName, p.LastName, p.Records, p.RecordFile, p.Offset, p.Size, p.Checksum)
		}
	})
}

// sweep removes the record files that the index does not name.
func (s *Store) sweep(ctx context.Context) error {
	named, err := collect(s.query(ctx, "select distinct record_file from packs"), single[packs.RecordFile])
	if err != nil {
		return err
	}
	s.sweepDue = false
	return s.folder().KeepOnly(named)
}

// findPacks runs a query that gives rows of the index, and sorts them by day and then as they lie on the disk.
func findPacks(q statement) ([]packs.Pack, error) {
	var found []packs.Pack
	err := q.eachPart(func(c columns) {
		file, day, network, first, last := columnOf[int32](c, 0), columnOf[int32](c, 1), columnOf[int32](c, 2), columnOf[int32](c, 3), columnOf[int32](c, 4)
		records, number, offset, size, checksum := columnOf[int32](c, 5), columnOf[int32](c, 6), columnOf[int64](c, 7), columnOf[int32](c, 8), columnOf[int64](c, 9)
		for i := range c.rows {
			found = append(found, packs.Pack{
				Key:       packs.Key{File: rules.FileID(file[i]), Day: rules.Day(day[i]), Network: network[i]},
				Place:     packs.Place{RecordFile: packs.RecordFile(number[i]), Offset: offset[i], Size: size[i], Checksum: uint32(checksum[i])},
				FirstName: first[i], LastName: last[i], Records: records[i],
			})
		}
	})
	slices.SortFunc(found, func(a, b packs.Pack) int {
		return cmp.Or(cmp.Compare(a.Day, b.Day), cmp.Compare(a.RecordFile, b.RecordFile), cmp.Compare(a.Offset, b.Offset))
	})
	return found, err
}

// moveUsedPacks copies what the index names out of each record file that also has other bytes.
func (s *Store) moveUsedPacks(ctx context.Context) error {
	sizes, err := s.folder().Sizes()
	if err != nil {
		return err
	}
	var partly []packs.RecordFile
	var file packs.RecordFile
	var used int64
	if err := s.query(ctx, "select record_file, sum(size)::bigint from packs group by record_file").each(func() {
		if used < sizes[file] {
			partly = append(partly, file)
		}
	}, &file, &used); err != nil {
		return err
	}
	for _, file := range partly {
		if err := s.transaction(ctx, func() error { return s.movePacks(ctx, file) }); err != nil {
			return err
		}
	}
	return nil
}

func (s *Store) movePacks(ctx context.Context, file packs.RecordFile) error {
	used, err := findPacks(s.queryFile(ctx, "records/of_record_file", sql.Named("record_file", file)))
	if err != nil {
		return err
	}
	if err := s.exec(ctx, "delete from packs where record_file = ?", file); err != nil {
		return err
	}
	return s.addPacks(ctx, func(to *packs.Writer) error {
		from := packs.Reader{Folder: s.folder()}
		defer from.Close()
		for _, p := range used {
			if err := cmp.Or(ctx.Err(), to.Copy(&from, p)); err != nil {
				return err
			}
		}
		return nil
	})
}
