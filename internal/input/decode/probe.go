package decode

import (
	"fairroam/internal/input/columns"
	"fairroam/internal/input/value"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/input/vocabulary/unit"
	"fairroam/rules"
)

// newProbe returns a decoder for trying a layout out on its sample. It keeps no rows, and makes no second pass.
func newProbe(l *columns.Layout) *rowDecoder {
	t := &tableDecoder{layout: l, options: &Options{Policy: l.Policy}}
	return t.newRowDecoder()
}

// ByService sorts rows of usage by their service, as a layout reads it. It leaves out the rows whose service cannot be read.
func ByService(l *columns.Layout, rows columns.Sample) (sorted [rules.Attach + 1]columns.Sample) {
	d := newProbe(l)
	for _, row := range rows {
		d.begin(row)
		if service := d.service(); d.valid() {
			sorted[service] = append(sorted[service], row)
		}
	}
	return sorted
}

// Quantities returns a field's quantity in each of the rows, read as that of one service. A cell that is empty, faulty or
// ambiguous gives -1.
func Quantities(l *columns.Layout, f field.Field, service rules.Service, rows columns.Sample) []int64 {
	d := newProbe(l)
	quantities := make([]int64, len(rows))
	for i, row := range rows {
		d.begin(row)
		d.conventions = conventions{}
		n, filled := d.quantityIn(f, service)
		if d.conventions.neededMark && l.Quantities.Units[f][unit.DimensionOf(service)] == unit.None {
			n, _ = value.Digits(value.Key(d.text(f))) // In bytes or seconds, 1.500 is over a thousand.
		} else if !filled || d.fault != nil || d.conventions.neededMark {
			n = -1
		}
		quantities[i] = n
	}
	return quantities
}
