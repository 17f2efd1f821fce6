package tap3

import (
	"bufio"
	"encoding/hex"
	"errors"
	"io"
	"math"
	"slices"
	"strings"

	"fairroam/internal/words"
)

// Real files nest about ten deep, and their longest values have a few hundred bytes.
const (
	MaxDepth      = 32
	MaxValueBytes = 1 << 20
)

// tag is an element's number in class APPLICATION, the only one that TAP uses.
type tag int32

const foreignTag tag = -1

type tokenKind uint8

const (
	opening tokenKind = iota
	closing
	leaf
)

// token is a step through BER. Its value is valid until the next.
type token struct {
	kind  tokenKind
	tag   tag
	value []byte
}

// berReader streams BER with definite and indefinite lengths, which mix in one
// file and which encoding/asn1 does not read.
type berReader struct {
	input  *bufio.Reader
	offset int64
	path   []tag
	ends   []int64 // of each element of path, or indefinite
	value  []byte
}

const indefinite = -1

// next returns io.EOF only between top-level elements.
func (r *berReader) next() (token, error) {
	depth := len(r.path)
	if depth > 0 && r.ends[depth-1] == r.offset {
		return r.close(), nil
	}
	first, err := r.input.ReadByte()
	if errors.Is(err, io.EOF) && depth == 0 {
		return token{}, io.EOF
	} else if err != nil {
		return token{}, r.inputError(err)
	}
	r.offset++
	t, err := r.tag(first)
	if err != nil {
		return token{}, err
	}
	length, err := r.length()
	if err != nil {
		return token{}, err
	}
	constructed := first&0x20 != 0
	switch {
	case r.offset+max(length, 0) > r.limit():
		return token{}, r.damaged(words.T("an element is longer than the one around it", "ein Element ist länger als das umgebende"))
	case first == 0 && length == 0 && depth > 0 && r.ends[depth-1] == indefinite:
		return r.close(), nil
	case first == 0 || !constructed && length == indefinite:
		return token{}, r.damaged(words.T("an element has no valid tag or length", "ein Element hat keine gültige Kennung oder Länge"))
	case constructed && depth == MaxDepth:
		return token{}, r.damaged(words.T("elements nest more than %v deep", "Elemente sind tiefer als %v Ebenen verschachtelt", MaxDepth))
	case constructed:
		if length != indefinite {
			length += r.offset
		}
		r.path, r.ends = append(r.path, t), append(r.ends, length)
		return token{kind: opening, tag: t}, nil
	case length > MaxValueBytes:
		return token{}, r.damaged(words.T("a value is longer than %v bytes", "ein Wert ist länger als %v Byte", MaxValueBytes))
	}
	r.value = slices.Grow(r.value[:0], int(length))[:length]
	if _, err := io.ReadFull(r.input, r.value); err != nil {
		return token{}, r.inputError(err)
	}
	r.offset += length
	return token{leaf, t, r.value}, nil
}

func (r *berReader) close() token {
	last := len(r.path) - 1
	t := r.path[last]
	r.path, r.ends = r.path[:last], r.ends[:last]
	return token{kind: closing, tag: t}
}

// limit returns where the innermost element of definite length ends.
func (r *berReader) limit() int64 {
	for i := len(r.ends) - 1; i >= 0; i-- {
		if r.ends[i] != indefinite {
			return r.ends[i]
		}
	}
	return math.MaxInt64
}

func (r *berReader) tag(first byte) (tag, error) {
	const longForm, application, maxBytes = 0x1f, 0x40, 4
	number := tag(first & longForm)
	if number == longForm {
		number = 0
		for i, more := 0, true; more; i++ {
			b, err := r.byte()
			if err != nil {
				return 0, err
			}
			if i == maxBytes {
				return 0, r.damaged(words.T("a tag is too long", "eine Kennung ist zu lang"))
			}
			number, more = number<<7|tag(b&0x7f), b&0x80 != 0
		}
	}
	if first&0xc0 != application {
		return foreignTag, nil
	}
	return number, nil
}

func (r *berReader) length() (int64, error) {
	const longForm, maxLength = 0x80, 1 << 40
	first, err := r.byte()
	if err != nil || first < longForm {
		return int64(first), err
	}
	if first == longForm {
		return indefinite, nil
	}
	var length int64
	for range first - longForm {
		b, err := r.byte()
		if err != nil {
			return 0, err
		}
		if length = length<<8 | int64(b); length > maxLength {
			return 0, r.damaged(words.T("an element claims an absurd length", "ein Element gibt eine unsinnige Länge an"))
		}
	}
	return length, nil
}

func (r *berReader) byte() (byte, error) {
	b, err := r.input.ReadByte()
	if err != nil {
		return 0, r.inputError(err)
	}
	r.offset++
	return b, nil
}

func (r *berReader) inputError(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return r.damaged(words.T("it is cut short", "sie ist unvollständig"))
	}
	return err
}

func (r *berReader) damaged(why words.Text) error {
	return words.T("the TAP file is damaged at byte %v: %v; ask the clearing house to send it again",
		"die TAP-Datei ist bei Byte %v beschädigt: %v; fordern Sie sie beim Clearinghaus neu an", r.offset, why)
}

// integer reads a signed big-endian number. One too large for an int64 is
// returned as the largest, which every check of a quantity refuses.
func integer(value []byte) int64 {
	var n int64
	for i, b := range value {
		if i == 0 {
			n = int64(int8(b))
		} else if n > math.MaxInt64>>8 || n < math.MinInt64>>8 {
			return math.MaxInt64
		} else {
			n = n<<8 | int64(b)
		}
	}
	return n
}

// bcd reads digits that have the high nibble first and are padded with F.
func bcd(value []byte) string {
	return strings.TrimRight(hex.EncodeToString(value), "f")
}
