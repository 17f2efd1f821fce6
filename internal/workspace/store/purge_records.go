package store

import (
	"context"
	"database/sql"

	"fairroam/internal/workspace/packs"
	"fairroam/rules"
)

// sparedRecord is a record that a purge keeps although it is old.
type sparedRecord struct {
	rules.Record
	name, network int32
}

// sparedByPack has spared records by their file, day and network.
type sparedByPack map[packs.Key][]sparedRecord

// eraseRecords erases the old records, and all else that says where anyone was on their days. The spared records are packed anew.
func (s *Store) eraseRecords(ctx context.Context, plan PurgePlan) error {
	kept, err := s.keptNames(ctx, plan)
	if err != nil {
		return err
	}
	before := sql.Named("before", plan.before)
	spared, err := s.readSpared(ctx, before, kept)
	if err != nil {
		return err
	}
	repeats, err := s.repeatsAmong(ctx, spared, plan.before)
	if err != nil {
		return err
	}
	sparedRecords, err := s.sparedRelation(ctx, "spared_records", map[editionNumber]sparedByPack{present: spared})
	if err != nil {
		return err
	}
	sparedRepeats, err := s.sparedRelation(ctx, "spared_repeats", repeats)
	if err != nil {
		return err
	}
	return inOrder(
		func() error {
			return s.execFile(ctx, "purge/erase", before, numbers("spared", plan.spared), kept, sparedRecords, sparedRepeats)
		},
		func() error { return s.storeRepeatedLines(ctx, repeats) },
		func() error {
			return s.addPacks(ctx, func(to *packs.Writer) error { return spared.pack(to, s.options.recordsInHand()) })
		},
	)
}

func (spared sparedByPack) pack(to *packs.Writer, recordsInHand int) error {
	var packer packs.Packer
	for _, records := range spared {
		for _, r := range records {
			packer.Add(r.File, r.name, r.network, &r.Record)
		}
		if packer.Has(recordsInHand) {
			if err := packer.Flush(to); err != nil {
				return err
			}
		}
	}
	return packer.Flush(to)
}

// readSpared returns the old records of the kept names, with their duplicates, and with the records of files that only closed months have.
func (s *Store) readSpared(ctx context.Context, before input, kept relation) (sparedByPack, error) {
	owners, err := readOwners(s.queryFile(ctx, "purge/kept_terms", kept))
	if err != nil || owners.IsEmpty() {
		return nil, err
	}
	old, err := findPacks(s.queryFile(ctx, "purge/old_packs", before))
	if err != nil {
		return nil, err
	}
	reader := packs.Reader{Folder: s.folder()}
	defer reader.Close()
	spared := sparedByPack{}
	for _, p := range old {
		if !owners.HasAny(p.FirstName, p.LastName) {
			continue
		}
		content, err := reader.Read(p)
		if err != nil {
			return nil, err
		}
		content.Each(func(name int32) bool {
			_, owned := owners.Of(name, p.Day)
			return owned
		}, func(e *packs.Entry) {
			spared[p.Key] = append(spared[p.Key], sparedRecord{name: e.Name, network: p.Network, Record: rules.Record{
				ID: string(e.ID.AppendTo(nil, content.BaseID)), StartUnix: e.StartUnix, Quantity: e.Quantity, Line: e.Line,
				File: p.File, Day: p.Day, Service: e.Service, Regulated: e.Regulated,
			}})
		})
	}
	return spared, ctx.Err()
}

// repeatsAmong returns, for each edition, the spared records that do not count in it.
func (s *Store) repeatsAmong(ctx context.Context, spared sparedByPack, before rules.Day) (map[editionNumber]sparedByPack, error) {
	repeats := map[editionNumber]sparedByPack{}
	if len(spared) == 0 {
		return repeats, nil
	}
	var (
		edition editionNumber
		key     packs.Key
		stored  sql.RawBytes
	)
	return repeats, s.query(ctx, "select edition, file_id, day, network_id, lines from edition_repeated_lines where day < ?", before).each(func() {
		if len(spared[key]) == 0 {
			return
		}
		if repeats[edition] == nil {
			repeats[edition] = sparedByPack{}
		}
		lines := packs.ReadLines(stored)
		for _, r := range spared[key] {
			if lines.Has(r.Line, r.Service) {
				repeats[edition][key] = append(repeats[edition][key], r)
			}
		}
	}, &edition, &key.File, &key.Day, &key.Network, &stored)
}

// sparedRelation has a row for each edition and record.
func (s *Store) sparedRelation(ctx context.Context, name string, editions map[editionNumber]sparedByPack) (relation, error) {
	const columns = "edition integer, file_id integer, day integer, network_id integer, service utinyint, quantity bigint"
	return s.relationOf(ctx, name, columns, func(add appendRow) {
		for edition, spared := range editions {
			for key, records := range spared {
				for _, r := range records {
					add(edition, key.File, key.Day, key.Network, r.Service, r.Quantity)
				}
			}
		}
	})
}

func (s *Store) storeRepeatedLines(ctx context.Context, repeats map[editionNumber]sparedByPack) error {
	return s.appendTo(ctx, "edition_repeated_lines", func(add appendRow) {
		for edition, spared := range repeats {
			for key, records := range spared {
				var lines packs.Lines
				for _, r := range records {
					lines = lines.With(r.Line, r.Service)
				}
				add(edition, key.File, key.Day, key.Network, lines.Stored())
			}
		}
	})
}
