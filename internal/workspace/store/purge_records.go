package store

import (
	"context"
	"database/sql"

	"fairroam/internal/workspace/packs"
	"fairroam/rules"
)

// sparedRecord is one that a purge keeps although it is old.
type sparedRecord struct {
	rules.Record
	name, network int32
}

// eraseRecords erases the doomed records, and all else that says where someone was on
// their days. It packs those who are spared anew. It needs what purge/kept_names has made.
func (s *Store) eraseRecords(ctx context.Context) error {
	spared, err := s.readSpared(ctx)
	if err != nil {
		return err
	}
	return inOrder(
		func() error { return s.noteSpared(ctx, spared) },
		func() error { return s.execFile(ctx, "purge/erase") },
		func() error { return s.exec(ctx, "insert into edition_repeated_lines from spared_lines") },
		func() error {
			return s.addPacks(ctx, func(to *packs.Writer) error {
				var packer packs.Packer
				for _, records := range spared {
					for _, r := range records {
						packer.Add(r.File, r.name, r.network, &r.Record)
					}
					if packer.Holds(s.options.recordsInHand()) {
						if err := packer.Flush(to); err != nil {
							return err
						}
					}
				}
				return packer.Flush(to)
			})
		},
	)
}

// readSpared returns their old records, with duplicates and those of files that only closed months have.
func (s *Store) readSpared(ctx context.Context) (map[packs.Key][]sparedRecord, error) {
	owners, err := s.readOwners(ctx, "purge/kept_terms")
	if err != nil || owners.IsEmpty() {
		return nil, err
	}
	old, err := s.findPacks(ctx, "purge/old_packs", nil)
	if err != nil {
		return nil, err
	}
	reader := packs.Reader{Folder: s.folder()}
	defer reader.Close()
	spared := map[packs.Key][]sparedRecord{}
	for _, p := range old {
		if !owners.HasAny(p.FirstName, p.LastName) {
			continue
		}
		content, err := reader.Read(p)
		if err != nil {
			return nil, err
		}
		content.Each(func(name int32) bool {
			_, kept := owners.Of(name, p.Day)
			return kept
		}, func(e *packs.Entry) {
			spared[p.Key] = append(spared[p.Key], sparedRecord{name: e.Name, network: p.Network, Record: rules.Record{
				ID: string(e.ID.AppendTo(nil, content.BaseID)), StartUnix: e.StartUnix, Quantity: e.Quantity, Line: e.Line,
				File: p.File, Day: p.Day, Service: e.Service, Regulated: e.Regulated,
			}})
		})
	}
	return spared, ctx.Err()
}

// noteSpared tells SQL of the spared records, and of those among them that do not count in each edition.
func (s *Store) noteSpared(ctx context.Context, spared map[packs.Key][]sparedRecord) error {
	type repeats struct {
		edition int32
		key     packs.Key
	}
	repeated := map[repeats][]sparedRecord{}
	var in repeats
	var stored sql.RawBytes
	if err := s.query(ctx, "select edition, file_id, day, network_id, lines from edition_repeated_lines where day < getvariable('before') and ?", len(spared) > 0).each(func() {
		if len(spared[in.key]) == 0 {
			return
		}
		lines := packs.ReadLines(stored)
		for _, r := range spared[in.key] {
			if lines.Has(r.Line, r.Service) {
				repeated[in] = append(repeated[in], r)
			}
		}
	}, &in.edition, &in.key.File, &in.key.Day, &in.key.Network, &stored); err != nil {
		return err
	}
	const columns = "file_id integer, day integer, network_id integer, service utinyint, quantity bigint"
	return inOrder(
		func() error {
			return s.tempTable(ctx, "spared_records", columns, func(add appendRow) {
				for key, records := range spared {
					for _, r := range records {
						add(key.File, key.Day, key.Network, r.Service, r.Quantity)
					}
				}
			})
		},
		func() error {
			return s.tempTable(ctx, "spared_repeats", "edition integer, "+columns, func(add appendRow) {
				for in, records := range repeated {
					for _, r := range records {
						add(in.edition, in.key.File, in.key.Day, in.key.Network, r.Service, r.Quantity)
					}
				}
			})
		},
		func() error {
			return s.tempTable(ctx, "spared_lines", "edition integer, file_id integer, day integer, network_id integer, lines blob", func(add appendRow) {
				for in, records := range repeated {
					var lines packs.Lines
					for _, r := range records {
						lines = lines.With(r.Line, r.Service)
					}
					addLines(add, in.edition, map[packs.Key][]byte{in.key: lines.Stored()})
				}
			})
		},
	)
}
