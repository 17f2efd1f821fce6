package reports

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/text/unicode/norm"

	"fairroam/internal/words"
	"fairroam/rules"
)

// Lengths are in millimetres, on A4.
const (
	paperMargin = 18.0
	paperWidth  = 210 - 2*paperMargin
	paperBottom = 297 - 22.0
	paperFont   = "Go" // It covers Latin, Greek and Cyrillic.
	black       = "000000"
	white       = "FFFFFF"
)

// pen is how text is set.
type pen struct {
	size   float64
	bold   bool
	colour string
}

func (p pen) leading() float64 { return p.size * 0.47 }

var (
	bodyPen  = pen{9.5, false, black}
	boldPen  = pen{9.5, true, black}
	tablePen = pen{8.5, false, black}
	smallPen = pen{8, false, greyColour}
)

// paper is a PDF being written.
type paper struct {
	*fpdf.Fpdf
	language rules.Language
	glyphs   *sfnt.Font
}

// newPaper starts a PDF that is dated by its content, so that the same content gives the same bytes.
func newPaper(language rules.Language, dated rules.Day, title, footer words.Text) (*paper, error) {
	glyphs, err := sfnt.Parse(goregular.TTF)
	if err != nil {
		return nil, err
	}
	p := &paper{fpdf.New("P", "mm", "A4", ""), language, glyphs}
	p.SetCatalogSort(true)
	p.SetCreationDate(dated.Time())
	p.SetModificationDate(dated.Time())
	p.SetTitle(p.say(title), true)
	p.SetProducer("fairroam", false)
	p.SetLang(string(language))
	// fpdf writes into the font's bytes.
	p.AddUTF8FontFromBytes(paperFont, "", bytes.Clone(goregular.TTF))
	p.AddUTF8FontFromBytes(paperFont, "B", bytes.Clone(gobold.TTF))
	p.SetMargins(paperMargin, paperMargin, paperMargin)
	p.SetAutoPageBreak(true, 297-paperBottom)
	p.SetCellMargin(0)
	p.SetFooterFunc(func() {
		const pageWidth = 20
		p.use(smallPen)
		p.SetY(paperBottom + 6)
		p.CellFormat(paperWidth-pageWidth, 4, p.lines(footer, paperWidth-pageWidth)[0], "", 0, "L", false, 0, "")
		p.CellFormat(pageWidth, 4, p.say(words.T("Page %v", "Seite %v", p.PageNo())), "", 0, "R", false, 0, "")
	})
	p.AddPage()
	return p, nil
}

// say spells out any character that the font lacks, so that none is lost unseen.
func (p *paper) say(text words.Text) string {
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

func rgb(colour string) (r, g, b int) {
	n, _ := strconv.ParseUint(colour, 16, 24) // The colours are constants.
	return int(n >> 16), int(n >> 8 & 0xff), int(n & 0xff)
}

func (p *paper) use(with pen) {
	weight := ""
	if with.bold {
		weight = "B"
	}
	p.SetFont(paperFont, weight, with.size)
	p.SetTextColor(rgb(with.colour))
}

// lines breaks a text at spaces, or within a word that is wider than a line.
func (p *paper) lines(text words.Text, width float64) []string {
	lines := []string{""}
	for word := range strings.SplitSeq(p.say(text), " ") {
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

// keep starts a new page unless so much room is left.
func (p *paper) keep(height float64) {
	if p.GetY()+height > paperBottom {
		p.AddPage()
	}
}

func (p *paper) paragraph(with pen, text words.Text) {
	if text.IsZero() {
		return
	}
	p.use(with)
	for _, line := range p.lines(text, paperWidth) {
		p.CellFormat(paperWidth, with.leading(), line, "", 1, "L", false, 0, "")
	}
	p.Ln(1.5)
}

// section starts a part, on a new page unless its first so many millimetres fit.
func (p *paper) section(heading words.Text, height float64) {
	p.Ln(3)
	p.keep(height + 8)
	p.paragraph(pen{12, true, inkColour}, heading)
}

// box is a cell of a table.
type box struct {
	width float64
	pen   pen
	text  words.Text
	right bool
}

// row writes cells side by side, with a rule below.
func (p *paper) row(boxes ...box) {
	const padding, gutter = 0.8, 2.5
	lines, height := make([][]string, len(boxes)), 0.0
	for i, b := range boxes {
		p.use(b.pen)
		lines[i] = p.lines(b.text, b.width-gutter)
		height = max(height, float64(len(lines[i]))*b.pen.leading()+2*padding)
	}
	p.keep(height)
	x, top := paperMargin, p.GetY()
	for i, b := range boxes {
		p.use(b.pen)
		p.SetY(top + padding)
		for _, line := range lines[i] {
			p.SetX(x)
			p.CellFormat(b.width, b.pen.leading(), line, "", 1, map[bool]string{false: "L", true: "R"}[b.right], false, 0, "")
		}
		x += b.width
	}
	if top+height <= paperBottom { // Otherwise it was longer than a page, and has run on.
		p.SetY(top + height)
	}
	p.SetDrawColor(rgb(lineColour))
	p.SetLineWidth(0.2)
	p.Line(paperMargin, p.GetY(), paperMargin+paperWidth, p.GetY())
}
