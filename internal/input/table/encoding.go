package table

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"fairroam/internal/words"
)

// Encoding is the name of a character encoding. The empty one is detected.
type Encoding string

// The encodings that are detected.
const (
	UTF8        Encoding = "utf-8"
	UTF16       Encoding = "utf-16"
	UTF32       Encoding = "utf-32"
	Windows1252 Encoding = "windows-1252"
)

func (e Encoding) lookUp() (encoding.Encoding, error) {
	if found, err := htmlindex.Get(string(e)); err == nil {
		return found, nil
	}
	if found, err := ianaindex.IANA.Encoding(string(e)); err == nil && found != nil {
		return found, nil
	}
	return nil, words.T("%q is not a known encoding; try utf-8, utf-16, windows-1252, macintosh or cp850",
		"%q ist keine bekannte Zeichenkodierung; versuchen Sie utf-8, utf-16, windows-1252, macintosh oder cp850", string(e))
}

// UnmarshalText refuses an unknown name.
func (e *Encoding) UnmarshalText(name []byte) error {
	*e = Encoding(name)
	_, err := e.lookUp()
	return err
}

// decode returns the input as UTF-8 if its first bytes or the user tell its encoding. Otherwise it returns the input
// unchanged, and [charset.toUTF8] tells the encoding from the first character outside ASCII.
func decode(input io.Reader, given Encoding) (io.Reader, Encoding, error) {
	const probe = 256
	buffered := bufio.NewReader(input)
	start, err := buffered.Peek(probe)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, "", err
	}
	has := func(mark string) bool { return bytes.HasPrefix(start, []byte(mark)) }
	wide := func(order unicode.Endianness) io.Reader {
		return unicode.UTF16(order, unicode.UseBOM).NewDecoder().Reader(buffered)
	}
	switch {
	case has("\xef\xbb\xbf"):
		_, err := buffered.Discard(len("\xef\xbb\xbf"))
		return buffered, UTF8, err
	case has("\xff\xfe\x00\x00"), has("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM).NewDecoder().Reader(buffered), UTF32, nil
	case has("\xff\xfe"), has("\xfe\xff"), mostlyZero(start, 1):
		return wide(unicode.LittleEndian), UTF16, nil
	case mostlyZero(start, 0):
		return wide(unicode.BigEndian), UTF16, nil
	case given == "":
		return buffered, "", nil
	}
	named, err := given.lookUp()
	if err != nil || named == unicode.UTF8 {
		return buffered, UTF8, err
	}
	return named.NewDecoder().Reader(buffered), given, nil
}

// mostlyZero reports whether every second byte is zero and the others are not,
// as in Latin text in UTF-16.
func mostlyZero(start []byte, from int) bool {
	pairs := 0
	for i := 0; i+1 < len(start); i += 2 {
		if start[i+from] == 0 && start[i+1-from] != 0 {
			pairs++
		}
	}
	return pairs*4 > len(start)
}

// charset follows a file's encoding from block to block, since its first
// character outside ASCII may come at any line.
type charset struct {
	name    Encoding
	guessed bool // The text is not UTF-8, and is taken for Windows-1252.
}

// toUTF8 converts a block. If the block contradicts the encoding so far, it
// returns the offset of the contradiction instead.
func (c *charset) toUTF8(block []byte) (converted []byte, badAt int) {
	first := firstNonASCII(block)
	if first < 0 {
		return block, -1
	}
	_, size := utf8.DecodeRune(block[first:])
	looksUTF8 := size > 1
	if c.name == "" {
		c.name = UTF8
		c.guessed = !looksUTF8
	}
	if !c.guessed {
		return block, firstInvalid(block)
	}
	c.name = Windows1252
	converted = append(make([]byte, 0, len(block)+len(block)/8), block[:first]...)
	for at := first; at < len(block); at++ {
		b := block[at]
		if b < utf8.RuneSelf {
			converted = append(converted, b)
			continue
		}
		// Ã before a continuation byte is an umlaut in UTF-8, and no word in Windows-1252.
		if b == 0xc3 && at+1 < len(block) && !utf8.RuneStart(block[at+1]) {
			return nil, at
		}
		converted = utf8.AppendRune(converted, charmap.Windows1252.DecodeByte(b))
	}
	return converted, -1
}

func firstNonASCII(block []byte) int {
	const word, highBits = 8, 0x8080808080808080
	at := 0
	for at+word <= len(block) && binary.LittleEndian.Uint64(block[at:])&highBits == 0 {
		at += word
	}
	for ; at < len(block); at++ {
		if block[at] >= utf8.RuneSelf {
			return at
		}
	}
	return -1
}

func firstInvalid(block []byte) int {
	if utf8.Valid(block) {
		return -1
	}
	for at := 0; ; {
		r, size := utf8.DecodeRune(block[at:])
		if r == utf8.RuneError && size <= 1 {
			return at
		}
		at += size
	}
}

// ReadText reads a whole text of at most a few megabytes as UTF-8, detecting its encoding as for a table.
func ReadText(input io.Reader) ([]byte, error) {
	const maxBytes = 16 * MaxLineBytes
	decoded, name, err := decode(input, "")
	if err != nil {
		return nil, err
	}
	text, err := io.ReadAll(io.LimitReader(decoded, maxBytes+1))
	if err != nil {
		return nil, err
	}
	converted, badAt := (&charset{name: name}).toUTF8(text)
	if len(text) > maxBytes || badAt >= 0 {
		return nil, words.T("it is no plain text of a sensible size; save it as UTF-8", "das ist kein reiner Text üblicher Größe; speichern Sie die Datei als UTF-8")
	}
	return converted, nil
}
