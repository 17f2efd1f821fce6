package store

import (
	"iter"
	"math"
)

// byOwner is an index that finds each owner's values among millions. The values stay as they were read,
// small and without pointers, and only one owner's at a time are converted to the types of package rules.
type byOwner[T any] struct {
	parts [][]T
	first int32
	// places lists the values by owner: each has its part's number in the high half, and its index in the low.
	// An owner's places end at ends[owner - first].
	places []uint64
	ends   []uint32
}

func newByOwner[T any](parts [][]T, ownerOf func(*T) int32) byOwner[T] {
	b, last, values := byOwner[T]{parts: parts, first: math.MaxInt32}, int32(-1), 0
	for _, part := range parts {
		for i := range part {
			owner := ownerOf(&part[i])
			b.first, last = min(b.first, owner), max(last, owner)
		}
		values += len(part)
	}
	if values == 0 {
		return byOwner[T]{}
	}
	b.places, b.ends = make([]uint64, values), make([]uint32, last-b.first+1)
	for _, part := range parts {
		for i := range part {
			b.ends[ownerOf(&part[i])-b.first]++
		}
	}
	var start uint32
	for owner, n := range b.ends {
		b.ends[owner] = start
		start += n
	}
	for number, part := range parts {
		for i := range part {
			next := &b.ends[ownerOf(&part[i])-b.first]
			b.places[*next] = uint64(number)<<32 | uint64(i)
			*next++
		}
	}
	return b
}

func (b *byOwner[T]) placesOf(owner int32) []uint64 {
	switch at := int(owner - b.first); {
	case at < 0 || at >= len(b.ends):
		return nil
	case at == 0:
		return b.places[:b.ends[0]]
	default:
		return b.places[b.ends[at-1]:b.ends[at]]
	}
}

// owners yields the owners that have any value, in order.
func (b *byOwner[T]) owners() iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for at := range int32(len(b.ends)) {
			if len(b.placesOf(b.first+at)) > 0 && !yield(b.first+at) {
				return
			}
		}
	}
}

// converted returns an owner's values in another form, in the order of their parts. The function is given each part's number.
func converted[T, Out any](b *byOwner[T], owner int32, as func(part int, value *T) Out) []Out {
	places := b.placesOf(owner)
	if len(places) == 0 {
		return nil
	}
	all := make([]Out, len(places))
	for i, place := range places {
		all[i] = as(int(place>>32), &b.parts[place>>32][uint32(place)])
	}
	return all
}
