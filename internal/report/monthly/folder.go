package monthly

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"fairroam/analysis"
	"fairroam/internal/advice/sms"
	"fairroam/internal/input/billingfile"
	"fairroam/internal/money/ledger"
	"fairroam/internal/report/csvfiles"
	"fairroam/internal/report/render/xlsx"
	"fairroam/internal/system/disk"
	"fairroam/rules"
)

// Written says where the monthly workbook went.
type Written struct {
	Workbook string
	// Kept is the workbook's usual path if someone has edited the file there. Otherwise it is empty.
	Kept string
	// OtherBillingFile is the path of a closed month's billing file, if a file with other lines is there. It has been left alone.
	OtherBillingFile string
}

// WriteFolder writes the workbook and the CSV files into a folder, all or none.
// It never overwrites a workbook that someone has edited: the new one gets a number.
func WriteFolder(ctx context.Context, dir string, r *analysis.Result, messages []sms.Message, language rules.Language, tempDir string) (Written, error) {
	stem := filepath.Join(dir, "fair-use-"+r.AsOf.Month().String())
	written := Written{Workbook: stem + ".xlsx"}
	for n := 2; xlsx.Edited(written.Workbook); n++ {
		written = Written{Workbook: fmt.Sprintf("%s-%d.xlsx", stem, n), Kept: stem + ".xlsx"}
	}
	file := func(name string, write func(io.Writer) error) disk.Output {
		return disk.Output{Path: filepath.Join(dir, name), Write: write}
	}
	outputs := []disk.Output{
		{Path: written.Workbook, Write: func(w io.Writer) error { return Write(ctx, w, r, language, tempDir) }},
		file("findings.csv", func(w io.Writer) error { return csvfiles.Findings(w, r.Policy, r.Findings, r.All) }),
		file("charges.csv", func(w io.Writer) error { return csvfiles.Charges(w, r.Holds.Billable(r.Findings)) }),
		file("held.csv", func(w io.Writer) error { return csvfiles.Held(w, r, language) }),
		file("sms.csv", func(w io.Writer) error { return csvfiles.SMS(w, messages) }),
		file("corrections.csv", func(w io.Writer) error { return csvfiles.Corrections(w, r.Corrections) }),
		file("changes.csv", func(w io.Writer) error { return csvfiles.Changes(w, r.Since.Changes, language) }),
	}
	switch billing := file(ledger.FileName(r.AsOf.Month()), func(w io.Writer) error { return csvfiles.Billing(w, r.Billing.Lines) }); {
	case r.ClosedAt.IsZero():
	case billingfile.Differs(billing.Path, r.AsOf.Month(), r.Billing.Lines):
		written.OtherBillingFile = billing.Path
	default:
		outputs = append(outputs, billing)
	}
	check := file("billing-check.csv", func(w io.Writer) error { return csvfiles.BillingCheck(w, r.Billing.Checks) })
	// The check of an export that has been unloaded must not stay as it was.
	if _, err := os.Stat(check.Path); err == nil || r.Billing.Loaded {
		outputs = append(outputs, check)
	}
	return written, disk.Write(outputs...)
}
