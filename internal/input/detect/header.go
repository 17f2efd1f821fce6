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

// findLayout looks for the header among a table's first rows. It returns the
// first reading that works or, failing that, the closest with its faults.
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
			l := blank.as(kind)
			switch {
			case best != nil && !l.works() && l.isRowOf(best):
			case best == nil, l.beats(best):
				best = l
			case l.ties(best):
				best.OpenQuestion = best.askWhichKind(l.Kind)
			}
		}
		if best.works() || !m.HasHeader() {
			break
		}
	}
	return best
}

// beats orders readings: one that works, then one that understands more. Any
// table may have a month and an amount beside, so billed comes last. A wide
// table that is little understood is most likely usage.
func (l *guess) beats(other *guess) bool {
	usageFields, _ := field.Schema(parsed.Usage)
	prefer := func(is func(*guess) bool) int {
		switch {
		case is(l) == is(other):
			return 0
		case is(l):
			return 1
		default:
			return -1
		}
	}
	return cmp.Or(
		prefer((*guess).works),
		prefer(func(l *guess) bool { return l.works() && l.Kind != parsed.Billed }),
		cmp.Compare(l.Known, other.Known),
		prefer(func(l *guess) bool {
			return !l.works() && l.Kind == parsed.Usage && len(l.Headings) >= len(usageFields)
		}),
		cmp.Compare(len(other.faults), len(l.faults)),
		cmp.Compare(len(l.Headings), len(other.Headings)),
	) > 0
}

// isRowOf reports whether what was taken for a header is a row below another's. Its cells may be words of ours, such as "SMS".
func (l *guess) isRowOf(above *guess) bool {
	return l.HeaderLine > above.HeaderLine && len(l.Headings) == len(above.Headings) && slices.ContainsFunc(l.Headings, value.IsDate)
}

func (l *guess) ties(other *guess) bool { return l.works() && !l.beats(other) && !other.beats(l) }

func (l *guess) askWhichKind(other parsed.Kind) *columns.Question {
	var choices []columns.Choice
	for _, kind := range []parsed.Kind{l.Kind, other} {
		choices = append(choices, columns.ChoiceOfSetting(words.T("read it as %v", "als %v lesen", kind), mapping.Setting{Key: "kind", Value: string(kind)}))
	}
	return l.Ask(words.T("its columns are those of %v and of %v", "ihre Spalten passen zu %v und zu %v", l.Kind, other), choices...)
}

// sampleRows is how many rows below the header are looked at, at least.
const sampleRows = 100

// firstRows keeps the rows among which a header and its sample are looked for.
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
