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
	"unicode/utf16"
)

func newDecoder(content io.Reader) *xml.Decoder {
	decoder := xml.NewDecoder(content)
	decoder.CharsetReader = func(name string, input io.Reader) (io.Reader, error) {
		if strings.HasPrefix(strings.ToLower(name), string(UTF16)) {
			return input, nil // See openPart.
		}
		declared, err := Encoding(name).lookUp()
		if err != nil {
			return nil, err
		}
		return declared.NewDecoder().Reader(input), nil
	}
	return decoder
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func isTrue(attribute string) bool { return attribute == "1" || strings.EqualFold(attribute, "true") }

// elements streams XML. It stops at a single token that is longer than a line may be.
type elements struct {
	decoder *xml.Decoder
	input   *bufio.Reader
	budget  int
}

func newElements(content io.Reader) *elements {
	e := &elements{input: bufio.NewReader(content)}
	e.decoder = newDecoder(e)
	return e
}

// Read serves the decoder if the part declares an encoding other than UTF-8.
func (e *elements) Read(p []byte) (int, error) {
	if e.budget < 0 {
		return 0, io.ErrShortBuffer
	}
	n, err := e.input.Read(p)
	e.budget -= n
	return n, err
}

// ReadByte serves the decoder if the part is in UTF-8.
func (e *elements) ReadByte() (byte, error) {
	if e.budget < 0 {
		return 0, io.ErrShortBuffer
	}
	e.budget--
	return e.input.ReadByte()
}

// token returns the next token. The end of the input counts as damage, since each caller stops at an end tag before it.
func (e *elements) token() (xml.Token, error) {
	token, err := e.decoder.RawToken()
	switch {
	case errors.Is(err, io.ErrShortBuffer):
		return nil, errLargePart()
	case err != nil:
		return nil, errDamagedWorkbook()
	default:
		return token, nil
	}
}

// next skips to the start of an element with one of the names. It returns
// io.EOF at the end of the element that they are within.
func (e *elements) next(within string, names ...string) (xml.StartElement, error) {
	for {
		e.budget = MaxLineBytes
		token, err := e.token()
		if err != nil {
			return xml.StartElement{}, err
		}
		switch t := token.(type) {
		case xml.StartElement:
			if slices.Contains(names, t.Name.Local) {
				return t, nil
			}
		case xml.EndElement:
			if t.Name.Local == within {
				return xml.StartElement{}, io.EOF
			}
		}
	}
}

// content is the text of a cell or of a shared text, and whether it has a value or a formula.
type content struct {
	text       string
	hasValue   bool // though it may be empty
	hasFormula bool
}

// content reads to the end of a cell or a shared text. Phonetic guides (rPh) are no part of it.
func (e *elements) content(element string) (content, error) {
	var c content
	var text strings.Builder
	var inValue, phonetic bool
	e.budget = MaxLineBytes
	for {
		token, err := e.token()
		if err != nil {
			return c, err
		}
		switch t := token.(type) {
		case xml.StartElement:
			switch t.Name.Local {
			case "f":
				c.hasFormula = true
			case "is":
				text.Reset() // Some writers give the text both as a value and inline.
			case "rPh":
				phonetic = true
			case "v", "t":
				c.hasValue = true
				inValue = !phonetic
			}
		case xml.CharData:
			if inValue {
				text.Write(t)
			}
		case xml.EndElement:
			if t.Name.Local == element {
				c.text = unescape(text.String())
				return c, nil
			}
			inValue = false
			phonetic = phonetic && t.Name.Local != "rPh"
		}
	}
}

var escapes = regexp.MustCompile(`(_x[0-9A-Fa-f]{4}_)+`)

// unescape undoes Excel's way of writing a UTF-16 unit as _x000D_.
func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escapes.ReplaceAllStringFunc(text, func(run string) string {
		var units []uint16
		for escape := range slices.Chunk([]byte(run), len("_x000D_")) {
			unit, _ := strconv.ParseUint(string(escape[2:6]), 16, 16) // The pattern admits only digits.
			units = append(units, uint16(unit))
		}
		return string(utf16.Decode(units))
	})
}
