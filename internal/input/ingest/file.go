package ingest

import (
	"fairroam/internal/input/columns"
	"fairroam/internal/input/decode"
	"fairroam/internal/input/find"
	"fairroam/internal/input/parsed"
	"fairroam/internal/input/tap3"
	"fairroam/internal/words"
)

// File is one table of a source, ready to be read.
type File struct {
	Source *find.Source
	Sheet  string // of a workbook
	Kind   parsed.Kind
	Format parsed.Format
	Layout *columns.Layout // of a table
	TAP    *tap3.Header    // of a TAP file
	Review *parsed.Review  // of a reviewed workbook

	rows        *decode.Reader
	skipBadRows bool
}

// Next fills a batch with the next valid rows, which may be none. It returns
// false at the end, or once the file is certain to be refused; [File.Receipt]
// then says which. On a usage file it may be called from several goroutines.
func (f *File) Next(batch *parsed.Batch) bool { return f.rows.Next(batch) }

// Receipt returns the account of a file that has been read, or its [parsed.Refusal].
// The rows that it yielded may be kept only if there is no error.
func (f *File) Receipt() (parsed.Receipt, error) {
	receipt, err := f.rows.Finish()
	if err != nil {
		return parsed.Receipt{}, f.Source.Refusal(err)
	}
	if err := f.Source.CheckUnchanged(); err != nil {
		return parsed.Receipt{}, err
	}
	if receipt.Rejected > 0 && !f.skipBadRows {
		return parsed.Receipt{}, &parsed.Refusal{
			Path:    f.Source.Path,
			BadRows: receipt.BadRows[:min(len(receipt.BadRows), decode.BadRowsShown)],
			Cause: words.T("it has bad rows. Correct them, or load the other rows with --skip-bad-rows",
				"sie hat fehlerhafte Zeilen. Korrigieren Sie diese oder laden Sie die übrigen Zeilen mit --skip-bad-rows"),
		}
	}
	return receipt, nil
}
