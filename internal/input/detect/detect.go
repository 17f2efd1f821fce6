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
	l := withFallback(m, func(m *mapping.Mapping) *guess { return findTextLayout(start, m, policy) })
	text.SetDelimiter(l.Delimiter.Char)
	if !l.works() {
		return nil, l.whyNotText(text, start)
	}
	l.Encoding = text.Encoding()
	return l.finished()
}

// InTable returns the layout of a sheet or a Parquet file. The error is an [*Unrecognised] if the table is of
// no known kind, and a [*columns.Question] if it can be read in several ways.
func InTable(open table.Opener, m *mapping.Mapping, policy *rules.Policy) (*columns.Layout, error) {
	var readErr error
	l := withFallback(m, func(m *mapping.Mapping) *guess { return findLayout(table.AllRows(open, &readErr), m, policy) })
	if readErr != nil {
		return nil, readErr
	}
	if !l.works() {
		return nil, l.unrecognised()
	}
	l.AllowsTrailingCells = true
	return l.finished()
}

// finished returns the layout of the guess that has won, or the question that it leaves open.
func (l *guess) finished() (*columns.Layout, error) {
	l.complete()
	if l.OpenQuestion != nil {
		return nil, l.OpenQuestion
	}
	return &l.Layout, nil
}

// withFallback lets a mapping apply to a folder that also holds files of other
// kinds with headings that need no mapping.
func withFallback(m *mapping.Mapping, search func(*mapping.Mapping) *guess) *guess {
	l := search(m)
	if !l.works() && len(m.Columns) > 0 {
		if plain := search(&mapping.Mapping{Ignore: m.Ignore}); plain.works() && plain.Kind != l.Kind {
			return plain
		}
	}
	return l
}
