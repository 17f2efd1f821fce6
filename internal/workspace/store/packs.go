package store

import (
	"cmp"
	"context"
	"path/filepath"
	"slices"

	"fairroam/internal/workspace/packs"
	"fairroam/queries"
	"fairroam/rules"
)

// The records lie beside the database, in volumes of packs, and the table packs is their
// index. A volume is on the disk before the index that names it is committed. One that no
// index names is removed, so a kill at any moment leaves the records as the database says.

func (s *Store) folder() packs.Folder { return packs.Folder(filepath.Join(s.dir, recordsName)) }

// addPacks adds those that a function writes to the index, within the current transaction.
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
	return s.appendTo("packs", func(add appendRow) {
		for _, p := range w.Index() {
			add(p.File, p.Day, p.Network, p.FirstName, p.LastName, p.Records, p.Volume, p.Offset, p.Size, p.Checksum)
		}
	})
}

// sweep removes the volumes that the index does not name.
func (s *Store) sweep(ctx context.Context) error {
	named, err := collect(s.query(ctx, "select distinct volume from packs"), single[packs.Volume])
	if err != nil {
		return err
	}
	s.sweepDue = false
	return s.folder().KeepOnly(named)
}

// findPacks runs a query that gives rows of the index, and sorts them by day and then as they lie on the disk.
func (s *Store) findPacks(ctx context.Context, query queries.Name, args numbers) ([]packs.Pack, error) {
	var found []packs.Pack
	err := s.eachPart(ctx, query, args, func(c columns) {
		file, day, network, first, last := columnOf[int32](c, 0), columnOf[int32](c, 1), columnOf[int32](c, 2), columnOf[int32](c, 3), columnOf[int32](c, 4)
		records, volume, offset, size, checksum := columnOf[int32](c, 5), columnOf[int32](c, 6), columnOf[int64](c, 7), columnOf[int32](c, 8), columnOf[int64](c, 9)
		for i := range c.rows {
			found = append(found, packs.Pack{
				Key:       packs.Key{File: rules.FileID(file[i]), Day: rules.Day(day[i]), Network: network[i]},
				Place:     packs.Place{Volume: packs.Volume(volume[i]), Offset: offset[i], Size: size[i], Checksum: uint32(checksum[i])},
				FirstName: first[i], LastName: last[i], Records: records[i],
			})
		}
	})
	slices.SortFunc(found, func(a, b packs.Pack) int {
		return cmp.Or(cmp.Compare(a.Day, b.Day), cmp.Compare(a.Volume, b.Volume), cmp.Compare(a.Offset, b.Offset))
	})
	return found, err
}

func dayNumbers(span rules.Span) numbers {
	return numbers{"first_day": int64(span.First), "last_day": int64(span.Last)}
}

// moveUsedPacks copies what the index names out of each volume that also has other bytes.
func (s *Store) moveUsedPacks(ctx context.Context) error {
	sizes, err := s.folder().Sizes()
	if err != nil {
		return err
	}
	var partly []packs.Volume
	var volume packs.Volume
	var used int64
	if err := s.query(ctx, "select volume, sum(size)::bigint from packs group by volume").each(func() {
		if used < sizes[volume] {
			partly = append(partly, volume)
		}
	}, &volume, &used); err != nil {
		return err
	}
	for _, volume := range partly {
		if err := s.transaction(ctx, func() error { return s.moveVolume(ctx, volume) }); err != nil {
			return err
		}
	}
	return nil
}

func (s *Store) moveVolume(ctx context.Context, volume packs.Volume) error {
	used, err := s.findPacks(ctx, "records/of_volume", numbers{"volume": int64(volume)})
	if err != nil {
		return err
	}
	if err := s.exec(ctx, "delete from packs where volume = ?", volume); err != nil {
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
