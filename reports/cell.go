package reports

import (
	"fmt"

	"github.com/shopspring/decimal"

	"fairroam/internal/words"
	"fairroam/rules"
)

// cellKind says what a column holds, and so how it looks.
type cellKind uint8

const (
	idCell    cellKind = iota // text that Excel must never take for a number
	labelCell                 // a word or two
	proseCell                 // sentences, wrapped
	countCell
	decimalCell
	priceCell
	percentCell
	dateCell
	dateInput
	textInput
)

// cell is a value, and the formula that gives it if there is one. Text is
// stored as text whatever it begins with, so it never becomes a formula.
type cell struct {
	text    words.Text
	number  float64
	numeric bool
	formula string
}

func say(text words.Text) cell { return cell{text: text} }

func plain[T ~string](text T) cell {
	if text == "" {
		return cell{}
	}
	return cell{text: words.Plain(string(text))}
}

func count[N int | int64](n N) cell { return cell{number: float64(n), numeric: true} }

// amount is for display only: a spreadsheet has nothing but floats.
func amount(n decimal.Decimal) cell { return cell{number: n.InexactFloat64(), numeric: true} }

func maybe(n decimal.NullDecimal) cell {
	if !n.Valid {
		return cell{}
	}
	return amount(n.Decimal)
}

func date(d rules.Day) cell {
	const unixEpoch = 25569 // in Excel's count of days
	if d == rules.Never || d == rules.Always {
		return cell{}
	}
	return count(int(d) + unixEpoch)
}

func share(s rules.Share) cell {
	p := s.Percent()
	p.Decimal = p.Decimal.Shift(-2)
	return maybe(p)
}

func (c cell) from(formula string, args ...any) cell {
	c.formula = fmt.Sprintf(formula, args...)
	return c
}

func (b *book) value(c cell) any {
	switch {
	case c.numeric:
		return c.number
	case c.text.IsZero():
		return nil
	default:
		return b.say(c.text)
	}
}

// column is one column of a list whose rows are of type R.
type column[R any] struct {
	heading words.Text
	kind    cellKind
	cell    func(R) cell // nil for an input
}

func (b *book) styleOf(kind cellKind) style {
	s := style{ruled: true, horizontal: right}
	switch kind {
	case idCell:
		s.format, s.horizontal, s.wrap = formatText, left, true
	case labelCell, proseCell:
		s.horizontal, s.wrap = left, true
	case countCell:
		s.format = formatCount
	case decimalCell:
		s.format = formatDecimal
	case priceCell:
		s.format = "#,##0.00##"
	case percentCell:
		s.format = "0.00%"
	case dateCell:
		s.format, s.horizontal = b.dateFormat(), centre
	case dateInput:
		s.format, s.horizontal, s.fill, s.boxed = b.dateFormat(), centre, inputColour, true
	case textInput:
		s.format, s.horizontal, s.wrap, s.fill, s.boxed = formatText, left, true, inputColour, true
	}
	return s
}
