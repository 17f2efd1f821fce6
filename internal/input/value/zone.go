package value

import (
	"regexp"
	"strings"
	"sync"
	"time"

	"fairroam/rules"
)

// abbreviations lists Europe's zones with their hours east of UTC. Others, such as IST or CST, are left out because they
// mean several zones.
var abbreviations = []struct {
	name  string
	hours int32
}{
	{"UTC", 0}, {"GMT", 0}, {"Z", 0},
	{"CEST", 2}, {"MESZ", 2}, {"CET", 1}, {"MEZ", 1},
	{"EEST", 3}, {"OESZ", 3}, {"EET", 2}, {"OEZ", 2},
	{"WEST", 1}, {"WESZ", 1}, {"WET", 0}, {"WEZ", 0}, {"BST", 1},
}

// zone reads an optional offset or zone name, and reports whether that ends the text.
func (s *scanner) zone(stamp *Stamp) bool {
	s.spaces()
	if s.done() {
		return true
	}
	if !s.offset(stamp) {
		return false
	}
	s.spaces()
	if s.done() {
		return true
	}
	// After an offset, as Java and Go write it, the name adds nothing.
	name := strings.Trim(s.text[s.at:], "[]()")
	if east, ok := abbreviation(name); ok {
		*stamp = stamp.at(east)
		return true
	}
	location := namedZone(name)
	if location == nil {
		return false
	}
	*stamp = stamp.In(location)
	return true
}

// at gives a stamp an offset, unless it has one already.
func (s Stamp) at(east int32) Stamp {
	if !s.Zoned {
		s.Offset = east
		s.Zoned = true
	}
	return s
}

// offset reads Z, +02, -0500 or UTC+5:30, if one comes next. It fails on one that is malformed.
func (s *scanner) offset(stamp *Stamp) bool {
	if s.word("UTC", "GMT", "Z") {
		stamp.Offset = 0
		stamp.Zoned = true
		s.spaces()
	}
	west := s.take("-")
	if !west && !s.take("+") {
		return true
	}
	h := s.number()
	m := part{digits: 2}
	if h.digits == 4 {
		m.n = h.n % 100
		h = part{n: h.n / 100, digits: 2}
	} else if s.take(":") {
		m = s.number()
	}
	stamp.Offset = int32(h.n*hour + m.n*minute)
	stamp.Zoned = true
	if west {
		stamp.Offset = -stamp.Offset
	}
	return h.digits > 0 && h.digits <= 2 && m.digits == 2 && h.n <= maxOffsetHours && m.n <= 59
}

const maxOffsetHours = 14

func abbreviation(name string) (east int32, ok bool) {
	for _, a := range abbreviations {
		if strings.EqualFold(name, a.name) {
			return a.hours * hour, true
		}
	}
	return 0, false
}

var (
	zoneName = regexp.MustCompile(`^[A-Za-z]+(/[A-Za-z][\w+-]*){1,2}$`)
	nameWord = regexp.MustCompile(`[A-Za-z]+`)
	// loadedZones saves reading a zone's rules again for each row.
	loadedZones sync.Map
)

// namedZone returns a zone such as Europe/Vienna, in any letter case, or nil.
func namedZone(name string) *time.Location {
	if cached, ok := loadedZones.Load(name); ok {
		return cached.(*time.Location)
	}
	if !zoneName.MatchString(name) {
		return nil
	}
	capitalised := nameWord.ReplaceAllStringFunc(name, func(word string) string {
		return strings.ToUpper(word[:1]) + strings.ToLower(word[1:])
	})
	for _, spelling := range []string{name, capitalised} {
		if location, err := time.LoadLocation(spelling); err == nil {
			loadedZones.Store(strings.Clone(name), location)
			return location
		}
	}
	return nil
}

// Zone reads a time zone that stands by itself: Europe/Athens, UTC, MESZ or
// +03:00, or a number of hours, minutes or seconds east of UTC.
func Zone(text string) (*time.Location, error) {
	switch Key(text) {
	case "cet", "mez", "cetcest", "mezmesz", "wien", "vienna", "europewien", "europawien",
		"weuropestandardtime", "centraleuropestandardtime", "centraleuropeanstandardtime", "centraleuropeantime":
		// As a zone's name, CET includes its summer time.
		return rules.Vienna(), nil
	}
	if location := namedZone(text); location != nil {
		return location, nil
	}
	if east, ok := bareOffset(text); ok {
		return time.FixedZone(text, east), nil
	}
	if len(text) > 0 && isDigit(text[0]) {
		text = "+" + text
	}
	var stamp Stamp
	in := scanner{text: text}
	if !in.zone(&stamp) || !stamp.Zoned {
		return nil, ErrForm
	}
	return time.FixedZone(text, int(stamp.Offset)), nil
}

// bareOffset reads a number as hours, minutes or seconds east of UTC, and tells the unit from its size. It refuses 300,
// which could be minutes, or +0300 after a spreadsheet has stripped it.
func bareOffset(text string) (east int, ok bool) {
	const quarter = 15
	digits := WithoutZeroFraction(strings.TrimLeft(text, "+-"))
	whole, ok := Digits(digits)
	if !ok || len(digits) > len("50400") || len(digits) > 2 && digits[0] == '0' {
		return 0, false
	}
	n := int(whole)
	switch {
	case n <= maxOffsetHours:
		east = n * hour
	case n <= maxOffsetHours*minute && n%quarter == 0 && n%100 != 0:
		east = n * minute
	case n >= hour && n <= maxOffsetHours*hour && n%(quarter*minute) == 0:
		east = n
	default:
		return 0, false
	}
	if text[0] == '-' {
		east = -east
	}
	return east, true
}

// ZoneCache remembers what [Zone] has made of each text. The zero value is ready. It is not for concurrent use.
type ZoneCache map[string]*time.Location

// Named returns the zone that a text names, or nil.
func (c *ZoneCache) Named(text string) *time.Location {
	zone, known := (*c)[text]
	if !known {
		if *c == nil {
			*c = ZoneCache{}
		}
		zone, _ = Zone(strings.Clone(text))
		(*c)[text] = zone
	}
	return zone
}
