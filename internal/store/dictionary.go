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
	ids   map[T]int32
	added []T // since the last save, numbered from next - len(added)
	next  int32
}

func (n *numbering[T]) learn(id int32, text T) {
	n.ids[text], n.next = id, max(n.next, id+1)
}

func (n *numbering[T]) id(text T) int32 {
	id, known := n.ids[text]
	if !known {
		id, text = n.next, T(strings.Clone(string(text)))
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
	d := &dictionary{}
	d.names.ids, d.networks.ids = map[ingest.Name]int32{}, map[rules.Network]int32{}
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

// number looks up the rows' names and networks. It is safe for concurrent use.
func (d *dictionary) number(rows []ingest.UsageRow, names, networks []int32) {
	const unknown = -1
	complete := true
	d.mutex.RLock()
	for i := range rows {
		var known bool
		if names[i], known = d.names.ids[rows[i].Name]; !known {
			names[i], complete = unknown, false
		}
		if i > 0 && rows[i].Network == rows[i-1].Network {
			networks[i] = networks[i-1]
		} else if networks[i], known = d.networks.ids[rows[i].Network]; !known {
			networks[i], complete = unknown, false
		}
	}
	d.mutex.RUnlock()
	if complete {
		return
	}
	d.mutex.Lock()
	defer d.mutex.Unlock()
	for i := range rows {
		if names[i] == unknown || networks[i] == unknown {
			names[i], networks[i] = d.names.id(rows[i].Name), d.networks.id(rows[i].Network)
		}
	}
}
