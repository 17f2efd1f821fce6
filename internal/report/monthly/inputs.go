package monthly

import (
	"fairroam/internal/input/review"
	"fairroam/internal/report/render"
	"fairroam/internal/words"
	"fairroam/rules"
)

func reviewHeading(c review.Column) words.Text {
	return words.Stored(c.Heading(rules.English), c.Heading(rules.German))
}

// inputs returns columns for the team to fill in.
func inputs[R any](which ...review.Column) []render.Column[R] {
	columns := make([]render.Column[R], len(which))
	for i, c := range which {
		columns[i] = render.Column[R]{Heading: reviewHeading(c), Format: render.DateInput}
		if _, takesDate := c.Event(); !takesDate && c != review.WaivedUntil {
			columns[i].Format = render.TextInput
		}
		if c == review.Decision {
			columns[i].Choices = review.Choices()
		}
	}
	return columns
}
