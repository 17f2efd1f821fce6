package tally

import (
	"cmp"
	"slices"

	"fairroam/internal/workspace/packs"
	"fairroam/rules"
)

// item is a record in hand. It has no pointer, which spares the garbage collector.
type item struct {
	quantity, line int64
	name, owner    int32 // the owner counts from the part's first
	pack           int32
	// moment is its start within the day, and then its service.
	moment    uint32
	idStart   uint32
	idLen     uint16
	regulated bool
}

func (it *item) service() rules.Service { return rules.Service(it.moment % 8) }

func (it *item) use() rules.Use {
	return rules.Record{Service: it.service(), Regulated: it.regulated, Quantity: it.quantity}.Use()
}

// source is a pack in hand.
type source struct {
	packs.Key
	baseID string
	sums   *sums
	isNew  bool
}

// worker counts one part after another, and keeps its memory between them.
type worker struct {
	*Counter
	reader  packs.Reader
	sources []source
	byKey   map[packs.Key]*sums
	items   []item
	ids     []byte
	// ends has, for each owner, where theirs end in order. That has a moment in its high half, and the item's index in the low.
	ends  []uint32
	order []uint64
	ranking
	totals, repeated totals
	result           Counted
}

func (w *worker) count(p part) (Counted, error) {
	w.result = Counted{Day: p.Packs[0].Day}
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

// read takes the part's records in hand, those of the new files first, and counts each owner's in ends.
func (w *worker) read(p part) error {
	w.sources, w.items, w.ids, w.byKey = w.sources[:0], w.items[:0], w.ids[:0], map[packs.Key]*sums{}
	w.ends = append(w.ends[:0], make([]uint32, p.end-p.first)...)
	if !p.OnlyNewOwners {
		w.items = slices.Grow(w.items, p.records+p.records/8)
	}
	for _, isNew := range []bool{true, false} {
		for _, pack := range p.Packs {
			elsewhere := (pack.LastName < p.first || pack.FirstName >= p.end) && !w.Aliases.HasAny(pack.FirstName, pack.LastName)
			if elsewhere || pack.File >= w.FirstNewFile != isNew {
				continue
			}
			if err := w.readPack(pack, p, isNew); err != nil {
				return err
			}
		}
	}
	return nil
}

func (w *worker) readPack(pack packs.Pack, p part, isNew bool) error {
	const day = 24 * 60 * 60
	content, err := w.reader.Read(pack)
	if err != nil {
		return err
	}
	if w.byKey[pack.Key] == nil {
		w.byKey[pack.Key] = &sums{Key: pack.Key}
	}
	w.sources = append(w.sources, source{Key: pack.Key, baseID: content.BaseID, sums: w.byKey[pack.Key], isNew: isNew})
	index, dayBefore := int32(len(w.sources)-1), int64(pack.Day-1)*day
	var owner int32
	content.Each(func(name int32) bool {
		owner, _ = w.Aliases.Of(name, pack.Day)
		owner -= p.first
		return owner >= 0 && int(owner) < len(w.ends) && (isNew || !p.OnlyNewOwners || w.ends[owner] > 0)
	}, func(e *packs.Entry) {
		w.items = append(w.items, item{
			quantity: e.Quantity, line: e.Line, name: e.Name, owner: owner, pack: index, moment: uint32(e.StartUnix-dayBefore)*8 + uint32(e.Service),
			idStart: uint32(len(w.ids)), idLen: uint16(len(e.ID)), regulated: e.Regulated,
		})
		w.ids = append(w.ids, e.ID...)
		w.ends[owner]++
	})
	return nil
}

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

// countOwner takes one owner's entries of the order.
func (w *worker) countOwner(own []uint64, withTotals bool) {
	w.totals.nextOwner()
	for _, entry := range own {
		if it := &w.items[uint32(entry)]; withTotals && w.sources[it.pack].isNew {
			from := &w.sources[it.pack]
			w.totals.add(from.Key, it)
			from.sums.add(all, it)
		}
	}
	// Every duplicate has its owner, start and service in common with the record that it repeats.
	w.repeated.nextOwner()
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

// totals gathers those of one owner after another.
type totals struct {
	all   []Total
	start int // of the present owner's
}

func (t *totals) nextOwner() { t.start = len(t.all) }

// most is what a sum stays under. No true day comes near it, and a sum of a few of them still fits.
const most = 1 << 60

func (t *totals) add(key packs.Key, it *item) {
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
	total.DataBytes = min(total.DataBytes, most)
}

// byName returns a copy in the order in which DuckDB can pass over most rows when it looks for a name.
func (t *totals) byName() []Total {
	sorted := slices.Clone(t.all)
	order := func(a, b Total) int { return cmp.Compare(a.Name, b.Name) }
	if !slices.IsSortedFunc(sorted, order) {
		slices.SortFunc(sorted, order)
	}
	return sorted
}

// sums are what a part has of one file and network.
type sums struct {
	packs.Key
	feeds [kinds][rules.Attach + 1]struct{ records, quantity int64 }
	full  []ServiceTotal // that had no more room
	lines packs.Lines
}

func (s *sums) add(k kind, it *item) {
	sum := &s.feeds[k][it.service()]
	sum.records++
	sum.quantity += it.quantity
	if sum.quantity > most {
		s.full = append(s.full, ServiceTotal{Key: s.Key, Service: it.service(), Likeness: kindNames[k], Records: sum.records, Quantity: sum.quantity})
		sum.records, sum.quantity = 0, 0
	}
}

func (s *sums) addTo(c *Counted) {
	feeds := s.full
	for k := range s.feeds {
		for service, sum := range s.feeds[k] {
			if sum.records > 0 {
				feeds = append(feeds, ServiceTotal{Key: s.Key, Service: rules.Service(service), Likeness: kindNames[k], Records: sum.records, Quantity: sum.quantity})
			}
		}
	}
	for _, feed := range feeds {
		if feed.Likeness == kindNames[all] {
			c.ServiceTotals = append(c.ServiceTotals, feed)
		} else {
			c.Repeats.ServiceTotals = append(c.Repeats.ServiceTotals, feed)
		}
	}
	if len(s.lines) == 0 {
		return
	}
	if c.Repeats.Lines == nil {
		c.Repeats.Lines = map[packs.Key][]byte{}
	}
	c.Repeats.Lines[s.Key] = s.lines.Stored()
}
