package parsed

import (
	"fairroam/internal/words"
	"fairroam/rules"
)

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
	lines := []words.Text{words.T("%v was refused, and nothing of it was loaded: %v.",
		"%v wurde abgelehnt, nichts daraus wurde geladen: %v.", r.Path, r.Cause)}
	for _, row := range r.BadRows {
		lines = append(lines, words.Join(", ", words.Plain("  "+r.Path), row.Text()))
	}
	return words.Join("\n", lines...).In(language)
}

// NoInput says that a file is plainly none of ours, and so is skipped if it is found in a folder or an archive.
// A file that may contain input and cannot be read gets another error and is refused,
// since a missing waiver or a missing day at home can lead to a surcharge.
type NoInput struct{ words.Text }
