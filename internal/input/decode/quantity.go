package decode

import (
	"cmp"
	"errors"
	"strings"
	"time"

	"fairroam/internal/input/columns"
	"fairroam/internal/input/mapping"
	"fairroam/internal/input/value"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/input/vocabulary/unit"
	"fairroam/internal/words"
	"fairroam/rules"
)

// maxQuantity returns the largest quantity that is accepted. No real record, and no day's total, is larger.
func maxQuantity(service rules.Service) int64 {
	switch unit.DimensionOf(service) {
	case unit.InBytes:
		return 10 << 40 // 10 TB
	case unit.InSeconds:
		return 31 * 24 * 60 * 60
	default:
		return 1_000_000
	}
}

func expectedQuantity(service rules.Service) words.Text {
	return words.T("a whole number of %v from 0 to %v; a mapping's [units] can name another unit",
		"eine ganze Zahl von %v zwischen 0 und %v; [units] in einer Zuordnung kann eine andere Einheit nennen", unit.DimensionOf(service).Noun(), maxQuantity(service))
}

// quantityOf reads the quantity of a row that names its service, in seconds, messages or bytes.
func (d *rowDecoder) quantityOf(service rules.Service) int64 {
	if n, ok := value.Digits(d.cell(d.layout.Quantities.PlainColumn[service])); ok && n <= maxQuantity(service) {
		return n
	}
	if n, filled := d.firstQuantity(service); filled {
		return n
	}
	switch from := d.layout.Quantities.From[service]; {
	case service == rules.Attach:
	case unit.DimensionOf(service) == unit.InMessages:
		return 1
	case len(from) > 0:
		d.fail(d.layout.FirstOf(field.Set{from[0], field.Downlink}), expectedQuantity(service))
	case d.valid():
		d.ask(columns.Absent, d.layout.AskForSource(service, d.row))
	}
	return 0
}

// firstQuantity reads the first of a service's columns that is filled.
func (d *rowDecoder) firstQuantity(service rules.Service) (n int64, filled bool) {
	for _, f := range d.layout.Quantities.From[service] {
		if n, filled := d.quantityIn(f, service); filled {
			return n, true
		}
	}
	return 0, false
}

// quantityIn reads one field's quantity. For [field.Uplink] it returns the sum of uplink and downlink.
func (d *rowDecoder) quantityIn(f field.Field, service rules.Service) (n int64, filled bool) {
	if text := d.optional(f); text != "" {
		n, filled = d.quantity(f, text, service), true
	}
	if filled && service == rules.Data && (d.layout.Has(field.GigawordsIn) || d.layout.Has(field.GigawordsOut)) {
		n = d.withGigawords(f, n)
	}
	if f != field.Uplink {
		return n, filled
	}
	down, hasDown := d.quantityIn(field.Downlink, service)
	return n + down, filled || hasDown
}

// withGigawords adds to a RADIUS counter the 2^32 bytes of each time that it has overflowed (RFC 2869, section 5.1).
// A counter that is larger than that has them in it already.
func (d *rowDecoder) withGigawords(counter field.Field, bytes int64) int64 {
	const gigaword = 1 << 32
	var overflowed int64
	isHalf, isInput := counter == field.Uplink || counter == field.Downlink, d.layout.IsInput(counter)
	for _, f := range []field.Field{field.GigawordsIn, field.GigawordsOut} {
		if text := d.optional(f); text != "" && (!isHalf || isInput == (f == field.GigawordsIn)) {
			expected := func() words.Text { return words.T("a whole number of overflows", "eine ganze Zahl von Überläufen") }
			overflowed += gigaword * d.number(f, text, maxQuantity(rules.Data)/gigaword, expected).IntPart()
		}
	}
	if bytes >= overflowed {
		return bytes
	}
	return bytes + overflowed
}

func (d *rowDecoder) quantity(f field.Field, text string, service rules.Service) int64 {
	n, plain := value.Digits(text)
	if !plain {
		return d.writtenQuantity(f, text, service)
	}
	size := d.unitOf(f, service).Size(d.layout.Kilo())
	if limit := maxQuantity(service); size == 1 && n <= limit || size > 1 && n <= limit/size {
		return n * size
	}
	return d.writtenQuantity(f, text, service)
}

// writtenQuantity reads a quantity that is more than plain digits: 1.234, 95.4, 1.048576E7, 20 MB or 00:01:35.
func (d *rowDecoder) writtenQuantity(f field.Field, text string, service rules.Service) int64 {
	// Binary arithmetic may have turned 61 into 60.999999999998877, so later places are rounded away.
	const noisePlaces = 6
	of, limit := unit.DimensionOf(service), maxQuantity(service)
	expected := func() words.Text { return expectedQuantity(service) }
	number, u := unit.Cut(text)
	if of == unit.InSeconds && (strings.Contains(text, ":") || u != unit.None && strings.ContainsAny(number, "hHmMT")) {
		return d.clockTime(f, text, service)
	}
	if u == unit.None {
		u = d.unitOf(f, service)
	} else if u.Dimension() != of {
		d.fail(f, expected())
	}
	exact := u.Times(d.number(f, number, limit*1000, expected), d.layout.Kilo()).Round(noisePlaces)
	n := exact.IntPart()
	switch {
	case !exact.Round(0).BigInt().IsInt64() || n > limit:
		d.fail(f, expected())
		return 0
	case exact.IsInteger():
	case u.Size(d.layout.Kilo()) > 1:
		// A fraction of an MB or a minute was rounded when it was written; the nearest byte or second restores it.
		return exact.Round(0).IntPart()
	case of != unit.InSeconds:
		d.fail(f, expected())
	case u == unit.None && d.layout.Quantities.MayBeMinutes:
		d.askUnitOfCalls(f, unit.Seconds, unit.Minutes)
	case u == unit.None:
		d.addRemark(droppedFraction, text)
	}
	return n
}

// clockTime reads a duration such as 00:01:35.
func (d *rowDecoder) clockTime(f field.Field, text string, service rules.Service) int64 {
	n, err := value.Duration(text, 0)
	if errors.Is(err, value.ErrAmbiguous) {
		first := time.Minute
		switch d.unitOf(f, service) {
		case unit.Hours:
			first = time.Hour
		case unit.None:
			d.askUnitOfCalls(f, unit.Minutes, unit.Hours)
		default:
		}
		n, err = value.Duration(text, first)
	}
	if err != nil || n > maxQuantity(service) {
		d.fail(f, words.T("a duration such as 95 or 00:01:35, of at most 31 days", "eine Dauer wie 95 oder 00:01:35, höchstens 31 Tage"))
	}
	return n
}

func (d *rowDecoder) askUnitOfCalls(f field.Field, possible ...unit.Unit) {
	if !d.valid() {
		return
	}
	text := value.Shorten(d.text(f))
	names := map[unit.Unit]words.Text{unit.Seconds: unit.InSeconds.Noun(), unit.Minutes: words.T("minutes", "Minuten"), unit.Hours: words.T("hours", "Stunden")}
	var choices []columns.Choice
	for _, u := range possible {
		setting := mapping.Setting{Table: mapping.UnitsTable, Key: "voice", Value: names[u].In(rules.English)}
		choices = append(choices, columns.ChoiceOfSetting(names[u], setting, text))
	}
	d.ask(d.layout.Columns[f], d.layout.Ask(words.T("what does the first number in the duration %q count?",
		"was zählt die erste Zahl der Dauer %q?", text), choices...))
}

// unitOf returns the unit of a field in this row. The mapping's unit comes first, then the row's unit column, then the
// heading. If the last two differ, it asks. A unit column that the mapping itself names comes before all of these.
func (d *rowDecoder) unitOf(f field.Field, service rules.Service) unit.Unit {
	of := unit.DimensionOf(service)
	if of == unit.InMessages {
		return unit.None
	}
	plan := &d.layout.Quantities
	mapped, headed := plan.MappedUnits[of], plan.Units[f][of]
	text := d.optional(field.Unit)
	if text == "" || mapped != unit.None && !d.layout.Mapping.States(field.Unit) {
		d.assumed.Units[of] = mapped == unit.None && headed == unit.None
		return cmp.Or(mapped, headed)
	}
	u, known := unit.Names.Find(text)
	fits := known && u.Dimension() == of
	switch {
	case !fits && (headed != unit.None || f != field.Quantity && !d.layout.IsOnlyQuantity(f)):
		return headed // The row's unit is that of another column.
	case !fits:
		d.fail(field.Unit, words.T("seconds or minutes for a call, and bytes, kB, MB or GB for data",
			"Sekunden oder Minuten für Anrufe und Byte, kB, MB oder GB für Daten"))
		return unit.None
	case headed != unit.None && headed != u && !d.layout.Mapping.States(field.Unit) && d.valid():
		d.askWhichUnit(f, text)
	}
	return u
}

func (d *rowDecoder) askWhichUnit(f field.Field, text string) {
	l := d.layout
	column := l.Columns[field.Unit]
	d.ask(column, l.Ask(words.T("the unit is %q, but the heading %q names another. Which is right?",
		"die Einheit ist %q, aber die Überschrift %q nennt eine andere. Was stimmt?",
		value.Shorten(text), l.Headings[l.Columns[f]]), l.ChoiceOfColumn(field.Unit, column), l.ChoiceToIgnore(column)))
}
