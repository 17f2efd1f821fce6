// Package decode turns a table's cells, a TAP file's events or a reviewed workbook's input cells into checked rows.
//
// A table is read in blocks, several at once. Each block gets a rowDecoder, which follows the table's layout, and counts
// in its stats what else it meets. The [Reader] adds these up, and at the end judges what only the whole table shows.
package decode

import (
	"cmp"
	"errors"
	"io"
	"slices"
	"sync"

	"fairroam/internal/input/listing"
	"fairroam/internal/input/parsed"
	"fairroam/rules"
)

const (
	// BadRowsShown is how many bad rows a refusal lists. Unless bad rows are skipped, reading stops after so many.
	BadRowsShown = 10
	badRowsKept  = 100_000
)

// Options say what decoding needs to know besides the file.
type Options struct {
	Policy *rules.Policy
	Today  rules.Day
	// SkipBadRows makes a reader go on to the end, however many rows are bad.
	SkipBadRows bool
	// Familiar leaves out the notes on ignored columns, titles and footers, which the team has seen before.
	Familiar bool
	// Listing returns the messages that have been listed. It is called only while a file is opened.
	Listing func() listing.Listing
}

// plausibleDays returns the days that a record or an event can have.
func (o *Options) plausibleDays() rules.Span {
	const year = 366
	return rules.Span{First: rules.Date(1990, 1, 1), Last: max(o.Today, o.Policy.Validity().Last) + year}
}

// Reader yields the valid rows of one table, TAP file or reviewed workbook.
type Reader struct {
	skipBadRows bool
	// take hands out the next block as a piece of work. It runs under the lock, and the work runs outside it.
	take func() (work, error)
	// finish, if set, judges what only the whole file shows.
	finish func(*stats) error

	mutex sync.Mutex
	stats stats
	err   error
}

// work decodes one block.
type work func(*parsed.Batch) stats

// stats is what decoding found, besides rows.
type stats struct {
	parsed.Receipt
	fatal       error // refuses the file even if bad rows are skipped
	conventions conventions
	nonData     nonData
	remarks     [remarkCount]occurrence
	// dataRows counts the rows of data, whether good, bad or filtered out, as an export's own count would.
	dataRows int64
	lastLine int64 // the last line that has data
}

func (s *stats) reject(row parsed.BadRow) {
	s.Read++
	s.Rejected++
	if len(s.BadRows) < badRowsKept {
		s.BadRows = append(s.BadRows, row)
	}
}

func (s *stats) add(other stats) {
	s.Read += other.Read
	s.Repeated += other.Repeated
	s.Rejected += other.Rejected
	s.LeftOut += other.LeftOut
	if len(s.BadRows) < badRowsKept {
		s.BadRows = append(s.BadRows, other.BadRows...)
	}
	s.Notes = append(s.Notes, other.Notes...)
	s.fatal = cmp.Or(s.fatal, other.fatal)
	s.conventions.add(other.conventions)
	s.nonData.add(other.nonData)
	for i := range s.remarks {
		s.remarks[i].add(other.remarks[i])
	}
	s.dataRows += other.dataRows
	s.lastLine = max(s.lastLine, other.lastLine)
}

// Next fills a batch with the next valid rows, which may be none. It returns
// false at the end, or once the file is certain to be refused; [Reader.Finish]
// then says which. On a usage file it may be called from several goroutines.
func (r *Reader) Next(batch *parsed.Batch) bool {
	batch.Reset()
	r.mutex.Lock()
	var decode work
	if r.err == nil && r.stats.fatal == nil && (r.skipBadRows || r.stats.Rejected < BadRowsShown) {
		decode, r.err = r.take()
	}
	r.mutex.Unlock()
	if decode == nil {
		return false
	}
	found := decode(batch)
	found.Read += int64(batch.Len())
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.stats.add(found)
	return true
}

// Finish returns the receipt once [Reader.Next] has returned false. An error refuses the file even if bad rows may be skipped.
// Bad rows alone are no error here: the receipt counts them.
func (r *Reader) Finish() (parsed.Receipt, error) {
	found := &r.stats
	err := found.fatal
	if err == nil && !errors.Is(r.err, io.EOF) {
		err = r.err
	} else if err == nil && r.finish != nil {
		err = r.finish(found)
	}
	if err != nil {
		return parsed.Receipt{}, err
	}
	slices.SortStableFunc(found.BadRows, func(a, b parsed.BadRow) int { return cmp.Compare(a.Line, b.Line) })
	found.BadRows = found.BadRows[:min(len(found.BadRows), badRowsKept)]
	return found.Receipt, nil
}
