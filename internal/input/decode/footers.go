package decode

import (
	"cmp"
	"slices"

	"fairroam/internal/input/nondata"
	"fairroam/internal/words"
)

// settleFooters leaves out the footers below the last row of data, and rejects those above it as bad rows. Then it checks
// the export's own count of its rows.
func (s *stats) settleFooters() error {
	if s.nonData.bareError != "" {
		return nondata.ErrAborted(s.nonData.bareError)
	}
	var totals int64
	for _, f := range s.nonData.footers {
		if f.line < s.lastLine {
			s.dataRows++
			s.reject(f.fault)
			continue
		}
		if f.isTotal {
			totals++
		}
		s.LeftOut++
		s.nonData.quotes = append(s.nonData.quotes, f.quote)
	}
	s.nonData.footers = nil
	return s.checkRowCount(totals)
}

// checkRowCount refuses a table whose rows are not as many as its footers state. Totals is the number of its totals rows.
func (s *stats) checkRowCount(totals int64) error {
	counts := s.nonData.counts
	if len(counts) == 0 {
		return nil
	}
	slices.SortFunc(counts, func(a, b statedCount) int { return cmp.Compare(a.line, b.line) })
	// Where several exports were joined, each has its own count. A query may count its totals rows too.
	sum := statedCount{quote: counts[len(counts)-1].quote}
	for _, c := range counts {
		sum.Rows += c.Rows
	}
	agrees := func(c statedCount) bool {
		const headerAndTrailer = 2
		return c.Rows >= s.dataRows && c.Rows <= s.dataRows+totals || c.MayIncludeFrame && c.Rows == s.dataRows+headerAndTrailer
	}
	uncountedRowsFollow := sum.line < s.lastLine && sum.Rows < s.dataRows
	agreesAtEnd := func(c statedCount) bool { return c.line > s.lastLine && agrees(c) }
	if agrees(sum) || uncountedRowsFollow || slices.ContainsFunc(counts, agreesAtEnd) {
		return nil
	}
	return words.T("it has %v, but by its own count there are %v (%q in line %v); export it again, or delete that line if you changed the rows on purpose",
		"sie hat %v, laut eigener Zählung sind es aber %v (%q in Zeile %v); exportieren Sie sie neu oder löschen Sie diese Zeile, falls Sie die Zeilen absichtlich geändert haben",
		words.Count(s.dataRows, words.T("row", "Zeile"), words.T("rows", "Zeilen")), sum.Rows, sum.text, words.Bare(sum.line))
}
