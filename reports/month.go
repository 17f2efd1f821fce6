package reports

import (
	"context"
	"fmt"
	"io"
	"path/filepath"

	"fairroam/analysis"
	"fairroam/internal/disk"
	"fairroam/internal/render/xlsx"
	"fairroam/internal/report/csvfiles"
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
	stem := filepath.Join(dir, "fair-use-"+r.AsOf.Month().String())
	written := Written{Workbook: stem + ".xlsx"}
	for n := 2; xlsx.Edited(written.Workbook); n++ {
		written = Written{Workbook: fmt.Sprintf("%s-%d.xlsx", stem, n), Kept: stem + ".xlsx"}
	}
	return written, disk.Write(
		disk.Output{Path: written.Workbook, Write: func(w io.Writer) error { return monthly.Write(ctx, w, r, language, tempDir) }},
		disk.Output{Path: filepath.Join(dir, "findings.csv"), Write: func(w io.Writer) error { return csvfiles.Findings(w, r.Policy, r.Findings, r.All) }},
		disk.Output{Path: filepath.Join(dir, "charges.csv"), Write: func(w io.Writer) error { return csvfiles.Charges(w, r.Findings) }},
		disk.Output{Path: filepath.Join(dir, "sms.csv"), Write: func(w io.Writer) error { return csvfiles.SMS(w, r) }},
		disk.Output{Path: filepath.Join(dir, "corrections.csv"), Write: func(w io.Writer) error { return csvfiles.Corrections(w, r.Corrections) }},
	)
}
