// Package table reads text files, workbooks and Parquet files as rows of cells.
// It knows nothing of what the cells mean.
package table

import (
	"iter"

	"fairroam/internal/words"
)

// The limits are far above real use. They keep memory bounded whatever a file holds.
const (
	MaxLineBytes = 1 << 20
	maxColumns   = 1024
	blockRows    = 8192
)

// Row is a line of a text file, or a row of a sheet. Its slices are valid until
// the next row.
type Row struct {
	Line  int64 // counted from 1
	Cells []string
	// Stored marks the cells that the file holds as numbers. Their text has a
	// decimal point and no separators. It is nil for a text file.
	Stored []bool
	// Unended marks a last line without a line end, which may have been cut short.
	Unended bool
	// Fault says why the row could not be split into cells.
	Fault error
}

// Block is a run of rows. It can be gone through once, at the same time as other blocks.
type Block = iter.Seq[Row]

// Reader yields a table in blocks, and then io.EOF. It is not for concurrent use.
type Reader interface {
	Next() (Block, error)
}

func errTooManyColumns(line int64) error {
	return words.T("line %v has more than %v columns; export only the columns that fairroam needs",
		"Zeile %v hat mehr als %v Spalten; exportieren Sie nur die Spalten, die fairroam braucht", words.Bare(line), maxColumns)
}

func errLineTooLong(line int64) error {
	return words.T(`line %v is longer than %v bytes; check that the file is a table, and that no quote (") is left open there`,
		`Zeile %v ist länger als %v Byte; prüfen Sie, ob die Datei eine Tabelle ist und dort kein Anführungszeichen (") offen bleibt`,
		words.Bare(line), MaxLineBytes)
}

// grid collects the rows of a block from a format that is read cell by cell.
type grid struct {
	text   []byte
	ends   []int // of each cell in text
	stored []bool
	rows   []gridRow
}

type gridRow struct {
	line int64
	end  int // in ends
}

// endCell makes a cell of what has been appended to text since the last.
func (g *grid) endCell(stored bool) {
	g.ends, g.stored = append(g.ends, len(g.text)), append(g.stored, stored)
}

func (g *grid) endRow(line int64) { g.rows = append(g.rows, gridRow{line, len(g.ends)}) }

func (g *grid) full() bool {
	return len(g.rows) >= blockRows || len(g.text)+len(g.ends) >= MaxLineBytes
}

func (g *grid) block() Block {
	return func(yield func(Row) bool) {
		text := string(g.text)
		var cells []string
		first, at := 0, 0
		for _, row := range g.rows {
			cells = cells[:0]
			for _, end := range g.ends[first:row.end] {
				cells, at = append(cells, text[at:end]), end
			}
			if !yield(Row{Line: row.line, Cells: cells, Stored: g.stored[first:row.end]}) {
				return
			}
			first = row.end
		}
	}
}
