package store

import (
	"context"
	"sync"

	"fairroam/internal/input/parsed"
	"fairroam/internal/input/value"
	"fairroam/rules"
)

// dictionary numbers the names and networks of a workspace.
type dictionary struct {
	mutex    sync.RWMutex
	names    numbering[parsed.Name]
	networks numbering[rules.Network]
}

func (s *Store) readDictionary(ctx context.Context) error {
	if s.dictionary != nil {
		return nil
	}
	d := &dictionary{names: newNumbering[parsed.Name](), networks: newNumbering[rules.Network]()}
	if err := s.queryFile(ctx, "read/names").eachRow(func(r row) {
		d.names.learn(r.int32(0), parsed.Name(r.text(1)))
	}); err != nil {
		return err
	}
	var id int32
	var text string
	if err := s.query(ctx, "select network_id, code from networks").each(func() { d.networks.learn(id, rules.Network(text)) }, &id, &text); err != nil {
		return err
	}
	s.dictionary = d
	return nil
}

func (s *Store) saveDictionary(ctx context.Context) error {
	if err := s.appendTo(ctx, "names", func(add appendRow) {
		s.dictionary.names.save(func(id int32, name parsed.Name) { add(id, name, value.Phone(string(name))) })
	}); err != nil {
		return err
	}
	return s.appendTo(ctx, "networks", func(add appendRow) {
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
func (d *dictionary) number(rows []parsed.UsageRow, names, networks []int32) {
	complete := true
	d.mutex.RLock()
	d.names.findEach(names[:len(rows)], func(i int) parsed.Name { return rows[i].Name })
	for i := range rows {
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
