package importer

import (
	"context"

	"fairroam/internal/input/find"
	"fairroam/internal/input/ingest"
	"fairroam/internal/input/parsed"
)

const previewRows = 5

// Preview is how a file is understood.
type Preview struct {
	*ingest.File
	FirstRows parsed.Batch
	Receipt   parsed.Receipt
}

// DryRun reads files to their end, and stores nothing. Its report has only notes and refusals.
func DryRun(ctx context.Context, paths []string, workspace string, options *ingest.Options) ([]Preview, Report, error) {
	inputs := find.Files(paths, workspace)
	defer inputs.Close()
	var previews []Preview
	var report Report
	var notes fileNotes
	for _, problem := range inputs.Problems {
		report.problem(problem)
	}
	for _, source := range inputs.Sources {
		opened, err := ingest.Open(ctx, source, options)
		if err != nil {
			report.problem(err)
			continue
		}
		for _, note := range opened.Passed {
			report.Notes = append(report.Notes, note)
		}
		for _, file := range opened.Files {
			preview, err := previewOf(ctx, file)
			if err != nil {
				report.problem(err)
			}
			notes.add(file, preview.Receipt)
			previews = append(previews, preview)
		}
		_ = opened.Close() // It was only read.
	}
	report.Notes = append(notes.merged(), report.Notes...)
	return previews, report, ctx.Err()
}

// Try reads one source to its end, and stores nothing. The error is its refusal.
func Try(ctx context.Context, source *find.Source, options *ingest.Options) ([]Preview, error) {
	opened, err := ingest.Open(ctx, source, options)
	if err != nil {
		return nil, err
	}
	defer opened.Close()
	var previews []Preview
	for _, file := range opened.Files {
		preview, err := previewOf(ctx, file)
		if err != nil {
			return nil, err
		}
		previews = append(previews, preview)
	}
	return previews, ctx.Err()
}

func previewOf(ctx context.Context, file *ingest.File) (Preview, error) {
	var first, batch parsed.Batch
	for ctx.Err() == nil && file.Next(&batch) {
		first.Usage = upTo(first.Usage, batch.Usage)
		first.Contracts = upTo(first.Contracts, batch.Contracts)
		first.Products = upTo(first.Products, batch.Products)
		first.Subscriptions = upTo(first.Subscriptions, batch.Subscriptions)
		first.Events = upTo(first.Events, batch.Events)
		first.Undelivered = upTo(first.Undelivered, batch.Undelivered)
		first.Billed = upTo(first.Billed, batch.Billed)
	}
	receipt, err := file.Receipt()
	return Preview{File: file, FirstRows: first, Receipt: receipt}, err
}

func upTo[T any](have, more []T) []T {
	return append(have, more[:min(len(more), previewRows-len(have))]...)
}
