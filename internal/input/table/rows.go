package table

import (
	"errors"
	"io"

	"fairroam/internal/input/value"
)

func Cell(cells []string, column int) string {
	if column < 0 || column >= len(cells) {
		return ""
	}
	return value.Trim(cells[column])
}

func IsBlank(cells []string) bool {
	const endOfDOSFile = "\x1a"
	for _, cell := range cells {
		if text := value.Trim(cell); text != "" && text != endOfDOSFile {
			return false
		}
	}
	return true
}

// Opener starts at the top of a table.
type Opener func() (Reader, io.Closer, error)

// AllRows goes through a table. It ends early, and sets *failure, if the table cannot be read.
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
