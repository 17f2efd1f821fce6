package ingest

import (
	"context"
	"errors"
	"io"

	"fairroam/internal/input/table"
)

func (o *Opened) openText(ctx context.Context, c *content) error {
	mapping := &o.options.Mapping
	text, err := table.NewText(c, mapping.Encoding, ',')
	if err != nil {
		return err
	}
	start, err := text.Start()
	if err != nil {
		return err
	}
	l := withFallback(mapping, func(m *Mapping) *Layout { return findTextLayout(start, m, o.options.Policy) })
	text.SetDelimiter(l.Delimiter.char)
	if !l.works() {
		return o.whyNotText(text, start, l)
	}
	l.Encoding = text.Encoding()
	l.complete()
	if l.open != nil {
		return l.open
	}
	reopen := func() (table.Reader, io.Closer, error) {
		again, err := o.source.content(ctx, nil)
		if err != nil {
			return nil, nil, err
		}
		text, err := table.NewText(again, mapping.Encoding, l.Delimiter.char)
		return text, again, err
	}
	o.addFile(Text, "", &tableDecoder{layout: l, options: o.options, reopen: reopen}, func() (table.Block, error) {
		block, err := text.Next()
		l.Encoding = text.Encoding()
		return block, err
	})
	return nil
}

// addTable adds a sheet or a Parquet file. It is read from the top again once its header is known.
func (o *Opened) addTable(format Format, sheet string, from1904 bool, open opener) error {
	var readErr error
	l := withFallback(&o.options.Mapping, func(m *Mapping) *Layout { return findLayout(allRows(open, &readErr), m, o.options.Policy) })
	if readErr != nil {
		return readErr
	}
	if !l.works() {
		return l.unrecognised()
	}
	l.trailing = true
	l.complete()
	if l.open != nil {
		return l.open
	}
	reader, closer, err := open()
	if err != nil {
		return err
	}
	o.closers = append(o.closers, closer)
	o.addFile(format, sheet, &tableDecoder{layout: l, options: o.options, sheet: sheet, from1904: from1904, reopen: open}, reader.Next)
	return nil
}

// opener starts at the top of a table.
type opener func() (table.Reader, io.Closer, error)

// allRows goes through a table. It ends early, and sets *failure, if the table cannot be read.
func allRows(open opener, failure *error) table.Block {
	return func(yield func(table.Row) bool) {
		reader, closer, err := open()
		if err != nil {
			*failure = err
			return
		}
		defer closer.Close()
		for {
			block, err := reader.Next()
			if errors.Is(err, io.EOF) {
				return
			}
			if err != nil {
				*failure = err
				return
			}
			for row := range block {
				if !yield(row) {
					return
				}
			}
		}
	}
}
