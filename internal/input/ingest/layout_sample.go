package ingest

import (
	"iter"
	"slices"

	"fairroam/internal/input/table"
	"fairroam/internal/input/value"
)

const (
	// headerSearchRows is how far down a header may be, below titles.
	headerSearchRows = 50
	sampleRows       = 100
)

// firstRows keeps the rows among which a header and its sample are looked for.
func firstRows(rows table.Block, mapping *Mapping) []table.Row {
	kept := make([]table.Row, 0, headerSearchRows+sampleRows)
	for row := range rows {
		skipped := row.Line <= mapping.SkipRows && row.Line > 0
		if skipped || row.Fault != nil || isBlank(row.Cells) || isRuler(row.Cells) {
			continue
		}
		row.Cells = slices.Clone(row.Cells)
		row.Stored = slices.Clone(row.Stored)
		kept = append(kept, row)
		if len(kept) == cap(kept) {
			break
		}
	}
	return kept
}

// sample is a table's first rows of data. Their values decide what headings leave open.
type sample []table.Row

// values goes through what a column holds, without its empty cells.
func (s sample) values(column int) iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, row := range s {
			cell := cellOf(row.Cells, column)
			isFooter := len(row.Cells) == 1
			if !isFooter && !isNull(cell) && !meansNothing(cell) && !yield(cell) {
				return
			}
		}
	}
}

// mostly reports whether at least half of a column's first values, and at least one, are of a kind.
func (s sample) mostly(column int, is func(string) bool) bool {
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

// some reports whether a column has a value of a kind.
func (s sample) some(column int, is func(string) bool) bool {
	for v := range s.values(column) {
		if is(v) {
			return true
		}
	}
	return false
}

func (s sample) where(keep func(cells []string) bool) sample {
	return slices.DeleteFunc(slices.Clone(s), func(row table.Row) bool { return !keep(row.Cells) })
}

func (s sample) isEmpty(column int) bool { return !s.some(column, func(string) bool { return true }) }

// examples returns a column's first few different values.
func (s sample) examples(column int) []string {
	const shown = 3
	var seen, examples []string
	for v := range s.values(column) {
		if !slices.Contains(seen, v) {
			seen = append(seen, v)
			examples = append(examples, shorten(v))
		}
		if len(examples) == shown {
			break
		}
	}
	return examples
}

func cellOf(cells []string, column int) string {
	if column == absent || column >= len(cells) {
		return ""
	}
	return value.Trim(cells[column])
}

func isBlank(cells []string) bool {
	const endOfDOSFile = "\x1a"
	for _, cell := range cells {
		if text := value.Trim(cell); text != "" && text != endOfDOSFile {
			return false
		}
	}
	return true
}
