package tap3

import (
	"encoding/hex"
	"errors"
	"io"
	"math"
	"strconv"
	"strings"

	"fairroam/internal/words"
)

// Real files nest about ten deep, and their longest values have a few hundred bytes.
const (
	maxDepth      = 32
	maxValueBytes = 1 << 20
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
	input  io.Reader
	buffer []byte
	unread []byte // the end of buffer
	ended  bool
	offset int64 // of unread in the file
	path   []tag
	frames []frame // of each element of path
}

type frame struct {
	end   int64 // or indefinite
	limit int64 // where the innermost element of definite length ends
}

const indefinite = -1

// next returns io.EOF only between top-level elements.
func (r *berReader) next() (token, error) {
	const longestHead = 1 + maxTagBytes + 1 + math.MaxInt8
	depth := len(r.path)
	around := frame{end: indefinite, limit: math.MaxInt64}
	if depth > 0 {
		around = r.frames[depth-1]
	}
	if around.end == r.offset {
		return r.close(), nil
	}
	if len(r.unread) < longestHead {
		if err := r.fill(longestHead); err != nil {
			return token{}, err
		}
		if len(r.unread) == 0 && depth == 0 {
			return token{}, io.EOF
		}
	}
	first, t, length, err := r.head()
	constructed := first&0x20 != 0
	switch {
	case err != nil:
		return token{}, err
	case r.offset+max(length, 0) > around.limit:
		return token{}, r.damaged(words.T("an element is longer than the one around it", "ein Element ist länger als das umgebende"))
	case first == 0 && length == 0 && depth > 0 && around.end == indefinite:
		return r.close(), nil
	case first == 0 || !constructed && length == indefinite:
		return token{}, r.damaged(words.T("an element has no valid tag or length", "ein Element hat keine gültige Kennung oder Länge"))
	case constructed && depth == maxDepth:
		return token{}, r.damaged(words.T("elements nest more than %v deep", "Elemente sind tiefer als %v Ebenen verschachtelt", maxDepth))
	case constructed:
		inner := frame{end: indefinite, limit: around.limit}
		if length != indefinite {
			inner = frame{end: r.offset + length, limit: r.offset + length}
		}
		r.path = append(r.path, t)
		r.frames = append(r.frames, inner)
		return token{kind: opening, tag: t}, nil
	case length > maxValueBytes:
		return token{}, r.damaged(words.T("a value is longer than %v bytes", "ein Wert ist länger als %v Byte", maxValueBytes))
	}
	if len(r.unread) < int(length) {
		if err := r.fill(int(length)); err != nil {
			return token{}, err
		}
		if len(r.unread) < int(length) {
			return token{}, r.cutShort()
		}
	}
	return token{kind: leaf, tag: t, value: r.take(int(length))}, nil
}

// nextLeaf reads on to the next value. It reports false once fewer than least elements are open. An event has dozens of
// elements, nearly all with a short tag and length. For speed those are read here, and only the others by
// [berReader.next].
func (r *berReader) nextLeaf(least int) (token, bool, error) {
	const classBits, application, constructed, longTag, more = 0xc0, 0x40, 0x20, 0x1f, 0x80
	for depth := len(r.path); depth >= least; depth = len(r.path) {
		around := &r.frames[depth-1]
		if around.end == r.offset {
			r.close()
			continue
		}
		if b := r.unread; len(b) >= 4 && b[0]&classBits == application && depth < maxDepth {
			t, at := tag(b[0]&longTag), 1
			if t == longTag && b[1] < more {
				t, at = tag(b[1]), 2
			} else if t == longTag {
				t, at = tag(b[1]&^more)<<7|tag(b[2]), 3
			}
			length := int(b[at])
			end := r.offset + int64(at+1+length)
			short := length < more && (at < 3 || b[2] < more) && end <= around.limit
			if short && b[0]&constructed != 0 {
				r.take(at + 1)
				r.path, r.frames = append(r.path, t), append(r.frames, frame{end: end, limit: end})
				continue
			}
			if short && at+1+length <= len(b) {
				return token{kind: leaf, tag: t, value: r.take(at + 1 + length)[at+1:]}, true, nil
			}
		}
		if t, err := r.next(); err != nil || t.kind == leaf {
			return t, true, err
		}
	}
	return token{}, false, nil
}

func (r *berReader) close() token {
	last := len(r.path) - 1
	t := r.path[last]
	r.path = r.path[:last]
	r.frames = r.frames[:last]
	return token{kind: closing, tag: t}
}

const maxTagBytes = 4

// head reads an element's tag and length.
func (r *berReader) head() (first byte, t tag, length int64, err error) {
	const longTag, application, longLength, maxLength = 0x1f, 0x40, 0x80, 1 << 40
	at := 0
	next := func() byte { // Past the end it gives 0, which ends any tag or length.
		at++
		if at > len(r.unread) {
			return 0
		}
		return r.unread[at-1]
	}
	first = next()
	t = tag(first & longTag)
	if t == longTag {
		t = 0
		for more := true; more; {
			if at > maxTagBytes {
				return 0, 0, 0, r.damaged(words.T("a tag is too long", "eine Kennung ist zu lang"))
			}
			b := next()
			t = t<<7 | tag(b&0x7f)
			more = b&0x80 != 0
		}
	}
	if first&0xc0 != application {
		t = foreignTag
	}
	switch size := next(); {
	case size < longLength:
		length = int64(size)
	case size == longLength:
		length = indefinite
	default:
		for range size - longLength {
			length = length<<8 | int64(next())
			if length > maxLength {
				return 0, 0, 0, r.damaged(words.T("an element claims an absurd length", "ein Element gibt eine unsinnige Länge an"))
			}
		}
	}
	if at > len(r.unread) {
		return 0, 0, 0, r.cutShort()
	}
	r.take(at)
	return first, t, length, nil
}

func (r *berReader) take(n int) []byte {
	taken := r.unread[:n]
	r.unread = r.unread[n:]
	r.offset += int64(n)
	return taken
}

// fill reads until want bytes are unread, or the file ends.
func (r *berReader) fill(want int) error {
	const usual = 32 << 10
	if len(r.buffer) < want {
		r.buffer = make([]byte, max(want, usual))
	}
	have := copy(r.buffer, r.unread)
	for have < want && !r.ended {
		n, err := r.input.Read(r.buffer[have:])
		have += n
		r.ended = errors.Is(err, io.EOF)
		if err != nil && !r.ended {
			return err
		}
	}
	r.unread = r.buffer[:have]
	return nil
}

func (r *berReader) cutShort() error {
	return r.damaged(words.T("it is cut short", "sie ist unvollständig"))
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
		switch {
		case i == 0:
			n = int64(int8(b))
		case n > math.MaxInt64>>8 || n < math.MinInt64>>8:
			return math.MaxInt64
		default:
			n = n<<8 | int64(b)
		}
	}
	return n
}

// texts makes strings that share large blocks of memory, which saves several allocations for each event.
type texts struct {
	block  strings.Builder
	digits []byte
}

func (t *texts) of(value []byte) string {
	const blockBytes = 16 << 10
	if t.block.Cap()-t.block.Len() < len(value) {
		t.block.Reset()
		t.block.Grow(max(blockBytes, len(value)))
	}
	t.block.Write(value)
	return t.block.String()[t.block.Len()-len(value):]
}

// bcd reads digits that have the high nibble first and are padded with F.
func (t *texts) bcd(value []byte) string {
	t.digits = hex.AppendEncode(t.digits[:0], value)
	return strings.TrimRight(t.of(t.digits), "f")
}

func (t *texts) number(n int64) string {
	t.digits = strconv.AppendInt(t.digits[:0], n, 10)
	return t.of(t.digits)
}
