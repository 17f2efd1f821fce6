package analysis

import (
	"context"
	"slices"

	"fairroam/internal/input/parsed"
	"fairroam/internal/workspace/store"
	"fairroam/rules"
)

// addMisread names the files that release 1.0.0, which wrote format 1, may have misread, if they bear on any of the days.
func (q *Quality) addMisread(ctx context.Context, edition store.Edition, days rules.Span) error {
	var old []store.File
	for _, f := range q.Files {
		if f.ReadUnder == 1 && f.Erased == 0 && (f.Kind != parsed.Usage || f.Days.Intersect(days).Len() > 0) {
			old = append(old, f)
		}
	}
	if len(old) == 0 {
		return nil
	}
	withSign, err := edition.Misread(ctx)
	for _, f := range old {
		switch {
		case slices.Contains(withSign, f.ID):
			q.Misread = append(q.Misread, f.Title())
		case f.Format == parsed.Workbook || f.Format == parsed.Parquet:
			q.MaybeMisread = append(q.MaybeMisread, f.Title())
		}
	}
	return err
}
