package ingest

import (
	"unicode/utf8"

	"fairroam/internal/words"
	"fairroam/rules"
)

// BadRow is a row that cannot be loaded.
type BadRow struct {
	Line int64
	// Place names the line, the sheet and cell, or the TAP event.
	Place         words.Text
	Column, Value string
	Expected      words.Text

	field field // that the column holds
}

// Text says where the row is, and what is wrong with it.
func (b BadRow) Text() words.Text {
	if b.Column == "" {
		return words.T("%v: %v", "%v: %v", b.Place, b.Expected)
	}
	return words.T("%v, column %v, value %q: expected %v", "%v, Spalte %v, Wert %q: erwartet wird %v", b.Place, b.Column, b.Value, b.Expected)
}

// shorten makes a cell fit for a message, and independent of its block.
func shorten(text string) string {
	const most = 80
	runes := []rune(text[:min(len(text), most*utf8.UTFMax)])
	if len(runes) > most {
		return string(runes[:most]) + "…"
	}
	return string(runes)
}

// Refusal says why a file is not loaded.
type Refusal struct {
	Path    string
	Cause   error
	BadRows []BadRow // the first few, if they are the cause
	// Harmless marks a file in a folder or an archive that is plainly no input.
	Harmless bool
}

func (r *Refusal) Error() string { return r.In(rules.English) }

func (r *Refusal) Unwrap() error { return r.Cause }

// In returns the message in a language.
func (r *Refusal) In(language rules.Language) string {
	if r.Harmless {
		return words.T("Skipped %v: %v.", "Übersprungen: %v: %v.", r.Path, r.Cause).In(language)
	}
	lines := []words.Text{words.T("%v was refused, and nothing of it was loaded: %v.", "%v wurde abgelehnt, nichts daraus wurde geladen: %v.", r.Path, r.Cause)}
	for _, row := range r.BadRows {
		lines = append(lines, words.Join(", ", words.Plain("  "+r.Path), row.Text()))
	}
	return words.Join("\n", lines...).In(language)
}
