package deflate64

import "math/bits"

const (
	maxCodeBits = 15
	// quickBits is the length up to which a code is looked up in one step. Longer ones are rare.
	quickBits = 10
)

// code is a canonical Huffman code (RFC 1951, 3.2.2).
type code struct {
	quick   [1 << quickBits]entry
	counts  [maxCodeBits + 1]int // of the symbols of each length
	symbols []uint16             // by length, then by value
}

type entry struct {
	symbol uint16
	length uint8 // 0 if the code is longer than quickBits
}

// set builds the code from each symbol's length. It fails if there are more symbols than codes.
func (c *code) set(lengths []uint8) bool {
	*c = code{symbols: c.symbols[:0]}
	next := 0
	for length := 1; length <= maxCodeBits; length++ {
		next <<= 1
		for symbol, own := range lengths {
			if int(own) != length {
				continue
			}
			if next >= 1<<length {
				return false
			}
			// Codes are packed with their first bit lowest.
			for at := int(bits.Reverse16(uint16(next)) >> (16 - length)); length <= quickBits && at < len(c.quick); at += 1 << length {
				c.quick[at] = entry{symbol: uint16(symbol), length: own}
			}
			c.counts[length]++
			c.symbols = append(c.symbols, uint16(symbol))
			next++
		}
	}
	return true
}

// find returns the symbol whose code the input's lowest bits begin with. Its length is 0 if there is none.
func (c *code) find(input uint64) entry {
	if e := c.quick[input%(1<<quickBits)]; e.length > 0 {
		return e
	}
	offset, passed := 0, 0
	for length := 1; length <= maxCodeBits; length++ {
		offset = offset<<1 | int(input&1)
		input >>= 1
		if offset < c.counts[length] {
			return entry{symbol: c.symbols[passed+offset], length: uint8(length)}
		}
		offset -= c.counts[length]
		passed += c.counts[length]
	}
	return entry{}
}
