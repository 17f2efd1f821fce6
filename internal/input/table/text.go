package table

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"unsafe"

	"fairroam/internal/words"
)

const (
	firstBlockBytes = 64 << 10 // It is small, since a large folder has mostly small files.
	blockBytes      = 1 << 20
)

// Text reads a delimited text file.
type Text struct {
	input     io.Reader
	charset   charset
	delimiter byte
	rest      []byte // read, but not yet part of a block
	line      int64  // the first line of rest
	size      int
	ended     bool
}

// NewText reads text in the given encoding or, if that is empty, in UTF-8,
// UTF-16 or Windows-1252. Lines may end in LF, CRLF or CR.
func NewText(input io.Reader, given Encoding, delimiter byte) (*Text, error) {
	decoded, name, err := decode(input, given)
	return &Text{input: decoded, charset: charset{name: name}, delimiter: delimiter, line: 1, size: firstBlockBytes}, err
}

// Encoding returns the encoding of what has been read so far.
func (t *Text) Encoding() Encoding {
	if t.charset.name == "" {
		return UTF8
	}
	return t.charset.name
}

// Start returns the text's first lines, without using them up.
func (t *Text) Start() (string, error) {
	if err := t.fill(); err != nil {
		return "", err
	}
	start := t.rest
	if end := bytes.LastIndexByte(start, '\n'); !t.ended && end >= 0 {
		start = start[:end+1]
	}
	probe := t.charset
	if converted, badAt := probe.toUTF8(start); badAt < 0 {
		start = converted
	}
	return string(start), nil
}

// SetDelimiter sets the delimiter before the first block is read.
func (t *Text) SetDelimiter(delimiter byte) { t.delimiter = delimiter }

// Next returns the next whole lines. They are split only when the block is gone
// through, so that several cores can share the work.
func (t *Text) Next() (Block, error) {
	end := t.endOfLastRow()
	for ; end == 0; end = t.endOfLastRow() {
		if t.ended {
			return nil, io.EOF
		}
		if len(t.rest) > MaxLineBytes {
			return nil, errLineTooLong(t.line)
		}
		if err := t.fill(); err != nil {
			return nil, err
		}
	}
	raw, line := t.rest[:end], t.line
	t.rest = t.rest[end:]
	t.line += int64(bytes.Count(raw, []byte("\n")))
	converted, badAt := t.charset.toUTF8(raw)
	if badAt >= 0 {
		return nil, words.T("line %v is in another encoding than the lines before it; save the whole file as UTF-8, or name its encoding with --encoding",
			"Zeile %v hat eine andere Zeichenkodierung als die Zeilen davor; speichern Sie die ganze Datei als UTF-8 oder nennen Sie die Kodierung mit --encoding",
			words.Bare(line+int64(bytes.Count(raw[:badAt], []byte("\n")))))
	}
	// These bytes are never written again, so the cells can share them.
	return Split(unsafe.String(unsafe.SliceData(converted), len(converted)), t.delimiter, line), nil
}

// fill reads on, into a new buffer, and turns each lone CR into LF.
func (t *Text) fill() error {
	buffer := make([]byte, len(t.rest)+t.size)
	n := copy(buffer, t.rest)
	for n < len(buffer) && !t.ended {
		// io.ReadFull would not tell a short file from an archive that is cut short.
		read, err := t.input.Read(buffer[n:])
		n += read
		t.ended = errors.Is(err, io.EOF)
		if err != nil && !t.ended {
			return err
		}
	}
	t.rest = buffer[:n]
	t.size = min(2*t.size, blockBytes)
	for rest := t.rest; ; {
		i := bytes.IndexByte(rest, '\r')
		if i < 0 || i == len(rest)-1 && !t.ended {
			return nil
		}
		if i == len(rest)-1 || rest[i+1] != '\n' {
			rest[i] = '\n'
		}
		rest = rest[i+1:]
	}
}

// endOfLastRow returns how many bytes of t.rest are whole rows. A line end within quotes does not end a row.
func (t *Text) endOfLastRow() int {
	if t.ended {
		return len(t.rest)
	}
	end := 0
	for at := 0; ; {
		quote := bytes.IndexByte(t.rest[at:], '"')
		if quote < 0 {
			quote = len(t.rest) - at
		}
		if i := bytes.LastIndexByte(t.rest[at:at+quote], '\n'); i >= 0 {
			end = at + i + 1
		}
		at += quote
		if at == len(t.rest) {
			return end
		}
		if !t.opensCell(at) {
			at++
			continue
		}
		length := quotedLen(unsafe.String(&t.rest[at], len(t.rest)-at))
		if length < 0 {
			return end
		}
		at += length
	}
}

// opensCell reports whether a quote stands at the start of a cell. Elsewhere it is plain text.
func (t *Text) opensCell(at int) bool {
	before := bytes.TrimRight(t.rest[:at], " ")
	return len(before) == 0 || before[len(before)-1] == t.delimiter || before[len(before)-1] == '\n'
}

// quotedLen returns the length of the quoted text at the start, or -1 if it is not closed.
func quotedLen(text string) int {
	for at := 1; ; at++ {
		i := strings.IndexByte(text[at:], '"')
		if i < 0 {
			return -1
		}
		at += i + 1
		if at == len(text) || text[at] != '"' {
			return at
		}
	}
}
