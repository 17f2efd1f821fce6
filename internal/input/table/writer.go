package table

import (
	"encoding/csv"
	"io"
	"regexp"
	"strings"

	"fairroam/internal/input/value"
)

// Writer writes CSV whose text a spreadsheet never takes for a formula.
type Writer struct {
	csv *csv.Writer
	// Message is the index of a column that contains a message to a subscriber, or 0.
	Message int
	// Amount is the index of a column of our own numbers, whose minus sign must stay bare, or 0.
	Amount int
	// KeepNumbers leaves the minus sign of a plain decimal number bare in every column.
	KeepNumbers bool
}

var negativeNumber = regexp.MustCompile(`^-\d+(\.\d+)?(e[+-]?\d+)?$`)

// NewWriter writes the header.
func NewWriter(w io.Writer, header ...string) Writer {
	c := Writer{csv: csv.NewWriter(w)}
	c.Row(header...)
	return c
}

// Row writes a row. [Writer.Done] reports any failure.
func (w Writer) Row(cells ...string) {
	defused := make([]string, len(cells))
	for i, cell := range cells {
		switch {
		case i > 0 && i == w.Amount, w.KeepNumbers && strings.HasPrefix(cell, "-") && negativeNumber.MatchString(cell):
			defused[i] = cell
		case i > 0 && i == w.Message:
			defused[i] = value.DefuseMessage(cell)
		default:
			defused[i] = value.Defuse(cell)
		}
	}
	_ = w.csv.Write(defused)
}

// Done writes out what is buffered.
func (w Writer) Done() error {
	w.csv.Flush()
	return w.csv.Error()
}
