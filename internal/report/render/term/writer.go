// Package term writes paragraphs and tables for a terminal.
package term

import (
	"bufio"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"fairroam/internal/report/render"
	"fairroam/internal/words"
	"fairroam/rules"
)

const lineWidth = 100

// Writer writes lines of text. Its methods return no error, because [Writer.Done] returns the first one.
type Writer struct {
	out      *bufio.Writer
	Language rules.Language
}

// New returns a writer for one language.
func New(w io.Writer, language rules.Language) *Writer {
	return &Writer{out: bufio.NewWriter(w), Language: language}
}

// Done writes what is left, and returns the first error.
func (t *Writer) Done() error { return t.out.Flush() }

// Raw writes a line that needs no translation. It turns control characters
// into spaces, so that text from a user's file cannot move the cursor or change the colours.
func (t *Writer) Raw(line string) {
	_, _ = t.out.WriteString(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' {
			return ' '
		}
		return r
	}, strings.TrimRight(line, " ")) + "\n")
}

// Blank writes an empty line.
func (t *Writer) Blank() { t.Raw("") }

// Line writes a text without wrapping it.
func (t *Writer) Line(text words.Text) { t.Raw(text.In(t.Language)) }

// Section starts a part with a heading.
func (t *Writer) Section(heading words.Text) {
	t.Blank()
	t.Line(heading)
}

// Wrapped writes a prefix and then a paragraph, which it wraps at spaces. Further lines are indented by the width of the prefix.
func (t *Writer) Wrapped(prefix string, text words.Text) {
	line, empty := prefix, true
	for word := range strings.SplitSeq(text.In(t.Language), " ") {
		if !empty && width(line)+1+width(word) > lineWidth {
			t.Raw(line)
			line, empty = strings.Repeat(" ", width(prefix)), true
		}
		if !empty {
			line += " "
		}
		line, empty = line+word, false
	}
	t.Raw(line)
}

func width(text string) int { return utf8.RuneCountInString(text) }

// Table writes rows under the columns' headings. It aligns counts and amounts to the right, and leaves out a line that is empty.
func Table[R any](t *Writer, rows []R, columns []render.Column[R]) {
	lines := make([][]string, len(rows)+1)
	widths := make([]int, len(columns))
	for n := range lines {
		for i, c := range columns {
			text := c.Heading.In(t.Language)
			if n > 0 {
				text = c.Cell(rows[n-1]).Shown().In(t.Language)
			}
			lines[n] = append(lines[n], text)
			widths[i] = max(widths[i], width(text))
		}
	}
	for _, cells := range lines {
		var line strings.Builder
		for i, text := range cells {
			padding := strings.Repeat(" ", widths[i]-width(text))
			if format := columns[i].Format; format == render.AsCount || format == render.AsDecimal {
				line.WriteString("  " + padding + text)
			} else {
				line.WriteString("  " + text + padding)
			}
		}
		if strings.TrimSpace(line.String()) != "" {
			t.Raw(line.String())
		}
	}
}
