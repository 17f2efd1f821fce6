package table

import (
	"errors"
	"io"

	"fairroam/internal/input/value"
)

// Cell returns a cell without its padding, or "" if the row has no such column.
func Cell(cells []string, column int) string {
	if column < 0 || column >= len(cells) {
		return ""
	}
	return value.Trim(cells[column])
}

// IsBlank reports whether all cells are empty.
func IsBlank(cells []string) bool {
	const endOfDOSFile = "\x1a"
	for _, cell := range cells {
		if text := value.Trim(cell); text != "" && text != endOfDOSFile {
			return false
		}
	}
	return true
}

// Opener opens a table at its first row. It can be called again for another pass.
type Opener func() (Reader, io.Closer, error)

// AllRows yields all rows of a table. It ends early, and sets *failure, if the table cannot be read.
func AllRows(open Opener, failure *error) Block {
	return func(yield func(Row) bool) {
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
