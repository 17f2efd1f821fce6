package store

import (
	"encoding/binary"
	"math/bits"
	"strings"
)

// numbering gives each distinct text a number, so that a record holds two small integers in place of two strings.
//
// Each record looks up its name, and with Go's map that was a sixth of an import.
// So short texts, such as IMSIs and phone numbers, lie within a table of their own.
type numbering[T ~string] struct {
	short  []slot // open addressing; the length is a power of two
	shorts int
	long   map[T]int32
	added  []T // since the last save, numbered from next - len(added)
	next   int32
}

// shortText is up to 15 bytes, and then their count plus one. So it is never zero, as that of an empty slot is.
type shortText struct{ low, high uint64 }

type slot struct {
	text shortText
	id   int32
}

func shorten(text string) (short shortText, fits bool) {
	var bytes [16]byte
	if len(text) >= len(bytes) {
		return short, false
	}
	copy(bytes[:], text)
	return shortText{low: binary.LittleEndian.Uint64(bytes[:8]), high: binary.LittleEndian.Uint64(bytes[8:]) | uint64(len(text)+1)<<56}, true
}

func newNumbering[T ~string]() numbering[T] {
	return numbering[T]{short: make([]slot, 64), long: map[T]int32{}}
}

func (t shortText) hash() uint64 {
	const odd, otherOdd = 0x9e3779b97f4a7c15, 0xd6e8feb86659fd93
	high, low := bits.Mul64(t.low^odd, t.high^otherOdd)
	return (high ^ low) * odd >> 32
}

// slotOf returns the slot that has a text, or the empty one where it belongs.
func slotOf(slots []slot, text shortText) *slot {
	for at := text.hash(); ; at++ {
		if s := &slots[at&uint64(len(slots)-1)]; s.text == text || s.text.high == 0 {
			return s
		}
	}
}

// unnumbered stands for a text that has no number yet.
const unnumbered = -1

func (n *numbering[T]) find(text T) int32 {
	if short, fits := shorten(string(text)); fits {
		if s := slotOf(n.short, short); s.text == short {
			return s.id
		}
	} else if id, known := n.long[text]; known {
		return id
	}
	return unnumbered
}

// findEach is find for many texts. A large table is not in the processor's cache, and
// a loop that only fetches slots waits for many at once, so that is done by itself.
func (n *numbering[T]) findEach(ids []int32, text func(i int) T) {
	const together = 64
	var wanted [together]shortText
	var found [together]slot
	for from := 0; from < len(ids); from += together {
		count := min(together, len(ids)-from)
		for i := range count {
			wanted[i], _ = shorten(string(text(from + i)))
		}
		for i := range count {
			found[i] = n.short[wanted[i].hash()&uint64(len(n.short)-1)]
		}
		for i := range count {
			if found[i].text == wanted[i] && wanted[i].high != 0 {
				ids[from+i] = found[i].id
			} else {
				ids[from+i] = n.find(text(from + i))
			}
		}
	}
}

func (n *numbering[T]) learn(id int32, text T) {
	n.next = max(n.next, id+1)
	short, fits := shorten(string(text))
	if !fits {
		n.long[text] = id
		return
	}
	*slotOf(n.short, short) = slot{text: short, id: id}
	n.shorts++
	if 3*n.shorts <= 2*len(n.short) {
		return
	}
	larger := make([]slot, 2*len(n.short))
	for _, s := range n.short {
		if s.text.high != 0 {
			*slotOf(larger, s.text) = s
		}
	}
	n.short = larger
}

func (n *numbering[T]) id(text T) int32 {
	id := n.find(text)
	if id == unnumbered {
		id = n.next
		text = T(strings.Clone(string(text)))
		n.learn(id, text)
		n.added = append(n.added, text)
	}
	return id
}

func (n *numbering[T]) save(write func(id int32, text T)) {
	for i, text := range n.added {
		write(n.next-int32(len(n.added)-i), text)
	}
	n.added = nil
}
