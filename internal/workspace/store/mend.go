package store

import (
	"context"
	"database/sql"
	"fmt"

	"fairroam/internal/input/parsed"
	"fairroam/internal/workspace/recordfile"
	"fairroam/rules"
)

// DamageIn reads the record files with the given numbers whole, and returns the damaged ones. It reads each at most once.
func (s *Store) DamageIn(ctx context.Context, numbers ...recordfile.Number) (all recordfile.Damage, err error) {
	for _, number := range numbers {
		damage, known := s.verified[number]
		if !known {
			if damage, err = s.folder.Verify(ctx, s.folder.File(number)); err != nil {
				return nil, err
			}
			s.verified[number] = damage
		}
		all = append(all, damage...)
	}
	return all, nil
}

// Remedy is an export that is being read again, to replace its records.
type Remedy struct {
	Export Export
	Incoming
}

// Differing is the error that exports, read again, give other records than at first. It has their ids.
type Differing []rules.FileID

func (d Differing) Error() string {
	return fmt.Sprint("these files give other records now: ", []rules.FileID(d))
}

// Mend writes the records of exports anew, for the present and all closed months alike. It keeps them
// only if they are the very records that were stored at first, so no total and no result can change.
func (s *Store) Mend(ctx context.Context, remedies []Remedy) error {
	var arrivals []*arrival
	var ids []rules.FileID
	var entries []Entry
	for _, r := range remedies {
		r.Origin = r.Export.Origin
		arrivals, ids = append(arrivals, &arrival{Incoming: r.Incoming, id: r.Export.ID}), append(ids, r.Export.ID)
		entries = append(entries, Entry{Action: Mended, Digest: r.Digest, Detail: fmt.Sprintf("%s: SHA-256 %s", r.Title(), r.Digest)})
	}
	files := numbers("files", ids)
	return s.transaction(ctx, func() error {
		first, err := s.sumsOf(ctx, files)
		if err != nil {
			return err
		}
		return inOrder(
			func() error { return s.readDictionary(ctx) },
			func() error { return s.expireAsBefore(ctx, arrivals, files) },
			func() error {
				return s.exec(ctx, "delete from segments where file_id in (select unnest($files::integer[]))", files)
			},
			func() error { return s.storeUsage(ctx, arrivals) },
			func() error { return s.compareWith(ctx, first, arrivals, files) },
			func() error { return s.Log(ctx, entries...) },
		)
	})
}

// expireAsBefore lets through, of the records of erased days, only those that the purges have spared.
func (s *Store) expireAsBefore(ctx context.Context, arrivals []*arrival, files input) error {
	horizon, err := s.Horizon(ctx)
	if err != nil {
		return err
	}
	spared := map[rules.FileID]map[parsed.Name]rules.Spans{}
	for _, a := range arrivals {
		spared[a.id] = map[parsed.Name]rules.Spans{}
		a.expiry = expiry{before: horizon.ErasedBefore, spared: spared[a.id]}
	}
	var (
		file rules.FileID
		name parsed.Name
		day  rules.Day
	)
	return s.queryFile(ctx, "records/spared_days", files, sql.Named("before", horizon.ErasedBefore)).each(func() {
		spared[file][name] = append(spared[file][name], rules.Span{First: day, Last: day})
	}, &file, &name, &day)
}

// recordSums tell one set of records from another.
type recordSums struct {
	records     int64
	fingerprint sql.Null[uint64]
	quantity    uint64
}

func (s *Store) sumsOf(ctx context.Context, files input) (map[rules.FileID]recordSums, error) {
	all := map[rules.FileID]recordSums{}
	var id rules.FileID
	var sums recordSums
	return all, s.queryFile(ctx, "records/sums", files).each(func() { all[id] = sums }, &id, &sums.records, &sums.fingerprint, &sums.quantity)
}

func (s *Store) compareWith(ctx context.Context, first map[rules.FileID]recordSums, arrivals []*arrival, files input) error {
	now, err := s.sumsOf(ctx, files)
	if err != nil {
		return err
	}
	var differing Differing
	for _, a := range arrivals {
		_, _, refusal := a.Finish()
		was, is := first[a.id], now[a.id]
		if refusal != nil || was.records != is.records || was.quantity != a.quantity.Load() || was.fingerprint.Valid && was.fingerprint != is.fingerprint {
			differing = append(differing, a.id)
		}
	}
	// Records that were lost before their migration have no fingerprint, which would have shown other names or networks.
	if len(differing) == 0 && len(s.dictionary.names.added)+len(s.dictionary.networks.added) > 0 {
		for _, a := range arrivals {
			differing = append(differing, a.id)
		}
	}
	if len(differing) > 0 {
		return differing
	}
	return ctx.Err()
}
