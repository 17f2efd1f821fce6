package detect

import (
	"cmp"
	"slices"

	"fairroam/internal/input/columns"
	"fairroam/internal/input/mapping"
	"fairroam/internal/input/nondata"
	"fairroam/internal/input/parsed"
	"fairroam/internal/input/table"
	"fairroam/internal/input/value"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/words"
	"fairroam/rules"
)

// findLayout tries each of a table's first rows as the header of each kind. It returns the best guess for the first row
// that works or, if none does, the closest guess with its faults.
func findLayout(rows table.Block, m *mapping.Mapping, policy *rules.Policy) *guess {
	kinds := parsed.Kinds()
	if m.Kind != "" {
		kinds = []parsed.Kind{m.Kind}
	}
	first := firstRows(rows, m)
	if len(first) == 0 {
		empty := newGuess(table.Row{}, nil, m, nil).as(kinds[len(kinds)-1])
		empty.faults = append(empty.faults, words.T("it has no rows", "sie hat keine Zeilen"))
		return empty
	}
	var best *guess
	for i, header := range first[:min(len(first), columns.HeaderSearchRows)] {
		blank := newGuess(header, first[i+1:], m, policy)
		blank.titles = first[:i]
		for _, kind := range kinds {
			g := blank.as(kind)
			switch {
			case best != nil && !g.works() && g.isRowOf(best):
			case best == nil, g.beats(best):
				best = g
			case g.ties(best):
				best.OpenQuestion = best.askWhichKind(g.Kind)
			}
		}
		if best.works() || !m.HasHeader() {
			break
		}
	}
	return best
}

// beats reports whether a guess is better than another: it works, or else it understands more columns. Billed comes last
// among those that work, since any table may also have a month and an amount. A wide table that is little understood is
// most likely usage.
func (g *guess) beats(other *guess) bool {
	usageFields, _ := field.Schema(parsed.Usage)
	prefer := func(is func(*guess) bool) int {
		switch {
		case is(g) == is(other):
			return 0
		case is(g):
			return 1
		default:
			return -1
		}
	}
	return cmp.Or(
		prefer((*guess).works),
		prefer(func(g *guess) bool { return g.works() && g.Kind != parsed.Billed }),
		cmp.Compare(g.Known, other.Known),
		prefer(func(g *guess) bool {
			return !g.works() && g.Kind == parsed.Usage && len(g.Headings) >= len(usageFields)
		}),
		cmp.Compare(len(other.faults), len(g.faults)),
		cmp.Compare(len(g.Headings), len(other.Headings)),
	) > 0
}

// isRowOf reports whether this guess's header is in truth a row of data below the other guess's header. Cells such as
// "SMS" can make a row look like a header.
func (g *guess) isRowOf(above *guess) bool {
	return g.HeaderLine > above.HeaderLine && len(g.Headings) == len(above.Headings) && slices.ContainsFunc(g.Headings, value.IsDate)
}

func (g *guess) ties(other *guess) bool { return g.works() && !g.beats(other) && !other.beats(g) }

func (g *guess) askWhichKind(other parsed.Kind) *columns.Question {
	var choices []columns.Choice
	for _, kind := range []parsed.Kind{g.Kind, other} {
		choices = append(choices, columns.ChoiceOfSetting(words.T("read it as %v", "als %v lesen", kind.Name()), mapping.Setting{Key: "kind", Value: string(kind)}))
	}
	return g.Ask(words.T("its columns are those of %v and of %v", "ihre Spalten passen zu %v und zu %v", g.Kind.Name(), other.Name()), choices...)
}

// sampleRows is how many rows are read beyond those in which the header may stand.
const sampleRows = 100

// firstRows returns copies of the rows in which the header and its sample are looked for.
func firstRows(rows table.Block, m *mapping.Mapping) []table.Row {
	kept := make([]table.Row, 0, columns.HeaderSearchRows+sampleRows)
	for row := range rows {
		skipped := row.Line <= m.SkipRows && row.Line > 0
		if skipped || row.Fault != nil || table.IsBlank(row.Cells) || nondata.IsRuler(row.Cells) {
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
