package tally

import (
	"bytes"
	"cmp"
	"slices"
)

// Likeness says in what way a record is like another. The names are part of the workspace's format.
type Likeness string

// category is a [Likeness] as an index into an array.
type category uint8

const (
	// anyRecord is every record, whether it is like another or not.
	anyRecord category = iota
	// repeat is a duplicate, which does not count.
	repeat
	// homeConflict is a record at home with another record's id and a larger quantity.
	// More use at home is better for the subscriber, so both count.
	homeConflict
	// lookalike has the quantity of a record in an earlier file, where some such records
	// have an id and others have none. It counts, and is reported.
	lookalike
	categories
)

var likenesses = [categories]Likeness{anyRecord: "", repeat: "repeat", homeConflict: "home_conflict", lookalike: "lookalike"}

// rival is one of the records that share an owner, a start and a service.
type rival struct {
	*item
	from *source
	id   []byte
	// nth numbers the identical rows of one file from 0, if they have no id.
	nth int
}

// ranking is the buffers that rank reuses from one call to the next.
type ranking struct {
	rivals  []rival
	winners []rival // the best copy of each record
}

// falseFirst compares two booleans so that false sorts before true.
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

// compareRows orders records by id, or by their content if neither has an id. It
// returns 0 for the same id, and for identical rows without one.
func compareRows(a, b *rival) int {
	if len(a.id)+len(b.id) > 0 {
		return bytes.Compare(a.id, b.id)
	}
	return cmp.Or(cmp.Compare(a.from.Network, b.from.Network), cmp.Compare(a.quantity, b.quantity), falseFirst(a.regulated, b.regulated))
}

// comparePlaces orders records by file and line.
func comparePlaces(a, b *rival) int {
	return cmp.Or(cmp.Compare(a.from.File, b.from.File), cmp.Compare(a.line, b.line))
}

// compare sorts the copies of a record next to each other, with the best for the
// subscriber first: the smaller quantity, then the one at home, then the one that
// cannot be charged. The order of import decides only between equal copies.
func (w *worker) compare(a, b rival) int {
	if order := cmp.Or(compareRows(&a, &b), cmp.Compare(a.nth, b.nth), cmp.Compare(a.quantity, b.quantity)); order != 0 {
		return order
	}
	inA, inB := &w.Networks[a.from.Network], &w.Networks[b.from.Network]
	return cmp.Or(falseFirst(inB.Home, inA.Home), falseFirst(a.regulated, b.regulated), cmp.Compare(inA.Code, inB.Code), comparePlaces(&a, &b))
}

// rank finds the duplicates among records that have the same owner, start and service,
// given as entries of worker.order. Two records with the same id are copies of each other.
// Without ids, the nth of a file's identical rows is a copy of the nth in another file.
func (w *worker) rank(entries []uint64) {
	w.rivals, w.winners = w.rivals[:0], w.winners[:0]
	for _, entry := range entries {
		it := &w.items[uint32(entry)]
		w.rivals = append(w.rivals, rival{item: it, from: &w.sources[it.source], id: w.ids[it.idStart:][:it.idLen]})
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
			w.winners = append(w.winners, *r)
		case w.Networks[r.from.Network].Home && r.quantity > rivals[i-1].quantity:
			w.note(homeConflict, r)
		default:
			w.displace(r, w.winners[len(w.winners)-1].quantity)
		}
	}
	w.findLookalikes()
}

// numberIdenticalRows sets nth for the rivals without an id, which must be sorted.
// It reports whether any file contains a row twice.
func numberIdenticalRows(rivals []rival) (twice bool) {
	for i := 1; i < len(rivals) && len(rivals[i].id) == 0; i++ {
		if r, before := &rivals[i], &rivals[i-1]; r.from.File == before.from.File && compareRows(r, before) == 0 {
			r.nth, twice = before.nth+1, true
		}
	}
	return twice
}

// note adds a record to the service totals of a category.
func (w *worker) note(c category, r *rival) {
	r.from.sums.add(c, r.item)
	w.result.NewRepeats = w.result.NewRepeats || slices.ContainsFunc(w.rivals, func(other rival) bool { return other.from.isNew })
}

// displace records that r is a duplicate. The copy that counts in its place has the quantity counted.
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

// displaceIfReplaced records an entry of worker.order as a duplicate if a later version of its file has replaced it, and reports that.
func (w *worker) displaceIfReplaced(entry uint64) bool {
	it := &w.items[uint32(entry)]
	from := &w.sources[it.source]
	if from.isReplaced {
		w.rivals = w.rivals[:0]
		w.displace(&rival{item: it, from: from}, it.quantity)
	}
	return from.isReplaced
}

// findLookalikes notes the winners that may be the same record, exported once with an id
// and once without. It relies on the winners without an id being sorted first.
func (w *worker) findLookalikes() {
	winners := w.winners
	if len(winners[0].id) > 0 || len(winners[len(winners)-1].id) == 0 {
		return
	}
	slices.SortFunc(winners, func(a, b rival) int { return cmp.Or(cmp.Compare(a.quantity, b.quantity), comparePlaces(&a, &b)) })
	for len(winners) > 0 {
		n, withID := 0, 0
		for ; n < len(winners) && winners[n].quantity == winners[0].quantity; n++ {
			withID += min(len(winners[n].id), 1)
		}
		for i := range winners[:n] {
			if winners[0].quantity > 0 && withID > 0 && withID < n && winners[i].from.File > winners[0].from.File {
				w.note(lookalike, &winners[i])
			}
		}
		winners = winners[n:]
	}
}
