package importer

import (
	"context"
	"slices"

	"fairroam/internal/input/find"
	"fairroam/internal/input/ingest"
	"fairroam/internal/input/listing"
	"fairroam/internal/input/parsed"
	"fairroam/internal/money/holds"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// Unread is an edited workbook with entries that the workspace does not have.
type Unread struct {
	Path string
	// Lowers says that one of them may lower a charge, or cannot be read.
	Lowers bool
}

// FindUnread returns the workbooks among the paths that have entries which are not loaded.
func FindUnread(ctx context.Context, s *store.Store, options ingest.Options, paths []string) ([]Unread, error) {
	if len(paths) == 0 {
		return nil, nil
	}
	files, err := s.Files(ctx)
	if err != nil {
		return nil, err
	}
	events, err := s.Events(ctx)
	if err != nil {
		return nil, err
	}
	decisions, err := s.Decisions(ctx)
	if err != nil {
		return nil, err
	}
	messages, err := s.ListedMessages(ctx)
	if err != nil {
		return nil, err
	}
	options.TempDir, options.Listing = s.TempDir(), func() listing.Listing { return listing.Of(messages) }
	inputs := find.Files(paths, s.Dir())
	defer inputs.Close()
	var unread []Unread
	for _, source := range inputs.Sources {
		digest, err := source.Digest(ctx)
		if err == nil && slices.ContainsFunc(files, func(f store.File) bool { return f.Digest == digest }) {
			continue
		}
		typed, err := readReview(ctx, source, &options)
		if err != nil {
			unread = append(unread, Unread{Path: source.Path, Lowers: true})
			continue
		}
		typed.Decisions = slices.DeleteFunc(typed.Decisions, decisions.Repeats)
		typed.Events = slices.DeleteFunc(typed.Events, func(row parsed.EventRow) bool { return isRecorded(row, events) })
		if len(typed.Decisions)+len(typed.Events) > 0 {
			unread = append(unread, Unread{Path: source.Path, Lowers: lowers(typed)})
		}
	}
	return unread, ctx.Err()
}

func readReview(ctx context.Context, source *find.Source, options *ingest.Options) (*parsed.Review, error) {
	opened, err := ingest.Open(ctx, source, options)
	if err != nil {
		return nil, err
	}
	defer opened.Close()
	for _, file := range opened.Files {
		if file.Review != nil {
			file.Next(new(parsed.Batch)) // A workbook is one batch, and then its end.
			file.Next(new(parsed.Batch))
			_, err := file.Receipt()
			return file.Review, err
		}
	}
	return new(parsed.Review), nil
}

func isRecorded(row parsed.EventRow, events []store.RecordedEvent) bool {
	return slices.ContainsFunc(events, func(e store.RecordedEvent) bool {
		return string(e.Subscriber) == string(row.Name) && e.Kind == row.Kind && e.Date == row.Date && e.Until == row.Until && (e.Withdrawn || !row.Withdraws)
	})
}

func lowers(typed *parsed.Review) bool {
	return slices.ContainsFunc(typed.Decisions, func(d holds.Decision) bool { return d.Verdict != holds.Bill }) ||
		slices.ContainsFunc(typed.Events, func(e parsed.EventRow) bool {
			return e.Withdraws || e.Kind == rules.Waiver || e.Kind == rules.ProofProvided
		})
}

// IsWorkbook reports whether a file is one of fairroam's monthly workbooks, by its columns of input cells.
func IsWorkbook(ctx context.Context, s *store.Store, path string, policy *rules.Policy) bool {
	inputs := find.Files([]string{path}, s.Dir())
	defer inputs.Close()
	if len(inputs.Sources) != 1 {
		return false
	}
	review, err := readReview(ctx, inputs.Sources[0], &ingest.Options{Policy: policy, Today: policy.Validity().Last, TempDir: s.TempDir(), SkipBadRows: true})
	return err == nil && (review.Stamp != "" || len(review.Events)+len(review.Decisions) > 0)
}
