// Package xlsx writes workbooks of lists, forms and pages. Without charts, the same content gives the same bytes.
package xlsx

import (
	"cmp"
	"context"
	"io"
	"strings"

	"github.com/xuri/excelize/v2"

	"fairroam/internal/report/render"
	"fairroam/internal/words"
	"fairroam/rules"
)

const (
	fontName = "Calibri"
	fontSize = 11
	paperA4  = 9
)

// Book is a workbook being written. It keeps the first error for [Book.Write], so that the code for a sheet needs no error checks.
type Book struct {
	file        *excelize.File
	Language    rules.Language
	styles      map[Style]int
	maxRows     int
	sheets      int
	err         error
	interrupted func() error
}

// New starts a workbook. Long sheets are buffered in tempDir, and writing them stops when the context ends.
func New(ctx context.Context, language rules.Language, tempDir string) *Book {
	return &Book{
		file:        excelize.NewFile(excelize.Options{TmpDir: tempDir}),
		Language:    language,
		styles:      map[Style]int{},
		maxRows:     excelize.TotalRows,
		interrupted: ctx.Err,
	}
}

// Check records the first of the errors that is not nil, unless the workbook has an error already.
func (b *Book) Check(errs ...error) { b.err = cmp.Or(b.err, cmp.Or(errs...)) }

// Say returns a text in the workbook's language.
func (b *Book) Say(text words.Text) string { return text.In(b.Language) }

// addSheet adds a sheet that prints on A4, one page wide and pagesHigh pages high. With 0 it takes as many pages as it needs.
func (b *Book) addSheet(name string, pagesHigh int) {
	b.sheets++
	if b.sheets == 1 {
		b.Check(b.file.SetSheetName(b.file.GetSheetName(0), name))
	} else {
		_, err := b.file.NewSheet(name)
		b.Check(err)
	}
	b.Check(
		b.file.SetSheetProps(name, &excelize.SheetPropsOptions{FitToPage: new(true)}),
		b.file.SetSheetView(name, 0, &excelize.ViewOptions{ShowGridLines: new(false)}),
		b.file.SetPageLayout(name, &excelize.PageLayoutOptions{Size: new(paperA4), Orientation: new("landscape"), FitToWidth: new(1), FitToHeight: &pagesHigh}),
		b.file.SetPageMargins(name, &excelize.PageLayoutMarginsOptions{Left: new(0.4), Right: new(0.4), Top: new(0.5), Bottom: new(0.7), Header: new(0.3), Footer: new(0.3)}),
		b.file.SetHeaderFooter(name, &excelize.HeaderFooterOptions{OddFooter: "&L&F&C&A&R&P / &N"}),
	)
}

// Hide hides a sheet.
func (b *Book) Hide(title words.Text) { b.Check(b.file.SetSheetVisible(b.Say(title), false)) }

// Ref returns a reference to cells of a sheet, as a formula writes it.
func Ref(sheet, cells string) string {
	return "'" + strings.ReplaceAll(sheet, "'", "''") + "'!" + cells
}

// ColumnName returns the letters of a column, counted from 1.
func ColumnName(number int) string {
	name, _ := excelize.ColumnNumberToName(number) // Our sheets have a few dozen columns.
	return name
}

// Write finishes the workbook.
func (b *Book) Write(w io.Writer, title words.Text) error {
	defer b.file.Close()
	b.Check(
		b.file.SetDocProps(&excelize.DocProperties{Creator: "fairroam", Title: b.Say(title), Language: string(b.Language)}),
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

// value returns a cell's content as excelize takes it: a number, a string, or nil for an empty cell.
func (b *Book) value(c render.Cell) any {
	if n, isNumber := c.Float(); isNumber {
		return n
	}
	if c.Text.IsZero() {
		return nil
	}
	return b.Say(c.Text)
}
