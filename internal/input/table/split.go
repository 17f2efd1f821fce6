package table

import (
	"encoding/binary"
	"math/bits"
	"strings"

	"fairroam/internal/words"
)

// Split returns the rows of a text that starts at a given line. Cells may be
// quoted as in RFC 4180.
func Split(text string, delimiter byte, line int64) Block {
	return func(yield func(Row) bool) {
		quotes := strings.IndexByte(text, '"') >= 0
		var cells []string
		for len(text) > 0 {
			row := Row{Line: line}
			length := strings.IndexByte(text, '\n') + 1
			if length == 0 {
				length = len(text)
			}
			if quotes && strings.IndexByte(text[:length], '"') >= 0 {
				cells, length, row.Fault = splitQuoted(cells[:0], text, delimiter, line)
				line += int64(strings.Count(text[:length], "\n"))
			} else {
				cells = splitPlain(cells[:0], trimLineEnd(text[:length]), delimiter)
				line++
			}
			if length > MaxLineBytes {
				row.Fault = errLineTooLong(row.Line)
			} else if len(cells) > maxColumns {
				row.Fault = errTooManyColumns(row.Line)
			}
			row.Cells = cells
			row.Unended = text[length-1] != '\n'
			text = text[length:]
			if !yield(row) {
				return
			}
		}
	}
}

func trimLineEnd(line string) string {
	return strings.TrimSuffix(strings.TrimSuffix(line, "\n"), "\r")
}

// splitPlain looks at eight bytes at a time. Cells are too short to pay for a
// call of [strings.IndexByte] each.
func splitPlain(cells []string, line string, delimiter byte) []string {
	const word, eachByte, lowBits = 8, 0x0101010101010101, 0x7f7f7f7f7f7f7f7f
	start, at := 0, 0
	for ; at+word <= len(line) && len(cells) <= maxColumns; at += word {
		differs := binary.LittleEndian.Uint64([]byte(line[at:at+word])) ^ eachByte*uint64(delimiter)
		// Each byte that is zero, and no other, gets its high bit set.
		for found := ^(differs&lowBits + lowBits | differs | lowBits); found != 0; found &= found - 1 {
			end := at + bits.TrailingZeros64(found)/8
			cells = append(cells, line[start:end])
			start = end + 1
		}
	}
	for ; at < len(line) && len(cells) <= maxColumns; at++ {
		if line[at] == delimiter {
			cells = append(cells, line[start:at])
			start = at + 1
		}
	}
	return append(cells, line[start:])
}

// splitQuoted splits the first row of a text, and returns its length.
func splitQuoted(cells []string, text string, delimiter byte, line int64) (_ []string, length int, err error) {
	for at := 0; ; {
		cell := strings.TrimLeft(text[at:], " ")
		quoted := 0
		if strings.HasPrefix(cell, `"`) {
			at = len(text) - len(cell)
			quoted = quotedLen(cell)
			if quoted < 0 {
				return cells, len(text), errQuote(line)
			}
		}
		end := at + quoted
		for end < len(text) && text[end] != delimiter && text[end] != '\n' {
			end++
		}
		cell = strings.TrimSuffix(text[at+quoted:end], "\r")
		if quoted > 0 {
			if strings.Trim(cell, " ") != "" {
				err = errQuote(line)
			}
			cell = strings.ReplaceAll(text[at+1:at+quoted-1], `""`, `"`)
		}
		if len(cells) <= maxColumns {
			cells = append(cells, cell)
		}
		if end == len(text) || text[end] == '\n' {
			return cells, min(end+1, len(text)), err
		}
		at = end + 1
	}
}

func errQuote(line int64) error {
	return words.T(`line %v has a quote (") that is not closed at the end of its cell; close it, and write a quote within a cell twice`,
		`Zeile %v hat ein Anführungszeichen ("), das nicht am Ende seiner Zelle geschlossen wird; schließen Sie es und verdoppeln Sie Anführungszeichen im Text`,
		words.Bare(line))
}
