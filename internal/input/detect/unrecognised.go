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
	// Layout is the guess that came closest. A starter mapping is written from it.
	Layout *columns.Layout

	closest *guess
}

// Closer returns whichever of two tables came closer to being understood. The first may be nil.
func Closer(a, b *Unrecognised) *Unrecognised {
	if a == nil || b.closest.beats(a.closest) {
		return b
	}
	return a
}

func (g *guess) unrecognised() *Unrecognised {
	if why := g.whyOurOutput(); !why.IsZero() {
		return &Unrecognised{Text: why, Layout: &g.Layout, closest: g}
	}
	why := words.T("it looks like %v, but %v", "sie sieht nach %v aus, aber %v", g.Kind.Name(), words.Join("; ", g.faults...))
	remedy := words.T("Rename the columns, or describe the file with --mapping",
		"Benennen Sie die Spalten um oder beschreiben Sie die Datei mit --mapping")
	switch {
	case len(g.Mapping.Columns) > 0:
		remedy = words.T("Correct the mapping's [columns]", "Korrigieren Sie [columns] in der Zuordnung")
	case g.Known >= columns.LeastKnown:
	case g.LacksHeader():
		why = words.T("it has no header: its first row holds values", "sie hat keine Kopfzeile: Die erste Zeile enthält Werte")
		remedy = words.T("Export it with headings, or describe it with --mapping and header = false",
			"Exportieren Sie sie mit Überschriften oder beschreiben Sie sie mit --mapping und header = false")
	default:
		why = words.T("its columns are not those of usage, subscribers, products, subscriptions, events or billed",
			"ihre Spalten passen weder zu Nutzung noch zu Teilnehmern, Preisliste, Buchungen, Ereignissen oder Verrechnetem")
	}
	const shown = 12
	text := words.T("%v (found: %v). %v; `fairroam import --dry-run --write-mapping mapping.toml FILE` writes a mapping to start from",
		"%v (gefunden: %v). %v; `fairroam import --dry-run --write-mapping mapping.toml DATEI` schreibt eine Vorlage",
		why, value.Quoted(g.Headings[:min(shown, len(g.Headings))]), remedy)
	return &Unrecognised{Text: text, Layout: &g.Layout, closest: g}
}

// IsOwnOutput reports whether the table is one that fairroam wrote.
func (u *Unrecognised) IsOwnOutput() bool { return !u.closest.whyOurOutput().IsZero() }

// Fits reports whether a column has values, and they could be those of a field.
// Any text could be an id, so for a subscriber it asks for an IMSI or a phone number.
func (u *Unrecognised) Fits(f field.Field, column int) bool {
	if f == field.Subscriber {
		return u.closest.fits(field.Recipient, column)
	}
	return u.closest.fits(f, column)
}
