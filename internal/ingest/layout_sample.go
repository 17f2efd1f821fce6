package ingest

import (
	"slices"

	"fairroam/internal/table"
	"fairroam/internal/value"
)

const (
	// headerSearchRows is how far down a header may be, below titles.
	headerSearchRows = 50
	sampleRows       = 200
)

// firstRows keeps the rows among which a header and its sample are looked for.
func firstRows(rows table.Block, mapping *Mapping) []table.Row {
	var kept []table.Row
	for row := range rows {
		skipped := row.Line <= mapping.SkipRows && row.Line > 0
		if skipped || row.Fault != nil || isBlank(row.Cells) || isRuler(row.Cells) {
			continue
		}
		row.Cells = slices.Clone(row.Cells)
		row.Stored = slices.Clone(row.Stored)
		kept = append(kept, row)
		if len(kept) == headerSearchRows+sampleRows {
			break
		}
	}
	return kept
}

// sample is a table's first rows of data. Their values decide what headings leave open.
type sample []table.Row

// values returns what a column holds, without its empty cells.
func (s sample) values(column int) []string {
	var values []string
	for _, row := range s {
		// A row of one cell is a footer.
		if cell := cellOf(row.Cells, column); len(row.Cells) > 1 && !isNull(cell) && !meansNothing(cell) {
			values = append(values, cell)
		}
	}
	return values
}

// mostly reports whether at least half of a column's values, and at least one, are of a kind.
func (s sample) mostly(column int, is func(string) bool) bool {
	values := s.values(column)
	count := 0
	for _, v := range values {
		if is(v) {
			count++
		}
	}
	return count > 0 && 2*count >= len(values)
}

// some reports whether a column has a value of a kind.
func (s sample) some(column int, is func(string) bool) bool {
	return slices.ContainsFunc(s.values(column), is)
}

func (s sample) isEmpty(column int) bool { return len(s.values(column)) == 0 }

// examples returns a column's first few different values.
func (s sample) examples(column int) []string {
	const shown, searched = 3, 20
	var examples []string
	for _, v := range s[:min(len(s), searched)].values(column) {
		if len(examples) < shown && !slices.Contains(examples, v) {
			examples = append(examples, shorten(v))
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
