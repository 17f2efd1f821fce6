package table

import (
	"bufio"
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// Uncalculated is the text of a cell whose formula has no stored result.
const Uncalculated = "#FORMULA"

// SheetReader reads the rows of a worksheet.
type SheetReader struct {
	io.Closer
	elements *elements
	texts    []string
	line     int64
	inRow    bool
}

// Read starts at the top of a sheet.
func (w *Workbook) Read(sheet Sheet) (*SheetReader, error) {
	content, err := sheet.part.Open()
	if err != nil {
		return nil, errDamagedWorkbook(err)
	}
	return &SheetReader{Closer: content, elements: newElements(content), texts: w.texts}, nil
}

// Next returns the next rows.
func (s *SheetReader) Next() (Block, error) {
	var g grid
	column := 0
	for {
		element, err := s.elements.next("row", "c")
		if err != nil && !errors.Is(err, io.EOF) {
			return nil, errDamagedWorkbook(err)
		}
		if err == nil && element.Name.Local == "c" {
			if column, err = s.readCell(&g, element, column); err != nil {
				return nil, err
			}
			continue
		}
		if s.inRow {
			g.endRow(s.line)
		}
		s.line, s.inRow, column = s.line+1, err == nil, 0
		if stated, err := strconv.ParseInt(attribute(element, "r"), 10, 64); err == nil {
			s.line = stated
		}
		if len(g.rows) > 0 && (g.full() || !s.inRow) {
			return g.block(), nil
		}
		if !s.inRow {
			return nil, io.EOF
		}
	}
}

// readCell adds a cell to a row that has so many, and returns the new number.
func (s *SheetReader) readCell(g *grid, cell xml.StartElement, cells int) (int, error) {
	text, formula, err := s.elements.text("c")
	if err != nil {
		return 0, errDamagedWorkbook(err)
	}
	kind := attribute(cell, "t")
	stored := kind == "" || kind == "n"
	switch {
	case text == "" && formula && stored:
		text, stored = Uncalculated, false
	case text == "" && attribute(cell, "r") != "":
		return cells, nil
	case kind == "s":
		index, err := strconv.Atoi(text)
		if err != nil || index < 0 || index >= len(s.texts) {
			return 0, errDamagedWorkbook(errMissingPart)
		}
		text = s.texts[index]
	}
	column := cells + 1
	if stated, _, err := excelize.CellNameToCoordinates(attribute(cell, "r")); err == nil {
		column = max(column, stated)
	}
	if column > maxColumns {
		return 0, errTooManyColumns(s.line)
	}
	if len(g.text) > 2*MaxLineBytes {
		return 0, errLineTooLong(s.line)
	}
	for ; cells < column-1; cells++ {
		g.endCell(false)
	}
	g.text = append(g.text, text...)
	g.endCell(stored && text != "")
	return column, nil
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// elements streams XML. It stops at a single token that is longer than a line may be.
type elements struct {
	decoder *xml.Decoder
	input   *bufio.Reader
	budget  int
}

func newElements(content io.Reader) *elements {
	e := &elements{input: bufio.NewReader(content)}
	e.decoder = xml.NewDecoder(e)
	return e
}

func (e *elements) Read(p []byte) (int, error) { return e.input.Read(p) }

// ReadByte is the method through which the decoder takes all its input.
func (e *elements) ReadByte() (byte, error) {
	if e.budget--; e.budget < 0 {
		return 0, errLargePart
	}
	return e.input.ReadByte()
}

// next skips to the start of an element with one of the names.
func (e *elements) next(names ...string) (xml.StartElement, error) {
	for {
		e.budget = MaxLineBytes
		token, err := e.decoder.RawToken()
		if err != nil {
			return xml.StartElement{}, err
		}
		if start, ok := token.(xml.StartElement); ok && slices.Contains(names, start.Name.Local) {
			return start, nil
		}
	}
}

// text reads to the end of a cell or a shared text. It returns the value, and
// whether there is a formula. Phonetic guides (rPh) are no part of the value.
func (e *elements) text(element string) (value string, formula bool, err error) {
	var text strings.Builder
	inValue, phonetic := false, false
	for e.budget = MaxLineBytes; ; {
		token, err := e.decoder.RawToken()
		if errors.Is(err, io.EOF) {
			err = io.ErrUnexpectedEOF
		}
		if err != nil {
			return "", false, err
		}
		switch t := token.(type) {
		case xml.StartElement:
			phonetic = phonetic || t.Name.Local == "rPh"
			formula = formula || t.Name.Local == "f"
			inValue = !phonetic && (t.Name.Local == "v" || t.Name.Local == "t")
		case xml.CharData:
			if inValue {
				text.Write(t)
			}
		case xml.EndElement:
			if t.Name.Local == element {
				return unescape(text.String()), formula, nil
			}
			inValue, phonetic = false, phonetic && t.Name.Local != "rPh"
		}
	}
}

var escaped = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

// unescape undoes Excel's way of writing a character as _x000D_.
func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escaped.ReplaceAllStringFunc(text, func(code string) string {
		n, _ := strconv.ParseUint(code[2:6], 16, 16)
		return string(rune(n))
	})
}
