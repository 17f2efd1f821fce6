package ingest

import (
	"errors"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"fairroam/internal/input/value"
	"fairroam/internal/words"
	"fairroam/rules"
)

// stamp reads a date with an optional time.
func (d *rowDecoder) stamp(f field) value.Stamp {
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
	if format := d.layout.mapping.Pattern.format; format != "" {
		return words.T("a date of the mapping's form %v", "ein Datum im Format der Zuordnung, %v", format)
	}
	return words.T("a date such as 2026-08-31 or 31.08.2026, with an optional time such as 14:05:00; a mapping's date_format can name another form",
		"ein Datum wie 2026-08-31 oder 31.08.2026, wahlweise mit Uhrzeit wie 14:05:00; date_format in einer Zuordnung kann eine andere Form nennen")
}

func (d *rowDecoder) parseStamp(f field, text string) (value.Stamp, error) {
	const serialDigits, daysFrom1900To1904 = 7, 1462
	mapping := d.layout.mapping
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
	if mapping.Pattern.format != "" {
		return mapping.Pattern.pattern.Date(text)
	}
	s, proves, err := value.Date(text, mapping.DateOrder.order)
	if mapping.DateOrder.order == 0 {
		d.checkYear(f, text, s, err)
	}
	d.hints.orders |= proves
	if errors.Is(err, value.ErrAmbiguous) {
		s, _, err = value.Date(text, d.settledOrder(f))
	}
	if err == nil {
		d.dates.Remember(text, s)
	}
	return s, err
}

// checkYear looks whether a date such as 26/09/16, which has been read with its
// year last, could as well have it first.
func (d *rowDecoder) checkYear(f field, text string, asLast value.Stamp, lastErr error) {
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
	firstIsStale := !anyTerm.includes(f) && asLast.Date > today-year && asFirst.Date < today-2*year
	switch {
	case canBeLast && (!canBeFirst || firstIsStale):
		d.hints.years |= yearLast
	case !canBeFirst:
	case !canBeLast && lastByCustom:
		if !firstIsStale {
			d.needYearLast(f)
		}
	case !canBeLast:
		d.hints.years |= yearFirst
		d.needYearLast(f)
	case asFirst.Date != asLast.Date && !lastByCustom:
		d.needYearLast(f)
	}
}

// likelyDays returns the days that a field has in practice. They are fewer than
// the plausible ones, and serve only to tell two readings apart.
func (d *rowDecoder) likelyDays(f field) rules.Span {
	const month, year = 31, 366
	switch {
	case anyEnd.includes(f):
		return rules.Span{First: d.plausible.First, Last: rules.Never}
	case anyTerm.includes(f):
		return rules.Span{First: d.plausible.First, Last: d.options.Today + year}
	default:
		return rules.Span{First: d.options.Policy.Validity().First, Last: d.options.Today + month}
	}
}

// inRowsZone gives a time the zone that its row names, unless it or its heading has one.
func (d *rowDecoder) inRowsZone(f field, s value.Stamp) value.Stamp {
	if s.Zoned || !s.Timed {
		return s
	}
	headed := d.layout.zones[f] != nil || d.layout.zones[fTime] != nil
	if headed && !d.layout.mapping.states(fZone) {
		return s
	}
	text := d.optional(fZone)
	if text == "" {
		d.assumed.viennaTime = s
		return s
	}
	zone := d.zoneNamed(text)
	if zone == nil {
		d.fail(fZone, words.T("a time zone such as UTC, Europe/Vienna or +02:00; a mapping's [values.time_zone] can translate others, and --time-zone sets one for all rows",
			"eine Zeitzone wie UTC, Europe/Vienna oder +02:00; [values.time_zone] in einer Zuordnung kann andere übersetzen, und --time-zone setzt eine für alle Zeilen"))
		return s
	}
	return s.In(zone)
}

// zoneCache holds the zones that a block has named, and nil for what is none.
type zoneCache map[string]*time.Location

func (d *rowDecoder) zoneNamed(text string) *time.Location {
	zone, known := d.zoneCache[text]
	if !known {
		if d.zoneCache == nil {
			d.zoneCache = zoneCache{}
		}
		zone, _ = value.Zone(strings.Clone(text))
		d.zoneCache[text] = zone
	}
	return zone
}

// date reads a day that may be any distance away.
func (d *rowDecoder) date(f field) rules.Day {
	s := d.stamp(f)
	if s.Date >= rules.Never {
		return s.Date
	}
	s = d.inRowsZone(f, s)
	if zone := d.layout.zones[f]; zone != nil && s.Timed {
		s = s.In(zone)
	}
	if !s.Zoned {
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
		d.failImplausible(f, day)
	}
}

func (d *rowDecoder) failImplausible(f field, day rules.Day) {
	expected := words.T("a date from %v, and not one far in the past or future", "ein Datum von %v und keines in ferner Vergangenheit oder Zukunft", d.plausible)
	if text := d.text(f); isDigits(text) {
		expected = words.T(`%v. These digits were read as %v; if they mean another day, name their form in a mapping, such as date_format = "YYMMDDhhmm"`,
			`%v. Diese Ziffern wurden als %v gelesen; ist ein anderer Tag gemeint, nennen Sie ihre Form in einer Zuordnung, etwa date_format = "YYMMDDhhmm"`, expected, day)
	}
	d.fail(f, expected)
}

// start reads the day on which something began. Old systems write 1900-01-01 for "always".
func (d *rowDecoder) start(f field) rules.Day {
	day := d.date(f)
	d.checkPlausible(f, max(day, d.plausible.First))
	return day
}

// hasDate reports whether an optional date is filled with more than a mask or zeros.
func (d *rowDecoder) hasDate(f field) bool {
	text := d.optional(f)
	return text != "" && !value.IsNoDate(text)
}

// end reads the optional last day of something that began on a day.
func (d *rowDecoder) end(f field, began rules.Day) rules.Day {
	day := rules.Never
	if d.hasDate(f) && (hasDigit(d.text(f)) || !openEndWords.has(d.text(f))) {
		day = d.date(f)
	}
	if day >= rules.Never || value.IsDayZero(day) {
		d.assumed.noEnd = true
		return rules.Never
	}
	if day < began {
		d.fail(f, words.T("a date on or after the start, %v, or nothing", "ein Datum ab dem Beginn, %v, oder nichts", began))
	}
	return day
}

// startOfRecord reads the timestamp, and the time of day if that has a column of its own.
func (d *rowDecoder) startOfRecord() value.Stamp {
	// Daily totals have a bare date, and mostly that of the row before.
	text := d.text(fTimestamp)
	s, quick := d.dates.Quick(text)
	switch {
	case quick:
	case text == d.lastStart.text && text != "" && !d.stored(fTimestamp):
		s = d.lastStart.stamp
	default:
		s = d.stamp(fTimestamp)
		if d.valid() && !d.stored(fTimestamp) {
			d.lastStart.text, d.lastStart.stamp = text, s
		}
	}
	if s.Second != 0 || d.optional(fTime) == "" {
		return s
	}
	return d.withTimeOfDay(s)
}

func (d *rowDecoder) withTimeOfDay(s value.Stamp) value.Stamp {
	text := d.text(fTime)
	read := value.TimeOfDay
	if d.stored(fTime) {
		read = value.StoredTimeOfDay
	}
	timed, err := read(value.WithoutZeroFraction(text), s)
	if err == nil {
		return timed
	}
	// The column may repeat the date, as a "start time" often does, or have a day zero in its place.
	whole, err := d.parseStamp(fTime, text)
	if err != nil || whole.Date != s.Date && !value.IsDayZero(whole.Date) {
		d.fail(fTime, words.T("a time such as 14:05 or 14:05:00", "eine Uhrzeit wie 14:05 oder 14:05:00"))
	}
	whole.Date = s.Date
	return whole
}
