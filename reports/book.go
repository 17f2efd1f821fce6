package reports

import (
	"cmp"
	"context"
	"errors"
	"io"
	"strings"

	"github.com/xuri/excelize/v2"

	"fairroam/internal/words"
	"fairroam/rules"
)

// The colours of workbooks and PDFs.
const (
	inkColour     = "1F3A5F"
	greyColour    = "595959"
	lineColour    = "D9DEE5"
	inputColour   = "FFF8DC"
	inputHeading  = "FFD966"
	alertColour   = "9C3A00"
	alertFill     = "FDEBD7"
	linkColour    = "0B57A4"
	chartColour   = "2F6DB0"
	fontName      = "Calibri"
	fontSize      = 11
	paperA4       = 9
	formatText    = "@"
	formatCount   = "#,##0"
	formatDecimal = "#,##0.00"
)

// book is a workbook being written. It keeps the first error, so that a sheet reads as a description.
type book struct {
	file        *excelize.File
	language    rules.Language
	styles      map[style]int
	maxRows     int
	sheets      int
	err         error
	interrupted func() error
}

func newBook(ctx context.Context, language rules.Language, tempDir string) *book {
	return &book{interrupted: ctx.Err, file: excelize.NewFile(excelize.Options{TmpDir: tempDir}), language: language, styles: map[style]int{}, maxRows: excelize.TotalRows}
}

func (b *book) check(errs ...error) { b.err = cmp.Or(b.err, errors.Join(errs...)) }

func (b *book) say(text words.Text) string { return text.In(b.language) }

// alignment is where a cell's content stands, by Excel's name for it.
type alignment string

const (
	left   alignment = "left"
	centre alignment = "center"
	right  alignment = "right"
)

// style is how a cell looks.
type style struct {
	format, colour, fill string
	size                 float64
	bold, underline      bool
	filterButton         bool // leaves room for one
	wrap, ruled, boxed   bool
	horizontal           alignment
}

func (b *book) styleID(s style) int {
	if id, known := b.styles[s]; known {
		return id
	}
	described := &excelize.Style{
		Font:      &excelize.Font{Family: fontName, Size: cmp.Or(s.size, fontSize), Bold: s.bold, Color: s.colour},
		Alignment: &excelize.Alignment{WrapText: s.wrap, Horizontal: string(s.horizontal), Vertical: string(centre)},
	}
	if s.horizontal == left || s.horizontal == right {
		described.Alignment.Indent = 1
	}
	if s.horizontal == right && s.filterButton {
		described.Alignment.Indent = 2
	}
	if s.format != "" {
		described.CustomNumFmt = &s.format
	}
	if s.underline {
		described.Font.Underline = "single"
	}
	if s.fill != "" {
		described.Fill = solid(s.fill)
	}
	for i, side := range []string{"bottom", "top", "left", "right"} {
		if s.boxed || s.ruled && i == 0 {
			described.Border = append(described.Border, excelize.Border{Type: side, Color: lineColour, Style: 1})
		}
	}
	id, err := b.file.NewStyle(described)
	b.check(err)
	b.styles[s] = id
	return id
}

func solid(colour string) excelize.Fill {
	return excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{colour}}
}

func (b *book) dateFormat() string { return b.say(words.T("yyyy-mm-dd", "dd\\.mm\\.yyyy")) }

// addSheet adds a sheet that prints on A4, one page wide. With a height of 1 it prints on one page.
func (b *book) addSheet(name string, pagesHigh int) {
	if b.sheets++; b.sheets == 1 {
		b.check(b.file.SetSheetName(b.file.GetSheetName(0), name))
	} else {
		_, err := b.file.NewSheet(name)
		b.check(err)
	}
	b.check(
		b.file.SetSheetProps(name, &excelize.SheetPropsOptions{FitToPage: new(true)}),
		b.file.SetSheetView(name, 0, &excelize.ViewOptions{ShowGridLines: new(false)}),
		b.file.SetPageLayout(name, &excelize.PageLayoutOptions{Size: new(paperA4), Orientation: new("landscape"), FitToWidth: new(1), FitToHeight: &pagesHigh}),
		b.file.SetPageMargins(name, &excelize.PageLayoutMarginsOptions{Left: new(0.4), Right: new(0.4), Top: new(0.5), Bottom: new(0.7), Header: new(0.3), Footer: new(0.3)}),
		b.file.SetHeaderFooter(name, &excelize.HeaderFooterOptions{OddFooter: "&L&F&C&A&R&P / &N"}),
	)
}

// ref names cells of a sheet in a formula.
func ref(sheet, cells string) string {
	return "'" + strings.ReplaceAll(sheet, "'", "''") + "'!" + cells
}

func columnName(number int) string {
	name, _ := excelize.ColumnNumberToName(number) // Our sheets have a few dozen columns.
	return name
}

// write finishes the workbook.
func (b *book) write(w io.Writer, title words.Text) error {
	defer b.file.Close()
	b.check(
		b.file.SetDocProps(&excelize.DocProperties{Creator: "fairroam", Title: b.say(title), Language: string(b.language)}),
		b.file.SetCustomProps(excelize.CustomProperty{Name: "fairroam", Value: unsealed}),
	)
	if b.err != nil {
		return b.err
	}
	content, err := b.file.WriteToBuffer()
	if err != nil {
		return err
	}
	return seal(w, content.Bytes())
}
