package detect

import (
	"fairroam/internal/input/columns"
	"fairroam/internal/input/value"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/words"
)

// Unrecognised says that a table is of no known kind.
type Unrecognised struct {
	words.Text
	// Layout is the closest reading, for a starter mapping.
	Layout *columns.Layout

	closest *guess
}

func Closer(a, b *Unrecognised) *Unrecognised {
	if a == nil || b.closest.beats(a.closest) {
		return b
	}
	return a
}

func (l *guess) unrecognised() *Unrecognised {
	if why := l.whyOurOutput(); !why.IsZero() {
		return &Unrecognised{Text: why, Layout: &l.Layout, closest: l}
	}
	why := words.T("it looks like %v, but %v", "sie sieht nach %v aus, aber %v", l.Kind, words.Join("; ", l.faults...))
	remedy := words.T("Rename the columns, or describe the file with --mapping", "Benennen Sie die Spalten um oder beschreiben Sie die Datei mit --mapping")
	switch {
	case len(l.Mapping.Columns) > 0:
		remedy = words.T("Correct the mapping's [columns]", "Korrigieren Sie [columns] in der Zuordnung")
	case l.Known >= columns.LeastKnown:
	case l.LacksHeader():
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
		why, value.Quoted(l.Headings[:min(shown, len(l.Headings))]), remedy)
	return &Unrecognised{Text: text, Layout: &l.Layout, closest: l}
}

// IsOwnOutput reports whether the table is one that fairroam wrote.
func (u *Unrecognised) IsOwnOutput() bool { return !u.closest.whyOurOutput().IsZero() }

// Fits reports whether a column has values, and they could be those of a field.
func (u *Unrecognised) Fits(f field.Field, column int) bool { return u.closest.fits(f, column) }
