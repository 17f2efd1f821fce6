package tally

import (
	"cmp"
	"slices"

	"fairroam/internal/workspace/recordfile"
	"fairroam/rules"
)

// item is a record in a worker's memory. It has no pointer, so the garbage collector need not scan it.
type item struct {
	quantity, line int64
	name, owner    int32 // owner is relative to the part's first owner
	source         int32 // an index into worker.sources
	// moment is 8 times the start in seconds, plus the service. It wraps around every
	// 17 years, so within one day it is equal only for the same start and service.
	moment    uint32
	idStart   uint32 // an index into worker.ids
	idLen     uint16
	regulated bool
}

func (it *item) service() rules.Service { return rules.Service(it.moment % 8) }

func (it *item) use() rules.Use {
	return rules.Record{Service: it.service(), Regulated: it.regulated, Quantity: it.quantity}.Use()
}

// source is a segment that a worker has read.
type source struct {
	recordfile.Key
	sums              *sums
	isNew, isReplaced bool
}

// worker counts one part after another, and reuses its buffers.
type worker struct {
	*Counter
	reader  recordfile.Reader
	sources []source
	byKey   map[recordfile.Key]*sums
	items   []item
	ids     []byte
	// order has an entry for each item, grouped by owner. An entry has the item's moment
	// in its high 32 bits, and the item's index in its low 32 bits.
	order []uint64
	// ends has the number of each owner's items. After sortByOwner, it has the index
	// in order at which each owner's entries end.
	ends []uint32
	ranking
	totals, repeated totals
	result           Counted
}

func (w *worker) count(p part) (Counted, error) {
	w.result = Counted{Day: p.Segments[0].Day}
	if err := w.read(p); err != nil {
		return Counted{}, err
	}
	w.sortByOwner()
	w.totals.all, w.repeated.all = w.totals.all[:0], w.repeated.all[:0]
	var start uint32
	for _, end := range w.ends {
		if end > start {
			w.countOwner(w.order[start:end], !p.Totalled)
		}
		start = end
	}
	w.result.Totals, w.result.Repeats.Totals = w.totals.byName(), w.repeated.byName()
	for _, s := range w.byKey {
		s.addTo(&w.result)
	}
	return w.result, nil
}

// read loads a part's records into items, and counts them by owner in ends. New files
// are read first, so that it is known which owners have a new record.
func (w *worker) read(p part) error {
	w.sources, w.items, w.ids, w.byKey = w.sources[:0], w.items[:0], w.ids[:0], map[recordfile.Key]*sums{}
	w.ends = append(w.ends[:0], make([]uint32, p.end-p.first)...)
	if !p.OnlyNewOwners {
		w.items = slices.Grow(w.items, p.records+p.records/8)
	}
	for _, isNew := range []bool{true, false} {
		for _, segment := range p.Segments {
			elsewhere := (segment.LastName < p.first || segment.FirstName >= p.end) && !w.Aliases.HasAny(segment.FirstName, segment.LastName)
			if elsewhere || segment.File >= w.FirstNewFile != isNew {
				continue
			}
			if err := w.readSegment(segment, p, isNew); err != nil {
				return err
			}
		}
	}
	return nil
}

func (w *worker) readSegment(segment recordfile.Segment, p part, isNew bool) error {
	if w.byKey[segment.Key] == nil {
		w.byKey[segment.Key] = &sums{Key: segment.Key}
	}
	w.sources = append(w.sources, source{Key: segment.Key, sums: w.byKey[segment.Key], isNew: isNew, isReplaced: w.Replaced[recordfile.Key{File: segment.File, Day: segment.Day}]})
	index := int32(len(w.sources) - 1)
	var owner int32
	return w.reader.Each(segment, func(name int32) bool {
		owner, _ = w.Aliases.Of(name, segment.Day)
		owner -= p.first
		return owner >= 0 && int(owner) < len(w.ends) && (isNew || !p.OnlyNewOwners || w.ends[owner] > 0)
	}, func(e *recordfile.Entry) {
		w.items = append(w.items, item{
			quantity: e.Quantity, line: e.Line, name: e.Name, owner: owner, source: index,
			moment:  uint32(e.StartUnix)*8 + uint32(e.Service),
			idStart: uint32(len(w.ids)), idLen: uint16(len(e.ID)), regulated: e.Regulated,
		})
		w.ids = append(w.ids, e.ID...)
		w.ends[owner]++
	})
}

// sortByOwner fills order with a counting sort.
func (w *worker) sortByOwner() {
	var start uint32
	for owner, records := range w.ends {
		w.ends[owner] = start
		start += records
	}
	w.order = slices.Grow(w.order[:0], len(w.items))[:len(w.items)]
	for i := range w.items {
		next := &w.ends[w.items[i].owner]
		w.order[*next] = uint64(w.items[i].moment)<<32 | uint64(i)
		*next++
	}
}

// countOwner finds the duplicates among one owner's records, given as entries of order.
// If withTotals is set, it also sums the records that come from new files.
func (w *worker) countOwner(own []uint64, withTotals bool) {
	w.totals.nextOwner()
	for _, entry := range own {
		if it := &w.items[uint32(entry)]; withTotals && w.sources[it.source].isNew {
			from := &w.sources[it.source]
			w.totals.add(from.Key, it)
			from.sums.add(anyRecord, it)
		}
	}
	// Every duplicate has its owner, start and service in common with the record that it repeats.
	w.repeated.nextOwner()
	if len(w.Replaced) > 0 {
		own = slices.DeleteFunc(own, w.displaceIfReplaced)
	}
	slices.Sort(own)
	for start, i := 0, 1; i <= len(own); i++ {
		if i < len(own) && own[i]>>32 == own[start]>>32 {
			continue
		}
		if i-start > 1 {
			w.rank(own[start:i])
		}
		start = i
	}
}

// totals sums records by file, network and name. The records must arrive owner by
// owner, so that only the present owner's totals need to be searched.
type totals struct {
	all   []Total
	start int // the index of the present owner's first total
}

func (t *totals) nextOwner() { t.start = len(t.all) }

// maxSum keeps sums from overflowing. No real day comes near it, and a few such sums
// still add up within an int64.
const maxSum = 1 << 60

func (t *totals) add(key recordfile.Key, it *item) {
	at := len(t.all) - 1
	for at >= t.start && (t.all[at].Key != key || t.all[at].Name != it.name) {
		at--
	}
	if at < t.start {
		t.all = append(t.all, Total{Key: key, Name: it.name, Records: 1, Use: it.use()})
		return
	}
	total := &t.all[at]
	total.Records++
	total.Use = total.Plus(it.use())
	total.DataBytes = min(total.DataBytes, maxSum)
}

// byName returns a copy of the totals, sorted by name. In that order DuckDB can skip
// most rows when it looks for a name.
func (t *totals) byName() []Total {
	sorted := slices.Clone(t.all)
	order := func(a, b Total) int { return cmp.Compare(a.Name, b.Name) }
	if !slices.IsSortedFunc(sorted, order) {
		slices.SortFunc(sorted, order)
	}
	return sorted
}

// sums collects a part's service totals and duplicate lines for one file and network.
type sums struct {
	recordfile.Key
	running [categories][rules.Attach + 1]struct{ records, quantity int64 }
	full    []ServiceTotal   // sums that passed maxSum, and were begun again
	lines   recordfile.Lines // the duplicates
}

func (s *sums) add(c category, it *item) {
	sum := &s.running[c][it.service()]
	sum.records++
	sum.quantity += it.quantity
	if sum.quantity > maxSum {
		s.full = append(s.full, ServiceTotal{
			Key: s.Key, Service: it.service(), Likeness: likenesses[c], Records: sum.records, Quantity: sum.quantity,
		})
		sum.records, sum.quantity = 0, 0
	}
}

// addTo puts the sums into a result.
func (s *sums) addTo(c *Counted) {
	totals := s.full
	for i, likeness := range likenesses {
		for service, sum := range s.running[i] {
			if sum.records > 0 {
				totals = append(totals, ServiceTotal{
					Key: s.Key, Service: rules.Service(service), Likeness: likeness, Records: sum.records, Quantity: sum.quantity,
				})
			}
		}
	}
	for _, total := range totals {
		if total.Likeness == likenesses[anyRecord] {
			c.ServiceTotals = append(c.ServiceTotals, total)
		} else {
			c.Repeats.ServiceTotals = append(c.Repeats.ServiceTotals, total)
		}
	}
	if len(s.lines) == 0 {
		return
	}
	if c.Repeats.Lines == nil {
		c.Repeats.Lines = map[recordfile.Key][]byte{}
	}
	c.Repeats.Lines[s.Key] = s.lines.Stored()
}
