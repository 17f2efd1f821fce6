// Package pdf sets paragraphs and tables on A4. The same content gives the same bytes.
package pdf

import (
	"bytes"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"

	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/text/unicode/norm"

	"fairroam/internal/report/render"
	"fairroam/internal/words"
	"fairroam/rules"
)

// Lengths are in millimetres, on A4.
const (
	Margin    = 18.0
	TextWidth = 210 - 2*Margin
	bottom    = 297 - 22.0
	fontName  = "Go" // It covers Latin, Greek and Cyrillic.
)

// Style is how text is set.
type Style struct {
	Size   float64
	Bold   bool
	Colour string
}

// leading returns the height of a line in millimetres.
func (p Style) leading() float64 { return p.Size * 0.47 }

// The usual styles.
var (
	Body         = Style{Size: 9.5, Bold: false, Colour: render.Black}
	Bold         = Style{Size: 9.5, Bold: true, Colour: render.Black}
	Table        = Style{Size: 8.5, Bold: false, Colour: render.Black}
	TableHeading = Style{Size: 8.5, Bold: true, Colour: render.Black}
	Small        = Style{Size: 8, Bold: false, Colour: render.Grey}
	Title        = Style{Size: 17, Bold: true, Colour: render.Ink}
	Heading      = Style{Size: 12, Bold: true, Colour: render.Ink}
	Subheading   = Style{Size: 10, Bold: true, Colour: render.Ink}
)

// Doc is a PDF being written.
type Doc struct {
	*fpdf.Fpdf
	language rules.Language
	glyphs   *sfnt.Font
	footer   words.Text
}

// New starts a PDF. Its date is the given day and not the clock's, so that the same content gives the same bytes.
func New(language rules.Language, dated rules.Day, title, footer words.Text) (*Doc, error) {
	glyphs, err := sfnt.Parse(goregular.TTF)
	if err != nil {
		return nil, err
	}
	p := &Doc{Fpdf: fpdf.New("P", "mm", "A4", ""), language: language, glyphs: glyphs, footer: footer}
	p.SetCatalogSort(true)
	p.SetCreationDate(dated.Time())
	p.SetModificationDate(dated.Time())
	p.SetTitle(p.Say(title), true)
	p.SetProducer("fairroam", false)
	p.SetLang(string(language))
	// fpdf writes into the font's bytes.
	p.AddUTF8FontFromBytes(fontName, "", bytes.Clone(goregular.TTF))
	p.AddUTF8FontFromBytes(fontName, "B", bytes.Clone(gobold.TTF))
	p.SetMargins(Margin, Margin, Margin)
	p.SetAutoPageBreak(true, 297-bottom)
	p.SetCellMargin(0)
	p.AddPage()
	return p, nil
}

// Write adds the footer and the page number to each page, and finishes the PDF. It does not use
// fpdf's placeholder for the number of pages, because fpdf would replace that in a user's text too.
func (p *Doc) Write(w io.Writer) error {
	const numberWidth = 28
	pages := p.PageCount()
	p.SetAutoPageBreak(false, 0)
	for page := 1; page <= pages; page++ {
		p.SetPage(page)
		p.SetFillColor(RGB(render.Black))
		p.Use(Small)
		p.SetY(bottom + 6)
		p.CellFormat(TextWidth-numberWidth, 4, p.lines(p.footer, TextWidth-numberWidth)[0], "", 0, "L", false, 0, "")
		p.CellFormat(numberWidth, 4, p.Say(words.T("Page %v of %v", "Seite %v von %v", page, pages)), "", 0, "R", false, 0, "")
	}
	return p.Output(w)
}

// Say returns a text in the document's language, ready to be set. A character that the font lacks
// is written as its code, such as [U+4E2D], so that none is lost unseen. A unit stays on the line of its number.
func (p *Doc) Say(text words.Text) string {
	var shown strings.Builder
	for _, r := range norm.NFC.String(text.In(p.language)) {
		if glyph, err := p.glyphs.GlyphIndex(nil, r); unicode.IsControl(r) {
			shown.WriteByte(' ')
		} else if err != nil || glyph == 0 {
			fmt.Fprintf(&shown, "[%U]", r)
		} else {
			shown.WriteRune(r)
		}
	}
	return strings.NewReplacer(" %", "\u00a0%", " EUR", "\u00a0EUR", " GB", "\u00a0GB").Replace(shown.String())
}

// RGB splits a colour of six hexadecimal digits into the three numbers that fpdf takes.
func RGB(colour string) (r, g, b int) {
	n, _ := strconv.ParseUint(colour, 16, 24) // The colours are constants.
	return int(n >> 16), int(n >> 8 & 0xff), int(n & 0xff)
}

// Use sets the style of what is written next.
func (p *Doc) Use(with Style) {
	weight := ""
	if with.Bold {
		weight = "B"
	}
	p.SetFont(fontName, weight, with.Size)
	p.SetTextColor(RGB(with.Colour))
}

// lines breaks a text at spaces, or within a word that is wider than a line.
func (p *Doc) lines(text words.Text, width float64) []string {
	lines := []string{""}
	for word := range strings.SplitSeq(p.Say(text), " ") {
		last := &lines[len(lines)-1]
		if joined := strings.TrimPrefix(*last+" "+word, " "); p.GetStringWidth(joined) <= width {
			*last = joined
			continue
		}
		if *last != "" {
			lines = append(lines, "")
		}
		for _, r := range word {
			if p.GetStringWidth(lines[len(lines)-1]+string(r)) > width {
				lines = append(lines, "")
			}
			lines[len(lines)-1] += string(r)
		}
	}
	return lines
}

// Keep starts a new page unless so many millimetres are left on this page.
func (p *Doc) Keep(height float64) {
	if p.GetY()+height > bottom {
		p.AddPage()
	}
}

// Paragraph writes a text across the page, unless it is empty.
func (p *Doc) Paragraph(with Style, text words.Text) {
	if text.IsZero() {
		return
	}
	p.Use(with)
	for _, line := range p.lines(text, TextWidth) {
		p.CellFormat(TextWidth, with.leading(), line, "", 1, "L", false, 0, "")
	}
	p.Ln(1.5)
}

// Section writes a heading with a bookmark. It starts a new page unless height millimetres of content fit below the heading.
func (p *Doc) Section(heading words.Text, height float64) { p.Part(0, Heading, heading, height) }

// Subsection is like [Doc.Section], one level deeper.
func (p *Doc) Subsection(heading words.Text, height float64) { p.Part(1, Subheading, heading, height) }

// Part is like [Doc.Section], at any depth and in any style.
func (p *Doc) Part(depth int, with Style, heading words.Text, height float64) {
	const here = -1
	p.Ln(3)
	p.Keep(height + 8)
	p.Use(with)
	p.Bookmark(p.Say(heading), depth, here)
	p.Paragraph(with, heading)
}

// Cell is a cell of a table.
type Cell struct {
	Width float64
	Style Style
	Text  words.Text
	Right bool
}

func (b Cell) alignment() string {
	if b.Right {
		return "R"
	}
	return "L"
}

// Row writes cells side by side, with a rule below.
func (p *Doc) Row(cells ...Cell) {
	const padding, gutter = 0.8, 2.5
	lines := make([][]string, len(cells))
	height := 0.0
	for i, b := range cells {
		p.Use(b.Style)
		lines[i] = p.lines(b.Text, b.Width-gutter)
		height = max(height, float64(len(lines[i]))*b.Style.leading()+2*padding)
	}
	p.Keep(height)
	x, top := Margin, p.GetY()
	for i, b := range cells {
		p.Use(b.Style)
		p.SetY(top + padding)
		for _, line := range lines[i] {
			p.SetX(x)
			p.CellFormat(b.Width, b.Style.leading(), line, "", 1, b.alignment(), false, 0, "")
		}
		x += b.Width
	}
	if top+height <= bottom { // Otherwise the row was longer than a page, and has run on to the next.
		p.SetY(top + height)
	}
	p.SetDrawColor(RGB(render.LightGrey))
	p.SetLineWidth(0.2)
	p.Line(Margin, p.GetY(), Margin+TextWidth, p.GetY())
}
