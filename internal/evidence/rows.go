package evidence

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"fairroam/internal/input/value"
	"fairroam/internal/words"
	"fairroam/rules"
)

// row hands out a CSV row's cells in order, and remembers the first that is wrong.
type row struct {
	cells []string
	next  int
	wrong int // from 1
}

// rows reads a CSV member, unless the format lacks it, and stops at the first wrong row.
func (d *decoded) rows(m members, name memberName, read func(*row)) error {
	columns := d.manifest.Format.columns(name)
	if len(columns) == 0 {
		return nil
	}
	reader := csv.NewReader(bytes.NewReader(m[name]))
	header, err := reader.Read()
	if err != nil || !slices.Equal(header, columns) {
		return unreadable(name, words.T("the columns must be %v", "die Spalten müssen %v lauten", strings.Join(columns, ",")))
	}
	for n := 1; ; n++ {
		cells, err := reader.Read()
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return unreadable(name, err)
		case n > maxRows(name):
			return words.T("%v has more than %v rows, which is too many for a dossier", "%v hat mehr als %v Zeilen, zu viele für ein Dossier", name, maxRows(name))
		}
		r := row{cells: cells}
		read(&r)
		if r.wrong > 0 {
			line, _ := reader.FieldPos(0)
			return words.T("%v, line %v, column %v: %q is not valid there", "%v, Zeile %v, Spalte %v: %q ist dort ungültig", name, words.Bare(line), header[r.wrong-1], shortened(cells[r.wrong-1]))
		}
	}
}

// require marks the last cell as wrong unless ok is true.
func (r *row) require(ok bool) {
	if !ok {
		r.wrong = cmp.Or(r.wrong, r.next)
	}
}

// hasMore reports whether a cell follows, as it does where a later format has added a column.
func (r *row) hasMore() bool { return r.next < len(r.cells) }

func (r *row) text() string {
	r.next++
	return value.Undefuse(r.cells[r.next-1])
}

func (r *row) day() rules.Day {
	day, err := rules.ParseDay(r.text())
	r.require(err == nil)
	return day
}

func (r *row) dayOr(open rules.Day) rules.Day {
	if r.cells[r.next] == "" {
		r.next++
		return open
	}
	return r.day()
}

func (r *row) number() int64 {
	n, ok := value.Digits(r.text())
	r.require(ok)
	return n
}

// amount reads a number, or a word that stands for none.
func (r *row) amount(none string) decimal.NullDecimal {
	text := r.text()
	n, _, err := value.Number(text, value.Point)
	r.require(err == nil || text == none)
	return decimal.NullDecimal{Decimal: n, Valid: err == nil}
}

func (r *row) service() rules.Service {
	service, ok := rules.ParseService(r.text())
	r.require(ok)
	return service
}

func (r *row) costLimit() rules.CostLimit {
	limit, ok := rules.ParseCostLimit(r.text())
	r.require(ok)
	return limit
}

func (r *row) yes() bool { return oneOf(r, yesNo(true), yesNo(false)) == yesNo(true) }

func oneOf[T ~string](r *row, allowed ...T) T {
	text := T(r.text())
	r.require(slices.Contains(allowed, text))
	return text
}
