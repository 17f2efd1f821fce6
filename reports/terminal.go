package reports

import (
	"bufio"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/shopspring/decimal"

	"fairroam/internal/words"
	"fairroam/rules"
)

const terminalWidth = 100

// terminal writes lines of text. Its buffer keeps the first error for done.
type terminal struct {
	out      *bufio.Writer
	language rules.Language
}

func newTerminal(w io.Writer, language rules.Language) *terminal {
	return &terminal{bufio.NewWriter(w), language}
}

func (t *terminal) done() error { return t.out.Flush() }

// raw writes a line. Users' text cannot move the cursor or change the colours.
func (t *terminal) raw(line string) {
	_, _ = t.out.WriteString(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' {
			return ' '
		}
		return r
	}, strings.TrimRight(line, " ")) + "\n")
}

func (t *terminal) blank() { t.raw("") }

func (t *terminal) line(text words.Text) { t.raw(text.In(t.language)) }

// section starts a part with a heading.
func (t *terminal) section(heading words.Text) {
	t.blank()
	t.line(heading)
}

// wrapped writes a paragraph after a prefix, and lines up what follows with its start.
func (t *terminal) wrapped(prefix string, text words.Text) {
	line, empty := prefix, true
	for word := range strings.SplitSeq(text.In(t.language), " ") {
		if !empty && width(line)+1+width(word) > terminalWidth {
			t.raw(line)
			line, empty = strings.Repeat(" ", width(prefix)), true
		}
		if !empty {
			line += " "
		}
		line, empty = line+word, false
	}
	t.raw(line)
}

func width(text string) int { return utf8.RuneCountInString(text) }

// printTable writes the same columns as a sheet would have, numbers to the right.
func printTable[R any](t *terminal, rows []R, columns []column[R]) {
	lines, widths := make([][]string, len(rows)+1), make([]int, len(columns))
	for n := range lines {
		for i, c := range columns {
			text := c.heading.In(t.language)
			if n > 0 {
				text = cellText(c.cell(rows[n-1]), c.kind).In(t.language)
			}
			lines[n], widths[i] = append(lines[n], text), max(widths[i], width(text))
		}
	}
	for _, cells := range lines {
		var line strings.Builder
		for i, text := range cells {
			padding := strings.Repeat(" ", widths[i]-width(text))
			if kind := columns[i].kind; kind == countCell || kind == decimalCell {
				text, padding = padding+text, ""
			}
			line.WriteString("  " + text + padding)
		}
		if strings.TrimSpace(line.String()) != "" {
			t.raw(line.String())
		}
	}
}

func cellText(c cell, kind cellKind) words.Text {
	switch {
	case !c.numeric:
		return c.text
	case kind == dateCell:
		return words.T("%v", "%v", rules.Day(c.number-date(0).number))
	case kind == countCell:
		return words.T("%v", "%v", int64(c.number))
	default:
		return words.T("%v", "%v", words.Cents(decimal.NewFromFloat(c.number)))
	}
}
