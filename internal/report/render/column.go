package render

import (
	"github.com/shopspring/decimal"

	"fairroam/internal/words"
	"fairroam/rules"
)

// Format says what a column contains, and so how it looks.
type Format uint8

// The formats of a column.
const (
	AsID    Format = iota // text that Excel must never take for a number
	AsLabel               // a word or two
	AsProse               // sentences, wrapped
	AsCount
	AsDecimal
	AsPrice
	AsPercent
	AsDate
	DateInput // an empty cell into which the user types a date
	TextInput // an empty cell into which the user types a text, or chooses one
)

// Column is one column of a list whose rows are of type R.
type Column[R any] struct {
	Heading words.Text
	Format  Format
	Cell    func(R) Cell // It is nil for a column that the user fills in.
	Choices []words.Text // A TextInput offers these in a drop-down list.
}

// NewColumn makes a column of any format, whose cells may have formulas.
func NewColumn[R any](heading words.Text, format Format, cell func(R) Cell) Column[R] {
	return Column[R]{Heading: heading, Format: format, Cell: cell}
}

// IDColumn makes a column of text that must never be taken for a number.
func IDColumn[R any, T ~string](heading words.Text, of func(R) T) Column[R] {
	return NewColumn(heading, AsID, func(row R) Cell { return Plain(of(row)) })
}

// LabelColumn makes a column of a word or two.
func LabelColumn[R any](heading words.Text, of func(R) words.Text) Column[R] {
	return NewColumn(heading, AsLabel, func(row R) Cell { return Text(of(row)) })
}

// ProseColumn makes a column of sentences.
func ProseColumn[R any](heading words.Text, of func(R) words.Text) Column[R] {
	return NewColumn(heading, AsProse, func(row R) Cell { return Text(of(row)) })
}

// CountColumn makes a column of whole numbers.
func CountColumn[R any, N int | int64](heading words.Text, of func(R) N) Column[R] {
	return NewColumn(heading, AsCount, func(row R) Cell { return Count(of(row)) })
}

// AmountColumn makes a column of numbers with two decimals.
func AmountColumn[R any](heading words.Text, of func(R) decimal.Decimal) Column[R] {
	return NewColumn(heading, AsDecimal, func(row R) Cell { return Amount(of(row)) })
}

// DateColumn makes a column of days.
func DateColumn[R any](heading words.Text, of func(R) rules.Day) Column[R] {
	return NewColumn(heading, AsDate, func(row R) Cell { return Date(of(row)) })
}
