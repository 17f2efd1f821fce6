package ingest

import (
	"cmp"
	"slices"
	"strings"

	"fairroam/internal/input/table"
	"fairroam/internal/words"
	"fairroam/rules"
)

// findLayout looks for the header among a table's first rows. It returns the
// first reading that works or, failing that, the closest with its faults.
func findLayout(rows table.Block, mapping *Mapping, policy *rules.Policy) *Layout {
	kinds := Kinds()
	if mapping.Kind != "" {
		kinds = []Kind{mapping.Kind}
	}
	first := firstRows(rows, mapping)
	if len(first) == 0 {
		empty := newLayout(kinds[len(kinds)-1], table.Row{}, mapping)
		empty.faults = append(empty.faults, words.T("it has no rows", "sie hat keine Zeilen"))
		return empty
	}
	var best *Layout
	for i, header := range first[:min(len(first), headerSearchRows)] {
		blank := blankLayout(header, first[i+1:], mapping, policy)
		blank.titles = first[:i]
		for _, kind := range kinds {
			l := blank.as(kind)
			switch {
			case best != nil && !l.works() && l.isRowOf(best):
			case best == nil, l.beats(best):
				best = l
			case l.ties(best):
				best.open = best.askWhichKind(l.Kind)
			}
		}
		if best.works() || !mapping.hasHeader() {
			break
		}
	}
	return best
}

// beats orders readings: one that works, then one that understands more. Any
// table may have a month and an amount beside, so billed comes last. A wide
// table that is little understood is most likely usage.
func (l *Layout) beats(other *Layout) bool {
	usageFields, _ := Usage.schema()
	prefer := func(is func(*Layout) bool) int {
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
		prefer((*Layout).works),
		prefer(func(l *Layout) bool { return l.works() && l.Kind != Billed }),
		cmp.Compare(l.known, other.known),
		prefer(func(l *Layout) bool { return !l.works() && l.Kind == Usage && len(l.Headings) >= len(usageFields) }),
		cmp.Compare(len(other.faults), len(l.faults)),
		cmp.Compare(len(l.Headings), len(other.Headings)),
	) > 0
}

// isRowOf reports whether what was taken for a header is a row below another's. Its cells may be words of ours, such as "SMS".
func (l *Layout) isRowOf(above *Layout) bool {
	return l.HeaderLine > above.HeaderLine && len(l.Headings) == len(above.Headings) && slices.ContainsFunc(l.Headings, isDate)
}

func (l *Layout) ties(other *Layout) bool { return l.works() && !l.beats(other) && !other.beats(l) }

func (l *Layout) askWhichKind(other Kind) *Question {
	var choices []Choice
	for _, kind := range []Kind{l.Kind, other} {
		choices = append(choices, choiceOfSetting(words.T("read it as %v", "als %v lesen", kind), Setting{Key: "kind", Value: string(kind)}))
	}
	return l.question(words.T("its columns are those of %v and of %v", "ihre Spalten passen zu %v und zu %v", l.Kind, other), choices...)
}

// findTextLayout finds the delimiter and the header of a text.
func findTextLayout(start string, mapping *Mapping, policy *rules.Policy) *Layout {
	delimiters := ",;\t|\x01~^" // The fifth is Hive's.
	if stated, ok := strings.CutPrefix(strings.TrimPrefix(start, `"`), "sep="); ok && stated != "" {
		withoutHint := *mapping
		withoutHint.SkipRows = max(1, mapping.SkipRows)
		mapping = &withoutHint
		delimiters = stated[:1]
	}
	if mapping.Delimiter.char != 0 {
		delimiters = string([]byte{mapping.Delimiter.char})
	}
	var best *Layout
	for _, delimiter := range byLikelihood(delimiters, start) {
		l := findLayout(table.Split(start, delimiter, 1), mapping, policy)
		l.Delimiter.char = delimiter
		if best == nil || l.beats(best) {
			best = l
		}
		if best.works() && mapping.hasHeader() && best.known > 1 {
			break
		}
	}
	best.trailing = best.Delimiter.char != ',' || best.Kind != Products && best.Kind != Billed && endsEachRowAlike(start, best)
	return best
}

// byLikelihood returns the delimiters that a text has, those of its first line first.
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
func endsEachRowAlike(start string, l *Layout) bool {
	for row := range table.Split(start, l.Delimiter.char, 1) {
		if row.Line > l.HeaderLine && len(row.Cells) > 1 && len(row.Cells) != len(l.Headings)+1 && !isBlank(row.Cells) {
			return false
		}
	}
	return true
}

// withFallback lets a mapping apply to a folder that also holds files of other
// kinds with headings that need no mapping.
func withFallback(mapping *Mapping, find func(*Mapping) *Layout) *Layout {
	l := find(mapping)
	if !l.works() && len(mapping.Columns) > 0 {
		if plain := find(&Mapping{Ignore: mapping.Ignore}); plain.works() && plain.Kind != l.Kind {
			return plain
		}
	}
	return l
}

// Unrecognised says that a table is of no known kind.
type Unrecognised struct {
	words.Text
	// Layout is the closest reading, for a starter mapping.
	Layout *Layout
}

func closer(a, b *Unrecognised) *Unrecognised {
	if a == nil || b.Layout.beats(a.Layout) {
		return b
	}
	return a
}

// leastKnown is how many of its headings we must know to think that a table is meant for us.
const leastKnown = 2

func (l *Layout) unrecognised() *Unrecognised {
	if why := l.whyOurOutput(); !why.IsZero() {
		return &Unrecognised{Text: why, Layout: l}
	}
	why := words.T("it looks like %v, but %v", "sie sieht nach %v aus, aber %v", l.Kind, words.Join("; ", l.faults...))
	remedy := words.T("Rename the columns, or describe the file with --mapping", "Benennen Sie die Spalten um oder beschreiben Sie die Datei mit --mapping")
	switch {
	case len(l.mapping.Columns) > 0:
		remedy = words.T("Correct the mapping's [columns]", "Korrigieren Sie [columns] in der Zuordnung")
	case l.known >= leastKnown:
	case l.lacksHeader():
		why = words.T("it has no header: its first row holds values", "sie hat keine Kopfzeile: Die erste Zeile enthält Werte")
		remedy = words.T("Export it with headings, or describe it with --mapping and header = false",
			"Exportieren Sie sie mit Überschriften oder beschreiben Sie sie mit --mapping und header = false")
	default:
		why = words.T("its columns are not those of usage, subscribers, products, subscriptions, events or billed",
			"ihre Spalten passen weder zu usage noch zu subscribers, products, subscriptions, events oder billed")
	}
	const shown = 12
	text := words.T("%v (found: %v). %v; `fairroam import --dry-run --write-mapping mapping.toml FILE` writes a mapping to start from",
		"%v (gefunden: %v). %v; `fairroam import --dry-run --write-mapping mapping.toml DATEI` schreibt eine Vorlage",
		why, quoted(l.Headings[:min(shown, len(l.Headings))]), remedy)
	return &Unrecognised{Text: text, Layout: l}
}

// lacksHeader reports whether what was taken for headings are values.
func (l *Layout) lacksHeader() bool {
	return l.mapping.hasHeader() && l.known < leastKnown && slices.ContainsFunc(l.Headings, isDate)
}
