// Package render has the cells and columns from which its packages xlsx, pdf and
// term make tables. None of them knows what a finding is.
//
// Dossiers are made with render, xlsx and pdf, so a change to how they look needs
// a new layoutVersion in package dossier.
package render

import (
	"fmt"

	"github.com/shopspring/decimal"

	"fairroam/internal/words"
	"fairroam/rules"
)

// Cell is a value, and the formula that gives it if there is one. Text is
// stored as text whatever it begins with, so it never becomes a formula.
type Cell struct {
	Text    words.Text
	Formula string

	holds  content
	count  int64
	amount decimal.Decimal
	day    rules.Day
}

// content says which field of a cell has its value.
type content uint8

const (
	holdsText content = iota
	holdsCount
	holdsAmount
	holdsDay
)

// Text makes a cell of a text.
func Text(text words.Text) Cell { return Cell{Text: text} }

// Plain makes a cell of a text that is the same in both languages.
func Plain[T ~string](text T) Cell {
	if text == "" {
		return Cell{}
	}
	return Cell{Text: words.Plain(string(text))}
}

// Count makes a cell of a whole number.
func Count[N int | int64](n N) Cell { return Cell{holds: holdsCount, count: int64(n)} }

// Amount makes a cell of an exact number.
func Amount(n decimal.Decimal) Cell { return Cell{holds: holdsAmount, amount: n} }

// Maybe makes a cell that is empty without a number.
func Maybe(n decimal.NullDecimal) Cell {
	if !n.Valid {
		return Cell{}
	}
	return Amount(n.Decimal)
}

// Date makes a cell that is empty for an open end.
func Date(d rules.Day) Cell {
	if d == rules.Never || d == rules.Always {
		return Cell{}
	}
	return Cell{holds: holdsDay, day: d}
}

// Share makes a cell of a fraction of 1, which is empty without consumption.
func Share(s rules.Share) Cell {
	p := s.Percent()
	p.Decimal = p.Decimal.Shift(-2)
	return Maybe(p)
}

// WithFormula returns the cell with a formula, given as for [fmt.Sprintf].
func (c Cell) WithFormula(formula string, args ...any) Cell {
	c.Formula = fmt.Sprintf(formula, args...)
	return c
}

// Float returns the value as a spreadsheet stores it, unless it is text.
func (c Cell) Float() (n float64, isNumber bool) {
	const unixEpoch = 25569 // in Excel's count of days
	switch c.holds {
	case holdsCount:
		return float64(c.count), true
	case holdsAmount:
		return c.amount.InexactFloat64(), true
	case holdsDay:
		return float64(c.day) + unixEpoch, true
	case holdsText:
	}
	return 0, false
}

// Shown returns the value as the terminal and the PDF write it.
func (c Cell) Shown() words.Text {
	switch c.holds {
	case holdsCount:
		return words.Value(c.count)
	case holdsAmount:
		return words.Value(words.Cents(c.amount))
	case holdsDay:
		return words.Value(c.day)
	case holdsText:
	}
	return c.Text
}
