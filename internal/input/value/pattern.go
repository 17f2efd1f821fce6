package value

import (
	"regexp"
	"strings"
	"time"
)

// Pattern is a date format that a mapping states, such as DD.MM.YYYY hh:mm.
type Pattern struct {
	layout string
	timed  bool
	zoned  bool
}

// NewPattern reads a format made of YYYY, YY, MMM, MM, M, DD, D, hh, mm, ss and
// zzz (the offset), or of their counterparts in strftime.
func NewPattern(format string) (Pattern, error) {
	layout := strings.NewReplacer(
		"%Y", "2006", "%y", "06", "%m", "01", "%b", "Jan", "%d", "02", "%H", "15", "%M", "04", "%S", "05", "%z", "Z0700",
		"YYYY", "2006", "yyyy", "2006", "YY", "06", "yy", "06", "MMM", "Jan", "MM", "01", "M", "1", "DD", "02", "dd", "02", "D", "2",
		"hh", "15", "HH", "15", "mm", "04", "ss", "05", "zzz", "Z07:00",
	).Replace(format)
	probe := time.Date(2026, time.August, 31, 0, 0, 0, 0, time.UTC)
	if back, err := time.Parse(layout, probe.Format(layout)); err != nil || !back.Equal(probe) {
		return Pattern{}, ErrForm
	}
	return Pattern{layout: layout, timed: strings.Contains(layout, "15"), zoned: strings.Contains(layout, "Z07")}, nil
}

var isoDate = regexp.MustCompile(`^\d{4}-\d\d-\d\d`)

// Date reads a text of the pattern's form, or an ISO date, which is how the
// typed cells of a workbook or a Parquet file arrive.
func (p Pattern) Date(text string) (Stamp, error) {
	t, err := time.ParseInLocation(p.layout, text, time.UTC)
	if err != nil && isoDate.MatchString(text) {
		s, _, err := Date(text, 0)
		return s, err
	}
	if err != nil {
		return Stamp{}, ErrForm
	}
	s, ok := stampOf(t.Year(), int(t.Month()), t.Day(), t.Hour(), t.Minute(), t.Second())
	if !ok {
		return Stamp{}, ErrForm
	}
	_, offset := t.Zone()
	s.Offset = int32(offset)
	s.Zoned = p.zoned
	s.Timed = p.timed
	return s, nil
}
