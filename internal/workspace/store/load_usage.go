package store

import (
	"context"
	"slices"
	"sync/atomic"

	"fairroam/internal/input/parsed"
	"fairroam/internal/workspace/recordfile"
	"fairroam/rules"
)

// usageLoad carries records from the readers into record files. Each core reads and decodes a block of a
// file, numbers its names and networks, and hands it to a sorter. So memory does not grow with a file.
type usageLoad struct {
	*Store
	files []*arrival
	taken atomic.Int64 // files
}

func (s *Store) storeUsage(ctx context.Context, files []*arrival) error {
	return s.addRecords(ctx, (&usageLoad{Store: s, files: files}).work)
}

func (l *usageLoad) work(ctx context.Context, sorter *recordfile.Sorter) error {
	var (
		file            *arrival
		batch           parsed.Batch
		names, networks []int32
	)
	for ctx.Err() == nil {
		// A file that is refused simply ends; its receipt tells.
		if file == nil || !file.Next(&batch) {
			if file == l.files[len(l.files)-1] {
				return nil
			}
			// Each core takes a file of its own, and all share the last.
			file = l.files[min(int(l.taken.Add(1)), len(l.files))-1]
			continue
		}
		rows := file.unexpired(batch.Usage)
		names, networks = slices.Grow(names[:0], len(rows))[:len(rows)], slices.Grow(networks[:0], len(rows))[:len(rows)]
		l.dictionary.number(rows, names, networks)
		title, flushAt := validText(file.Title()), l.sortedAtOnce(l.dictionary.size())
		var quantity uint64
		for i := range rows {
			r := &rows[i].Record
			r.File = file.id
			quantity += uint64(r.Quantity)
			labels := recordfile.Labels{Name: string(rows[i].Name), Export: title, NameID: names[i], NetworkID: networks[i]}
			if err := sorter.Add(r, labels, flushAt); err != nil {
				return err
			}
		}
		file.quantity.Add(quantity)
	}
	return ctx.Err()
}

// unexpired counts and drops the rows that a purge would have erased.
func (a *arrival) unexpired(rows []parsed.UsageRow) []parsed.UsageRow {
	if a.expiry.before == rules.Always {
		return rows
	}
	kept := slices.DeleteFunc(rows, a.expiry.covers)
	a.expired.Add(int64(len(rows) - len(kept)))
	return kept
}
