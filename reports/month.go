package reports

import (
	"context"

	"fairroam/analysis"
	"fairroam/internal/advice/sms"
	"fairroam/internal/report/monthly"
	"fairroam/rules"
)

// Written says where the monthly workbook went.
type Written struct {
	Workbook string
	// Kept is the workbook's usual path if someone has edited the file there. Otherwise it is empty.
	Kept string
}

// WriteMonth writes the workbook and the CSV files into a folder, all or none.
// It never overwrites a workbook that someone has edited: the new one gets a number.
func WriteMonth(ctx context.Context, dir string, r *analysis.Result, language rules.Language, tempDir string) (Written, error) {
	messages, err := sms.List(r)
	if err != nil {
		return Written{}, err
	}
	written, err := monthly.WriteFolder(ctx, dir, r, messages, language, tempDir)
	return Written{Workbook: written.Workbook, Kept: written.Kept}, err
}
