package store

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"
	"time"

	"fairroam/internal/calendar"
	"fairroam/internal/input/parsed"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/money/holds"
	"fairroam/internal/system/steps"
	"fairroam/rules"
)

// Incoming is a file, or a sheet of one, to be loaded.
type Incoming struct {
	Origin
	// Settings tells one way of reading it from another. It is empty without flags or a mapping.
	Settings string
	// Workbook is the stamp of a reviewed workbook, and Decisions are what was typed into it.
	Workbook  string
	Decisions holds.Decisions
	// ListedOn is, for a list, a day on which it is known to have existed. Lacks are the optional columns that it does not have.
	ListedOn rules.Day
	Lacks    field.Set
	// Place is set for a file in the inbox. Overwrites says that another loaded file has lain there.
	Place      Place
	Overwrites bool
	// Next is as [ingest.File.Next].
	Next func(*parsed.Batch) bool
	// Finish is called after the last batch. If it fails, nothing is stored.
	Finish func() (parsed.Receipt, parsed.Digest, error)
}

// arrival is an incoming file with what the store learns of it.
type arrival struct {
	Incoming
	id      rules.FileID
	expiry  expiry
	expired atomic.Int64
	// quantity is the sum over the stored records, which wraps around.
	quantity atomic.Uint64
	receipt  parsed.Receipt
	events   []parsed.EventRow
	answers  holds.Answers
}

// Load stores files in one transaction: their rows, all that follows from them, and the entries in the log.
// The replaced files are unloaded in the same transaction. Records that a purge would have erased are
// counted, and not stored. It returns the first file's id; the ids of the others follow on.
func (s *Store) Load(ctx context.Context, files []Incoming, replaced ...File) (first rules.FileID, err error) {
	var bytes int64
	for _, file := range files {
		bytes += file.Size
	}
	if err := s.useThreadsFor(ctx, bytes); err != nil {
		return 0, err
	}
	err = s.transaction(ctx, func() error {
		if len(replaced) > 0 {
			if err := s.unload(ctx, replaced, Removed); err != nil {
				return err
			}
		}
		if err := s.readDictionary(ctx); err != nil {
			return err
		}
		if err := s.query(ctx, "select coalesce(max(file_id), 0) + 1 from files").one(&first); err != nil {
			return err
		}
		arrivals := make([]*arrival, len(files))
		kinds := make([]parsed.Kind, len(files))
		for i, file := range files {
			kinds[i] = file.Kind
			arrivals[i] = &arrival{Incoming: file, id: first + rules.FileID(i)}
		}
		return s.watchChanges(ctx, kinds, first, func() error { return s.store(ctx, arrivals, kinds) })
	})
	return first, err
}

func (s *Store) store(ctx context.Context, arrivals []*arrival, kinds []parsed.Kind) error {
	if err := s.storeRows(ctx, arrivals); err != nil {
		return err
	}
	if err := s.storeReceipts(ctx, arrivals); err != nil {
		return err
	}
	change := change{
		firstNewFile: arrivals[0].id,
		contracts:    slices.Contains(kinds, parsed.Subscribers),
		usage:        slices.Contains(kinds, parsed.Usage),
		names:        len(s.dictionary.names.added) > 0,
		recheck:      calendar.NoDays(),
	}
	if err := s.saveDictionary(ctx); err != nil {
		return err
	}
	if err := s.replaceEarlier(ctx, arrivals, &change); err != nil {
		return err
	}
	return s.derive(ctx, change)
}

func (s *Store) storeRows(ctx context.Context, arrivals []*arrival) error {
	var usage []*arrival
	for _, a := range arrivals {
		if a.Kind == parsed.Usage {
			usage = append(usage, a)
		} else if err := s.storeContractData(ctx, a); err != nil {
			return err
		}
	}
	if len(usage) == 0 {
		return nil
	}
	expiry, err := s.expiry(ctx)
	if err != nil {
		return err
	}
	for _, a := range usage {
		a.expiry = expiry
	}
	return steps.Do(ctx, "read and write records", func(ctx context.Context) error { return s.storeUsage(ctx, usage) })
}

func (s *Store) storeReceipts(ctx context.Context, arrivals []*arrival) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	var failures []error
	for _, a := range arrivals {
		var err error
		a.receipt, a.Digest, err = a.Finish()
		failures = append(failures, err)
	}
	if err := errors.Join(failures...); err != nil {
		return err
	}
	now := time.Now().UTC()
	var entries []Entry
	storeFiles := func(add appendRow) {
		for _, a := range arrivals {
			r, expired := a.receipt, a.expired.Load()
			add(a.id, validText(a.Path), validText(a.Name), a.Sheet, a.Digest, a.Size, a.Kind, a.Format, now,
				r.Read, r.Repeated, r.Rejected+expired, expired, r.LeftOut, 0, a.TAP.Sender, a.TAP.Recipient, a.TAP.Sequence, a.TAP.Test, a.Settings, FormatVersion)
			entries = append(entries, a.entries()...)
		}
	}
	storeBadRows := func(add appendRow) {
		for _, a := range arrivals {
			for _, row := range a.receipt.BadRows {
				add(a.id, row.Line, validText(row.Text().In(rules.English)), validText(row.Text().In(rules.German)))
			}
		}
	}
	return inOrder(
		func() error { return s.appendTo(ctx, "files", storeFiles) },
		func() error { return s.appendTo(ctx, "bad_rows", storeBadRows) },
		func() error {
			return s.exec(ctx, "insert into edition_files select present(), file_id from files where file_id >= ?", arrivals[0].id)
		},
		func() error { return s.Log(ctx, entries...) },
	)
}
