package value

import (
	"slices"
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
		p.digits++
		if p.digits <= enough {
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
	shortWeekdays = []string{"mo", "di", "mi", "do", "fr", "sa", "so"}
	weekdayNames  = []string{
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
	name := s.letters()
	if name == "" || indexOfName(name, weekdayNames) < 0 && !slices.Contains(shortWeekdays, name) {
		s.at = 0
		return
	}
	s.take(".")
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
	from := s.at
	if s.take(".,") && s.number().digits == 0 {
		s.at = from
	}
}

// timeAndZone reads all that may follow a date.
func (s *scanner) timeAndZone(stamp *Stamp) bool {
	// Db2 writes 2026-08-31-14.05.00. With a colon, the hyphen would begin an offset.
	if rest := s.text[s.at:]; len(rest) > len("-14.") && rest[0] == '-' && rest[3] == '.' {
		s.at++
	}
	s.take("Tt,_:")
	s.spaces()
	if s.done() {
		return true
	}
	h, m, sec, ok := s.clock()
	if !ok {
		return false
	}
	s.fraction()
	s.spaces()
	afternoon := s.word("pm", "p.m.")
	if afternoon || s.word("am", "a.m.") {
		if h < 1 || h > 12 {
			return false
		}
		h %= 12
	}
	if afternoon {
		h += 12
	}
	s.word("Uhr")
	clock, ok := stampOf(1, 1, 1, h, m, sec)
	stamp.Second = clock.Second
	stamp.Timed = true
	return ok && s.zone(stamp)
}

// clock reads 14:05, 14.05.00, 1405 or 140500.
func (s *scanner) clock() (h, m, sec int, ok bool) {
	first := s.number()
	switch {
	case first.digits == 4:
		return first.n / 100, first.n % 100, 0, true
	case first.digits == 6:
		return first.n / 10000, first.n / 100 % 100, first.n % 100, true
	case first.digits == 0 || first.digits > 2 || !s.take(":."):
		return 0, 0, 0, false
	}
	minutes := s.number()
	seconds := part{digits: 2}
	if s.take(":.") {
		seconds = s.number()
	}
	return first.n, minutes.n, seconds.n, minutes.digits == 2 && seconds.digits == 2
}
