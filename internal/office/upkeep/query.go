package upkeep

import (
	"cmp"
	"context"

	"fairroam/internal/input/table"
	"fairroam/internal/office"
	"fairroam/internal/words"
	"fairroam/internal/workspace/store"
)

// Query runs an analyst's query, and writes its result as CSV with a header.
func Query(ctx context.Context, o *office.Office, query string) error {
	if !store.Exists(o.Workspace) {
		o.Warn(words.T("There is no workspace in %v, so all views are empty.", "In %v liegt kein Arbeitsbereich; alle Sichten sind daher leer.", o.Workspace))
	}
	return o.Look(ctx, func(d office.Desk) error {
		var rows *table.Writer
		err := d.Store.Query(ctx, query, func(cells []string) {
			if rows == nil {
				rows = new(table.NewWriter(o.Out, cells...))
				rows.KeepNumbers = true
			} else {
				rows.Row(cells...)
			}
		})
		if rows != nil {
			err = cmp.Or(err, rows.Done())
		}
		d.TellFaults(ctx, err)
		return err
	})
}
