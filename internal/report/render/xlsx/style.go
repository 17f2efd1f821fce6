package xlsx

import (
	"cmp"

	"github.com/xuri/excelize/v2"

	"fairroam/internal/report/render"
	"fairroam/internal/words"
)

// The colours that only workbooks have.
const (
	inputColour  = "FFF8DC"
	inputHeading = "FFD966"
	AlertColour  = "9C3A00"
	AlertFill    = "FDEBD7"
	LinkColour   = "0B57A4"
	chartColour  = "2F6DB0"
)

// Excel's number formats.
const (
	formatText    = "@"
	FormatCount   = "#,##0"
	formatDecimal = "#,##0.00"
)

// Alignment is where a cell's content stands, by Excel's name for it.
type Alignment string

// The alignments.
const (
	Left   Alignment = "left"
	centre Alignment = "center"
	Right  Alignment = "right"
)

// Style is how a cell looks.
type Style struct {
	Format, Colour, Fill string
	Size                 float64
	Bold, Underline      bool
	filterButton         bool // It leaves room for the button of a filter.
	Wrap, Ruled, boxed   bool
	Horizontal           Alignment
}

// styleID returns the workbook's number for a style, and adds the style when it is first used.
func (b *Book) styleID(s Style) int {
	if id, known := b.styles[s]; known {
		return id
	}
	described := &excelize.Style{
		Font:      &excelize.Font{Family: fontName, Size: cmp.Or(s.Size, fontSize), Bold: s.Bold, Color: s.Colour},
		Alignment: &excelize.Alignment{WrapText: s.Wrap, Horizontal: string(s.Horizontal), Vertical: string(centre)},
	}
	if s.Horizontal == Left || s.Horizontal == Right {
		described.Alignment.Indent = 1
	}
	if s.Horizontal == Right && s.filterButton {
		described.Alignment.Indent = 2
	}
	if s.Format != "" {
		described.CustomNumFmt = &s.Format
	}
	if s.Underline {
		described.Font.Underline = "single"
	}
	if s.Fill != "" {
		described.Fill = solid(s.Fill)
	}
	for i, side := range []string{"bottom", "top", "left", "right"} {
		if s.boxed || s.Ruled && i == 0 {
			described.Border = append(described.Border, excelize.Border{Type: side, Color: render.LightGrey, Style: 1})
		}
	}
	id, err := b.file.NewStyle(described)
	b.Check(err)
	b.styles[s] = id
	return id
}

func solid(colour string) excelize.Fill {
	return excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{colour}}
}

func (b *Book) dateFormat() string { return b.Say(words.T("yyyy-mm-dd", "dd\\.mm\\.yyyy")) }

// StyleOf returns the style of the cells in a column of the given format.
func (b *Book) StyleOf(format render.Format) Style {
	switch format {
	case render.AsID:
		return Style{Ruled: true, Horizontal: Left, Wrap: true, Format: formatText}
	case render.AsLabel, render.AsProse:
		return Style{Ruled: true, Horizontal: Left, Wrap: true}
	case render.AsCount:
		return Style{Ruled: true, Horizontal: Right, Format: FormatCount}
	case render.AsDecimal:
		return Style{Ruled: true, Horizontal: Right, Format: formatDecimal}
	case render.AsPrice:
		return Style{Ruled: true, Horizontal: Right, Format: "#,##0.00##"}
	case render.AsPercent:
		return Style{Ruled: true, Horizontal: Right, Format: "0.00%"}
	case render.AsDate:
		return Style{Ruled: true, Horizontal: centre, Format: b.dateFormat()}
	case render.DateInput:
		return Style{Ruled: true, Horizontal: centre, Format: b.dateFormat(), Fill: inputColour, boxed: true}
	case render.TextInput:
		return Style{Ruled: true, Horizontal: Left, Wrap: true, Format: formatText, Fill: inputColour, boxed: true}
	}
	return Style{}
}
