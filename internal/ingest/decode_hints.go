package ingest

import (
	"cmp"

	"fairroam/internal/value"
	"fairroam/internal/words"
)

// formatHints is what a table's values prove about its dates and numbers, and
// whether some values depended on that.
type formatHints struct {
	orders                  value.Order
	marks                   value.Mark
	neededOrder, neededMark bool
}

func (e formatHints) with(other formatHints) formatHints {
	return formatHints{e.orders | other.orders, e.marks | other.marks, e.neededOrder || other.neededOrder, e.neededMark || other.neededMark}
}

// contradiction refuses a table that shows both conventions and has values that need one.
func (e formatHints) contradiction() error {
	switch {
	case e.neededOrder && e.orders == value.DayFirst|value.MonthFirst:
		return words.T("some of its dates have the day first and some the month; make them alike, or %v",
			"manche Datumsangaben beginnen mit dem Tag, andere mit dem Monat; vereinheitlichen Sie sie oder %v", settleOrder())
	case e.neededMark && e.marks == value.Point|value.Comma:
		return words.T("some of its numbers have a decimal point and some a decimal comma; make them alike, or %v",
			"manche Zahlen haben einen Dezimalpunkt, andere ein Dezimalkomma; vereinheitlichen Sie sie oder %v", settleMark())
	default:
		return nil
	}
}

func settleOrder() words.Text {
	return words.T("say which with --date-order dmy (day first) or --date-order mdy (month first)",
		"entscheiden Sie mit --date-order dmy (Tag zuerst) oder --date-order mdy (Monat zuerst)")
}

func settleMark() words.Text {
	return words.T("say which with --decimal-mark comma (1.234 is over a thousand) or --decimal-mark point (1,234 is)",
		"entscheiden Sie mit --decimal-mark comma (1.234 ist über tausend) oder --decimal-mark point (1,234 ist es)")
}

// search reads the table from the top until its values prove enough. If it
// cannot be read, the main pass reports that.
func (t *tableDecoder) search(enough func(formatHints) bool) formatHints {
	probe := *t
	probe.order, probe.mark, probe.seen = nil, nil, nil
	d := probe.newRowDecoder()
	var batch Batch
	for row := range allRows(t.reopen, new(error)) {
		batch.reset()
		if d.decode(row, &batch); enough(d.hints) {
			break
		}
		d.BadRows = nil
	}
	return d.hints
}

// settledOrder returns the table's order for a date that has two readings.
func (d *rowDecoder) settledOrder(f field) value.Order {
	if d.order == nil {
		return value.DayFirst
	}
	d.hints.neededOrder = true
	if d.order() == 0 {
		d.unsettled(f, words.T("could have the day or the month first, and no date in the file tells; %v",
			"kann mit dem Tag oder dem Monat beginnen, und kein Datum der Datei klärt das; %v", settleOrder()))
	}
	return cmp.Or(d.order(), value.DayFirst)
}

// settledMark returns the table's decimal mark for a number that has two readings.
func (d *rowDecoder) settledMark(f field) value.Mark {
	if d.mark == nil {
		return value.Point
	}
	d.hints.neededMark = true
	if d.mark() == 0 {
		d.unsettled(f, words.T("could have a decimal mark or a thousands separator, and no number in the file tells; %v",
			"kann ein Dezimal- oder ein Tausenderzeichen enthalten, und keine Zahl der Datei klärt das; %v", settleMark()))
	}
	return cmp.Or(d.mark(), value.Point)
}

// unsettled refuses the whole file. Skipping such rows would drop good data.
// A totals row is no data, so its numbers need no reading.
func (d *rowDecoder) unsettled(f field, why words.Text) {
	if d.fatal == nil && d.fault == nil {
		d.fatal = words.T("%v, column %v: %q %v", "%v, Spalte %v: %q %v", d.place(d.layout.columns[f]), f, shorten(d.text(f)), why)
	}
}
