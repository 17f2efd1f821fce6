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

	contains content
	count    int64
	amount   decimal.Decimal
	day      rules.Day
}

// content says which field of a cell has its value.
type content uint8

const (
	aText content = iota
	aCount
	anAmount
	aDay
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
func Count[N int | int64](n N) Cell { return Cell{contains: aCount, count: int64(n)} }

// Amount makes a cell of an exact number.
func Amount(n decimal.Decimal) Cell { return Cell{contains: anAmount, amount: n} }

// Maybe makes a cell of an exact number, or an empty cell if there is no number.
func Maybe(n decimal.NullDecimal) Cell {
	if !n.Valid {
		return Cell{}
	}
	return Amount(n.Decimal)
}

// Date makes a cell of a day. The cell is empty for rules.Never and rules.Always.
func Date(d rules.Day) Cell {
	if d == rules.Never || d == rules.Always {
		return Cell{}
	}
	return Cell{contains: aDay, day: d}
}

// Share makes a cell of a share, as a fraction of 1. The cell is empty if there was no consumption to take a share of.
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

// Float returns a number or a day as a spreadsheet stores it. For a text, isNumber is false.
func (c Cell) Float() (n float64, isNumber bool) {
	const unixEpoch = 25569 // in Excel's count of days
	switch c.contains {
	case aCount:
		return float64(c.count), true
	case anAmount:
		return c.amount.InexactFloat64(), true
	case aDay:
		return float64(c.day) + unixEpoch, true
	case aText:
	}
	return 0, false
}

// Shown returns the value as the terminal and the PDF write it.
func (c Cell) Shown() words.Text {
	switch c.contains {
	case aCount:
		return words.Value(c.count)
	case anAmount:
		return words.Value(words.Cents(c.amount))
	case aDay:
		return words.Value(c.day)
	case aText:
	}
	return c.Text
}
