package store

import (
	"context"
	"database/sql"
	"maps"
	"slices"

	"fairroam/internal/workspace/recordfile"
	"fairroam/rules"
)

// sparedRecord is a record that a purge keeps although it is old.
type sparedRecord struct {
	rules.Record
	name, network int32
}

// sparedByKey has spared records by their file, day and network.
type sparedByKey map[recordfile.Key][]sparedRecord

// eraseRecords erases the old records, and all else that says where anyone was on their days. The spared records are written anew.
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
	sparedRecords, err := s.sparedRelation(ctx, "spared_records", map[editionNumber]sparedByKey{present: spared})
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
		func() error { return s.rewriteSpared(ctx, spared) },
	)
}

func (s *Store) rewriteSpared(ctx context.Context, spared sparedByKey) error {
	s.catalogueChanged = true // The erased segments may have been the last of their files.
	groups := slices.Collect(maps.Values(spared))
	return s.rewrite(ctx, len(groups), func(group int, take takeRecord) error {
		for _, r := range groups[group] {
			take(r.name, r.network, &r.Record)
		}
		return nil
	})
}

// readSpared returns the old records of the kept names, with their duplicates, and with the records of files that only closed months have.
func (s *Store) readSpared(ctx context.Context, before input, kept relation) (sparedByKey, error) {
	owners, err := readOwners(s.queryFile(ctx, "purge/kept_terms", kept))
	if err != nil || owners.IsEmpty() {
		return nil, err
	}
	old, err := findSegments(s.queryFile(ctx, "purge/old_segments", before))
	if err != nil {
		return nil, err
	}
	old = slices.DeleteFunc(old, func(g recordfile.Segment) bool { return !owners.HasAny(g.FirstName, g.LastName) })
	slices.SortFunc(old, onDisk)
	spared := sparedByKey{}
	return spared, s.readWhole(old, func(name int32, day rules.Day) bool {
		_, owned := owners.Of(name, day)
		return owned
	}, func(name, network int32, r *rules.Record) {
		key := recordfile.Key{File: r.File, Day: r.Day, Network: network}
		spared[key] = append(spared[key], sparedRecord{Record: *r, name: name, network: network})
	})
}

// repeatsAmong returns, for each edition, the spared records that do not count in it.
func (s *Store) repeatsAmong(ctx context.Context, spared sparedByKey, before rules.Day) (map[editionNumber]sparedByKey, error) {
	repeats := map[editionNumber]sparedByKey{}
	if len(spared) == 0 {
		return repeats, nil
	}
	var (
		edition editionNumber
		key     recordfile.Key
		stored  sql.RawBytes
	)
	return repeats, s.query(ctx, "select edition, file_id, day, network_id, lines from edition_repeated_lines where day < ?", before).each(func() {
		if len(spared[key]) == 0 {
			return
		}
		if repeats[edition] == nil {
			repeats[edition] = sparedByKey{}
		}
		lines := recordfile.ReadLines(stored)
		for _, r := range spared[key] {
			if lines.Has(r.Line, r.Service) {
				repeats[edition][key] = append(repeats[edition][key], r)
			}
		}
	}, &edition, &key.File, &key.Day, &key.Network, &stored)
}

// sparedRelation has a row for each edition and record.
func (s *Store) sparedRelation(ctx context.Context, name string, editions map[editionNumber]sparedByKey) (relation, error) {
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

func (s *Store) storeRepeatedLines(ctx context.Context, repeats map[editionNumber]sparedByKey) error {
	return s.appendTo(ctx, "edition_repeated_lines", func(add appendRow) {
		for edition, spared := range repeats {
			for key, records := range spared {
				var lines recordfile.Lines
				for _, r := range records {
					lines = lines.With(r.Line, r.Service)
				}
				add(edition, key.File, key.Day, key.Network, lines.Stored())
			}
		}
	})
}
