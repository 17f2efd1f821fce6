package ingest

import (
	"cmp"
	"slices"

	"fairroam/internal/words"
)

// settleFoot leaves out the footers, and checks the export's own count of its rows.
func (s *decodeStats) settleFoot() error {
	if s.edges.bareError != "" {
		return errAborted(s.edges.bareError)
	}
	var totals int64
	for _, f := range s.edges.footers {
		if f.line < s.lastLine {
			s.dataRows++
			s.reject(f.fault)
			continue
		}
		if f.isTotal {
			totals++
		}
		s.LeftOut++
		s.edges.quotes = append(s.edges.quotes, f.quote)
	}
	s.edges.footers = nil
	return s.checkRowCount(totals)
}

func (s *decodeStats) checkRowCount(totals int64) error {
	counts := s.edges.counts
	if len(counts) == 0 {
		return nil
	}
	slices.SortFunc(counts, func(a, b statedCount) int { return cmp.Compare(a.line, b.line) })
	// Of exports that were joined, each has its count. A query may count its totals rows too.
	sum := statedCount{quote: counts[len(counts)-1].quote}
	for _, c := range counts {
		sum.rows += c.rows
	}
	agrees := func(c statedCount) bool {
		const headerAndTrailer = 2
		return c.rows >= s.dataRows && c.rows <= s.dataRows+totals || c.withFrame && c.rows == s.dataRows+headerAndTrailer
	}
	uncountedRowsFollow := sum.line < s.lastLine && sum.rows < s.dataRows
	if agrees(sum) || uncountedRowsFollow || slices.ContainsFunc(counts, func(c statedCount) bool { return c.line > s.lastLine && agrees(c) }) {
		return nil
	}
	return words.T("it has %v, but by its own count there are %v (%q in line %v); export it again, or delete that line if you changed the rows on purpose",
		"sie hat %v, laut eigener Zählung sind es aber %v (%q in Zeile %v); exportieren Sie sie neu oder löschen Sie diese Zeile, falls Sie die Zeilen absichtlich geändert haben",
		words.Count(s.dataRows, words.T("row", "Zeile"), words.T("rows", "Zeilen")), sum.rows, sum.text, words.Bare(sum.line))
}
