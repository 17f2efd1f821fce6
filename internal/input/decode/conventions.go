package decode

import (
	"cmp"

	"fairroam/internal/input/columns"
	"fairroam/internal/input/mapping"
	"fairroam/internal/input/parsed"
	"fairroam/internal/input/table"
	"fairroam/internal/input/value"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/words"
)

// yearPlace is where a date such as 26/09/16 has its year. As a set of bits it
// also says which places a file has shown.
type yearPlace uint8

const (
	yearLast yearPlace = 1 << iota
	yearFirst
)

// conventions is what a table's values prove about its dates and numbers, and
// whether some values depended on that.
type conventions struct {
	orders value.Order
	years  yearPlace
	marks  value.Mark

	neededOrder, neededYear, neededMark bool
}

func (h *conventions) add(other conventions) {
	h.orders |= other.orders
	h.years |= other.years
	h.marks |= other.marks
	h.neededOrder = h.neededOrder || other.neededOrder
	h.neededYear = h.neededYear || other.neededYear
	h.neededMark = h.neededMark || other.neededMark
}

// contradiction refuses a table that shows both conventions and has values that need one.
func (h *conventions) contradiction(l *columns.Layout) error {
	switch {
	case h.neededOrder && h.orders == value.DayFirst|value.MonthFirst:
		return l.Ask(words.T("some of its dates have the day first and some the month. Make them alike; or, if one order is right for all",
			"manche Datumsangaben beginnen mit dem Tag, andere mit dem Monat. Vereinheitlichen Sie sie; oder, falls eine Folge für alle stimmt"), dayOrMonthFirst()...)
	case h.neededYear && h.years == yearFirst|yearLast:
		return l.Ask(words.T("some of its dates have the year first and some last. Make them alike; or, if one order is right for all",
			"manche Datumsangaben beginnen mit dem Jahr, andere enden damit. Vereinheitlichen Sie sie; oder, falls eine Folge für alle stimmt"), anyDateOrder()...)
	case h.neededMark && h.marks == value.Point|value.Comma:
		return l.Ask(words.T("some of its numbers have a decimal point and some a decimal comma. Make them alike; or, if one mark is right for all",
			"manche Zahlen haben einen Dezimalpunkt, andere ein Dezimalkomma. Vereinheitlichen Sie sie; oder, falls ein Zeichen für alle stimmt"), anyDecimalMark()...)
	default:
		return nil
	}
}

func dayOrMonthFirst(samples ...string) []columns.Choice {
	return []columns.Choice{
		columns.ChoiceOfSetting(words.T("day first", "Tag zuerst"), mapping.Setting{Key: "date_order", Value: "dmy"}, samples...),
		columns.ChoiceOfSetting(words.T("month first", "Monat zuerst"), mapping.Setting{Key: "date_order", Value: "mdy"}, samples...),
	}
}

func anyDateOrder(samples ...string) []columns.Choice {
	label := words.T(`year first; in a mapping, date_format = "YY/MM/DD" does the same`, `Jahr zuerst; in einer Zuordnung leistet date_format = "YY/MM/DD" dasselbe`)
	return append(dayOrMonthFirst(samples...), columns.ChoiceOfSetting(label, mapping.Setting{Key: "date_order", Value: "ymd"}, samples...))
}

func anyDecimalMark(samples ...string) []columns.Choice {
	return []columns.Choice{
		columns.ChoiceOfSetting(words.T("1.234 is over a thousand", "1.234 ist über tausend"), mapping.Setting{Key: "decimal_mark", Value: "comma"}, samples...),
		columns.ChoiceOfSetting(words.T("1,234 is over a thousand", "1,234 ist über tausend"), mapping.Setting{Key: "decimal_mark", Value: "point"}, samples...),
	}
}

// search reads the table from the top until its values prove enough. If it
// cannot be read, the main pass reports that.
func (t *tableDecoder) search(enough func(conventions) bool) conventions {
	probe := tableDecoder{layout: t.layout, options: t.options, sheet: t.sheet, from1904: t.from1904}
	d := probe.newRowDecoder()
	var batch parsed.Batch
	for row := range table.AllRows(t.reopen, new(error)) {
		batch.Reset()
		d.decode(row, &batch)
		if enough(d.conventions) {
			break
		}
		d.BadRows = nil
	}
	return d.conventions
}

// searching reports whether the decoder only looks for hints, and so must not ask for them.
func (d *rowDecoder) searching() bool { return d.order == nil }

// settledOrder returns the table's order for a date that has two readings.
func (d *rowDecoder) settledOrder(f field.Field) value.Order {
	d.conventions.neededOrder = true
	if d.searching() {
		return value.DayFirst
	}
	if d.order() == 0 {
		d.unsettled(f, dayOrMonthFirst, words.T("could have the day or the month first, and no date in the file tells",
			"kann mit dem Tag oder dem Monat beginnen, und kein Datum der Datei klärt das"))
	}
	return cmp.Or(d.order(), value.DayFirst)
}

// needYearLast refuses a date that may have its year first, unless another shows that the table's dates do not.
func (d *rowDecoder) needYearLast(f field.Field) {
	d.conventions.neededYear = true
	if !d.searching() && (d.year == nil || d.year() != yearLast) {
		d.unsettled(f, anyDateOrder, words.T("could have the year first or last", "kann mit dem Jahr beginnen oder enden"))
	}
}

// settledMark returns the table's decimal mark for a number that has two readings.
func (d *rowDecoder) settledMark(f field.Field) value.Mark {
	d.conventions.neededMark = true
	if d.mark == nil {
		return value.Point
	}
	if d.mark() == 0 {
		d.unsettled(f, anyDecimalMark, words.T("could have a decimal mark or a thousands separator, and no number in the file tells",
			"kann ein Dezimal- oder ein Tausenderzeichen enthalten, und keine Zahl der Datei klärt das"))
	}
	return cmp.Or(d.mark(), value.Point)
}

// unsettled asks how a field is to be read. A row that has failed already may be
// a totals row, whose values need no reading.
func (d *rowDecoder) unsettled(f field.Field, choices func(samples ...string) []columns.Choice, why words.Text) {
	if d.valid() {
		text := value.Shorten(d.text(f))
		d.ask(d.layout.Columns[f], d.layout.Ask(words.T("the %v %q %v", "%v %q %v", f, text, why), choices(text)...))
	}
}
