package store

import (
	"context"
	"errors"
	"math"
	"path/filepath"
	"slices"

	"fairroam/internal/workspace/packs"
	"fairroam/internal/workspace/recordfile"
	"fairroam/rules"
)

// moveRecordsOfFormat2 writes the packs into record files, and retires their files. A damaged pack stays in the index as
// a segment of its old file. That file then counts as damaged, and loading its exports again mends it like any other.
func (s *Store) moveRecordsOfFormat2(ctx context.Context) error {
	all, err := collect(s.queryFile(ctx, "migrate/3_packs"), func(p *packs.Pack) []any {
		return []any{&p.File, &p.Day, &p.Network, &p.RecordFile, &p.Records, &p.FirstName, &p.LastName, &p.Offset, &p.Size, &p.Checksum}
	})
	if err != nil {
		return err
	}
	var old []recordfile.File
	for _, p := range all {
		if len(old) == 0 || old[len(old)-1].Number != p.RecordFile {
			// The file may also have unloaded records, so a purge must never take it for free of them.
			old = append(old, recordfile.File{Number: p.RecordFile, Name: packs.FileName(p.RecordFile), Records: math.MaxInt64})
		}
	}
	s.folder.Know(append(s.folder.Files(), old...))
	const packsInPiece = 128
	pieces := slices.Collect(slices.Chunk(all, packsInPiece))
	lost := make([][]recordfile.Segment, len(pieces))
	readPiece := func(piece int, take takeRecord) error {
		for _, p := range pieces[piece] {
			err := p.Each(filepath.Join(s.dir, recordfile.FolderName), func(name int32, r *rules.Record) { take(name, p.Network, r) })
			if errors.Is(err, packs.ErrDamaged) {
				lost[piece] = append(lost[piece], p.Segment)
			} else if err != nil {
				return s.errBusy(err)
			}
		}
		return nil
	}
	return inOrder(
		func() error { return s.rewrite(ctx, len(pieces), readPiece) },
		func() error { return s.catalogue(ctx, old, slices.Concat(lost...)) },
		func() error { return s.exec(ctx, "drop table packs") },
	)
}
