package ingest

import (
	"cmp"
	"errors"
	"strings"
	"time"

	"fairroam/internal/input/value"
	"fairroam/internal/words"
	"fairroam/rules"
)

// maxQuantity returns what no real record, and no day's total, exceeds.
func maxQuantity(service rules.Service) int64 {
	switch dimensionOf(service) {
	case inBytes:
		return 10 << 40 // 10 TB
	case inSeconds:
		return 31 * 24 * 60 * 60
	default:
		return 1_000_000
	}
}

func (of dimension) noun() words.Text {
	switch of {
	case inBytes:
		return words.T("bytes", "Byte")
	case inSeconds:
		return words.T("seconds", "Sekunden")
	default:
		return words.T("messages", "Nachrichten")
	}
}

func expectedQuantity(service rules.Service) words.Text {
	return words.T("a whole number of %v from 0 to %v; a mapping's [units] can name another unit",
		"eine ganze Zahl von %v zwischen 0 und %v; [units] in einer Zuordnung kann eine andere Einheit nennen", dimensionOf(service).noun(), maxQuantity(service))
}

// quantityOf reads the quantity of a row that is of one service.
func (d *rowDecoder) quantityOf(service rules.Service) int64 {
	if n, ok := value.Digits(d.cell(d.layout.quantities.plainColumn[service])); ok && n <= maxQuantity(service) {
		return n
	}
	if n, filled := d.firstQuantity(service); filled {
		return n
	}
	switch from := d.layout.quantities.from[service]; {
	case service == rules.Attach:
	case dimensionOf(service) == inMessages:
		return 1
	case len(from) > 0:
		d.fail(d.layout.firstOf(anyOf{from[0], fDownlink}), expectedQuantity(service))
	case d.valid():
		d.ask(absent, d.layout.askForSource(service, d.row))
	}
	return 0
}

// firstQuantity reads the first of a service's columns that is filled.
func (d *rowDecoder) firstQuantity(service rules.Service) (n int64, filled bool) {
	for _, f := range d.layout.quantities.from[service] {
		if n, filled := d.quantityIn(f, service); filled {
			return n, true
		}
	}
	return 0, false
}

// quantityIn reads one field, or for fUplink the sum of both directions.
func (d *rowDecoder) quantityIn(f field, service rules.Service) (n int64, filled bool) {
	if text := d.optional(f); text != "" {
		n, filled = d.quantity(f, text, service), true
	}
	if f != fUplink {
		return n, filled
	}
	down, hasDown := d.quantityIn(fDownlink, service)
	return n + down, filled || hasDown
}

func (d *rowDecoder) quantity(f field, text string, service rules.Service) int64 {
	n, plain := value.Digits(text)
	if !plain {
		return d.writtenQuantity(f, text, service)
	}
	size := d.unitOf(f, service).size(d.kilo())
	if limit := maxQuantity(service); size == 1 && n <= limit || size > 1 && n <= limit/size {
		return n * size
	}
	return d.writtenQuantity(f, text, service)
}

// writtenQuantity reads all but plain digits: 1.234, 95.4, 1.048576E7, 20 MB or 00:01:35.
func (d *rowDecoder) writtenQuantity(f field, text string, service rules.Service) int64 {
	// Binary arithmetic leaves 60.999999999998877 of 61.
	const noisePlaces = 6
	of, limit := dimensionOf(service), maxQuantity(service)
	expected := func() words.Text { return expectedQuantity(service) }
	number, u := cutUnit(text)
	if of == inSeconds && (strings.Contains(text, ":") || u != noUnit && strings.ContainsAny(number, "hHmMT")) {
		return d.clockTime(f, text, service)
	}
	if u == noUnit {
		u = d.unitOf(f, service)
	} else if u.dimension() != of {
		d.fail(f, expected())
	}
	exact := u.times(d.number(f, number, limit*1000, expected), d.kilo()).Round(noisePlaces)
	n := exact.IntPart()
	switch {
	case !exact.Round(0).BigInt().IsInt64() || n > limit:
		d.fail(f, expected())
		return 0
	case exact.IsInteger():
	case u.size(d.kilo()) > 1:
		// A fraction of an MB or a minute was rounded when it was written; the nearest byte or second restores it.
		return exact.Round(0).IntPart()
	case of != inSeconds:
		d.fail(f, expected())
	case u == noUnit && d.layout.quantities.mayBeMinutes:
		d.askUnitOfCalls(f, seconds, minutes)
	case u == noUnit:
		d.remark(droppedFraction, text)
	}
	return n
}

// clockTime reads a duration such as 00:01:35.
func (d *rowDecoder) clockTime(f field, text string, service rules.Service) int64 {
	n, err := value.Duration(text, 0)
	if errors.Is(err, value.ErrAmbiguous) {
		first := time.Minute
		switch d.unitOf(f, service) {
		case hours:
			first = time.Hour
		case noUnit:
			d.askUnitOfCalls(f, minutes, hours)
		default:
		}
		n, err = value.Duration(text, first)
	}
	if err != nil || n > maxQuantity(service) {
		d.fail(f, words.T("a duration such as 95 or 00:01:35, of at most 31 days", "eine Dauer wie 95 oder 00:01:35, höchstens 31 Tage"))
	}
	return n
}

func (d *rowDecoder) askUnitOfCalls(f field, possible ...unit) {
	if !d.valid() {
		return
	}
	text := shorten(d.text(f))
	names := map[unit]words.Text{seconds: inSeconds.noun(), minutes: words.T("minutes", "Minuten"), hours: words.T("hours", "Stunden")}
	var choices []Choice
	for _, u := range possible {
		choices = append(choices, choiceOfSetting(names[u], Setting{Table: unitsTable, Key: "voice", Value: names[u].In(rules.English)}, text))
	}
	d.ask(d.layout.columns[f], d.layout.question(words.T("what does the first number in the duration %q count?", "was zählt die erste Zahl der Dauer %q?", text), choices...))
}

// unitOf returns what a field counts in this row. The mapping's word comes
// first; then the row's own unit, which a heading must not contradict.
func (d *rowDecoder) unitOf(f field, service rules.Service) unit {
	of := dimensionOf(service)
	if of == inMessages {
		return noUnit
	}
	plan := &d.layout.quantities
	mapped, headed := plan.mappedUnits[of], plan.units[f][of]
	text := d.optional(fUnit)
	if text == "" || mapped != noUnit && !d.layout.mapping.states(fUnit) {
		d.assumed.units[of] = mapped == noUnit && headed == noUnit
		return cmp.Or(mapped, headed)
	}
	u, known := units.find(text)
	fits := known && u.dimension() == of
	switch {
	case !fits && (headed != noUnit || f != fQuantity && !d.layout.isOnlyQuantity(f)):
		return headed // The row's unit is that of another column.
	case !fits:
		d.fail(fUnit, words.T("seconds or minutes for a call, and bytes, kB, MB or GB for data", "Sekunden oder Minuten für Anrufe und Byte, kB, MB oder GB für Daten"))
		return noUnit
	case headed != noUnit && headed != u && !d.layout.mapping.states(fUnit) && d.valid():
		d.askWhichUnit(f, text)
	}
	return u
}

func (d *rowDecoder) askWhichUnit(f field, text string) {
	l := d.layout
	column := l.columns[fUnit]
	d.ask(column, l.question(words.T("the unit is %q, but the heading %q names another. Which is right?", "die Einheit ist %q, aber die Überschrift %q nennt eine andere. Was stimmt?",
		shorten(text), l.Headings[l.columns[f]]), l.choiceOfColumn(fUnit, column), l.choiceToIgnore(column)))
}

func (d *rowDecoder) kilo() int64 { return cmp.Or(d.layout.mapping.Units.Kilo, d.options.Policy.Kilo) }
