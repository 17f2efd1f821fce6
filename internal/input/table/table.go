// Package table reads text files, workbooks and Parquet files as rows of cells.
// It knows nothing of what the cells mean.
package table

import (
	"iter"

	"fairroam/internal/words"
)

// The limits are far above real use. They keep memory bounded whatever a file contains.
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
	// Stored marks the cells that the file stores as numbers. Their text has a decimal point and no separators. It is nil
	// for a text file.
	Stored []bool
	// Unended marks a last line without a line end, which may have been cut short.
	Unended bool
	// Fault says why the row could not be split into cells.
	Fault error
	// Caveats are about the cells whose reading depends on what their column means.
	Caveats []Caveat
}

// Caveat is something about a cell that its text does not show.
type Caveat struct {
	Column int
	Kind   CaveatKind
	// Origin is the column in which a merged cell starts.
	Origin int
}

// CaveatKind says what a [Caveat] is about.
type CaveatKind uint8

// What a caveat can be about.
const (
	// MergedDown marks a cell that repeats the value of a merged cell from a row above.
	MergedDown CaveatKind = iota + 1
	// MergedAcross marks a cell that is left empty under a merged cell from its left.
	MergedAcross
	// Rounded marks a whole number that is too large for its floating-point type, and so may have lost its last digits.
	Rounded
	// MaybeDays marks an unsigned number of 16 bits, which is how ClickHouse exports a date: as days since 1970.
	MaybeDays
)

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
