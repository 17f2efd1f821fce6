package table

import (
	"io"

	"github.com/parquet-go/parquet-go"

	"fairroam/internal/words"
)

// chunkReader turns one column of one row group into text, and checks its values against the file's statistics.
type chunkReader struct {
	pageReader
	bounds bounds
	page   dataPage
	unread int64 // entries in the pages after this one
	nulls  int64
	// lastBytes is the size of the last block's text, and a good guess for the next.
	lastBytes int

	buffer   [256]parquet.Value
	buffered []parquet.Value
	// known has the text of each entry of the dictionary that has been used.
	known []string
}

func newChunkReader(file *io.SectionReader, column *parquetColumn, meta *chunkMeta) *chunkReader {
	return &chunkReader{pageReader: newPageReader(file, column, meta), bounds: boundsOf(column.parquetType, &meta.Statistics), unread: meta.Values}
}

// read returns the cells of the next rows.
func (c *chunkReader) read(rows int) (columnText, error) {
	const maxColumnBytes = 64 * MaxLineBytes
	cells := columnText{text: make([]byte, 0, c.lastBytes+c.lastBytes/8), ends: make([]int, 0, rows)}
	for range rows {
		var err error
		cells.text, err = c.appendCell(cells.text)
		if err != nil {
			return cells, err
		}
		if len(cells.text) > maxColumnBytes {
			return cells, words.T("column %q holds very long texts; export only the columns that fairroam needs",
				"die Spalte %q enthält sehr lange Texte; exportieren Sie nur die Spalten, die fairroam braucht", c.column.name)
		}
		cells.ends = append(cells.ends, len(cells.text))
	}
	c.lastBytes = len(cells.text)
	return cells, nil
}

// appendCell appends a row's value, or the values of its list.
func (c *chunkReader) appendCell(text []byte) ([]byte, error) {
	start := len(text)
	for first := true; first || c.column.repetition > 0; first = false {
		if err := c.turnPage(); err != nil {
			return nil, err
		}
		if c.page.entries == 0 && first {
			return nil, errDamagedParquet()
		}
		if !first && (c.page.entries == 0 || c.page.repetitions[0] == 0) {
			break
		}
		if !c.takeEntry() {
			c.nulls++
			continue
		}
		if len(text) > start {
			text = append(text, "; "...)
		}
		var err error
		text, err = c.appendValue(text)
		if err != nil {
			return nil, err
		}
	}
	return text, nil
}

// turnPage moves on from a page that is used up, if there is another.
func (c *chunkReader) turnPage() error {
	for c.page.entries == 0 && c.unread > 0 {
		page, err := c.next()
		if err != nil {
			return err
		}
		c.page = page
		c.unread -= int64(page.entries)
	}
	return nil
}

// takeEntry reports whether the next entry has a value.
func (c *chunkReader) takeEntry() bool {
	page := &c.page
	page.entries--
	if c.column.repetition > 0 {
		page.repetitions = page.repetitions[1:]
	}
	if c.column.definition == 0 {
		return true
	}
	level := page.definitions[0]
	page.definitions = page.definitions[1:]
	return level == c.column.definition
}

func (c *chunkReader) appendValue(text []byte) ([]byte, error) {
	if c.page.values == nil {
		return c.appendFromDictionary(text)
	}
	if len(c.buffered) == 0 {
		n, _ := c.page.values.ReadValues(c.buffer[:]) // The page is in memory, and its values have been counted.
		c.buffered = c.buffer[:n]
	}
	v := c.buffered[0]
	c.buffered = c.buffered[1:]
	return c.appendChecked(text, v)
}

func (c *chunkReader) appendFromDictionary(text []byte) ([]byte, error) {
	index := c.page.indexes[0]
	c.page.indexes = c.page.indexes[1:]
	if c.known == nil {
		c.known = make([]string, c.dictionary.Len())
	}
	if known := c.known[index]; known != "" {
		return append(text, known...), nil
	}
	longer, err := c.appendChecked(text, c.dictionary.Index(index))
	if err == nil {
		c.known[index] = string(longer[len(text):])
	}
	return longer, err
}

func (c *chunkReader) appendChecked(text []byte, v parquet.Value) ([]byte, error) {
	if !c.bounds.admit(v) {
		return nil, errStatistics(c.column.name)
	}
	return c.column.render(text, v), nil
}

// finish checks, after the group's last row, that no value is left over and none has gone missing.
func (c *chunkReader) finish() error {
	if c.page.entries != 0 || c.unread > 0 {
		return errDamagedParquet()
	}
	// A null count of 0 may only mean that none is stated. Within lists and structures, writers count nulls in different ways.
	stated := c.meta.Statistics.NullCount
	if stated > 0 && c.column.definition == 1 && c.column.repetition == 0 && stated != c.nulls {
		return errStatistics(c.column.name)
	}
	return nil
}
