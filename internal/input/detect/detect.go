// Package detect works out a table's layout from its first rows: its delimiter, its header, its kind, and the field
// of each column. Where two readings would give different results, it returns a question instead of choosing.
package detect

import (
	"fairroam/internal/input/columns"
	"fairroam/internal/input/mapping"
	"fairroam/internal/input/table"
	"fairroam/rules"
)

// TextFile is a text that may be a table.
type TextFile struct {
	*table.Text
	Path string
	// Named is true if the user named the file itself, and not its folder or archive.
	Named bool
}

// InText returns the layout of a text file, and sets the text's delimiter. Its errors are those of [InTable],
// or say what else the text is; [parsed.NoInput] if it is plainly not meant for us.
func InText(text TextFile, m *mapping.Mapping, policy *rules.Policy) (*columns.Layout, error) {
	start, err := text.Start()
	if err != nil {
		return nil, err
	}
	g := withFallback(m, func(m *mapping.Mapping) *guess { return findTextLayout(start, m, policy) })
	text.SetDelimiter(g.Delimiter.Char)
	if !g.works() {
		return nil, g.whyNotText(text, start)
	}
	g.Encoding = text.Encoding()
	return g.finished()
}

// InTable returns the layout of a sheet or a Parquet file. The error is an [*Unrecognised] if the table is of
// no known kind, and a [*columns.Question] if it can be read in several ways.
func InTable(open table.Opener, m *mapping.Mapping, policy *rules.Policy) (*columns.Layout, error) {
	var readErr error
	g := withFallback(m, func(m *mapping.Mapping) *guess { return findLayout(table.AllRows(open, &readErr), m, policy) })
	if readErr != nil {
		return nil, readErr
	}
	if !g.works() {
		return nil, g.unrecognised()
	}
	g.AllowsTrailingCells = true
	return g.finished()
}

// finished returns the layout of the guess that has won, or the question that it leaves open.
func (g *guess) finished() (*columns.Layout, error) {
	g.complete()
	if g.OpenQuestion != nil {
		return nil, g.OpenQuestion
	}
	return &g.Layout, nil
}

// withFallback searches with the mapping and, if that fails, without it. A mapping can so be given for a folder that also
// contains files of other kinds, whose headings need none.
func withFallback(m *mapping.Mapping, search func(*mapping.Mapping) *guess) *guess {
	g := search(m)
	if !g.works() && len(m.Columns) > 0 {
		if plain := search(&mapping.Mapping{Ignore: m.Ignore}); plain.works() && plain.Kind != g.Kind {
			return plain
		}
	}
	return g
}
