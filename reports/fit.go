package reports

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
)

func heightFor(lines int) excelize.RowOpts {
	return excelize.RowOpts{Height: min(excelize.MaxRowHeight, float64(lineHeight*lines+3))}
}

const (
	lineHeight    = 15 // points
	textMargin    = 2  // characters, for the indent
	headingMargin = 5  // characters, for the indent and the filter button
)

// columnWidth returns a width in characters that shows every value whole. Long text wraps.
func columnWidth[R any](b *book, c column[R], rows []R) int {
	const proseWidth, widestLabel, dateWidth, textInputWidth, margin = 76, 56, 13, 28, 4
	heading := b.say(c.heading)
	width := utf8.RuneCountInString(heading)/2 + headingMargin
	for word := range strings.FieldsSeq(heading) {
		width = max(width, utf8.RuneCountInString(word)+headingMargin)
	}
	switch c.kind {
	case proseCell:
		return proseWidth
	case textInput:
		return textInputWidth
	case dateCell, dateInput:
		return max(width, dateWidth)
	default:
	}
	for _, row := range rows {
		if content := c.cell(row); content.numeric {
			digits := len(strconv.FormatInt(int64(content.number), 10))
			width = max(width, digits+digits/3+len(".0000")+textMargin)
		} else if !content.text.IsZero() {
			width = max(width, min(widestLabel, utf8.RuneCountInString(b.say(content.text))+margin))
		}
	}
	return width
}

func wrappedLines(text string, width int) int {
	lines, used := 1, -1
	for word := range strings.FieldsSeq(text) {
		length := utf8.RuneCountInString(word)
		if used += 1 + length; used > width && used > length {
			lines, used = lines+1, length
		}
		for ; used > width; used -= width {
			lines++
		}
	}
	return lines
}
