package xlsx

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"fairroam/internal/report/render"
)

// heightFor returns the height of a row that shows so many lines of text.
func heightFor(lines int) excelize.RowOpts {
	return excelize.RowOpts{Height: min(excelize.MaxRowHeight, float64(lineHeight*lines+3))}
}

const (
	lineHeight    = 15 // points
	textMargin    = 2  // characters, for the indent
	headingMargin = 5  // characters, for the indent and the filter button
)

// columnWidth returns a width in characters that shows every value whole. Long text wraps.
func columnWidth[R any](b *Book, c render.Column[R], rows []R) int {
	const (
		proseWidth     = 76
		widestLabel    = 56
		dateWidth      = 13
		textInputWidth = 28
		choiceWidth    = 17
		margin         = 4
	)
	heading := b.Say(c.Heading)
	width := utf8.RuneCountInString(heading)/2 + headingMargin
	for word := range strings.FieldsSeq(heading) {
		width = max(width, utf8.RuneCountInString(word)+headingMargin)
	}
	switch c.Format {
	case render.AsProse:
		return proseWidth
	case render.TextInput:
		if len(c.Choices) > 0 {
			return max(width, choiceWidth)
		}
		return textInputWidth
	case render.AsDate, render.DateInput:
		return max(width, dateWidth)
	case render.AsID, render.AsLabel, render.AsCount, render.AsDecimal, render.AsPrice, render.AsPercent:
	}
	for _, row := range rows {
		content := c.Cell(row)
		if n, isNumber := content.Float(); isNumber {
			digits := len(strconv.FormatInt(int64(n), 10))
			width = max(width, digits+digits/3+len(".0000")+textMargin)
		} else if !content.Text.IsZero() {
			width = max(width, min(widestLabel, utf8.RuneCountInString(b.Say(content.Text))+margin))
		}
	}
	return width
}

// wrappedLines estimates how many lines Excel needs for a text in a cell of so many characters.
func wrappedLines(text string, width int) int {
	lines, used := 1, -1
	for word := range strings.FieldsSeq(text) {
		length := utf8.RuneCountInString(word)
		used += 1 + length
		if used > width && used > length {
			lines++
			used = length
		}
		for ; used > width; used -= width {
			lines++
		}
	}
	return lines
}
