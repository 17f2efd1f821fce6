package value

import (
	"strings"
	"unicode/utf8"
)

// scanner steps through the parts of a date and time.
type scanner struct {
	text string
	at   int
}

// part is a number in a date, or a month's name.
type part struct {
	n, digits int
	named     bool
}

func (s *scanner) done() bool { return s.at >= len(s.text) }

func (s *scanner) take(oneOf string) bool {
	if s.done() || strings.IndexByte(oneOf, s.text[s.at]) < 0 {
		return false
	}
	s.at++
	return true
}

func (s *scanner) spaces() {
	s.at = len(s.text) - len(strings.TrimLeft(s.text[s.at:], " \u00a0\u202f"))
}

// word takes the first of the words that comes next, in any letter case.
func (s *scanner) word(words ...string) bool {
	for _, word := range words {
		if end := s.at + len(word); end <= len(s.text) && strings.EqualFold(s.text[s.at:end], word) {
			s.at = end
			return true
		}
	}
	return false
}

func (s *scanner) letters() string {
	from := s.at
	for !s.done() && (s.text[s.at]|0x20-'a' < 26 || s.text[s.at] >= utf8.RuneSelf) {
		s.at++
	}
	return strings.ToLower(s.text[from:s.at])
}

func (s *scanner) number() (p part) {
	const enough = 9
	for ; !s.done() && s.text[s.at]-'0' <= 9; s.at++ {
		if p.digits++; p.digits <= enough {
			p.n = p.n*10 + int(s.text[s.at]-'0')
		}
	}
	return p
}

func (s *scanner) part() part {
	if p := s.number(); p.digits > 0 {
		return p
	}
	return part{n: indexOfName(s.letters(), monthNames) + 1, named: true}
}

var (
	monthNames = []string{
		"january januar jänner", "february februar feber", "march märz mrz maerz", "april", "may mai", "june juni",
		"july juli", "august", "september", "october oktober", "november", "december dezember",
	}
	weekdayNames = []string{
		"monday tuesday wednesday thursday friday saturday sunday",
		"montag dienstag mittwoch donnerstag freitag samstag sonntag",
	}
)

// indexOfName finds the entry with a name that a word of three or more letters begins.
func indexOfName(word string, entries []string) int {
	for i, names := range entries {
		if utf8.RuneCountInString(word) >= 3 && strings.Contains(" "+names, " "+word) {
			return i
		}
	}
	return -1
}

func (s *scanner) skipWeekday() {
	if indexOfName(s.letters(), weekdayNames) < 0 {
		s.at = 0
		return
	}
	s.separator()
}

// separator takes what stands between two parts of a date, and returns its first byte.
func (s *scanner) separator() byte {
	if s.done() {
		return 0
	}
	first := s.text[s.at]
	s.take("-./,")
	s.spaces()
	return first
}

func (s *scanner) fraction() {
	if from := s.at; s.take(".,") && s.number().digits == 0 {
		s.at = from
	}
}

// timeAndZone reads all that may follow a date.
func (s *scanner) timeAndZone(stamp *Stamp) bool {
	s.take("Tt,_")
	s.spaces()
	h := s.number()
	var m, sec part
	switch h.digits {
	case 0:
		return s.done()
	case 4:
		h.n, m.n = h.n/100, h.n%100
	case 6:
		h.n, m.n, sec.n = h.n/10000, h.n/100%100, h.n%100
	case 1, 2:
		if !s.take(":.") {
			return false
		}
		if m = s.number(); m.digits != 2 {
			return false
		}
		if s.take(":.") {
			if sec = s.number(); sec.digits != 2 {
				return false
			}
		}
	default:
		return false
	}
	s.fraction()
	s.spaces()
	if pm := s.word("pm", "p.m."); pm || s.word("am", "a.m.") {
		if h.n < 1 || h.n > 12 {
			return false
		}
		if h.n %= 12; pm {
			h.n += 12
		}
	}
	s.word("Uhr")
	clock, ok := stampOf(1, 1, 1, h.n, m.n, sec.n)
	stamp.Second = clock.Second
	return ok && s.zone(stamp)
}

// zone reads an optional offset, and reports whether that ends the text.
func (s *scanner) zone(stamp *Stamp) bool {
	s.spaces()
	switch {
	case s.word("Z", "UTC", "GMT"):
		stamp.Zoned, stamp.Offset = true, 0
	case s.word("CEST", "MESZ"):
		stamp.Zoned, stamp.Offset = true, 2*hour
		return s.done()
	case s.word("CET", "MEZ"):
		stamp.Zoned, stamp.Offset = true, hour
		return s.done()
	}
	west := s.take("-")
	if !west && !s.take("+") {
		return s.done()
	}
	h, m := s.number(), part{digits: 2}
	if h.digits == 4 {
		h, m.n = part{n: h.n / 100, digits: 2}, h.n%100
	} else if s.take(":") {
		m = s.number()
	}
	stamp.Zoned, stamp.Offset = true, int32(h.n*hour+m.n*minute)
	if west {
		stamp.Offset = -stamp.Offset
	}
	return s.done() && h.digits > 0 && h.digits <= 2 && m.digits == 2 && h.n <= 14 && m.n <= 59
}
