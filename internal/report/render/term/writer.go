// Package term writes paragraphs and tables for a terminal.
package term

import (
	"bufio"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"fairroam/internal/report/render"
	"fairroam/internal/words"
	"fairroam/rules"
)

// pageWidth is where paragraphs are wrapped in a file or a pipe.
const pageWidth = 100

// Window is an output that a person looks at. Nothing that is written to it is wider than it is.
type Window struct {
	io.Writer
	// Columns is asked each time, since a window can be resized.
	Columns func() int
}

// Writer writes lines of text. Its methods return no error, because [Writer.Done] returns the first one.
type Writer struct {
	out      *bufio.Writer
	Language rules.Language
	width    int
	inWindow bool
}

// New returns a writer for one language.
func New(w io.Writer, language rules.Language) *Writer {
	t := &Writer{out: bufio.NewWriter(w), Language: language, width: pageWidth}
	if window, is := w.(Window); is {
		const narrowest = 40
		// Some terminals begin a new line once the last column is filled.
		t.width, t.inWindow = min(max(window.Columns()-1, narrowest), pageWidth), true
	}
	return t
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

// Line writes a text. Only in a window does it wrap a line that is too long.
func (t *Writer) Line(text words.Speaker) {
	for line := range strings.SplitSeq(text.In(t.Language), "\n") {
		if rest := strings.TrimLeft(line, " "); t.inWindow && width(line) > t.width {
			t.Wrapped(line[:len(line)-len(rest)], words.Plain(rest))
		} else {
			t.Raw(line)
		}
	}
}

// Section starts a part with a heading.
func (t *Writer) Section(heading words.Text) {
	t.Blank()
	t.Line(heading)
}

// Wrapped writes a prefix and then a paragraph, which it wraps at spaces. Further lines are indented by the width of the prefix.
func (t *Writer) Wrapped(prefix string, text words.Text) {
	line, empty := prefix, true
	for word := range strings.SplitSeq(text.In(t.Language), " ") {
		if !empty && width(line)+1+width(word) > t.width {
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
	if t.inWindow {
		narrow(widths, columns, t.width)
	}
	for len(lines) > 0 {
		cells := lines[0]
		var rest []string
		if cells, rest = cut(cells, widths); rest != nil {
			lines[0] = rest
		} else {
			lines = lines[1:]
		}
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

// narrow makes the widest columns of text narrower, until the table fits a width or they are too narrow to read.
func narrow[R any](widths []int, columns []render.Column[R], room int) {
	const gap, narrowest = 2, 10
	for _, w := range widths {
		room -= gap + w
	}
	for ; room < 0; room++ {
		widest := -1
		for i, c := range columns {
			if c.Format != render.AsCount && c.Format != render.AsDecimal && widths[i] > narrowest && (widest < 0 || widths[i] > widths[widest]) {
				widest = i
			}
		}
		if widest < 0 {
			return
		}
		widths[widest]--
	}
}

// cut returns what fits of each cell, and the rest for a further line, which is nil if all fits. It cuts at a space or a hyphen if there is one.
func cut(cells []string, widths []int) (line, rest []string) {
	line = slices.Clone(cells)
	for i, text := range cells {
		if width(text) <= widths[i] {
			continue
		}
		if rest == nil {
			rest = make([]string, len(cells))
		}
		end := len(string([]rune(text)[:widths[i]]))
		if space := strings.LastIndex(text[:end+1], " "); space > 0 {
			end = space
		} else if hyphen := strings.LastIndex(text[:end], "-"); hyphen > 0 {
			end = hyphen + 1
		}
		line[i], rest[i] = text[:end], strings.TrimLeft(text[end:], " ")
	}
	return line, rest
}
