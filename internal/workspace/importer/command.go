package importer

import (
	"context"
	"crypto/sha256"
	"fmt"

	"fairroam/internal/input/parsed"
	"fairroam/internal/money/holds"
	"fairroam/internal/workspace/store"
)

// Decide stores decisions that were given on the command line.
func Decide(ctx context.Context, s *store.Store, decisions holds.Decisions) error {
	return loadCommand(ctx, s, "decision", nil, decisions)
}

// loadCommand stores what a command says as a file of its own, so that it is logged, frozen and unloaded like any other.
func loadCommand(ctx context.Context, s *store.Store, kind string, events []parsed.EventRow, decisions holds.Decisions) error {
	history, err := s.History(ctx)
	if err != nil {
		return err
	}
	// The same decision may be made, taken back and made again, so the digest has its place in the history too.
	digest := parsed.Digest(fmt.Sprintf("%x", sha256.Sum256(fmt.Append(nil, len(history), events, decisions))))
	title := kind + "-" + string(digest[:8])
	receipt := parsed.Receipt{Read: int64(len(events) + len(decisions))}
	_, err = s.Load(ctx, []store.Incoming{{
		Origin:    store.Origin{Path: title, Name: title, Kind: parsed.Events, Format: parsed.Text},
		Decisions: decisions,
		Next: func(batch *parsed.Batch) bool {
			batch.Events, events = events, nil
			return batch.Len() > 0
		},
		Finish: func() (parsed.Receipt, parsed.Digest, error) { return receipt, digest, nil },
	}})
	return err
}
