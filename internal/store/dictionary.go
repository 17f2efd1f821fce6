package store

import (
	"context"
	"strings"
	"sync"

	"fairroam/internal/ingest"
	"fairroam/internal/value"
	"fairroam/rules"
)

// numbering gives each distinct text a number, so that a record holds two small
// integers in place of two strings.
type numbering[T ~string] struct {
	packed map[uint64]int32
	plain  map[T]int32
	added  []T // since the last save, numbered from next - len(added)
	next   int32
}

// pack turns up to 17 digits into a key that keeps their leading zeros. Unlike a
// string it lies within the map, which saves a cache miss for each record of an
// IMSI or phone number.
func pack[T ~string](text T) (key uint64, fits bool) {
	const mostDigits, numberBits = 17, 57
	number, fits := value.Digits(string(text))
	return uint64(len(text))<<numberBits | uint64(number), fits && len(text) <= mostDigits
}

func newNumbering[T ~string]() numbering[T] {
	return numbering[T]{packed: map[uint64]int32{}, plain: map[T]int32{}}
}

// unnumbered stands for a text that has no number yet.
const unnumbered = -1

func (n *numbering[T]) find(text T) int32 {
	var id int32
	var known bool
	if key, fits := pack(text); fits {
		id, known = n.packed[key]
	} else {
		id, known = n.plain[text]
	}
	if !known {
		return unnumbered
	}
	return id
}

func (n *numbering[T]) learn(id int32, text T) {
	if key, fits := pack(text); fits {
		n.packed[key] = id
	} else {
		n.plain[text] = id
	}
	n.next = max(n.next, id+1)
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

// dictionary numbers the names and networks of a workspace.
type dictionary struct {
	mutex    sync.RWMutex
	names    numbering[ingest.Name]
	networks numbering[rules.Network]
}

func (s *Store) readDictionary(ctx context.Context) error {
	if s.dictionary != nil {
		return nil
	}
	d := &dictionary{names: newNumbering[ingest.Name](), networks: newNumbering[rules.Network]()}
	var id int32
	var text string
	if err := s.query(ctx, "select name_id, name from names").each(func() { d.names.learn(id, ingest.Name(text)) }, &id, &text); err != nil {
		return err
	}
	if err := s.query(ctx, "select network_id, code from networks").each(func() { d.networks.learn(id, rules.Network(text)) }, &id, &text); err != nil {
		return err
	}
	s.dictionary = d
	return nil
}

func (s *Store) saveDictionary() error {
	if err := s.appendTo("names", func(add appendRow) {
		s.dictionary.names.save(func(id int32, name ingest.Name) { add(id, name, value.Phone(string(name))) })
	}); err != nil {
		return err
	}
	return s.appendTo("networks", func(add appendRow) {
		s.dictionary.networks.save(func(id int32, code rules.Network) { add(id, code) })
	})
}

// size returns how many names there are. It is safe for concurrent use.
func (d *dictionary) size() int {
	d.mutex.RLock()
	defer d.mutex.RUnlock()
	return int(d.names.next)
}

// number looks up the rows' names and networks. It is safe for concurrent use.
func (d *dictionary) number(rows []ingest.UsageRow, names, networks []int32) {
	complete := true
	d.mutex.RLock()
	for i := range rows {
		names[i] = d.names.find(rows[i].Name)
		if i > 0 && rows[i].Network == rows[i-1].Network {
			networks[i] = networks[i-1]
		} else {
			networks[i] = d.networks.find(rows[i].Network)
		}
		complete = complete && names[i] != unnumbered && networks[i] != unnumbered
	}
	d.mutex.RUnlock()
	if complete {
		return
	}
	d.mutex.Lock()
	defer d.mutex.Unlock()
	for i := range rows {
		if names[i] == unnumbered || networks[i] == unnumbered {
			names[i], networks[i] = d.names.id(rows[i].Name), d.networks.id(rows[i].Network)
		}
	}
}
