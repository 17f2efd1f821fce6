package decode

import (
	"errors"

	"github.com/shopspring/decimal"

	"fairroam/internal/input/value"
	"fairroam/internal/input/vocabulary"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/words"
	"fairroam/rules"
)

// stamp reads a date with an optional time.
func (d *rowDecoder) stamp(f field.Field) value.Stamp {
	text := d.text(f)
	if s, ok := d.dates.Quick(text); ok {
		return s
	}
	s, err := d.parseStamp(f, text)
	if err != nil {
		d.fail(f, d.expectedDate())
	}
	return s
}

func (d *rowDecoder) expectedDate() words.Text {
	if format := d.layout.Mapping.Pattern.Format; format != "" {
		return words.T("a date of the mapping's form %v", "ein Datum im Format der Zuordnung, %v", format)
	}
	return words.T("a date such as 2026-08-31 or 31.08.2026, with an optional time such as 14:05:00; a mapping's date_format can name another form",
		"ein Datum wie 2026-08-31 oder 31.08.2026, wahlweise mit Uhrzeit wie 14:05:00; date_format in einer Zuordnung kann eine andere Form nennen")
}

func (d *rowDecoder) parseStamp(f field.Field, text string) (value.Stamp, error) {
	const serialDigits, daysFrom1900To1904 = 7, 1462
	m := d.layout.Mapping
	if d.stored(f) {
		n, err := value.Stored(text)
		if err != nil {
			return value.Stamp{}, err
		}
		text = n.Truncate(0).String()
		if d.sheet != "" && len(text) <= serialDigits {
			if d.from1904 {
				n = n.Add(decimal.NewFromInt(daysFrom1900To1904))
			}
			return value.Serial(n)
		}
	}
	text = value.WithoutZeroFraction(text)
	if m.Pattern.Format != "" {
		return m.Pattern.Pattern.Date(text)
	}
	s, proves, err := value.Date(text, m.DateOrder.Order)
	if m.DateOrder.Order == 0 {
		d.checkYear(f, text, s, err)
	}
	d.conventions.orders |= proves
	if errors.Is(err, value.ErrAmbiguous) {
		s, _, err = value.Date(text, d.settledOrder(f))
	}
	if err == nil {
		d.dates.Remember(text, s)
	}
	return s, err
}

// checkYear is given a date such as 26/09/16, read with its year last. It notes what the date proves about the year's
// place, and asks if the year could as well be first.
func (d *rowDecoder) checkYear(f field.Field, text string, asLast value.Stamp, lastErr error) {
	short, lastByCustom := value.ShortYear(text)
	if !short {
		return
	}
	asFirst, _, firstErr := value.Date(text, value.YearFirst)
	likely := d.likelyDays(f)
	canBeFirst := firstErr == nil && likely.Contains(asFirst.Date)
	canBeLast := !errors.Is(lastErr, value.ErrForm) && likely.Contains(asLast.Date)
	// What is loaded is mostly recent: 18/09/26 is of this year, and not of 2018.
	const year = 366
	today := d.options.Today
	firstIsStale := !field.AnyTerm.Includes(f) && asLast.Date > today-year && asFirst.Date < today-2*year
	switch {
	case canBeLast && (!canBeFirst || firstIsStale):
		d.conventions.years |= yearLast
	case !canBeFirst:
	case !canBeLast && lastByCustom:
		if !firstIsStale {
			d.needYearLast(f)
		}
	case !canBeLast:
		d.conventions.years |= yearFirst
		d.needYearLast(f)
	case asFirst.Date != asLast.Date && !lastByCustom:
		d.needYearLast(f)
	}
}

// likelyDays returns the days that a field has in practice. They are fewer than the plausible days, and serve only to
// choose between two readings of a date.
func (d *rowDecoder) likelyDays(f field.Field) rules.Span {
	const month, year = 31, 366
	switch {
	case field.AnyEnd.Includes(f):
		return rules.Span{First: d.plausible.First, Last: rules.Never}
	case field.AnyTerm.Includes(f):
		return rules.Span{First: d.plausible.First, Last: d.options.Today + year}
	default:
		return rules.Span{First: d.options.Policy.Validity().First, Last: d.options.Today + month}
	}
}

// inRowsZone places a time in the zone that the row's zone column names. An offset in the time itself comes first. So
// does a zone in the heading, unless the mapping names the zone column.
func (d *rowDecoder) inRowsZone(f field.Field, s value.Stamp) value.Stamp {
	if s.Zoned || !s.Timed {
		return s
	}
	headed := d.layout.Zones[f] != nil || d.layout.Zones[field.Time] != nil
	if headed && !d.layout.Mapping.States(field.Zone) {
		return s
	}
	text := d.optional(field.Zone)
	if text == "" {
		d.assumed.ViennaTime = s
		return s
	}
	zone := d.zones.Named(text)
	if zone == nil {
		d.fail(field.Zone, words.T("a time zone such as UTC, Europe/Vienna or +02:00; a mapping's [values.time_zone] can translate others, and --time-zone sets one for all rows",
			"eine Zeitzone wie UTC, Europe/Vienna oder +02:00; [values.time_zone] in einer Zuordnung kann andere übersetzen, und --time-zone setzt eine für alle Zeilen"))
		return s
	}
	return s.In(zone)
}

// date reads a day in Vienna, and does not check that it is plausible.
func (d *rowDecoder) date(f field.Field) rules.Day {
	s := d.stamp(f)
	if s.Date >= rules.Never {
		return s.Date
	}
	s = d.inRowsZone(f, s)
	if zone := d.layout.Zones[f]; zone != nil && s.Timed {
		s = s.In(zone)
	}
	if !s.Zoned {
		return s.Date
	}
	return d.clock.Day(d.clock.Unix(s))
}

// day reads the day of something that has happened, and fails the row if that day is implausible.
func (d *rowDecoder) day(f field.Field) rules.Day {
	day := d.date(f)
	d.checkPlausible(f, day)
	return day
}

func (d *rowDecoder) checkPlausible(f field.Field, day rules.Day) {
	if !d.plausible.Contains(day) {
		d.failImplausible(f, day)
	}
}

func (d *rowDecoder) failImplausible(f field.Field, day rules.Day) {
	expected := words.T("a date from %v, and not one far in the past or future",
		"ein Datum von %v und keines in ferner Vergangenheit oder Zukunft", d.plausible)
	if text := d.text(f); value.IsDigits(text) {
		expected = words.T(`%v. These digits were read as %v; if they mean another day, name their form in a mapping, such as date_format = "YYMMDDhhmm"`,
			`%v. Diese Ziffern wurden als %v gelesen; ist ein anderer Tag gemeint, nennen Sie ihre Form in einer Zuordnung, etwa date_format = "YYMMDDhhmm"`, expected, day)
	}
	d.fail(f, expected)
}

// start reads the day on which something began. Any early day is accepted, since old systems write 1900-01-01 for "always".
func (d *rowDecoder) start(f field.Field) rules.Day {
	day := d.date(f)
	d.checkPlausible(f, max(day, d.plausible.First))
	return day
}

// hasDate reports whether an optional date is filled in. Zeros and masks such as __.__.____ count as empty.
func (d *rowDecoder) hasDate(f field.Field) bool {
	text := d.optional(f)
	return text != "" && !value.IsNoDate(text)
}

// end reads an optional last day, which must not be before the day began. It returns [rules.Never] if there is no end.
func (d *rowDecoder) end(f field.Field, began rules.Day) rules.Day {
	day := rules.Never
	if d.hasDate(f) && (value.HasDigit(d.text(f)) || !vocabulary.OpenEnd.Has(d.text(f))) {
		day = d.date(f)
	}
	if day >= rules.Never || value.IsDayZero(day) {
		d.assumed.NoEnd = true
		return rules.Never
	}
	if day < began {
		d.fail(f, words.T("a date on or after the start, %v, or nothing", "ein Datum ab dem Beginn, %v, oder nichts", began))
	}
	return day
}

// startOfRecord reads the timestamp, and the time of day if that has a column of its own.
func (d *rowDecoder) startOfRecord() value.Stamp {
	// Daily totals have a bare date, which is mostly the date of the row before.
	text := d.text(field.Timestamp)
	s, quick := d.dates.Quick(text)
	switch {
	case quick:
	case text == d.lastStart.text && text != "" && !d.stored(field.Timestamp):
		s = d.lastStart.stamp
	default:
		s = d.stamp(field.Timestamp)
		if d.valid() && !d.stored(field.Timestamp) {
			d.lastStart.text, d.lastStart.stamp = text, s
		}
	}
	if s.Second != 0 || d.optional(field.Time) == "" {
		return s
	}
	return d.withTimeOfDay(s)
}

func (d *rowDecoder) withTimeOfDay(s value.Stamp) value.Stamp {
	text := d.text(field.Time)
	read := value.TimeOfDay
	if d.stored(field.Time) {
		read = value.StoredTimeOfDay
	}
	timed, err := read(value.WithoutZeroFraction(text), s)
	if err == nil {
		return timed
	}
	// The time's column may repeat the date, as a "start time" often does, or have a placeholder such as 1899-12-30.
	whole, err := d.parseStamp(field.Time, text)
	if err != nil || whole.Date != s.Date && !value.IsDayZero(whole.Date) {
		d.fail(field.Time, words.T("a time such as 14:05 or 14:05:00", "eine Uhrzeit wie 14:05 oder 14:05:00"))
	}
	whole.Date = s.Date
	return whole
}
