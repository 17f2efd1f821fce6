package parsed

import "fairroam/internal/words"

// Receipt accounts for a file's rows.
type Receipt struct {
	// Read is the rows yielded, plus Repeated and Rejected.
	Read int64
	// Repeated counts contract data that the file has twice.
	Repeated int64
	Rejected int64
	// LeftOut counts what is no row of data: rulers, footers, rows that the mapping
	// filters out, messages whose delivery is unproven, and TAP events without usage.
	LeftOut int64
	BadRows []BadRow // at most 100,000, in the order of their lines
	// Notes tell the user what was ignored or left out. Each is a sentence that
	// does not name the file, so that files with the same note can share a line.
	Notes []words.Text
}

// BadRow is a row that cannot be loaded.
type BadRow struct {
	Line int64
	// Place names the line, the sheet and cell, or the TAP event.
	Place         words.Text
	Column, Value string
	Expected      words.Text
	// Field is the name that a mapping has for the column's field. It is empty if the whole row is at fault.
	Field string
}

// Text says where the row is, and what is wrong with it.
func (b BadRow) Text() words.Text {
	if b.Column == "" {
		return words.T("%v: %v", "%v: %v", b.Place, b.Expected)
	}
	return words.T("%v, column %v, value %q: expected %v", "%v, Spalte %v, Wert %q: erwartet wird %v", b.Place, b.Column, b.Value, b.Expected)
}
