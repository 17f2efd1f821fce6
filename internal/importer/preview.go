package importer

import (
	"context"

	"fairroam/internal/ingest"
)

const previewRows = 5

// Preview is how a file is understood.
type Preview struct {
	*ingest.File
	FirstRows ingest.Batch
	Receipt   ingest.Receipt
}

// DryRun reads files to their end, and stores nothing. Its report has only notes and refusals.
func DryRun(ctx context.Context, paths []string, workspace string, options *ingest.Options) ([]Preview, Report, error) {
	inputs := ingest.Find(paths, workspace)
	defer inputs.Close()
	var previews []Preview
	var report Report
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
			preview := Preview{File: file}
			for batch := new(ingest.Batch); ctx.Err() == nil && file.Next(batch); {
				first := &preview.FirstRows
				first.Usage, first.Contracts = upTo(first.Usage, batch.Usage), upTo(first.Contracts, batch.Contracts)
				first.Products, first.Events = upTo(first.Products, batch.Products), upTo(first.Events, batch.Events)
				first.Subscriptions = upTo(first.Subscriptions, batch.Subscriptions)
			}
			if preview.Receipt, err = file.Receipt(); err != nil {
				report.problem(err)
			}
			previews = append(previews, preview)
		}
		_ = opened.Close() // It was only read.
	}
	return previews, report, ctx.Err()
}

func upTo[T any](have, more []T) []T {
	return append(have, more[:min(len(more), previewRows-len(have))]...)
}
