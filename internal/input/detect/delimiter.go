package detect

import (
	"strings"

	"fairroam/internal/input/mapping"
	"fairroam/internal/input/parsed"
	"fairroam/internal/input/table"
	"fairroam/rules"
)

// findTextLayout finds the delimiter and the header of a text.
func findTextLayout(start string, m *mapping.Mapping, policy *rules.Policy) *guess {
	delimiters := ",;\t|\x01~^" // Hive writes \x01.
	if stated, ok := strings.CutPrefix(strings.TrimPrefix(start, `"`), "sep="); ok && stated != "" {
		withoutHint := *m
		withoutHint.SkipRows = max(1, m.SkipRows)
		m = &withoutHint
		delimiters = stated[:1]
	}
	if m.Delimiter.Char != 0 {
		delimiters = string([]byte{m.Delimiter.Char})
	}
	var best *guess
	for _, delimiter := range byLikelihood(delimiters, start) {
		g := findLayout(table.Split(start, delimiter, 1), m, policy)
		g.Delimiter.Char = delimiter
		if best == nil || g.splitsBetter(best) {
			best = g
		}
		if best.works() && m.HasHeader() && best.Known > 1 {
			break
		}
	}
	best.AllowsTrailingCells = best.Delimiter.Char != ',' ||
		best.Kind != parsed.Products && best.Kind != parsed.Billed && endsEachRowAlike(start, best)
	return best
}

// splitsBetter compares the guesses of two delimiters. Where neither works, one that makes a table from a higher line on is
// the better: the commas in the texts of a semicolon file make a wider table, but only of its rows.
func (g *guess) splitsBetter(other *guess) bool {
	switch {
	case g.works() || other.works() || g.HeaderLine == other.HeaderLine:
		return g.beats(other)
	case other.HeaderLine < g.HeaderLine && other.isRegular():
		return false
	default:
		return g.HeaderLine < other.HeaderLine && g.isRegular() || g.beats(other)
	}
}

// isRegular reports whether the header has several cells, and most rows below it have as many.
func (g *guess) isRegular() bool {
	alike := g.Sample.Where(func(cells []string) bool { return len(cells) == len(g.Headings) })
	return len(g.Headings) > 1 && 2*len(alike) > len(g.Sample)
}

// byLikelihood returns the delimiters that occur in a text. Those in its first line come first.
func byLikelihood(delimiters, start string) []byte {
	firstLine, _, _ := strings.Cut(start, "\n")
	var likely, possible []byte
	for _, delimiter := range []byte(delimiters) {
		if strings.IndexByte(firstLine, delimiter) >= 0 {
			likely = append(likely, delimiter)
		} else if strings.IndexByte(start, delimiter) >= 0 {
			possible = append(possible, delimiter)
		}
	}
	if len(likely)+len(possible) == 0 {
		return []byte{delimiters[0]}
	}
	return append(likely, possible...)
}

// endsEachRowAlike reports whether the first rows all have one cell more than the
// header. If only some have, an unquoted decimal comma has split a number.
func endsEachRowAlike(start string, g *guess) bool {
	for row := range table.Split(start, g.Delimiter.Char, 1) {
		if row.Line > g.HeaderLine && len(row.Cells) > 1 && len(row.Cells) != len(g.Headings)+1 && !table.IsBlank(row.Cells) {
			return false
		}
	}
	return true
}
