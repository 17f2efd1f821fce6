package tally

import (
	"bytes"
	"cmp"
	"slices"

	"fairroam/internal/workspace/packs"
)

// Likeness says how some records are like others. The names are part of the workspace's format.
type Likeness string

type kind uint8

const (
	all kind = iota
	// repeat does not count.
	repeat
	// homeConflict has another's id and a larger quantity. At home more use is better for the subscriber, so both count.
	homeConflict
	// lookalike equals an earlier file's record but for having an id or none. It counts.
	lookalike
	kinds
)

var kindNames = [kinds]Likeness{all: "", repeat: "repeat", homeConflict: "home_conflict", lookalike: "lookalike"}

// rival is one of the records that share an owner, a start and a service.
type rival struct {
	*item
	from *source
	id   []byte
	// nth tells a file's identical rows apart, where there is no id.
	nth int
}

// ranking is the memory that rank works in.
type ranking struct {
	rivals, firsts []rival
	spelled        []byte
}

// falseFirst orders booleans.
func falseFirst(a, b bool) int {
	switch {
	case a == b:
		return 0
	case b:
		return -1
	default:
		return 1
	}
}

// compareRows is 0 for two records with the same id, and for identical rows without one.
func compareRows(a, b *rival) int {
	if len(a.id)+len(b.id) > 0 {
		return bytes.Compare(a.id, b.id)
	}
	return cmp.Or(cmp.Compare(a.from.Network, b.from.Network), cmp.Compare(a.quantity, b.quantity), falseFirst(a.regulated, b.regulated))
}

func comparePlaces(a, b *rival) int {
	return cmp.Or(cmp.Compare(a.from.File, b.from.File), cmp.Compare(a.line, b.line))
}

// compare brings the same records together, the one that is best for the subscriber
// first. The order of import decides only between records that are equal.
func (w *worker) compare(a, b rival) int {
	if order := cmp.Or(compareRows(&a, &b), cmp.Compare(a.nth, b.nth), cmp.Compare(a.quantity, b.quantity)); order != 0 {
		return order
	}
	inA, inB := &w.Networks[a.from.Network], &w.Networks[b.from.Network]
	return cmp.Or(falseFirst(inB.Home, inA.Home), falseFirst(a.regulated, b.regulated), cmp.Compare(inA.Code, inB.Code), comparePlaces(&a, &b))
}

// rank decides which of some entries of the order count. With an id, a record is the same as another
// with that id. Without, the nth of a file's identical rows is the same as the nth of another file's.
func (w *worker) rank(entries []uint64) {
	w.rivals, w.firsts, w.spelled = w.rivals[:0], w.firsts[:0], w.spelled[:0]
	for _, entry := range entries {
		it := &w.items[uint32(entry)]
		from, start := &w.sources[it.pack], len(w.spelled)
		w.spelled = packs.PackedID(w.ids[it.idStart:][:it.idLen]).AppendTo(w.spelled, from.baseID)
		w.rivals = append(w.rivals, rival{item: it, from: from, id: w.spelled[start:]})
	}
	rivals := w.rivals
	slices.SortFunc(rivals, w.compare)
	if numberIdenticalRows(rivals) {
		slices.SortFunc(rivals, w.compare)
	}
	for i := range rivals {
		r := &rivals[i]
		switch {
		case i == 0 || r.nth != rivals[i-1].nth || compareRows(r, &rivals[i-1]) != 0:
			w.firsts = append(w.firsts, *r)
		case w.Networks[r.from.Network].Home && r.quantity > rivals[i-1].quantity:
			w.note(homeConflict, r)
		default:
			w.displace(r, w.firsts[len(w.firsts)-1].quantity)
		}
	}
	w.findLookalikes()
}

// numberIdenticalRows takes sorted rivals, and reports whether any file has a row twice.
func numberIdenticalRows(rivals []rival) (twice bool) {
	for i := 1; i < len(rivals) && len(rivals[i].id) == 0; i++ {
		if r, before := &rivals[i], &rivals[i-1]; r.from.File == before.from.File && compareRows(r, before) == 0 {
			r.nth, twice = before.nth+1, true
		}
	}
	return twice
}

func (w *worker) note(k kind, r *rival) {
	r.from.sums.add(k, r.item)
	w.result.NewRepeats = w.result.NewRepeats || slices.ContainsFunc(w.rivals, func(other rival) bool { return other.from.isNew })
}

func (w *worker) displace(r *rival, counted int64) {
	w.note(repeat, r)
	w.repeated.add(r.from.Key, r.item)
	r.from.sums.lines = r.from.sums.lines.With(r.line, r.service())
	if r.quantity > counted && !w.Networks[r.from.Network].Home {
		w.result.Repeats.Conflicts = append(w.result.Repeats.Conflicts, Conflict{
			Key: r.from.Key, Name: r.name, Service: r.service(), Regulated: r.regulated, Line: r.line, Quantity: r.quantity, Counted: counted,
		})
	}
}

// findLookalikes goes through the records that count. Those without an id come first.
func (w *worker) findLookalikes() {
	firsts := w.firsts
	if len(firsts[0].id) > 0 || len(firsts[len(firsts)-1].id) == 0 {
		return
	}
	slices.SortFunc(firsts, func(a, b rival) int { return cmp.Or(cmp.Compare(a.quantity, b.quantity), comparePlaces(&a, &b)) })
	for len(firsts) > 0 {
		n, withID := 0, 0
		for ; n < len(firsts) && firsts[n].quantity == firsts[0].quantity; n++ {
			withID += min(len(firsts[n].id), 1)
		}
		for i := range firsts[:n] {
			if firsts[0].quantity > 0 && withID > 0 && withID < n && firsts[i].from.File > firsts[0].from.File {
				w.note(lookalike, &firsts[i])
			}
		}
		firsts = firsts[n:]
	}
}
