// Package ingest turns the files that operators have into checked rows. A file
// gives the same rows as its clean form would, or is refused with the cause and
// the setting that settles it. It is never read on a guess.
package ingest

import (
	"cmp"
	"errors"
	"io"
	"slices"
	"sync"

	"fairroam/internal/input/tap3"
	"fairroam/internal/words"
)

// Format is how a file is stored.
type Format string

// The formats.
const (
	Text     Format = "text"
	Workbook Format = "xlsx"
	Reviewed Format = "review" // one of our workbooks, filled in
	Parquet  Format = "parquet"
	TAP      Format = "tap3"
)

const (
	badRowsShown = 10
	badRowsKept  = 100_000
)

// Receipt accounts for a file's rows.
type Receipt struct {
	// Read is the rows yielded, plus Repeated and Rejected.
	Read int64
	// Repeated counts contract data that the file has twice.
	Repeated int64
	Rejected int64
	// LeftOut counts what is no row of data: rulers, footers, rows that the mapping
	// filters out, messages whose delivery is unproven, and TAP events without usage.
	LeftOut int64
	BadRows []BadRow // in order; the first 100,000
	// Notes tell the user what was ignored or left out. Each is a sentence that
	// does not name the file, so that files with the same note can share a line.
	Notes []words.Text
}

// File is one table of a source, ready to be read.
type File struct {
	Source *Source
	Sheet  string // of a workbook
	Kind   Kind
	Format Format
	Layout *Layout      // of a table
	TAP    *tap3.Header // of a TAP file
	Review *Review      // of a reviewed workbook

	skipBadRows bool
	// take hands out the next piece of work. It runs under the lock, and the work outside it.
	take   func() (work, error)
	finish func(*decodeStats) error

	mutex sync.Mutex
	stats decodeStats
	err   error
}

// work decodes one block.
type work func(*Batch) decodeStats

// decodeStats is what decoding found, besides rows.
type decodeStats struct {
	Receipt
	fatal   error // refuses the file even if bad rows are skipped
	hints   formatHints
	edges   edges
	remarks [remarkKinds]occurrence
	// dataRows counts the lines that an export's own row count would: good, bad or filtered out.
	dataRows int64
	lastLine int64 // of data
}

func (s *decodeStats) reject(row BadRow) {
	s.Read++
	s.Rejected++
	if len(s.BadRows) < badRowsKept {
		s.BadRows = append(s.BadRows, row)
	}
}

func (s *decodeStats) add(other decodeStats) {
	s.Read += other.Read
	s.Repeated += other.Repeated
	s.Rejected += other.Rejected
	s.LeftOut += other.LeftOut
	if len(s.BadRows) < badRowsKept {
		s.BadRows = append(s.BadRows, other.BadRows...)
	}
	s.Notes = append(s.Notes, other.Notes...)
	s.fatal = cmp.Or(s.fatal, other.fatal)
	s.hints.add(other.hints)
	s.edges.add(other.edges)
	for kind := range s.remarks {
		s.remarks[kind].add(other.remarks[kind])
	}
	s.dataRows += other.dataRows
	s.lastLine = max(s.lastLine, other.lastLine)
}

// Next fills a batch with the next valid rows, which may be none. It returns
// false at the end, or once the file is certain to be refused; [File.Receipt]
// then says which. On a usage file it may be called from several goroutines.
func (f *File) Next(batch *Batch) bool {
	batch.reset()
	f.mutex.Lock()
	var decode work
	if f.err == nil && f.stats.fatal == nil && (f.skipBadRows || f.stats.Rejected < badRowsShown) {
		decode, f.err = f.take()
	}
	f.mutex.Unlock()
	if decode == nil {
		return false
	}
	found := decode(batch)
	found.Read += int64(batch.Len())
	f.mutex.Lock()
	defer f.mutex.Unlock()
	f.stats.add(found)
	return true
}

// Receipt returns the account of a file that has been read, or its [Refusal].
// The rows that it yielded may be kept only if there is no error.
func (f *File) Receipt() (Receipt, error) {
	t := &f.stats
	err := t.fatal
	if err == nil && !errors.Is(f.err, io.EOF) {
		err = f.err
	} else if err == nil && f.finish != nil {
		err = f.finish(t)
	}
	if err != nil {
		return Receipt{}, f.Source.refusal(err)
	}
	if err := f.Source.checkUnchanged(); err != nil {
		return Receipt{}, err
	}
	slices.SortStableFunc(t.BadRows, func(a, b BadRow) int { return cmp.Compare(a.Line, b.Line) })
	t.BadRows = t.BadRows[:min(len(t.BadRows), badRowsKept)]
	if t.Rejected > 0 && !f.skipBadRows {
		return Receipt{}, &Refusal{
			Path:    f.Source.Path,
			BadRows: t.BadRows[:min(len(t.BadRows), badRowsShown)],
			Cause: words.T("it has bad rows. Correct them, or load the other rows with --skip-bad-rows",
				"sie hat fehlerhafte Zeilen. Korrigieren Sie diese oder laden Sie die übrigen Zeilen mit --skip-bad-rows"),
		}
	}
	return t.Receipt, nil
}
