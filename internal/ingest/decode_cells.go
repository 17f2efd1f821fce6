package ingest

import (
	"errors"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"fairroam/internal/table"
	"fairroam/internal/value"
	"fairroam/internal/words"
	"fairroam/rules"
)

const maxIdentifierBytes = 200

// identifier reads an id, or nothing if the cell is empty.
func (d *rowDecoder) identifier(f field) string {
	const floatDigits = 15
	text := d.optional(f)
	switch {
	case text == "":
	case d.stored(f):
		n, err := value.Stored(text)
		if text = n.String(); err != nil || !n.IsInteger() || len(text) > floatDigits {
			d.fail(f, destroyedID())
		}
	case value.RoundedByExcel(text):
		d.fail(f, destroyedID())
	case len(text) > maxIdentifierBytes || hasControl(text) || isExcelError(text):
		d.fail(f, words.T("an id of at most %v characters on one line, and no Excel error", "eine Kennung mit höchstens %v Zeichen in einer Zeile und kein Excel-Fehler", maxIdentifierBytes))
	}
	return text
}

func destroyedID() words.Text {
	return words.T("the whole id. Excel has taken it for a number and rounded it, which happens when a CSV file is opened by double-click and saved. The digits are lost: use the original export, or bring it into Excel with this column as text",
		"die vollständige Kennung. Excel hat sie als Zahl gelesen und gerundet; das passiert, wenn man eine CSV-Datei per Doppelklick öffnet und speichert. Die Ziffern sind verloren: Verwenden Sie den Originalexport oder importieren Sie die Spalte in Excel als Text")
}

func hasControl(text string) bool {
	for i := range len(text) {
		if text[i] < ' ' {
			return true
		}
	}
	return false
}

var excelErrors = []string{"#N/A", "#NV", "#REF!", "#BEZUG!", "#VALUE!", "#WERT!", "#NAME?", "#DIV/0!", "#NUM!", "#ZAHL!", "#NULL!", table.Uncalculated}

func isExcelError(text string) bool {
	return text[0] == '#' && (slices.Contains(excelErrors, text) || strings.HasPrefix(text, "####"))
}

// name reads the first of id, IMSI and phone number that the row has.
func (d *rowDecoder) name() Name {
	for _, f := range anyName {
		if text := d.identifier(f); text != "" {
			return Name(text)
		}
	}
	d.fail(d.firstOf(anyName), words.T("the subscriber's id, IMSI or phone number", "Kennung, IMSI oder Rufnummer des Teilnehmers"))
	return ""
}

func (d *rowDecoder) firstOf(alternatives anyOf) field {
	return alternatives[max(0, slices.IndexFunc(alternatives, d.layout.has))]
}

// stamp reads a date with an optional time.
func (d *rowDecoder) stamp(f field) value.Stamp {
	text := d.text(f)
	s, ok := d.dates.Quick(text)
	if ok {
		return s
	}
	s, err := d.parseStamp(f, text)
	if err != nil {
		expected := words.T("a date such as 2026-08-31 or 31.08.2026, with an optional time such as 14:05:00", "ein Datum wie 2026-08-31 oder 31.08.2026, wahlweise mit Uhrzeit wie 14:05:00")
		if format := d.layout.mapping.Pattern.format; format != "" {
			expected = words.T("a date of the mapping's form %v", "ein Datum im Format der Zuordnung, %v", format)
		}
		d.fail(f, expected)
	}
	return s
}

func (d *rowDecoder) parseStamp(f field, text string) (value.Stamp, error) {
	const serialDigits, daysFrom1900To1904 = 7, 1462
	mapping := d.layout.mapping
	if d.stored(f) {
		n, err := value.Stored(text)
		if text = n.Truncate(0).String(); err != nil {
			return value.Stamp{}, err
		}
		if d.sheet != "" && len(text) <= serialDigits {
			if d.from1904 {
				n = n.Add(decimal.NewFromInt(daysFrom1900To1904))
			}
			return value.Serial(n)
		}
	}
	if mapping.Pattern.format != "" {
		return mapping.Pattern.pattern.Date(text)
	}
	s, proves, err := value.Date(text, mapping.DateOrder.order)
	d.hints.orders |= proves
	if errors.Is(err, value.ErrAmbiguous) {
		s, _, err = value.Date(text, d.settledOrder(f))
	}
	if err == nil {
		d.dates.Remember(text, s)
	}
	return s, err
}

// date reads a day that may be any distance away.
func (d *rowDecoder) date(f field) rules.Day {
	s := d.stamp(f)
	if !s.Zoned && d.layout.mapping.TimeZone.location == nil || s.Date >= rules.Never {
		return s.Date
	}
	return d.clock.Day(d.clock.Unix(s))
}

// day reads the day of something that has happened.
func (d *rowDecoder) day(f field) rules.Day {
	day := d.date(f)
	d.checkPlausible(f, day)
	return day
}

func (d *rowDecoder) checkPlausible(f field, day rules.Day) {
	if !d.plausible.Contains(day) {
		d.fail(f, words.T("a date from %v, and not one far in the past or future", "ein Datum von %v und keines in ferner Vergangenheit oder Zukunft", d.plausible))
	}
}

// start reads the day on which something began. Old systems write 1900-01-01 for "always".
func (d *rowDecoder) start(f field) rules.Day {
	day := d.date(f)
	d.checkPlausible(f, max(day, d.plausible.First))
	return day
}

// end reads the optional last day of something that began on a day.
func (d *rowDecoder) end(f field, began rules.Day) rules.Day {
	if d.optional(f) == "" {
		return rules.Never
	}
	day := d.date(f)
	if day < began {
		d.fail(f, words.T("a date on or after the start, %v, or nothing", "ein Datum ab dem Beginn, %v, oder nichts", began))
	}
	return min(day, rules.Never)
}

// number reads a number from 0 to a limit.
func (d *rowDecoder) number(f field, text string, limit int64, expected func() words.Text) decimal.Decimal {
	n, proves, err := value.Number(text, d.layout.mapping.Mark.mark)
	if d.stored(f) {
		n, err = value.Stored(text)
	} else if d.hints.marks |= proves; errors.Is(err, value.ErrAmbiguous) {
		n, _, err = value.Number(text, d.settledMark(f))
	}
	if err != nil || n.GreaterThan(decimal.NewFromInt(limit)) {
		d.fail(f, expected())
		return decimal.Zero
	}
	return n
}

// choice reads one of a vocabulary's words. An empty cell is a fault unless there is a default.
func choice[T comparable](d *rowDecoder, f field, v vocabulary[T], list string, byDefault ...T) T {
	text := d.optional(f)
	if text == "" && len(byDefault) > 0 {
		return byDefault[0]
	}
	meaning, ok := v.find(text)
	if !ok {
		d.fail(f, words.T("one of %v; a mapping's [values.%v] can translate others", "eines von %v; [values.%v] in einer Zuordnung kann andere übersetzen", list, f))
	}
	return meaning
}
