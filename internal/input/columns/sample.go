package columns

import (
	"iter"
	"slices"

	"fairroam/internal/input/table"
	"fairroam/internal/input/value"
	"fairroam/internal/input/vocabulary"
)

// Sample is a table's first rows of data. Their values decide what headings leave open.
type Sample []table.Row

// values yields a column's cells, without the empty ones and without rows of one cell, which are footers.
func (s Sample) values(column int) iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, row := range s {
			cell := table.Cell(row.Cells, column)
			isFooter := len(row.Cells) == 1
			if !isFooter && !vocabulary.IsNull(cell) && !vocabulary.MeansNothing(cell) && !yield(cell) {
				return
			}
		}
	}
}

// Mostly reports whether at least half of a column's first values, and at least one, pass a test.
func (s Sample) Mostly(column int, is func(string) bool) bool {
	const enough = 24
	count, all := 0, 0
	for v := range s.values(column) {
		if is(v) {
			count++
		}
		all++
		if all == enough {
			break
		}
	}
	return count > 0 && 2*count >= all
}

// Any reports whether one of a column's values passes a test.
func (s Sample) Any(column int, is func(string) bool) bool {
	for v := range s.values(column) {
		if is(v) {
			return true
		}
	}
	return false
}

// Where returns the rows whose cells pass a test.
func (s Sample) Where(keep func(cells []string) bool) Sample {
	return slices.DeleteFunc(slices.Clone(s), func(row table.Row) bool { return !keep(row.Cells) })
}

// IsEmpty reports whether a column has no values.
func (s Sample) IsEmpty(column int) bool { return !s.Any(column, func(string) bool { return true }) }

// Examples returns a column's first few different values.
func (s Sample) Examples(column int) []string {
	const shown = 3
	var seen, examples []string
	for v := range s.values(column) {
		if !slices.Contains(seen, v) {
			seen = append(seen, v)
			examples = append(examples, value.Shorten(v))
		}
		if len(examples) == shown {
			break
		}
	}
	return examples
}

// Examples returns a column's first few different values, also after the sample is forgotten.
func (l *Layout) Examples(column int) []string {
	if l.examples == nil {
		return l.Sample.Examples(column)
	}
	return l.examples[column]
}

// ForgetSample frees the sample, whose cells share memory with a whole block of the file. It keeps a few examples of each column.
func (l *Layout) ForgetSample() {
	l.examples = make([][]string, len(l.Headings))
	for column := range l.examples {
		l.examples[column] = l.Sample.Examples(column)
	}
	l.Sample = nil
}
