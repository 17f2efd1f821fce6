package store

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"fairroam/internal/ingest"
	"fairroam/internal/value"
	"fairroam/rules"
)

// Incoming is a file, or a sheet of one, to be loaded.
type Incoming struct {
	Origin
	// Next is as [ingest.File.Next].
	Next func(*ingest.Batch) bool
	// Finish is called after the last batch. If it fails, nothing is stored.
	Finish func() (ingest.Receipt, ingest.Digest, error)
}

// arrival is an incoming file with what the store learns of it.
type arrival struct {
	Incoming
	id      rules.FileID
	expired atomic.Int64
	receipt ingest.Receipt
	events  []ingest.EventRow
}

// Load stores some files in one transaction: their rows, all that follows from
// them, and the entries in the history. It returns the first file's id; the
// others follow on. Records from before a purge are counted, and not stored.
func (s *Store) Load(ctx context.Context, files []Incoming) (first rules.FileID, err error) {
	err = s.transaction(ctx, func() error {
		if err := s.readDictionary(ctx); err != nil {
			return err
		}
		if err := s.query(ctx, "select coalesce(max(file_id), 0) + 1 from files").one(&first); err != nil {
			return err
		}
		arrivals := make([]*arrival, len(files))
		for i, file := range files {
			arrivals[i] = &arrival{Incoming: file, id: first + rules.FileID(i)}
		}
		if err := s.storeRows(ctx, arrivals); err != nil {
			return err
		}
		if err := s.storeReceipts(ctx, arrivals); err != nil {
			return err
		}
		change := change{
			firstNewFile: first,
			contracts:    slices.ContainsFunc(files, func(f Incoming) bool { return f.Kind == ingest.Subscribers }),
			usage:        slices.ContainsFunc(files, func(f Incoming) bool { return f.Kind == ingest.Usage }),
			names:        len(s.dictionary.names.added) > 0,
			recheck:      noDays,
		}
		if err := s.saveDictionary(); err != nil {
			return err
		}
		return s.derive(ctx, change)
	})
	return first, err
}

func (s *Store) storeRows(ctx context.Context, arrivals []*arrival) error {
	horizon, err := s.Horizon(ctx)
	if err != nil {
		return err
	}
	s.source = &recordSource{ctx: ctx, dictionary: s.dictionary, erasedBefore: horizon.ErasedBefore, mostHeldBack: s.options.mostHeldBack()}
	for _, a := range arrivals {
		if a.Kind == ingest.Usage {
			s.source.files = append(s.source.files, a)
		} else if err := s.storeContractData(ctx, a); err != nil {
			return err
		}
	}
	if len(s.source.files) == 0 {
		return nil
	}
	return s.exec(ctx, "insert into records select * from record_source()")
}

func (s *Store) storeContractData(ctx context.Context, a *arrival) error {
	tables := map[ingest.Kind]string{
		ingest.Subscribers: "contract_rows", ingest.Products: "product_rows",
		ingest.Subscriptions: "subscription_rows", ingest.Events: "event_rows",
	}
	names := &s.dictionary.names
	return s.appendTo(tables[a.Kind], func(add appendRow) {
		for batch := new(ingest.Batch); ctx.Err() == nil && a.Next(batch); {
			for _, c := range batch.Contracts {
				add(a.id, c.Line, names.id(ingest.Name(c.Subscriber)), c.Activated, c.Terminated, c.Concluded,
					c.MSISDN, phoneOf(c.Contract), strings.Join(c.IMSIs, " "), c.Customer, c.Type, c.Registered, c.Language)
			}
			for _, p := range batch.Products {
				add(a.id, p.Line, p.ID, p.Kind, p.FeeGrossEUR, p.Domestic.String(), p.PublishedGB, p.BlockKB, p.ValidFrom)
			}
			for _, h := range batch.Subscriptions {
				add(a.id, h.Line, names.id(h.Name), h.Product, h.Held.First, h.Held.Last)
			}
			for _, e := range batch.Events {
				add(a.id, e.Line, names.id(e.Name), e.Kind, e.Date, e.Until, e.Note, e.Withdraws)
			}
			a.events = append(a.events, batch.Events...)
		}
	})
}

func phoneOf(c rules.Contract) string { return value.PhoneOf(c.MSISDN, string(c.Subscriber)) }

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
	err := s.appendTo("files", func(add appendRow) {
		for _, a := range arrivals {
			r, expired := a.receipt, a.expired.Load()
			add(a.id, validText(a.Path), validText(a.Name), a.Sheet, a.Digest, a.Size, a.Kind, a.Format, now,
				r.Read, r.Repeated, r.Rejected+expired, expired, r.LeftOut, 0, a.TAP.Sender, a.TAP.Recipient, a.TAP.Sequence, a.TAP.Test)
			entries = append(entries, a.entries()...)
		}
	})
	return errors.Join(err, s.appendTo("bad_rows", func(add appendRow) {
		for _, a := range arrivals {
			for _, row := range a.receipt.BadRows {
				add(a.id, row.Line, validText(row.Text().In(rules.English)), validText(row.Text().In(rules.German)))
			}
		}
	}), s.exec(ctx, "insert into edition_files select 0, file_id from files where file_id >= ?", arrivals[0].id), s.Log(ctx, entries...))
}

// validText mends a file name from a system that does not use UTF-8.
func validText(text string) string { return strings.ToValidUTF8(text, "?") }

func (a *arrival) entries() []Entry {
	entries := []Entry{{Action: Imported, Detail: fmt.Sprintf("%s: %s, %d rows, SHA-256 %s", a.Title(), a.Kind, a.receipt.Read, a.Digest)}}
	for _, e := range a.events {
		entry := Entry{Action: Recorded, Detail: fmt.Sprintf("%s: %s on %s", e.Name, e.Kind, e.Date)}
		if e.Until != rules.Never {
			entry.Detail += " until " + e.Until.String()
		}
		if e.Note != "" {
			entry.Detail += fmt.Sprintf(" (%q)", e.Note)
		}
		if e.Withdraws {
			entry.Action = Withdrawn
		}
		entries = append(entries, entry)
	}
	return entries
}

// Unload takes files out of the present, as if they had never been loaded.
// A month that was closed with them keeps them.
func (s *Store) Unload(ctx context.Context, files []File) error {
	return s.transaction(ctx, func() error {
		change := change{firstNewFile: math.MaxInt32, contracts: true, recheck: noDays}
		for _, file := range files {
			if err := s.exec(ctx, "delete from edition_files where edition = 0 and file_id = ?", file.ID); err != nil {
				return err
			}
			if err := s.Log(ctx, Entry{Action: Unloaded, Detail: fmt.Sprintf("%s: SHA-256 %s", file.Title(), file.Digest)}); err != nil {
				return err
			}
			change.recheck = hull(change.recheck, file.Days)
		}
		if err := s.execFile(ctx, "load/drop_unloaded"); err != nil {
			return err
		}
		return s.derive(ctx, change)
	})
}
