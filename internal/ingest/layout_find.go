package ingest

import (
	"context"
	"errors"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"fairroam/internal/table"
	"fairroam/internal/value"
	"fairroam/internal/words"
)

// headerSearchRows is how far down a header may be, below titles.
const headerSearchRows = 50

// findLayout looks for the header among a table's first rows. It returns the
// first reading that works or, failing that, the closest with its faults.
func findLayout(rows table.Block, mapping *Mapping) *Layout {
	kinds := Kinds()
	if mapping.Kind != "" {
		kinds = []Kind{mapping.Kind}
	}
	best := newLayout(kinds[len(kinds)-1], table.Row{}, mapping)
	best.faults = append(best.faults, words.T("it has no rows", "sie hat keine Zeilen"))
	searched := 0
	for row := range rows {
		if row.Line <= mapping.SkipRows && row.Line > 0 || row.Fault != nil || isBlank(row) {
			continue
		}
		for _, kind := range kinds {
			l := newLayout(kind, row, mapping)
			if len(l.faults) == 0 && len(best.faults) == 0 && l.known == best.known {
				l.faults = []words.Text{words.T("it could as well be %v; say which with --kind", "sie könnte ebenso %v sein; entscheiden Sie mit --kind", best.Kind)}
				return l
			}
			if l.beats(best) {
				best = l
			}
		}
		if searched++; len(best.faults) == 0 || searched == headerSearchRows || !mapping.hasHeader() {
			break
		}
	}
	return best
}

func isBlank(row table.Row) bool {
	for _, cell := range row.Cells {
		if cell = value.Trim(cell); cell != "" && cell != "\x1a" {
			return false
		}
	}
	return true
}

// sniffText finds the delimiter and the header of a text.
func sniffText(start string, mapping *Mapping) *Layout {
	delimiters := ",;\t|"
	if stated, ok := strings.CutPrefix(strings.TrimPrefix(start, `"`), "sep="); ok && stated != "" {
		withoutHint := *mapping
		withoutHint.SkipRows = max(1, mapping.SkipRows)
		delimiters, mapping = stated[:1], &withoutHint
	}
	if mapping.Delimiter.char != 0 {
		delimiters = string([]byte{mapping.Delimiter.char})
	}
	var best *Layout
	for _, delimiter := range []byte(delimiters) {
		if best != nil && strings.IndexByte(start, delimiter) < 0 {
			continue
		}
		l := findLayout(table.Split(start, delimiter, 1), mapping)
		if l.Delimiter.char = delimiter; best == nil || l.beats(best) {
			best = l
		}
		if len(best.faults) == 0 && mapping.hasHeader() && best.known > 1 {
			break
		}
	}
	best.trailing = best.Delimiter.char != ',' || best.Kind != Products && endsEachRowAlike(start, best)
	return best
}

// endsEachRowAlike reports whether the first rows all have one cell more than the
// header. If only some have, an unquoted decimal comma has split a number.
func endsEachRowAlike(start string, l *Layout) bool {
	for row := range table.Split(start, l.Delimiter.char, 1) {
		if row.Line > l.HeaderLine && len(row.Cells) != len(l.Headings)+1 && !isBlank(row) {
			return false
		}
	}
	return true
}

// withFallback lets a mapping apply to a folder that also holds files of other
// kinds with headings that need no mapping.
func withFallback(mapping *Mapping, find func(*Mapping) *Layout) *Layout {
	l := find(mapping)
	if len(l.faults) > 0 && len(mapping.Columns) > 0 {
		if plain := find(&Mapping{}); len(plain.faults) == 0 && plain.Kind != l.Kind {
			return plain
		}
	}
	return l
}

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
	l := withFallback(mapping, func(m *Mapping) *Layout { return sniffText(start, m) })
	text.SetDelimiter(l.Delimiter.char)
	if len(l.faults) > 0 {
		return o.whyNotText(text, start, l)
	}
	l.Encoding = text.Encoding()
	o.addFile(Text, "", &tableDecoder{layout: l, options: o.options, reopen: func() (table.Reader, io.Closer, error) {
		again, err := o.source.content(ctx, nil)
		if err != nil {
			return nil, nil, err
		}
		text, err := table.NewText(again, mapping.Encoding, l.Delimiter.char)
		return text, again, err
	}}, func() (table.Block, error) {
		block, err := text.Next()
		l.Encoding = text.Encoding()
		return block, err
	})
	return nil
}

// whyNotText tells a file that is plainly no input from a table that we cannot read.
func (o *Opened) whyNotText(text *table.Text, start string, l *Layout) error {
	firstLine, _, _ := strings.Cut(start, "\n")
	namedAsTable := slices.Contains([]string{".csv", ".tsv", ".psv", ".gz"}, strings.ToLower(filepath.Ext(o.source.Path)))
	switch {
	case strings.TrimSpace(start) == "":
		return noInputError{words.T("it is empty", "sie ist leer")}
	case isOurOutput(firstLine):
		return noInputError{words.T("it is one of fairroam's own outputs", "das ist eine Ausgabe von fairroam")}
	case strings.Contains(start, "\x00"):
		return words.T("it is neither a table nor a TAP3 file; export it as CSV, .xlsx or Parquet, or take it out of the folder",
			"das ist weder eine Tabelle noch eine TAP3-Datei; exportieren Sie sie als CSV, .xlsx oder Parquet oder nehmen Sie sie aus dem Ordner")
	case !namedAsTable && !o.source.Named && l.known < 2 && !isTabular(start, l.Delimiter.char):
		return noInputError{words.T("it is text, and no table", "das ist Text und keine Tabelle")}
	}
	block, err := text.Next()
	if err != nil {
		return err
	}
	for row := range block {
		if row.Fault != nil && l.known < 2 {
			return row.Fault
		}
	}
	return l.unrecognised()
}

func isOurOutput(header string) bool {
	return slices.ContainsFunc([]string{"subscriber,status,ground,", "subscriber,month,", "subscriber,msisdn,kind,language,"},
		func(ours string) bool { return strings.HasPrefix(strings.ReplaceAll(header, ";", ","), ours) })
}

// isTabular reports whether most lines have three or more cells.
func isTabular(start string, delimiter byte) bool {
	balance := 0
	for row := range table.Split(start, delimiter, 1) {
		if len(row.Cells) >= 3 {
			balance++
		} else if !isBlank(row) {
			balance--
		}
	}
	return balance > 0
}

// addTable adds a sheet or a Parquet file. It is read from the top again once its header is known.
func (o *Opened) addTable(format Format, sheet string, from1904 bool, open opener) error {
	var readErr error
	l := withFallback(&o.options.Mapping, func(m *Mapping) *Layout { return findLayout(allRows(open, &readErr), m) })
	if readErr != nil {
		return readErr
	}
	if len(l.faults) > 0 {
		return l.unrecognised()
	}
	l.trailing = true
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
			if err != nil {
				if !errors.Is(err, io.EOF) {
					*failure = err
				}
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
