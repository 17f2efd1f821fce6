package store

import (
	"context"
	"runtime"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"fairroam/internal/input/parsed"
	"fairroam/internal/workspace/packs"
	"fairroam/rules"
)

// usageLoad carries records from the readers into packs. Each core reads and decodes a
// block of a file, numbers its names and networks, and packs it. So memory does not grow with a file.
type usageLoad struct {
	files      []*arrival
	taken      atomic.Int64 // files
	dictionary *dictionary
	expiry     expiry
	to         *packs.Writer
	// mostGathered is the most records that a core gathers to sort them.
	mostGathered int
}

func (s *Store) storeUsage(ctx context.Context, files []*arrival) error {
	expiry, err := s.expiry(ctx)
	if err != nil {
		return err
	}
	return s.addPacks(ctx, func(to *packs.Writer) error {
		load := &usageLoad{files: files, dictionary: s.dictionary, expiry: expiry, to: to, mostGathered: s.options.recordsInHand()}
		cores, ctx := errgroup.WithContext(ctx)
		for range runtime.GOMAXPROCS(0) {
			cores.Go(func() error { return load.work(ctx) })
		}
		return cores.Wait()
	})
}

func (l *usageLoad) work(ctx context.Context) error {
	// With fewer records, packs would be small. With more, sorting would leave the cache, and a search would read no less.
	const leastGathered, gatheredPerName = 1 << 17, 4
	var (
		packer          packs.Packer
		file            *arrival
		batch           parsed.Batch
		names, networks []int32
	)
	for ctx.Err() == nil {
		// A file that is refused simply ends; its receipt tells.
		if file == nil || !file.Next(&batch) {
			if file == l.files[len(l.files)-1] {
				return packer.Flush(l.to)
			}
			// Each core takes a file of its own, and all share the last.
			file = l.files[min(int(l.taken.Add(1)), len(l.files))-1]
			continue
		}
		rows := batch.Usage
		if l.expiry.before != rules.Always {
			rows = slices.DeleteFunc(rows, l.expiry.covers)
			file.expired.Add(int64(len(batch.Usage) - len(rows)))
		}
		names, networks = slices.Grow(names[:0], len(rows))[:len(rows)], slices.Grow(networks[:0], len(rows))[:len(rows)]
		l.dictionary.number(rows, names, networks)
		enough := min(l.mostGathered, max(leastGathered, gatheredPerName*l.dictionary.size()))
		for i := range rows {
			packer.Add(file.id, names[i], networks[i], &rows[i].Record)
			if packer.Has(enough) {
				if err := packer.Flush(l.to); err != nil {
					return err
				}
			}
		}
	}
	return ctx.Err()
}
