package overview

import (
	"slices"

	"fairroam/internal/report/wording"
	"fairroam/internal/words"
	"fairroam/rules"
)

// CommonNote is a review note that says more about the policy than about any one subscriber.
type CommonNote struct {
	Note     rules.Note
	With, Of int
}

// commonNotes returns the notes on the weighing of use that most of those with a ground have.
func commonNotes(findings []rules.Finding) []CommonNote {
	const fewest = 5
	var common []CommonNote
	for _, note := range []rules.Note{rules.NoteWholesale, rules.NoteUnits, rules.NoteEveryService} {
		c := CommonNote{Note: note}
		for i := range findings {
			if f := &findings[i]; f.Held != nil {
				c.Of++
				c.With += countOf(f.Notes, func(n rules.Note) bool { return n == note })
			}
		}
		if c.With >= fewest && 2*c.With > c.Of {
			common = append(common, c)
		}
	}
	return common
}

// Text says for how many the note holds.
func (c CommonNote) Text(p *rules.Policy) words.Text {
	return words.T("For %v of the %v with a ground: %v", "Für %v der %v mit einem Grund gilt: %v", c.With, c.Of, wording.NoteText(p, nil, c.Note))
}

// OwnNotes returns the notes that single a finding out.
func (l Lists) OwnNotes(f *rules.Finding) []rules.Note {
	return slices.DeleteFunc(slices.Clone(f.Notes), func(note rules.Note) bool {
		return f.Held != nil && slices.ContainsFunc(l.Common, func(c CommonNote) bool { return c.Note == note })
	})
}
