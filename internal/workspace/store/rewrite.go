package store

import (
	"context"
	"sync/atomic"

	"fairroam/internal/workspace/recordfile"
	"fairroam/rules"
)

// takeRecord is handed a stored record with the numbers of its name and network. The record's own network may be empty.
type takeRecord func(name, network int32, r *rules.Record)

// rewrite writes records that the workspace has already into new record files. They come in so many pieces, which the cores read in turn.
func (s *Store) rewrite(ctx context.Context, pieces int, read func(piece int, take takeRecord) error) error {
	if pieces == 0 {
		return nil
	}
	texts, err := s.readTexts(ctx)
	if err != nil {
		return err
	}
	flushAt := s.sortedAtOnce(len(texts.names))
	var taken atomic.Int64
	return s.addRecords(ctx, func(ctx context.Context, sorter *recordfile.Sorter) (failure error) {
		take := func(name, network int32, r *rules.Record) {
			if failure == nil {
				r.Network = texts.networks[network]
				failure = sorter.Add(r, recordfile.Labels{Name: texts.names[name], Export: texts.exports[r.File], NameID: name, NetworkID: network}, flushAt)
			}
		}
		for piece := int(taken.Add(1)) - 1; piece < pieces && failure == nil && ctx.Err() == nil; piece = int(taken.Add(1)) - 1 {
			if err := read(piece, take); err != nil {
				return err
			}
		}
		return failure
	})
}

// storedTexts has the text behind each of the store's numbers.
type storedTexts struct {
	names, exports []string
	networks       []rules.Network
}

func (s *Store) readTexts(ctx context.Context) (t storedTexts, err error) {
	put := func(list *[]string, at int32, text string) {
		*list = append(*list, make([]string, max(0, int(at)+1-len(*list)))...)
		(*list)[at] = text
	}
	if t.networks, err = s.networks(ctx); err != nil {
		return t, err
	}
	var id int32
	var file Origin
	if err := s.query(ctx, "select file_id, name, sheet from files").each(func() { put(&t.exports, id, file.Title()) }, &id, &file.Name, &file.Sheet); err != nil {
		return t, err
	}
	err = s.queryFile(ctx, "read/names").eachRow(func(r row) {
		put(&t.names, r.int32(0), r.text(1))
	})
	return t, err
}
