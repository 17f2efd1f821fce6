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

// conventions records which date orders and decimal marks a table's values have proven, and whether any ambiguous value
// depended on them.
type conventions struct {
	orders value.Order
	years  yearPlace
	marks  value.Mark

	neededOrder, neededYear, neededMark bool
}

func (c *conventions) add(other conventions) {
	c.orders |= other.orders
	c.years |= other.years
	c.marks |= other.marks
	c.neededOrder = c.neededOrder || other.neededOrder
	c.neededYear = c.neededYear || other.neededYear
	c.neededMark = c.neededMark || other.neededMark
}

// contradiction returns a question if a table writes its dates or numbers in two ways, and has a value whose reading
// depends on which way is meant.
func (c *conventions) contradiction(l *columns.Layout) error {
	switch {
	case c.neededOrder && c.orders == value.DayFirst|value.MonthFirst:
		return l.Ask(words.T("some of its dates have the day first and some the month. Make them alike; or, if one order is right for all",
			"manche Datumsangaben beginnen mit dem Tag, andere mit dem Monat. Vereinheitlichen Sie sie; oder, falls eine Folge für alle stimmt"), dayOrMonthFirst()...)
	case c.neededYear && c.years == yearFirst|yearLast:
		return l.Ask(words.T("some of its dates have the year first and some last. Make them alike; or, if one order is right for all",
			"manche Datumsangaben beginnen mit dem Jahr, andere enden damit. Vereinheitlichen Sie sie; oder, falls eine Folge für alle stimmt"), anyDateOrder()...)
	case c.neededMark && c.marks == value.Point|value.Comma:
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
	label := words.T(`year first; in a mapping, date_format = "YY/MM/DD" does the same`,
		`Jahr zuerst; in einer Zuordnung leistet date_format = "YY/MM/DD" dasselbe`)
	return append(dayOrMonthFirst(samples...), columns.ChoiceOfSetting(label, mapping.Setting{Key: "date_order", Value: "ymd"}, samples...))
}

func anyDecimalMark(samples ...string) []columns.Choice {
	return []columns.Choice{
		columns.ChoiceOfSetting(words.T("1.234 is over a thousand", "1.234 ist über tausend"), mapping.Setting{Key: "decimal_mark", Value: "comma"}, samples...),
		columns.ChoiceOfSetting(words.T("1,234 is over a thousand", "1,234 ist über tausend"), mapping.Setting{Key: "decimal_mark", Value: "point"}, samples...),
	}
}

// search reads the table from the top in a second pass, until its values have proven what the caller needs. It ignores a
// failure to read, since the main pass reports that.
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

// searching reports whether the decoder is a trial or part of [tableDecoder.search]. It must then not start a search itself.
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

// needYearLast asks about a date that may have its year first, unless another date in the table proves that the year is last.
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

// unsettled asks how an ambiguous cell is to be read. It asks nothing about a row that has failed already, since that may
// be a totals row, whose values are not needed.
func (d *rowDecoder) unsettled(f field.Field, choices func(samples ...string) []columns.Choice, why words.Text) {
	if d.valid() {
		text := value.Shorten(d.text(f))
		d.ask(d.layout.Columns[f], d.layout.Ask(words.T("the %v %q %v", "%v %q %v", f, text, why), choices(text)...))
	}
}
