package overview

import (
	"slices"

	"fairroam/internal/report/wording"
	"fairroam/internal/words"
	"fairroam/rules"
)

// CommonNote is a review note that most subscribers with a certain ground have.
type CommonNote struct {
	Note     rules.Note
	Ground   rules.Ground
	With, Of int
	example  *rules.Finding
}

// generalNotes are the review notes that read the same for everyone. All other notes give a subscriber's figures, or ask for
// action.
var generalNotes = []rules.Note{rules.NoteWholesale, rules.NoteUnits, rules.NoteEveryService, rules.NoteSilentDays}

func commonNotes(findings []rules.Finding) []CommonNote {
	const fewest = 3
	var common []CommonNote
	for _, ground := range []rules.Ground{rules.Permanent, rules.SIMRotation, rules.DormantSIM} {
		for _, note := range generalNotes {
			c := CommonNote{Note: note, Ground: ground}
			for i := range findings {
				if f := &findings[i]; f.Ground == ground {
					c.Of++
					c.With += countOf(f.Notes, func(n rules.Note) bool { return n == note })
					c.example = f
				}
			}
			if c.With >= fewest && 2*c.With > c.Of {
				common = append(common, c)
			}
		}
	}
	return common
}

// Text gives the note, and the number of subscribers to whom it applies.
func (c CommonNote) Text(p *rules.Policy) words.Text {
	return words.T("%v, %v of %v: %v", "%v, %v von %v: %v", wording.GroundName(c.Ground), c.With, c.Of, wording.NoteText(p, c.example, c.Note))
}

// OwnNotes returns the notes that single a finding out.
func (l Lists) OwnNotes(f *rules.Finding) []rules.Note {
	return slices.DeleteFunc(slices.Clone(f.Notes), func(note rules.Note) bool {
		return slices.ContainsFunc(l.Common, func(c CommonNote) bool { return c.Note == note && c.Ground == f.Ground })
	})
}
