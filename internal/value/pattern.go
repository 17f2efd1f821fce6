package value

import (
	"strings"
	"time"
)

// Pattern is a date format that a mapping states, such as DD.MM.YYYY hh:mm.
type Pattern struct {
	layout string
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
	return Pattern{layout, strings.Contains(layout, "Z07")}, nil
}

// Date reads a text of the pattern's form.
func (p Pattern) Date(text string) (Stamp, error) {
	t, err := time.ParseInLocation(p.layout, text, time.UTC)
	if err != nil {
		return Stamp{}, ErrForm
	}
	s, ok := stampOf(t.Year(), int(t.Month()), t.Day(), t.Hour(), t.Minute(), t.Second())
	if !ok {
		return Stamp{}, ErrForm
	}
	_, offset := t.Zone()
	s.Zoned, s.Offset = p.zoned, int32(offset)
	return s, nil
}
