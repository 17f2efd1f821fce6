// Package deflate64 unpacks method 9 of the ZIP format, which Windows Explorer
// uses for more than 2 GB, and which Go's libraries lack.
//
// It is DEFLATE (RFC 1951) with three changes: the window has 64 KiB, the
// distance codes 30 and 31 are in use, and length code 285 takes 16 extra bits.
package deflate64

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"slices"
)

// Method is the number of Deflate64 in a ZIP archive.
const Method = 9

// ErrDamaged means that the input is not valid, or ends too soon.
var ErrDamaged = errors.New("damaged Deflate64 data")

const (
	windowBytes = 64 << 10
	stepBytes   = 256 << 10 // how much is unpacked at a time

	endOfBlock      = 256
	longLength      = 285
	literalSymbols  = 288
	distanceSymbols = 32
)

type reader struct {
	input *bufio.Reader
	bits  uint64
	count uint // of bits
	// err is the first failure. After it, reading gives zeros.
	err error

	// window is the output. The bytes before unread have been handed out, and are kept because a match may refer to them.
	window []byte
	unread int

	inBlock, lastBlock  bool
	literals, distances code
}

// NewReader returns the unpacked content of a stream. It suits [archive/zip.Reader.RegisterDecompressor].
func NewReader(packed io.Reader) io.ReadCloser {
	return io.NopCloser(&reader{input: bufio.NewReader(packed)})
}

func (r *reader) Read(p []byte) (int, error) {
	for r.err == nil && r.unread == len(r.window) {
		if r.lastBlock && !r.inBlock {
			return 0, io.EOF
		}
		r.step()
	}
	if r.err != nil {
		return 0, r.err
	}
	n := copy(p, r.window[r.unread:])
	r.unread += n
	return n, nil
}

func (r *reader) step() {
	if len(r.window) > stepBytes {
		r.window = slices.Delete(r.window, 0, len(r.window)-windowBytes)
		r.unread = windowBytes
	}
	if r.inBlock {
		r.unpackSymbols()
		return
	}
	const stored, fixed, dynamic = 0, 1, 2
	r.lastBlock = r.take(1) == 1
	switch r.take(2) {
	case stored:
		r.copyStored()
	case fixed:
		literals := slices.Concat(repeat(8, 144), repeat(9, 112), repeat(7, 24), repeat(8, 8)) // RFC 1951, 3.2.6
		r.startBlock(literals, repeat(5, distanceSymbols))
	case dynamic:
		r.readCodes()
	default:
		r.fail()
	}
}

func repeat(length uint8, times int) []uint8 { return bytes.Repeat([]uint8{length}, times) }

func (r *reader) fail() {
	if r.err == nil {
		r.err = ErrDamaged
	}
}

func (r *reader) copyStored() {
	r.take(r.count % 8)
	length := r.take(16)
	if r.take(16) != length^0xffff {
		r.fail()
		return
	}
	for range length {
		r.window = append(r.window, byte(r.take(8)))
	}
}

// readCodes reads the two codes of a dynamic block (RFC 1951, 3.2.7).
func (r *reader) readCodes() {
	const repeatLast, fewZeros, manyZeros = 16, 17, 18
	literals := 257 + r.take(5)
	all := literals + 1 + r.take(5)
	order := [...]int{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15}
	var lengthLengths [len(order)]uint8
	for _, symbol := range order[:4+r.take(4)] {
		lengthLengths[symbol] = uint8(r.take(3))
	}
	var lengthCode code
	if !lengthCode.set(lengthLengths[:]) {
		r.fail()
	}
	lengths := make([]uint8, 0, literalSymbols+distanceSymbols)
	for r.err == nil && len(lengths) < all {
		switch symbol := r.symbol(&lengthCode); {
		case symbol < repeatLast:
			lengths = append(lengths, uint8(symbol))
		case symbol == fewZeros:
			lengths = append(lengths, repeat(0, 3+r.take(3))...)
		case symbol == manyZeros:
			lengths = append(lengths, repeat(0, 11+r.take(7))...)
		case len(lengths) > 0:
			lengths = append(lengths, repeat(lengths[len(lengths)-1], 3+r.take(2))...)
		default:
			r.fail()
		}
	}
	if len(lengths) != all {
		r.fail()
		return
	}
	r.startBlock(lengths[:literals], lengths[literals:])
}

func (r *reader) startBlock(literals, distances []uint8) {
	r.inBlock = true
	if !r.literals.set(literals) || !r.distances.set(distances) {
		r.fail()
	}
}

// unpackSymbols unpacks until the block ends, or the window has more than stepBytes.
func (r *reader) unpackSymbols() {
	for r.err == nil && len(r.window) <= stepBytes {
		switch symbol := r.symbol(&r.literals); {
		case symbol < endOfBlock:
			r.window = append(r.window, byte(symbol))
		case symbol == endOfBlock:
			r.inBlock = false
			return
		case symbol < longLength:
			r.copyMatch(3 + r.scaled(symbol-endOfBlock-1, 4))
		case symbol == longLength:
			r.copyMatch(3 + r.take(16))
		default:
			r.fail()
		}
	}
}

// scaled returns the length or the distance that a symbol and its extra bits stand for. The symbols come in groups of
// equal size; after the first two, each group takes one more extra bit (the tables of RFC 1951, 3.2.5).
func (r *reader) scaled(symbol, group int) int {
	if symbol < group {
		return symbol
	}
	extra := uint(symbol/group - 1)
	return (group+symbol%group)<<extra + r.take(extra)
}

func (r *reader) copyMatch(length int) {
	from := len(r.window) - 1 - r.scaled(r.symbol(&r.distances), 2)
	if from < 0 {
		r.fail()
		return
	}
	// A match may overlap its own output.
	for length > 0 {
		n := min(length, len(r.window)-from)
		r.window = append(r.window, r.window[from:from+n]...)
		length -= n
	}
}

func (r *reader) symbol(c *code) int {
	if r.count < maxCodeBits {
		r.refill()
	}
	e := c.find(r.bits)
	if e.length == 0 {
		r.fail()
	}
	r.take(uint(e.length))
	return int(e.symbol)
}

// take returns the next bits.
func (r *reader) take(count uint) int {
	if r.count < count {
		r.refill()
	}
	if r.count < count {
		r.fail()
		return 0
	}
	n := r.bits & (1<<count - 1)
	r.bits >>= count
	r.count -= count
	return int(n)
}

// refill reads ahead as far as there is room and input.
func (r *reader) refill() {
	for r.count <= 64-8 {
		b, err := r.input.ReadByte()
		if err != nil {
			if r.err == nil && !errors.Is(err, io.EOF) {
				r.err = err
			}
			return
		}
		r.bits |= uint64(b) << r.count
		r.count += 8
	}
}
