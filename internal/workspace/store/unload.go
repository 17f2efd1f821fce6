package store

import (
	"context"
	"fmt"
	"math"
	"strings"

	"fairroam/internal/input/ingest"
)

// Unload takes files out of the present, as if they had never been loaded.
// A month that was closed with them keeps them.
func (s *Store) Unload(ctx context.Context, files []File) error {
	return s.transaction(ctx, func() error { return s.unload(ctx, files) })
}

func (s *Store) unload(ctx context.Context, files []File) error {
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
	s.sweepDue = true
	if err := s.execFile(ctx, "load/drop_unloaded"); err != nil {
		return err
	}
	return s.derive(ctx, change)
}

// EverUnloaded returns the digests of the files that the history shows as unloaded.
func (s *Store) EverUnloaded(ctx context.Context) (map[ingest.Digest]bool, error) {
	history, err := s.History(ctx)
	digests := map[ingest.Digest]bool{}
	for _, entry := range history {
		if entry.Action == Unloaded {
			digests[ingest.Digest(entry.Detail[strings.LastIndexByte(entry.Detail, ' ')+1:])] = true
		}
	}
	return digests, err
}
